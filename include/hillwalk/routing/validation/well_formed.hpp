#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The parts of `validate`.

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/instance.hpp>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

inline bool is_amount(double value) {
    return value >= 0 && value <= largest_amount;
}

HILLWALK_LAZY HILLWALK_COLD void validate_that(bool holds, const char* pattern, fillings blanks = {}) {
    if (!holds) {
        refuse<invalid_instance>(pattern, blanks);
    }
}

HILLWALK_LAZY HILLWALK_COLD void validate_size(const instance& data, std::size_t size, filling what) {
    validate_that(size == 0 || size == static_cast<std::size_t>(data.distances.size()),
                  "there are % % for % nodes, the depot% included",
                  {size, what, data.distances.size(), data.further_depots > 0 ? "s" : ""});
}

HILLWALK_LAZY HILLWALK_COLD void validate_amount(double amount, filling what, filling owner) {
    validate_that(is_amount(amount), "the % of % is %, and must be a number between 0 and 1e14",
                  {what, owner, amount});
}

HILLWALK_LAZY HILLWALK_COLD void validate_limit(double limit, filling what) {
    validate_that(limit >= 0, "the % is %, and must be at least 0", {what, limit});
}

HILLWALK_LAZY HILLWALK_COLD void validate_window(time_window window, filling what, filling owner) {
    validate_amount(window.earliest, "earliest time", owner);
    validate_that(window.latest >= window.earliest, "the % of % ends at %, before it starts at %",
                  {what, owner, window.latest, window.earliest});
}

/// A list of what each customer has. The entries of depots are never read.
HILLWALK_LAZY HILLWALK_COLD void validate_amounts(const instance& data, const std::vector<double>& amounts,
                                                  filling plural, filling what) {
    validate_size(data, amounts.size(), plural);
    for (int customer = 1; !amounts.empty() && customer <= data.customers(); ++customer) {
        if (!is_amount(amounts[customer])) {
            validate_amount(amounts[customer], what, node_name(data, customer));
        }
    }
}

HILLWALK_LAZY HILLWALK_COLD void validate_loads(const instance& data) {
    validate_amounts(data, data.demands, "demands", "demand");
    validate_amounts(data, data.pickups, "pickups", "pickup");
    validate_limit(data.capacity, "capacity");
    for (int kind = 1; kind < data.load_kinds(); ++kind) {
        const load_kind& load = data.further_loads[kind - 1];
        validate_amounts(data, load.demands, load_name(data, kind, "demands"),
                         load_name(data, kind, "demand"));
        validate_amounts(data, load.pickups, load_name(data, kind, "pickups"),
                         load_name(data, kind, "pickup"));
        validate_limit(load.capacity, load_name(data, kind, "capacity"));
    }
    for (int customer = 1; data.backhauls != backhauls::anywhere && customer <= data.customers();
         ++customer) {
        if (has_any_demand(data, customer) && has_any_pickup(data, customer)) {
            refuse<invalid_instance>("% has both a demand and a pickup, but the pickups must come after all "
                                     "the deliveries",
                                     {node_name(data, customer)});
        }
    }
}

HILLWALK_LAZY HILLWALK_COLD void validate_nodes(const instance& data) {
    const int nodes = data.distances.size();
    validate_that(nodes > 0, "the instance has no distances, not even a depot");
    validate_that(data.further_depots >= 0 && data.further_depots < nodes,
                  "the number of further depots is %, and must be between 0 and % for % nodes",
                  {data.further_depots, nodes - 1, nodes});
    validate_size(data, data.ids.size(), "ids");
    validate_size(data, data.display_points.size(), "display points");
    validate_size(data, data.durations.size(), "rows of durations");
    validate_size(data, data.needed_skills.size(), "lists of needed skills");
    validate_size(data, data.windows.size(), "time windows");
    validate_amounts(data, data.service_times, "service times", "service time");
    validate_amounts(data, data.prizes, "prizes", "prize");
    validate_amounts(data, data.release_times, "release times", "release time");
    for (int node = 0; node < std::ssize(data.windows); ++node) {
        const time_window window = data.windows[node];
        if (!(is_amount(window.earliest) && window.latest >= window.earliest)) {
            validate_window(window, "time window", node_name(data, node));
        }
    }
}

HILLWALK_LAZY HILLWALK_COLD void validate_customer(const instance& data, int node, filling owner,
                                                   const char* role) {
    validate_that(data.is_customer(node), "% has node % %, but the customers are numbered 1 to %",
                  {owner, node, role, data.customers()});
}

HILLWALK_LAZY HILLWALK_COLD void validate_depot(const instance& data, int node, filling owner,
                                                const char* verb) {
    validate_that(data.is_depot(node), "% % at node %, which is no depot", {owner, verb, node});
}

