#pragma once

#include <hillwalk/core/run.hpp>
#include <hillwalk/core/touch_log.hpp>

#include <optional>
#include <utility>

namespace hillwalk::detail {

// These two do not depend on the descent, so all descents share one copy of them.
template <class Run>
HILLWALK_NOINLINE void copy_if_unsaved(const scored_of<Run>& current, Run& run,
                                       std::optional<scored_of<Run>>& best) {
    if (run.best_cost() && !improves(*run.best_cost(), current.cost) &&
        !is_focused(run.problem(), current.solution) && is_feasible(run.problem(), current)) {
        best = current;
    }
}

template <class Problem>
HILLWALK_NOINLINE void return_if_infeasible(const Problem& problem, scored<Problem>& current,
                                            scored<Problem>& best) {
    if (!is_feasible(problem, current)) {
        current = std::move(best);
    }
}

// A descent follows the penalized cost, which a low penalty may lead out of the feasible solutions. That is
// welcome, unless it began at the run's best solution, of which there may be no other copy. So it saves one,
// and goes back to it if it ends infeasible. A search that keeps a `touch_log` has already saved its own.
template <class Run, class Descend>
void descend_without_losing_best(scored_of<Run>& current, Run& run, Descend descend) {
    std::optional<scored_of<Run>> best;
    if constexpr (constrained_problem<problem_of<Run>>) {
        copy_if_unsaved(current, run, best);
    }
    descend();
    if (best) {
        return_if_infeasible(run.problem(), current, *best);
    }
    run.report(current);
}

} // namespace hillwalk::detail
