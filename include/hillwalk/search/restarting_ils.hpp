#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/search/detail/kicked_trials.hpp>

#include <cstdint>

namespace hillwalk {

/// An iterated local search that starts over from a new `initial_solution` when it keeps coming back to the
/// same cost. Where a bottleneck sets the cost, a vast plateau may draw every perturbed solution back, so
/// that no temperature leads off it, though another start may pass it by.
template <part Perturbation, part Improver, part Acceptance = metropolis<>, stop_rule Stop = budget_share>
struct restarting_ils {
    Perturbation perturb; ///< The kick that leaves a local optimum.
    Improver improve;     ///< The local search, or any other improver.
    Acceptance accept{};  ///< Decides whether to go on from the new local optimum.
    /// It starts over after so many returns to the best cost since the last start, at least 1. It also waits
    /// for as many iterations as it took to reach that cost.
    int returns = 100;
    Stop stop{}; ///< When to stop. By default, when the run's budget is spent; see `budget_share`.

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 1000;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::check_setting(returns >= 1, "restarting_ils: returns must be at least 1");
        detail::kicked_trials<Perturbation, Improver, Acceptance, Run> trials(perturb, accept, current, run);
        loop steps(current, run, stop, patience);
        for (bool is_first = true, more = true; more; is_first = false) {
            if (!is_first) {
                current = construct(initial_solution{}, run);
            }
            improve_with(improve, current, run);
            steps.offer(current);
            more = search_until_stuck(trials, current.cost, steps, run);
        }
        steps.finish();
    }

private:
    // Says whether any budget is left.
    template <class Run>
    bool search_until_stuck(auto& trials, cost_of<Run> record, auto& steps, Run& run) const {
        std::int64_t record_at = 0;
        std::int64_t returned = 0;
        for (std::int64_t iteration = 1; steps.next(); ++iteration) {
            scored_of<Run>& candidate = trials.perturbed(/*strength=*/1, steps);
            improve_with(improve, candidate, run);
            if (improves(candidate.cost, record)) {
                record = candidate.cost;
                record_at = iteration;
                returned = 0;
            } else if (!improves(record, candidate.cost)) {
                ++returned;
            }
            trials.settle(candidate, steps);
            if (returned >= returns && iteration >= 2 * record_at) {
                return true;
            }
        }
        return false;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
