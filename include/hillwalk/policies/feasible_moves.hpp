#pragma once

#include <hillwalk/policies/candidate_list.hpp>

namespace hillwalk {

/// A candidate list for a tabu search that never leaves the feasible solutions: where every feasible move is
/// tabu, it takes one of those, and not an infeasible one. It keeps nothing from one iteration to the next.
struct feasible_moves {
    /// Take the first allowed move that improves, where there is one.
    bool until_improving = false;

    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              bool /*fresh*/) const {
        static_assert(
            enumerable_for<Neighborhood, problem_of<Run>>,
            "hillwalk: tabu search needs the neighborhood's 'for_each(problem, solution, visit) const'");
        const auto& problem = run.problem();
        detail::pacer pace(run);
        moves.for_each(problem, solution, [&](const move_of<Neighborhood>& move) {
            if constexpr (bounded_for<Neighborhood, problem_of<Run>>) {
                if (chooser.hopeless(move, moves.delta_bound(problem, solution, move))) [[likely]] {
                    return !pace.interrupted();
                }
            }
            return offer(moves, move, problem, solution, chooser) && !pace.interrupted();
        });
    }

private:
    // Apart, so that the scan's loop stays small. Says whether to go on.
    [[gnu::noinline]] bool offer(const auto& moves, auto move, const auto& problem, const auto& solution,
                                 auto& chooser) const {
        if (keeps_feasible(moves, problem, solution, move)) {
            chooser.offer(move, moves.delta(problem, solution, move));
        }
        return !(until_improving && chooser.improving());
    }
};

} // namespace hillwalk
