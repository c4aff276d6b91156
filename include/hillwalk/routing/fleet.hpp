#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <string>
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

/// For each node, whether vehicles of a type may visit it: they have the skills that it needs, and it is not
/// barred to them.
HILLWALK_LAZY_PUBLIC std::vector<bool> servable_by(const instance& data, const vehicle_type& type) {
    std::vector<bool> servable(data.distances.size(), true);
    for (int customer = 1; !data.needed_skills.empty() && customer <= data.customers(); ++customer) {
        for (const std::string& skill : data.needed_skills[customer]) {
            if (std::find(type.skills.begin(), type.skills.end(), skill) == type.skills.end()) {
                servable[customer] = false;
            }
        }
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
