#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/time_rule.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// A `time_rule`: a vehicle leaves no later than its `latest_start`.
struct latest_start_rule {
    /// Narrows the time of the departure.
    static void add_to(vehicle_terms& terms, const vehicle_type& type) {
        terms.departure.latest = std::min(terms.departure.latest, type.latest_start);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
