#pragma once

#include <hillwalk/core/neighborhood.hpp>

namespace hillwalk {

/// The moves of a neighborhood that lower the cost. In an `any_of`, it keeps a tabu search from circling
/// among small moves of one kind.
template <has_moves Neighborhood>
struct only_improving {
    Neighborhood moves;

    using move_type = move_of<Neighborhood>;

    template <problem_like Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        const cost_of<Problem> cost = current_cost(problem, solution);
        const auto no_gain = [&](const cost_of<Problem>& change) {
            return !(change < cost_of<Problem>{}) ||
                   !improves(static_cast<cost_of<Problem>>(cost + change), cost);
        };
        moves.for_each(problem, solution, [&](const move_type& move) {
            const auto change = detail::delta_unless(moves, problem, solution, move, no_gain);
            return !change || no_gain(*change) || go_on(visit, move);
        });
    }

    template <problem_like Problem>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_type& move) const {
        return moves.delta(problem, solution, move);
    }

    template <problem_like Problem>
        requires bounded_for<Neighborhood, Problem>
    cost_of<Problem> delta_bound(const Problem& problem, const solution_of<Problem>& solution,
                                 const move_type& move) const {
        return moves.delta_bound(problem, solution, move);
    }

    template <problem_like Problem>
        requires screened_for<Neighborhood, Problem>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const move_type& move) const {
        return moves.feasible_after(problem, solution, move);
    }

    template <problem_like Problem>
    void apply(const Problem& problem, solution_of<Problem>& solution, const move_type& move) const {
        moves.apply(problem, solution, move);
    }

    template <problem_like Problem>
        requires attributed_for<Neighborhood, Problem>
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& solution) const {
        return moves.attribute_count(problem, solution);
    }

    template <problem_like Problem, visitor_of<attribute> Visitor>
    void for_each_added(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                        Visitor visit) const {
        moves.for_each_added(problem, solution, move, visit);
    }

    template <problem_like Problem, visitor_of<attribute> Visitor>
    void for_each_dropped(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                          Visitor visit) const {
        moves.for_each_dropped(problem, solution, move, visit);
    }
};

} // namespace hillwalk
