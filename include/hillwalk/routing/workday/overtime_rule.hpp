#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/time_rule.hpp>

namespace hillwalk::routing {

/// A `time_rule`: each unit of a route's duration beyond the `regular_duration` costs the `overtime_cost`.
struct overtime_rule {
    /// Adds that to the costs of the duration.
    static void add_to(vehicle_terms& terms, const vehicle_type& type) {
        if (type.overtime_cost > 0) {
            terms.duration_costs.push_back({.from = type.regular_duration, .rate = type.overtime_cost});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
