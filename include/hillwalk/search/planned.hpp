#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>

#include <concepts>

namespace hillwalk {

/// A function from the `remaining_budget` to a search that suits it, or to a `std::variant` that holds one.
template <class Plan>
concept search_plan = std::invocable<const Plan&, remaining_budget>;

/// Chooses a search and its settings only when it starts, from the budget that is left then. Under a time
/// limit, put a brief search before it, so that the pace of the iterations is known.
template <part Plan>
struct planned {
    static_assert(search_plan<Plan>,
                  "hillwalk: a plan must take a hillwalk::remaining_budget, and return a search");

    Plan plan; ///< Makes the search; see `search_plan`.

    /// Makes the search, and runs it on `current`.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        improve_with(plan(run.budget_left()), current, run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