HILLWALK_LAZY HILLWALK_COLD void validate_shipments(const instance& data) {
    std::vector<int> positions(data.distances.size(), no_shipment);
    for (int position = 0; position < std::ssize(data.shipments); ++position) {
        const shipment& goods = data.shipments[position];
        const std::string name = sentence("shipment %", {position});
        validate_customer(data, goods.pickup, name, "as its pickup");
        validate_customer(data, goods.delivery, name, "as its delivery");
        for (const int customer : {goods.pickup, goods.delivery}) {
            if (positions[customer] != no_shipment) {
                refuse<invalid_instance>(
                    positions[customer] == position
                        ? "% is both the pickup and the delivery of %"
                        : "% is part of both % and shipment %, and needs a node for each",
                    {node_name(data, customer), name, positions[customer]});
            }
            positions[customer] = position;
        }
        validate_that(std::ssize(goods.amounts) <= data.load_kinds(),
                      "% has % amounts, but the number of kinds of load is %",
                      {name, goods.amounts.size(), data.load_kinds()});
        for (const double amount : goods.amounts) {
            validate_amount(amount, "amount", name);
        }
    }
}

HILLWALK_LAZY HILLWALK_COLD void validate_type(const instance& data, const vehicle_type& type,
                                               const std::string& name) {
    const char* negative = "the % of % is %, and must be at least %";
    validate_that(type.count >= 0, negative, {"count", name, type.count, 0});
    validate_that(type.longest_duration >= 0, negative, {"longest duration", name, type.longest_duration, 0});
    validate_that(type.most_trips >= 1, negative, {"number of trips", name, type.most_trips, 1});
    validate_that(type.capacities.empty() || std::ssize(type.capacities) == data.load_kinds(),
                  "the number of capacities of % is %, but that of the kinds of load is %",
                  {name, type.capacities.size(), data.load_kinds()});
    for (const double capacity : type.capacities) {
        validate_that(capacity >= 0, negative, {"capacity", name, capacity, 0});
    }
    validate_amount(type.fixed_cost, "fixed cost", name);
    validate_amount(type.distance_cost, "distance cost", name);
    validate_amount(type.time_cost, "time cost", name);
    validate_window(type.shift, "shift", name);
    validate_depot(data, type.start, name, "starts");
    if (type.end != back_to_start && type.end != open_end) {
        validate_depot(data, type.end, name, "ends");
    }
    for (const int node : type.reload_depots) {
        validate_depot(data, node, name, "reloads");
    }
    for (const int node : type.barred_customers) {
        if (!data.is_customer(node)) {
            validate_customer(data, node, name, "among its barred customers");
        }
    }
}

/// `begun_by` has, for each customer, the type with whose beginning it was met, plus 1, or else 0.
HILLWALK_LAZY HILLWALK_COLD void validate_beginning(const instance& data, int type, const std::string& name,
                                                    const std::vector<int>& shipment_at,
                                                    std::vector<int>& begun_by) {
    const vehicle_type& vehicle = data.fleet[type];
    validate_that(vehicle.count == 1, "% has a beginning, so its count must be 1, and not %",
                  {name, vehicle.count});
    for (const int customer : vehicle.beginning) {
        validate_customer(data, customer, name, "in its beginning");
        const std::string who = node_name(data, customer);
        validate_that(begun_by[customer] != type + 1, "% is twice in the beginning of %", {who, name});
        validate_that(begun_by[customer] == 0, "% is in the beginnings of both vehicle type % and %",
                      {who, begun_by[customer] - 1, name});
        validate_that(has_skills_for(data, vehicle, customer) &&
                          !is_among(vehicle.barred_customers, customer),
                      "% is in the beginning of %, which may not serve it", {who, name});
        begun_by[customer] = type + 1;
        validate_that(shipment_at[customer] == no_shipment ||
                          begun_by[data.shipments[shipment_at[customer]].pickup] == type + 1,
                      "% is a delivery in the beginning of %, but its pickup does not come before it",
                      {who, name});
    }
}

HILLWALK_LAZY HILLWALK_COLD void validate_fleet(const instance& data) {
    validate_limit(data.duration_limit, "duration limit");
    validate_limit(data.vehicles, "number of vehicles");
    validate_amount(data.reload_time, "time", "a reload");
    const std::vector<int> shipment_at = shipment_positions(data);
    std::vector<int> begun_by(data.distances.size(), 0);
    std::int64_t vehicles = 0;
    for (int type = 0; type < std::ssize(data.fleet); ++type) {
        const std::string name = type_name(data, type);
        validate_type(data, data.fleet[type], name);
        if (!data.fleet[type].beginning.empty()) {
            validate_beginning(data, type, name, shipment_at, begun_by);
        }
        vehicles += numbered_vehicles(data, data.fleet[type]);
    }
    validate_that(vehicles <= std::numeric_limits<int>::max(),
                  "the fleet has % vehicles, which are too many to number; a count can be unlimited instead",
                  {vehicles});
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
