#pragma once

// What an instance says of a vehicle or a customer, where that takes more than reading one member.

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <iterator>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

inline bool exceeds(double value, double limit) {
    return value > limit + allowance(limit);
}

inline int count_of_types(const instance& data) {
    return std::max(1, static_cast<int>(data.fleet.size()));
}

/// Without a fleet there is one type, which only the instance's own limits bound.
inline const vehicle_type& type_at(const instance& data, int type) {
    static const vehicle_type plain{.count = unlimited_vehicles};
    return data.fleet.empty() ? plain : data.fleet[type];
}

inline double capacity_for(const instance& data, const vehicle_type& type, int kind) {
    if (!type.capacities.empty()) {
        return type.capacities[kind];
    }
    return kind == 0 ? data.capacity : data.further_loads[kind - 1].capacity;
}

inline double amount_shipped(const shipment& goods, int kind) {
    return kind < std::ssize(goods.amounts) ? goods.amounts[kind] : 0;
}

inline bool is_among(const std::vector<int>& nodes, int node) {
    return std::find(nodes.begin(), nodes.end(), node) != nodes.end();
}

HILLWALK_LAZY HILLWALK_NOINLINE bool has_skills_for(const instance& data, const vehicle_type& type,
                                                    int customer) {
    bool has_all = true;
    if (!data.needed_skills.empty()) {
        for (const std::string& skill : data.needed_skills[customer]) {
            has_all =
                has_all && std::find(type.skills.begin(), type.skills.end(), skill) != type.skills.end();
        }
    }
    return has_all;
}

/// How many of the vehicles' numbers a type takes.
inline int numbered_vehicles(const instance& data, const vehicle_type& type) {
    return type.count == unlimited_vehicles ? data.customers() : type.count;
}

/// It is `missing_arc` if either matrix lacks the arc.
HILLWALK_NOINLINE inline double time_to_drive(const instance& data, int from, int to) {
    const bool is_missing = data.durations.size() > 0 && !data.distances.has_arc(from, to);
    return is_missing ? missing_arc : data.travel_times()(from, to);
}

inline constexpr int no_shipment = -1;

/// For each node, the position of the shipment that it is part of, or `no_shipment`.
HILLWALK_NOINLINE inline std::vector<int> shipment_positions(const instance& data) {
    std::vector<int> positions(data.distances.size(), no_shipment);
    for (int position = 0; position < std::ssize(data.shipments); ++position) {
        positions[data.shipments[position].pickup] = position;
        positions[data.shipments[position].delivery] = position;
    }
    return positions;
}

/// The customers that every solution must serve, in order.
HILLWALK_NOINLINE inline std::vector<int> required_customers(const instance& data) {
    std::vector<int> begins(data.distances.size(), 0);
    for (const vehicle_type& type : data.fleet) {
        for (const int customer : type.beginning) {
            begins[customer] = 1;
        }
    }
    const std::vector<int> positions = shipment_positions(data);
    std::vector<int> required;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        const bool is_alone = positions[customer] == no_shipment;
        const int first = is_alone ? customer : data.shipments[positions[customer]].pickup;
        const int second = is_alone ? customer : data.shipments[positions[customer]].delivery;
        if (data.prize(first) + data.prize(second) == 0 || begins[first] + begins[second] > 0) {
            required.push_back(customer);
        }
    }
    return required;
}

/// Whether a customer has a demand of any kind.
inline bool has_any_demand(const instance& data, int customer) {
    bool found = false;
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        found = found || data.demand_of(kind, customer) > 0;
    }
    return found;
}

/// Whether a customer has a pickup of any kind, which makes it a backhaul.
inline bool has_any_pickup(const instance& data, int customer) {
    bool found = false;
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        found = found || data.pickup_of(kind, customer) > 0;
    }
    return found;
}

} // namespace hillwalk::routing::detail
