#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/time_rule.hpp>

namespace hillwalk::routing {

/// A `time_rule`: a vehicle's travel times are the instance's, divided by its `speed_factor`.
struct speed_factor_rule {
    /// Scales the speed.
    static void add_to(vehicle_terms& terms, const vehicle_type& type) { terms.speed *= type.speed_factor; }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
