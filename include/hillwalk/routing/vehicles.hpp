#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <iterator>
#include <optional>
#include <vector>

namespace hillwalk::routing {

/// The instance's vehicle types, each with a capacity for every kind of load. Without a `fleet` there is one.
HILLWALK_LAZY_PUBLIC std::vector<vehicle_type> vehicle_types(const instance& data) {
    std::vector<vehicle_type> types = data.fleet;
    if (types.empty()) {
        types.push_back({.count = data.vehicles});
    }
    for (vehicle_type& type : types) {
        if (type.capacities.empty()) {
            type.capacities.push_back(data.capacity);
            for (const load_kind& kind : data.further_loads) {
                type.capacities.push_back(kind.capacity);
            }
        }
    }
    return types;
}

/// The most routes that a solution may have, by both the instance's `vehicles` and its `fleet`.
inline int most_vehicles(const instance& data) {
    std::int64_t count = 0;
    for (const vehicle_type& type : data.fleet) {
        count += type.count;
    }
    return data.fleet.empty() ? data.vehicles
                              : static_cast<int>(std::min<std::int64_t>(count, data.vehicles));
}

/// The number of a type's first vehicle. Vehicles are numbered from 0 in the fleet's order: a type with a
/// count of 3 is three vehicles, and an unlimited count stands for one vehicle for each customer.
inline int first_vehicle(const instance& data, int type) {
    assert(type >= 0 && type < detail::count_of_types(data) && "the type must exist");
    int vehicle = 0;
    for (int before = 0; before < type; ++before) {
        vehicle += detail::numbered_vehicles(data, data.fleet[before]);
    }
    return vehicle;
}

/// The type of the vehicle with a number, or none if the fleet has no such vehicle. Without a `fleet`, every
/// number from 0 on is of type 0.
inline std::optional<int> type_of_vehicle(const instance& data, int vehicle) {
    if (data.fleet.empty() && vehicle >= 0) {
        return 0;
    }
    for (int type = 0; vehicle >= 0 && type < std::ssize(data.fleet); ++type) {
        vehicle -= detail::numbered_vehicles(data, data.fleet[type]);
        if (vehicle < 0) {
            return type;
        }
    }
    return std::nullopt;
}

/// A vehicle for each route, given the routes' types: those of one type get its vehicles in turn. Where a
/// type has more routes than vehicles, the rest share its last.
HILLWALK_LAZY_PUBLIC std::vector<int> route_vehicles(const instance& data, const type_list& types) {
    std::vector<int> used(detail::count_of_types(data), 0);
    std::vector<int> vehicles;
    for (const int type : types) {
        const int first = first_vehicle(data, type);
        const int count =
            data.fleet.empty() ? unlimited_vehicles : detail::numbered_vehicles(data, data.fleet[type]);
        vehicles.push_back(first + std::min(used[type]++, std::max(0, count - 1)));
    }
    return vehicles;
}

/// For each node, whether vehicles of a type may visit it: they have the skills that it needs, and it is not
/// barred to them.
HILLWALK_LAZY_PUBLIC std::vector<bool> servable_by(const instance& data, const vehicle_type& type) {
    std::vector<bool> servable(data.distances.size(), true);
    for (int customer = 1; !data.needed_skills.empty() && customer <= data.customers(); ++customer) {
        servable[customer] = detail::has_skills_for(data, type, customer);
    }
    for (const int customer : type.barred_customers) {
        assert(data.is_customer(customer) && "the instance must be valid");
        servable[customer] = false;
    }
    return servable;
}

/// Whether the instance has anything that only a model such as `rich_vrp` takes.
inline bool is_rich(const instance& data) {
    const auto any_positive = [](const std::vector<double>& amounts) {
        return std::any_of(amounts.begin(), amounts.end(), [](double amount) { return amount > 0; });
    };
    return data.further_depots > 0 || !data.fleet.empty() || data.durations.size() > 0 ||
           !data.further_loads.empty() || any_positive(data.prizes) || !data.needed_skills.empty() ||
           data.backhauls != backhauls::anywhere || !data.shipments.empty() ||
           any_positive(data.release_times);
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
