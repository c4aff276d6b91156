#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>

#include <concepts>

namespace hillwalk {

/// What is left of a run's budget. Both members are 0 for a search that is nested, or whose run has no
/// budget.
struct remaining_budget {
    /// The share of the budget that is left, from 0 to 1.
    double share = 0;
    /// The iterations that are left. Under a time limit they are estimated from the pace so far, and 0 before
    /// there is one.
    double iterations = 0;
};

namespace detail {

remaining_budget budget_left(auto& run) {
    run.interrupted_now();
    if (!run.budget_used() || run_access::depth(run) > 0) {
        return {};
    }
    const auto done = static_cast<double>(run.iterations() - run_access::budget(run).start.first_iteration);
    const double used = run.budget_used().value_or(0);
    if (const auto& limit = run.limits().iterations; limit && (done == 0 || !run.limits().time)) {
        return {1 - used, static_cast<double>(*limit - run.iterations())};
    }
    return {1 - used, used > 0 ? done * (1 - used) / used : 0};
}

} // namespace detail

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
        improve_with(plan(detail::budget_left(run)), current, run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
