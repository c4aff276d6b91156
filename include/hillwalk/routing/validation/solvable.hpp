#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validation/obstacles.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing {

namespace detail {

// The bounds on loads and times, which every model needs.
HILLWALK_LAZY HILLWALK_NOINLINE void require_plain_part_solvable(const instance& data) {
    const std::vector<int> required = required_customers(data);
    if (required.empty()) {
        return;
    }
    if (most_vehicles(data) == 0) {
        refuse<unsolvable_instance>("there are customers, but no vehicles");
    }
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        require_capacity(data, required, kind, demands_of_kind(data, kind), "demand");
        require_capacity(data, required, kind, pickups_of_kind(data, kind), "pickup");
    }
    require_room(data, required, data.service_times, "service time", data.duration_limit, "duration limit",
                 false);
    require_servable(data, required);
}

} // namespace detail

/// A lower bound on the number of routes of valid `data`: what the required customers' total demand or pickup
/// needs of the roomiest vehicles, or the number of vehicles with a `beginning`. It is 0 if no customer is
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

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
