// The data of a fleet, and what is said of routes without a search.

#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/fleet.hpp>
#include <hillwalk/routing/schedule.hpp>
#include <hillwalk/routing/time_window.hpp>
#include <hillwalk/routing/vehicle_type.hpp>

#include <cassert>
#include <vector>

namespace routing = hillwalk::routing;

namespace {

routing::instance street() {
    const auto table =
        routing::distance_table::from_coordinates({{0, 0}, {10, 0}, {20, 0}, {30, 0}, {40, 0}});
    const routing::vehicle_type van{.name = "van",
                                    .count = 1,
                                    .capacities = {10, 4},
                                    .fixed_cost = 100,
                                    .distance_cost = 2,
                                    .time_cost = 1,
                                    .start = routing::depot,
                                    .end = routing::back_to_start,
                                    .shift = {0, 500},
                                    .longest_duration = 200,
                                    .skills = {"lift"},
                                    .barred_customers = {3},
                                    .beginning = {1},
                                    .reload_depots = {0},
                                    .most_trips = routing::unlimited_trips};
    return {.distances = table,
            .demands = {0, 5, 0, 0, 0},
            .further_depots = 1,
            .fleet = {van, {.count = 2, .start = 4, .end = routing::open_end}},
            .durations = table,
            .further_loads = {routing::load_kind{
                .name = "volume", .demands = {0, 2, 0, 0, 0}, .pickups = {0, 0, 0, 1, 0}, .capacity = 9}},
            .prizes = {0, 0, 0, 7, 0},
            .needed_skills = {{}, {"lift"}, {}, {}, {}},
            .backhauls = routing::backhauls::last,
            .shipments = {routing::shipment{.pickup = 1, .delivery = 2, .amounts = {3}}},
            .release_times = {0, 6, 0, 0, 0},
            .reload_time = 4};
}

void data_of_a_fleet(const routing::instance& data) {
    assert(routing::is_rich(data) && data.is_customer(3) && data.is_depot(4) && data.load_kinds() == 2);
    assert(data.travel_times()(0, 1) == 10 && data.demand_of(1, 1) == 2 && data.pickup_of(1, 3) == 1);
    const routing::vehicle_type& van = data.fleet[0];
    assert(data.prize(3) == 7 && data.release_time(1) == 6 && van.last_depot() == 0);
    assert(data.backhauls != routing::backhauls::anywhere);
    assert(data.backhauls != routing::backhauls::last_never_alone);
    assert(routing::vehicle_types(data)[1].capacities[1] == 9 && routing::most_vehicles(data) == 3);
    assert(!routing::servable_by(data, data.fleet[1])[1]);
    assert(routing::first_vehicle(data, 1) == 1 && routing::type_of_vehicle(data, 2) == 1);
    assert(routing::route_vehicles(data, {1, 0}) == (std::vector{1, 0}));
}

} // namespace

int main() {
    const routing::instance data = street();
    data_of_a_fleet(data);

    const routing::route_schedule plan = routing::schedule(data, {1, 0, 2}, 0);
    assert(plan.distance == 60 && plan.duration == 64 && plan.cost == 284 && plan.stops.size() == 5);
    const routing::scheduled_stop& reload = plan.stops[2];
    assert(reload.node == 0 && reload.arrival == 26 && reload.start == 26 && reload.departure == 30);
    assert(reload.loads[0] == 3);

    const routing::type_list types{0};
    assert(routing::schedules(data, {{1, 0, 2}}, types)[0].cost == plan.cost);
    const routing::check_result verdict = routing::check(data, {{1, 0, 2}}, types);
    assert(verdict.feasible() && verdict.cost == 291 && verdict.unserved == std::vector{3});
}
