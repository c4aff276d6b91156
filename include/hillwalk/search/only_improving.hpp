#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>

#include <concepts>
#include <cstddef>

namespace hillwalk {

/// The moves of a neighborhood that lower the cost. In an `any_of`, it keeps a tabu search from circling
/// among small moves of one kind.
template <has_moves Neighborhood>
struct only_improving {
    Neighborhood moves; ///< The neighborhood to filter.

    /// One move, as a plain value.
    using move_type = move_of<Neighborhood>;
    /// Whether the deltas are only estimates; see `estimated_for`.
    static constexpr bool estimates = estimated_for<Neighborhood, void>;

    /// Lists the moves that lower the cost.
    template <problem_like Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        moves.for_each(problem, solution, gains_to(visit, problem, solution));
    }

    template <problem_like Problem, std::copy_constructible Visitor>
        requires detail::grouped_for<Neighborhood, Problem>
    void for_each_group(const Problem& problem, const solution_of<Problem>& solution, revision since,
                        Visitor visit) const {
        moves.for_each_group(problem, solution, since,
                             [&](std::size_t number, bool changed, const auto& scan) {
                                 visit(number, changed, [&](auto hopeless, auto show) {
                                     scan(
                                         [hopeless](const cost_of<Problem>& bound) {
                                             return !(bound < cost_of<Problem>{}) || hopeless(bound);
                                         },
                                         gains_to(show, problem, solution));
                                 });
                             });
    }

    /// The change in cost that the move would cause.
    template <problem_like Problem>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_type& move) const {
        return moves.delta(problem, solution, move);
    }

    /// A lower bound on `delta` that is cheaper to compute.
    template <problem_like Problem>
        requires bounded_for<Neighborhood, Problem>
    cost_of<Problem> delta_bound(const Problem& problem, const solution_of<Problem>& solution,
                                 const move_type& move) const {
        return moves.delta_bound(problem, solution, move);
    }

    /// Whether the solution would be feasible after the move.
    template <problem_like Problem>
        requires screened_for<Neighborhood, Problem>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const move_type& move) const {
        return moves.feasible_after(problem, solution, move);
    }

    /// Makes the move.
    template <problem_like Problem>
    void apply(const Problem& problem, solution_of<Problem>& solution, const move_type& move) const {
        moves.apply(problem, solution, move);
    }

    /// How many attributes there are, for a tabu list.
    template <problem_like Problem>
        requires attributed_for<Neighborhood, Problem>
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& solution) const {
        return moves.attribute_count(problem, solution);
    }

    /// Lists the attributes that the move would add to the solution.
    template <problem_like Problem, visitor_of<attribute> Visitor>
    void for_each_added(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                        Visitor visit) const {
        moves.for_each_added(problem, solution, move, visit);
    }

    /// Lists the attributes that the move would drop from the solution.
    template <problem_like Problem, visitor_of<attribute> Visitor>
    void for_each_dropped(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                          Visitor visit) const {
        moves.for_each_dropped(problem, solution, move, visit);
    }

private:
    template <class Problem>
    auto gains_to(auto& visit, const Problem& problem, const solution_of<Problem>& solution) const {
        const auto no_gain = [cost = current_cost(problem, solution)](const cost_of<Problem>& change) {
            return !(change < cost_of<Problem>{}) ||
                   !improves(static_cast<cost_of<Problem>>(cost + change), cost);
        };
        return [this, &visit, &problem, &solution, no_gain](const move_type& move) {
            const auto change = detail::delta_unless(moves, problem, solution, move, no_gain);
            return !change || no_gain(*change) || go_on(visit, move);
        };
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
