#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

namespace hillwalk::routing::detail {

// What the routes of a solution add up to.
struct totals {
    double distance = 0;
    double extra_cost = 0; // What is paid beyond the distance.
    double violation = 0;
    int violating = 0; // The routes that break a rule.
    int vehicles = 0;  // The routes that are not empty.

    static totals of(const auto& route) {
        return {route.distance(), route.extra_cost(), route.violation(),
                route.violation() > 0 || route.contents().drives_relaxed_arc ? 1 : 0, route.empty() ? 0 : 1};
    }

    // Accounts for a change of one route. The differences come first, so that a small change to a large sum
    // is not rounded twice.
    template <bool HasExtraCost>
    void replace(const totals& before, const totals& after) {
        distance += after.distance - before.distance;
        if constexpr (HasExtraCost) {
            extra_cost += after.extra_cost - before.extra_cost;
        }
        violating += after.violating - before.violating;
        violation = violating > 0 ? violation + (after.violation - before.violation) : 0;
        vehicles += after.vehicles - before.vehicles;
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
