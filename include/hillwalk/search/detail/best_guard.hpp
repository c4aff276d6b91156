#pragma once

#include <hillwalk/core/run.hpp>
#include <hillwalk/core/touch_log.hpp>

#include <optional>
#include <utility>

namespace hillwalk::detail {

// A descent follows the penalized cost, which a low penalty may lead out of the feasible solutions. That is
// welcome, unless it began at the run's best solution, of which there may be no other copy. So it saves one,
// and goes back to it if it ends infeasible. A search that keeps a `touch_log` has already saved its own.
template <class Run, class Descend>
void descend_without_losing_best(scored_of<Run>& current, Run& run, Descend descend) {
    std::optional<scored_of<Run>> best;
    if constexpr (constrained_problem<problem_of<Run>>) {
        if (run.best_cost() && !improves(*run.best_cost(), current.cost) &&
            !is_focused(run.problem(), current.solution) && is_feasible(run.problem(), current)) {
            best = current;
        }
    }
    descend();
    if (best && !is_feasible(run.problem(), current)) {
        current = std::move(*best);
    }
    run.report(current);
}

} // namespace hillwalk::detail
