#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validation/obstacles.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

inline int possible_trips(const vehicle_type& type) {
    return type.reload_depots.empty() ? 1 : type.most_trips;
}

inline const std::vector<double>& demands_of_kind(const instance& data, int kind) {
    return kind == 0 ? data.demands : data.further_loads[kind - 1].demands;
}

inline const std::vector<double>& pickups_of_kind(const instance& data, int kind) {
    return kind == 0 ? data.pickups : data.further_loads[kind - 1].pickups;
}

/// How many vehicles it takes to hold `total`, the roomiest first, given the room in one of each type.
/// Infinite if all of them are too few.
HILLWALK_NOINLINE inline double vehicles_to_hold(const instance& data, std::vector<double> rooms,
                                                 double total) {
    double vehicles = 0;
    while (total > 0) {
        const auto roomiest = std::max_element(rooms.begin(), rooms.end());
        if (*roomiest == 0) {
            return unlimited;
        }
        const int count = type_at(data, static_cast<int>(roomiest - rooms.begin())).count;
        const double needed = std::max(1.0, std::ceil(total / *roomiest));
        if (needed <= count) {
            return vehicles + needed;
        }
        vehicles += count;
        total -= count > 0 ? count * *roomiest : 0;
        *roomiest = 0;
    }
    return vehicles;
}

/// How many vehicles it takes to move `total` of a kind of load.
inline double vehicles_to_move(const instance& data, int kind, double total) {
    std::vector<double> rooms(count_of_types(data));
    for (int type = 0; type < count_of_types(data); ++type) {
        const double capacity = capacity_for(data, type_at(data, type), kind);
        rooms[type] = (capacity + allowance(capacity)) * possible_trips(type_at(data, type));
    }
    return vehicles_to_hold(data, std::move(rooms), total);
}

/// How many vehicles it takes to stop at so many customers.
inline double vehicles_to_stop_at(const instance& data, double customers) {
    std::vector<double> rooms(count_of_types(data));
    for (int type = 0; type < count_of_types(data); ++type) {
        rooms[type] = type_at(data, type).most_stops;
    }
    return vehicles_to_hold(data, std::move(rooms), customers);
}

} // namespace detail

/// A lower bound on the number of routes of valid `data`: what the required customers' number, total demand
/// or total pickup needs of the roomiest vehicles, or the number of vehicles with a `beginning`. It is 0 if
/// no customer is required.
HILLWALK_LAZY_PUBLIC int fewest_vehicles(const instance& data) {
    const std::vector<int> required = detail::required_customers(data);
    double needed = 0;
    for (const vehicle_type& type : data.fleet) {
        needed += type.beginning.empty() ? 0 : 1;
    }
    needed = std::max(needed, detail::vehicles_to_stop_at(data, static_cast<double>(required.size())));
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        const double total = std::max(detail::least_total(detail::demands_of_kind(data, kind), required),
                                      detail::least_total(detail::pickups_of_kind(data, kind), required));
        needed = std::max(needed, detail::vehicles_to_move(data, kind, total));
    }
    return static_cast<int>(std::min(static_cast<double>(required.size()), std::max(1.0, needed)));
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
