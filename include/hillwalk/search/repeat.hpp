#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>

#include <cstdint>

namespace hillwalk {

/// Runs a search again and again, each time from the best solution so far, until the run's budget is spent.
/// The search's iterations count as the run's. Where it is nested or there is no budget, it runs once.
template <part Search>
struct repeat {
    /// The improver to repeat. It needs a stop rule of its own, or its first round takes the whole budget.
    Search search;

    /// Runs the search from `current`, and leaves the best solution there.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        for (bool again = true; again;) {
            const std::int64_t before = run.iterations();
            improve_with(search, current, run);
            again = run.iterations() > before && !run.interrupted_now() && run.budget_used().value_or(1) < 1;
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
