#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/run.hpp>
#include <hillwalk/scheduling/scheduling_problem.hpp>

#include <optional>
#include <utility>

namespace hillwalk {

/// The improver of forward and backward passes (Valls, Ballestín and Quintanilla 2005). It moves every task
/// as late as the makespan and its own dates allow, and then as early as it can go. That closes gaps in the
/// use of the resources. A result that is worse is dropped. Without scarce resources it does nothing.
struct justification {
    /// Whether to repeat the two passes for as long as they gain.
    bool repeats = true;

    /// Improves `current`.
    template <run_like Run>
        requires scheduling_problem<problem_of<Run>>
    void operator()(scored_of<Run>& current, Run& run) const {
        const auto& problem = run.problem();
        const detail::task_network& network = current.solution.network();
        const bool last_counts = goals_of(problem).makespan_factor > 0;
        // Unless the makespan counts, the end of each last task may.
        const auto latest = [&](int task) {
            const bool stays = !last_counts && network.latest_end[task] == detail::latest_time &&
                               network.successors[task].front().task == network.size;
            return stays ? 0 : network.latest_end[task];
        };
        auto& before = run.template scratch<std::optional<scored_of<Run>>>();
        for (bool again = network.has_resources; again && !run.interrupted();) {
            before = current;
            current.solution.justify(latest);
            current.cost = current_cost(problem, current.solution);
            run.count_evaluations(2);
            again = repeats && is_better(problem, current, *before);
            if (is_better(problem, *before, current)) {
                current = *before;
            }
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
