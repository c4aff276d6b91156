#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_obstacles.hpp>
#include <hillwalk/routing/fleet/validation.hpp>
#include <hillwalk/routing/fleet/workday_validation.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validation/well_formed.hpp>
#include <hillwalk/routing/vehicles.hpp>

namespace hillwalk::routing {

/// Throws `invalid_instance`, with the cause, unless `data` describes a routing problem: each list has the
/// right length, no amount is negative, no window ends before it starts, and each node that a vehicle type or
/// a shipment names is of the right kind. Where the data of a working day is bad or contradicts itself, as
/// with windows that overlap or a break longer than the shift, the error is an `invalid_entry`.
HILLWALK_LAZY_PUBLIC void validate(const instance& data) {
    detail::validate_plain_part(data);
    detail::validate_further_loads(data);
    detail::validate_shipments(data);
    detail::validate_fleet(data);
    detail::validate_workdays(data);
}

/// Throws `unsolvable_instance` where a bound proves that valid `data` has no solution: no vehicle may serve,
/// carry or reach a required customer, the fleet is too small for all of them, a shipment's longest ride is
/// too short, or a vehicle's `beginning` cannot be driven. Passing is no proof that it has one.
HILLWALK_LAZY_PUBLIC void require_solvable(const instance& data) {
    detail::require_loads_and_times_solvable(data);
    detail::require_fleet_solvable(data);
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
