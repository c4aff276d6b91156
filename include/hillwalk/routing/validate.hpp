#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validation/obstacles.hpp>
#include <hillwalk/routing/validation/well_formed.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <iterator>
#include <vector>

namespace hillwalk::routing {

/// Throws `invalid_instance`, with the cause, unless `data` describes a routing problem: each list has the
/// right length, no amount is negative, no window ends before it starts, and each node that a vehicle type or
/// a shipment names is of the right kind.
HILLWALK_LAZY_PUBLIC void validate(const instance& data) {
    detail::validate_nodes(data);
    detail::validate_loads(data);
    detail::validate_shipments(data);
    detail::validate_fleet(data);
}

/// A lower bound on the number of routes of valid `data`: what the required customers' total demand or pickup
/// needs of the roomiest vehicles, or the number of vehicles with a beginning. It is 0 if no customer is
/// required.
HILLWALK_LAZY_PUBLIC int fewest_vehicles(const instance& data) {
    const std::vector<int> required = detail::required_customers(data);
    double needed = 0;
    for (const vehicle_type& type : data.fleet) {
        needed += type.beginning.empty() ? 0 : 1;
    }
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        const double total = std::max(detail::least_total(detail::demands_of_kind(data, kind), required),
                                      detail::least_total(detail::pickups_of_kind(data, kind), required));
        needed = std::max(needed, detail::vehicles_to_move(data, kind, total));
    }
    return static_cast<int>(std::min(static_cast<double>(required.size()), std::max(1.0, needed)));
}

/// Throws `unsolvable_instance` where a bound proves that valid `data` has no solution: no vehicle may serve,
/// carry or reach a required customer, the fleet is too small for all of them, or a beginning cannot be
/// driven. Passing is no proof that it has one.
HILLWALK_LAZY_PUBLIC void require_solvable(const instance& data) {
    const std::vector<int> required = detail::required_customers(data);
    if (required.empty()) {
        return;
    }
    if (most_vehicles(data) == 0) {
        detail::refuse<unsolvable_instance>("there are customers, but no vehicles");
    }
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        detail::require_capacity(data, required, kind, detail::demands_of_kind(data, kind), "demand");
        detail::require_capacity(data, required, kind, detail::pickups_of_kind(data, kind), "pickup");
    }
    detail::require_room(data, required, data.service_times, "service time", data.duration_limit,
                         "duration limit", false);
    detail::require_servable(data, required);
    if (data.backhauls == backhauls::last_never_alone) {
        detail::require_a_delivery(data, required);
    }
    int beginnings = 0;
    for (int type = 0; type < std::ssize(data.fleet); ++type) {
        if (!data.fleet[type].beginning.empty()) {
            detail::require_drivable_beginning(data, type);
            ++beginnings;
        }
    }
    if (beginnings > data.vehicles) {
        detail::refuse<unsolvable_instance>("% vehicles have a beginning, but only % may be used",
                                            {beginnings, data.vehicles});
    }
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
