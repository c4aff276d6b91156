#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <cmath>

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

    /// Lists those of them that are new or have another delta since a revision; see `incremental_for`.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires incremental_for<Neighborhood, Problem>
    void for_each_changed(const Problem& problem, const solution_of<Problem>& solution, revision since,
                          Visitor visit) const {
        moves.for_each_changed(problem, solution, since, gains_to(visit, problem, solution));
    }

    /// Whether the move may have another delta than at a revision.
    template <problem_like Problem>
    bool changed(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                 revision since) const {
        return moves.changed(problem, solution, move, since);
    }

    /// The revision at which a descent last found no improving move.
    template <problem_like Problem>
    revision settled(const Problem& problem, const solution_of<Problem>& solution) const {
        return moves.settled(problem, solution);
    }

    /// Records that there was no improving move at a revision.
    template <problem_like Problem>
    void settle(const Problem& problem, solution_of<Problem>& solution, revision at) const {
        moves.settle(problem, solution, at);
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
        const auto pass_on = [this, &visit, &problem, &solution, no_gain](const move_type& move) {
            const auto change = detail::delta_unless(moves, problem, solution, move, no_gain);
            return !change || no_gain(*change) || go_on(visit, move);
        };
        return detail::limited_visitor{pass_on, [&visit] {
                                           constexpr double none =
                                               detail::scalar_cost<cost_of<Problem>> ? 0 : HUGE_VAL;
                                           return std::min(none, limit_of(visit));
                                       }};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
