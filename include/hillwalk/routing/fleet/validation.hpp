#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The checks of an instance that only a model with a fleet needs.

#include <hillwalk/routing/validation/fewest_vehicles.hpp>
#include <hillwalk/routing/validation/refuse.hpp>
#include <hillwalk/routing/validation/well_formed.hpp>

#include <cstdint>
#include <iterator>
#include <limits>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

inline void validate_further_loads(const instance& data) {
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

inline void validate_customer(const instance& data, int node, filling owner, const char* role) {
    validate_that(data.is_customer(node), "% has node % %, but the customers are numbered 1 to %",
                  {owner, node, role, data.customers()});
}

inline void validate_depot(const instance& data, int node, filling owner, const char* verb) {
    validate_that(data.is_depot(node), "% % at node %, which is no depot", {owner, verb, node});
}

inline void validate_shipments(const instance& data) {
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

inline void validate_type(const instance& data, const vehicle_type& type, const std::string& name) {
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
    if (type.start != free_start) {
        validate_depot(data, type.start, name, "starts");
    }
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
HILLWALK_LAZY void validate_beginning(const instance& data, int type, const std::string& name,
                                      const std::vector<int>& shipment_at, std::vector<int>& begun_by) {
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

HILLWALK_LAZY void validate_fleet(const instance& data) {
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

/// Checks the fixed first stops of a vehicle's route. Whatever follows them can only add to the load at the
/// start, and make the departure later.
inline void require_drivable_beginning(const instance& data, int index) {
    const vehicle_type& type = data.fleet[index];
    double time =
        std::max(type.start == free_start ? 0 : data.window(type.start).earliest, type.shift.earliest);
    for (const int customer : type.beginning) {
        time = std::max(time, data.release_time(customer));
    }
    int from = type.start;
    double distance = 0;
    for (const int to : type.beginning) {
        if (from != free_start) {
            time += time_to_drive(data, from, to) / type.speed_factor;
            distance += data.distances(from, to);
        }
        if (const double latest = data.window(to).latest; time == missing_arc || exceeds(time, latest)) {
            const lateness late(data, time, latest);
            refuse<unsolvable_instance>(time == missing_arc
                                            ? "the beginning of % reaches % by a missing arc"
                                            : "the beginning of % reaches % at %, after its window ends at %",
                                        {type_name(data, index), node_name(data, to), late.time, late.limit});
        }
        time = earliest_service(data, to, time) + data.service_time(to);
        from = to;
    }
    if (std::ssize(type.beginning) > type.most_stops) {
        refuse<unsolvable_instance>("the beginning of % has % stops, above its limit of %",
                                    {type_name(data, index), type.beginning.size(), type.most_stops});
    }
    if (exceeds(distance, type.longest_distance)) {
        refuse<unsolvable_instance>(
            "the beginning of % has a distance of %, above its longest distance of %",
            {type_name(data, index), shown_above(distance, type.longest_distance), type.longest_distance});
    }
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        const double load = std::max(least_total(demands_of_kind(data, kind), type.beginning),
                                     least_total(pickups_of_kind(data, kind), type.beginning));
        if (const double capacity = capacity_for(data, type, kind); exceeds(load, capacity)) {
            refuse<unsolvable_instance>("the beginning of % has a load of %, above the capacity of %",
                                        {type_name(data, index), shown_above(load, capacity), capacity});
        }
    }
}

/// Under `backhauls::last_never_alone`, a backhaul needs a delivery to go with.
inline void require_a_delivery(const instance& data, const std::vector<int>& required) {
    for (int customer = 1; customer <= data.customers(); ++customer) {
        if (has_any_demand(data, customer)) {
            return;
        }
    }
    for (const int customer : required) {
        if (has_any_pickup(data, customer)) {
            refuse<unsolvable_instance>("% is a backhaul and may not be served without a delivery, but no "
                                        "customer has a demand",
                                        {node_name(data, customer)});
        }
    }
}

inline void require_fleet_solvable(const instance& data) {
    const std::vector<int> required = required_customers(data);
    if (required.empty()) {
        return;
    }
    if (data.backhauls == backhauls::last_never_alone) {
        require_a_delivery(data, required);
    }
    int beginnings = 0;
    for (int type = 0; type < std::ssize(data.fleet); ++type) {
        if (!data.fleet[type].beginning.empty()) {
            require_drivable_beginning(data, type);
            ++beginnings;
        }
    }
    if (beginnings > data.vehicles) {
        refuse<unsolvable_instance>("% vehicles have a beginning, but only % may be used",
                                    {beginnings, data.vehicles});
    }
}

template <class... Rules>
void require_fleet_kept(const instance& data) {
    bool loads = !data.further_loads.empty() || !data.shipments.empty();
    bool times = data.durations.size() > 0 || !data.release_times.empty() || data.reload_time > 0;
    for (const vehicle_type& type : data.fleet) {
        loads = loads || !type.capacities.empty() || !type.reload_depots.empty();
        times =
            times || type.shift != time_window{} || type.longest_duration < unlimited || type.time_cost > 0;
    }
    if (!(keeps_vehicle_loads<Rules> || ...) && loads) {
        refuse("capacities of vehicle types, further loads, shipments or reloads", "a model with load_rule",
               "keeps_vehicle_loads");
    }
    if (!(keeps_schedule<Rules> || ...) && times) {
        refuse("durations, release times, shifts or costs of time", "a model with schedule_rule",
               "keeps_schedule");
    }
    if (!(keeps_backhauls<Rules> || ...) && data.backhauls != backhauls::anywhere) {
        refuse("backhauls", "a model with backhaul_rule", "keeps_backhauls");
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
