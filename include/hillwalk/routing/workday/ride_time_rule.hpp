#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/time_rule.hpp>

namespace hillwalk::routing {

/// A `time_rule`: a shipment is on board for no longer than its `longest_ride`.
struct ride_time_rule {
    /// Ties the time of a delivery to that of its pickup.
    static void add_to(stop_terms& terms, const instance& data) {
        if (terms.shipment >= 0 && data.shipments[terms.shipment].delivery == terms.node) {
            terms.ride_from = data.shipments[terms.shipment].pickup;
            terms.longest_ride = data.shipments[terms.shipment].longest_ride;
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
