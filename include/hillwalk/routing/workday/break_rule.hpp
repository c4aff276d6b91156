#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/time_rule.hpp>

namespace hillwalk::routing {

/// A `time_rule`: the driver takes a break of `break_duration`, which starts within the `break_window`.
struct break_rule {
    /// Requires the rest.
    static void add_to(vehicle_terms& terms, const vehicle_type& type) {
        if (type.break_duration > 0) {
            terms.rests.push_back({.window = type.break_window, .duration = type.break_duration});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
