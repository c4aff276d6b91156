#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/candidate_list.hpp>

namespace hillwalk {

/// The candidate list for a tabu search that never leaves the feasible solutions. Where every feasible move
/// is tabu, it takes one of those, and not an infeasible one. Like `all_moves`, it evaluates only the moves
/// that have changed, if the neighborhood is `incremental_for` the problem.
struct feasible_moves {
    /// Whether to end the scan at the first allowed move that improves, and not look on for the best one.
    bool until_improving = false;

    /// Shows the chooser the feasible moves of one iteration. `fresh` is as for `all_moves`.
    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              [[maybe_unused]] bool fresh) const {
        const detail::scan_settings<true> settings{until_improving};
        if constexpr (incremental_for<Neighborhood, problem_of<Run>>) {
            auto& kept = run.template scratch<detail::kept_moves<Neighborhood, Run>>();
            // Under frequency penalties any move may be the best, and all of them would have to be kept.
            if (!chooser.weighs_frequency()) {
                kept.scan(moves, solution, run, chooser, fresh, settings);
                return;
            }
            kept.forget();
        }
        detail::show_all(moves, solution, run, chooser, settings);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
