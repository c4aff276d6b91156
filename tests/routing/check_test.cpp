// `validate`, `require_solvable`, `schedule`, `check` and `why_not` on fleets. No search takes part.

#include "support/catch.hpp"

#include <hillwalk/core/random.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/routing/validation/solvable.hpp>
#include <hillwalk/routing/vehicles.hpp>
#include <hillwalk/routing/why_not.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace routing = hillwalk::routing;
using Catch::Matchers::ContainsSubstring;
using routing::instance;
using routing::route_list;
using routing::type_list;

namespace {

constexpr int far_depot = 5;

/// Four customers on a line, 10 apart, with a depot at each end and a type of vehicle at each depot.
instance street() {
    return {.distances = routing::distance_table::from_coordinates(
                {{0, 0}, {10, 0}, {20, 0}, {30, 0}, {40, 0}, {50, 0}}),
            .demands = {0, 3, 3, 3, 3, 0},
            .windows = std::vector<routing::time_window>(6),
            .capacity = 10,
            .further_depots = 1,
            .fleet = {{.name = "van", .count = 2}, {.start = far_depot}}};
}

using change = void (*)(instance&);

instance changed(change apply) {
    instance data = street();
    apply(data);
    return data;
}

routing::distance_table without_arc(int first, int second) {
    return routing::distance_table::from_function(6, [&](int from, int to) {
        return from == first && to == second ? routing::missing_arc : 10.0 * std::abs(from - to);
    });
}

void expect_violation(change apply, const std::string& words, const route_list& routes = {{1, 2}, {4, 3}},
                      const type_list& types = {0, 1}) {
    const auto verdict = routing::check(changed(apply), routes, types);
    CAPTURE(verdict, words);
    REQUIRE(verdict.violations.size() == 1);
    CHECK_THAT(verdict.violations[0], ContainsSubstring(words));
}

void expect_invalid(change apply, const std::string& words) {
    CHECK_THROWS_AS(routing::validate(changed(apply)), hillwalk::invalid_instance);
    CHECK_THROWS_WITH(routing::validate(changed(apply)), ContainsSubstring(words));
}

void expect_unsolvable(change apply, const std::string& words) {
    const instance data = changed(apply);
    routing::validate(data);
    CHECK_THROWS_AS(routing::require_solvable(data), hillwalk::unsolvable_instance);
    CHECK_THROWS_WITH(routing::require_solvable(data), ContainsSubstring(words));
}

void as_is(instance& /*data*/) {}

/// Whole numbers throughout, a matrix with shortcuts, and each feature by chance.
instance random_instance(hillwalk::random_source<>& random) {
    const int nodes = 5;
    const auto upto = [&](int most) { return static_cast<double>(random.below(most + 1)); };
    const auto list = [&](double share, int most) {
        std::vector<double> amounts(nodes);
        std::ranges::generate(amounts, [&] { return random.chance(share) ? upto(most) : 0; });
        return amounts;
    };
    const auto window = [&] {
        const double earliest = upto(1) * upto(30);
        return routing::time_window{earliest, random.chance(0.4) ? earliest + upto(50) : routing::unlimited};
    };
    const auto matrix = [&] {
        return routing::distance_table::from_function(
            nodes, [&](int, int) { return random.chance(0.05) ? routing::missing_arc : upto(15); });
    };
    const auto any_depot = [&] { return random.chance(0.5) ? 0 : nodes - 1; };
    instance data{.distances = matrix(), .demands = list(0.7, 6), .service_times = list(0.5, 4)};
    data.further_depots = 1;
    data.pickups = list(0.3, 6);
    data.prizes = list(0.2, 9);
    data.release_times = list(0.3, 30);
    data.reload_time = upto(3);
    data.vehicles = 1 + static_cast<int>(upto(2));
    data.duration_limit = random.chance(0.3) ? 15 + upto(30) : routing::unlimited;
    data.durations = random.chance(0.5) ? matrix() : routing::distance_table();
    for (int node = 0; node < nodes; ++node) {
        data.windows.push_back(window());
    }
    if (random.chance(0.3)) {
        data.shipments = {{2, 3, {upto(5)}}};
    }
    for (int type = 0; type < 2; ++type) {
        data.fleet.push_back({.capacities = {3 + upto(7)},
                              .start = any_depot(),
                              .end = random.chance(0.3) ? routing::open_end : any_depot(),
                              .shift = window(),
                              .longest_duration = random.chance(0.3) ? 15 + upto(30) : routing::unlimited,
                              .reload_depots = std::vector<int>(random.chance(0.5) ? 1 : 0, any_depot()),
                              .most_trips = 1 + static_cast<int>(upto(2))});
    }
    if (random.chance(0.2)) {
        data.fleet[0].beginning = {1};
    }
    return data;
}

route_list random_routes(const instance& data, hillwalk::random_source<>& random) {
    std::vector<int> customers{1, 2, 3};
    random.shuffle(customers);
    route_list routes(2);
    for (const int customer : customers) {
        const int type = static_cast<int>(random.below(2));
        if (!data.fleet[type].reload_depots.empty() && random.chance(0.4)) {
            routes[type].push_back(data.fleet[type].reload_depots[0]);
        }
        if (data.prize(customer) == 0 || random.chance(0.5)) {
            routes[type].push_back(customer);
        }
    }
    return routes;
}

/// When a route that leaves at `time` ends, or infinity if that is too early or makes it late anywhere.
double end_after(const instance& data, std::vector<int> route, const routing::vehicle_type& type,
                 double time) {
    const auto release_from = [&](std::size_t next) {
        double release = 0;
        for (; next < route.size() && data.is_customer(route[next]); ++next) {
            release = std::max(release, data.release_times[route[next]]);
        }
        return release;
    };
    const auto opening = data.windows[type.start];
    bool on_time =
        time >= std::max({opening.earliest, type.shift.earliest, release_from(0)}) && time <= opening.latest;
    const std::size_t listed = route.size();
    if (type.end != routing::open_end) {
        route.push_back(type.end);
    }
    for (std::size_t index = 0; index < route.size(); ++index) {
        const int node = route[index];
        time += data.travel_times()(index == 0 ? type.start : route[index - 1], node);
        on_time = on_time && time <= data.windows[node].latest;
        time = std::max(time, data.windows[node].earliest) + data.service_time(node);
        if (index < listed && data.is_depot(node)) {
            time = std::max(time + data.reload_time, release_from(index + 1));
        }
    }
    return on_time && time <= type.shift.latest ? time : routing::unlimited;
}

} // namespace

TEST_CASE("the cost sums the vehicles' costs and the prizes that are not collected") {
    instance data = street();
    CHECK(routing::check(data, {{1, 2}, {4, 3}}, {0, 1}).cost == 80);
    data.fleet[0].fixed_cost = 100;
    data.fleet[0].distance_cost = 2;
    data.fleet[1].time_cost = 3;
    data.fleet[1].end = routing::open_end;
    data.service_times = {0, 0, 0, 0, 5, 0};
    data.prizes = {0, 0, 7, 0, 0, 0};
    data.shipments = {{2, 3, {1}}};
    const auto verdict = routing::check(data, {{1}, {0}, {4}}, {0, 0, 1});
    CHECK(verdict.feasible());
    CHECK(verdict.vehicles == 2);
    CHECK(verdict.distance == 30);
    CHECK(verdict.cost == (100 + (2 * 20)) + (10 + (3 * 15)) + 7);
    CHECK(verdict.unserved == std::vector{2, 3});
}

TEST_CASE("check names each kind of violation") {
    CHECK(routing::check(street(), {{1, 2}, {4, 3}}, {0, 1}).feasible());
    expect_violation(as_is, "need their vehicles", {{1, 2}, {4, 3}}, {});
    expect_violation(as_is, "2 routes, but 1 vehicle types", {{1, 2}, {4, 3}}, {0});
    expect_violation(as_is, "its type is 2", {{1, 2}, {4, 3}, {}}, {0, 1, 2});
    expect_violation(as_is, "drives 2 routes, above its count of 1", {{1, 2}, {4, 3}}, {1, 1});
    expect_violation(as_is, "reloads at depot 0, where", {{1, 0, 2}, {4, 3}});
    expect_violation(as_is, "visits customer 6", {{1, 6, 2}, {4, 3}});
    expect_violation([](instance& data) { data.vehicles = 1; }, "uses 2 vehicles");
    expect_violation([](instance& data) { data.fleet[1].capacities = {5}; }, "depot 5 with a load of 6");
    expect_violation([](instance& data) { data.further_loads = {{"volume", {}, {0, 2, 2, 0, 0, 0}, 3}}; },
                     "customer 2 with a load (volume) of 4");
    expect_violation([](instance& data) { data.fleet[0].shift = {5, 44}; }, "ends at 45, after its shift");
    expect_violation([](instance& data) { data.fleet[0].longest_duration = 39; }, "lasts 40");
    expect_violation(
        [](instance& data) {
            data.fleet[0].longest_duration = 50;
            data.windows[1].latest = 15;
            data.windows[2].earliest = 36;
        },
        "lasts 51");
    expect_violation([](instance& data) { data.windows[far_depot].latest = 39; }, "reaches depot 5 at 40");
    expect_violation([](instance& data) { data.durations = without_arc(1, 2); }, "arc is missing");
    expect_violation([](instance& data) { data.distances = without_arc(3, 5); }, "arc is missing");
    expect_violation([](instance& data) { data.fleet[1].barred_customers = {3}; },
                     "customer 3, who is barred");
    expect_violation([](instance& data) { data.needed_skills = {{}, {"lift"}, {}, {}, {}, {}}; }, "a skill");
    expect_violation([](instance& data) { data.fleet[1].beginning = {3}; }, "not start with the beginning");
    expect_violation([](instance& data) { data.fleet[1].beginning = {3}; }, "but no route", {{1, 2}, {3, 4}},
                     {0, 0});
    const change backhauls = [](instance& data) {
        data.demands[1] = 0;
        data.pickups = {0, 2, 0, 0, 0, 0};
        data.backhauls = routing::backhauls::last_never_alone;
    };
    expect_violation(backhauls, "delivers to customer 2 after the backhaul at customer 1");
    expect_violation(backhauls, "backhauls, but no delivery", {{1}, {4, 3, 2}});
    expect_violation([](instance& data) { data.shipments = {{2, 3, {1}}}; }, "split between routes 1 and 2");
    expect_violation([](instance& data) { data.shipments = {{2, 1, {1}}}; }, "delivered before its pickup");
    expect_violation([](instance& data) { data.shipments = {{1, 2, {8}}}; }, "customer 1 with a load of 11");
    expect_violation(
        [](instance& data) {
            data.shipments = {{1, 2, {1}}};
            data.prizes = {0, 5, 0, 0, 0, 0};
        },
        "never delivered", {{1}, {4, 3}});
}

TEST_CASE("each trip has its own load and its own release time") {
    const change reloading = [](instance& data) {
        data.fleet = {{.capacities = {6}, .reload_depots = {0}, .most_trips = 2}};
    };
    CHECK(routing::check(changed(reloading), {{1, 2, 0, 3, 4}}).feasible());
    expect_violation(reloading, "leaves depot 0 with a load of 9", {{1, 0, 2, 3, 4}}, {0});
    expect_violation(reloading, "makes 3 trips", {{1, 0, 2, 0, 3, 4}}, {0});
    expect_violation(
        [](instance& data) {
            data.release_times = {0, 0, 6, 0, 0, 0};
            data.windows[1].latest = 15;
        },
        "at 16, after its window ends at 15; the trip must wait for goods that are released at 6");

    instance data = changed(reloading);
    data.reload_time = 4;
    data.release_times = {0, 0, 0, 0, 70, 0};
    data.windows[1].latest = 18;
    data.pickups = {0, 1, 0, 0, 0, 0};
    data.shipments = {{2, 3, {2}}};
    std::vector<double> told;
    for (const auto& stop : routing::schedule(data, {1, 2, 0, 3, 4}).stops) {
        told.insert(told.end(), {stop.arrival, stop.departure, stop.loads[0]});
    }
    CHECK(told == std::vector<double>{8, 8,   6,   18, 18,  4,   28, 28,  3,   48, 70,
                                      8, 100, 100, 3,  110, 110, 0,  150, 150, 0});
    CHECK_THROWS_AS(routing::schedule(data, {6}), std::invalid_argument);
    CHECK_THROWS_AS(routing::schedule(data, {1}, 1), std::invalid_argument);
}

TEST_CASE("a vehicle leaves at the earliest time that gives the least duration") {
    hillwalk::random_source<> random(1);
    int delayed = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const instance data = random_instance(random);
        const std::vector<int> route = random_routes(data, random)[0];
        const auto plan = routing::schedule(data, route);
        double least = routing::unlimited;
        int best = 0;
        int improvements = 0;
        for (int departure = 0; departure <= 60; ++departure) {
            if (const double duration = end_after(data, route, data.fleet[0], departure) - departure;
                duration < least) {
                least = duration;
                best = departure;
                ++improvements;
            }
        }
        if (!plan.stops.empty() && plan.distance != routing::missing_arc && least != routing::unlimited) {
            REQUIRE(plan.duration == least);
            REQUIRE(plan.stops[0].departure == best);
            delayed += improvements > 1 ? 1 : 0;
        }
    }
    CHECK(delayed > 50);
}

TEST_CASE("validate names each kind of bad fleet data") {
    expect_invalid([](instance& data) { data.further_depots = 6; }, "further depots is 6");
    expect_invalid([](instance& data) { data.durations = routing::distance_table::from_matrix(1, {0}); },
                   "durations");
    expect_invalid([](instance& data) { data.prizes = {0, -1, 0, 0, 0, 0}; }, "prize of customer 1 is -1");
    expect_invalid([](instance& data) { data.release_times = {0}; }, "1 release times for 6 nodes");
    expect_invalid([](instance& data) { data.needed_skills = {{}}; }, "needed skills");
    expect_invalid([](instance& data) { data.further_loads = {{"volume", {1}}}; }, "demands (volume)");
    expect_invalid([](instance& data) { data.reload_time = std::nan(""); }, "a reload");
    expect_invalid([](instance& data) { data.fleet[0].count = -1; }, "count of vehicle type 0 (van)");
    expect_invalid([](instance& data) { data.fleet[0].count = data.fleet[1].count = 2000000000; },
                   "too many");
    expect_invalid([](instance& data) { data.fleet[0].capacities = {1, 2}; }, "number of capacities");
    expect_invalid([](instance& data) { data.fleet[0].fixed_cost = -1; }, "fixed cost");
    expect_invalid([](instance& data) { data.fleet[0].start = 4; }, "starts at node 4, which is no depot");
    expect_invalid([](instance& data) { data.fleet[0].end = 6; }, "ends at node 6");
    expect_invalid([](instance& data) { data.fleet[0].reload_depots = {-1}; }, "reloads at node -1");
    expect_invalid([](instance& data) { data.fleet[0].most_trips = 0; }, "trips");
    expect_invalid([](instance& data) { data.fleet[0].shift = {2, 1}; }, "the shift of");
    expect_invalid([](instance& data) { data.fleet[0].barred_customers = {5}; }, "among its barred");
    expect_invalid([](instance& data) { data.fleet[0].beginning = {1}; }, "count must be 1");
    expect_invalid([](instance& data) { data.fleet[1].beginning = {1, 1}; }, "twice");
    expect_invalid([](instance& data) { data.fleet = {{.beginning = {1}}, {.beginning = {1}}}; }, "of both");
    expect_invalid([](instance& data) { data.fleet = {{.barred_customers = {1}, .beginning = {1}}}; },
                   "may not");
    expect_invalid(
        [](instance& data) {
            data.shipments = {{1, 2}};
            data.fleet[1].beginning = {2, 1};
        },
        "its pickup does not come before");
    expect_invalid([](instance& data) { data.shipments = {{1, 2}, {3, 1}}; },
                   "both shipment 1 and shipment 0");
    expect_invalid([](instance& data) { data.shipments = {{1, 1}}; }, "both the pickup and the delivery");
    expect_invalid([](instance& data) { data.shipments = {{1, 5}}; }, "node 5 as its delivery");
    expect_invalid([](instance& data) { data.shipments = {{1, 2, {1, 1}}}; }, "2 amounts");
    expect_invalid(
        [](instance& data) {
            data.pickups = data.demands;
            data.backhauls = routing::backhauls::last;
        },
        "both a demand and a pickup");
}

TEST_CASE("require_solvable names what stands in the way") {
    expect_unsolvable([](instance& data) { data.fleet = {{.count = 0}}; }, "no vehicles");
    expect_unsolvable([](instance& data) { data.needed_skills = {{}, {}, {"lift"}, {}, {}, {}}; },
                      "no vehicle can serve customer 2");
    expect_unsolvable(
        [](instance& data) {
            data.fleet[0].barred_customers = {1};
            data.windows[1].latest = 39;
        },
        "with vehicle type 1, for one, it cannot be reached before 40");
    expect_unsolvable([](instance& data) { data.shipments = {{1, 2, {11}}}; }, "a load of 11");
    expect_unsolvable([](instance& data) { data.fleet = {{.capacities = {8}}, {.capacities = {3}}}; },
                      "total demand of 12 is more than the fleet");
    expect_unsolvable(
        [](instance& data) { data.fleet = {{.capacities = {5}, .reload_depots = {0}, .most_trips = 2}}; },
        "total demand of 12");
    expect_unsolvable([](instance& data) { data.fleet = {{.count = 4, .shift = {0, 79}}}; },
                      "the shift ends at 79");
    expect_unsolvable(
        [](instance& data) {
            data.fleet[1].beginning = {1, 4};
            data.windows[4].latest = 60;
        },
        "beginning of vehicle type 1 reaches customer 4 at 70");
    CHECK(routing::fewest_vehicles(changed([](instance& data) { data.capacity = 5; })) == 3);
    CHECK(routing::fewest_vehicles(changed([](instance& data) { data.prizes = data.demands; })) == 0);
}

TEST_CASE("a plain model refuses what require_solvable does, in the same words") {
    const auto verdict_of = [](void (*require)(const instance&), const instance& data) -> std::string {
        try {
            require(data);
        } catch (const hillwalk::unsolvable_instance& error) {
            return error.what();
        }
        return "";
    };
    hillwalk::random_source<> random(3);
    std::set<std::string> kinds;
    for (int trial = 0; trial < 1000; ++trial) {
        instance data;
        data.distances = routing::distance_table::from_function(4, [&](int from, int to) {
            return from == to ? 0 : random.chance(0.2) ? routing::missing_arc : random.between(1, 30);
        });
        data.demands = {0, 3, 3, 1.0 * random.between(1, 11)};
        data.capacity = 10;
        data.vehicles = random.between(1, 3);
        data.windows = {{2, 1.0 * random.between(40, 99)}, {10, 1.0 * random.between(10, 60)}, {}, {}};
        data.duration_limit = random.between(30, 99);
        const std::string plain = verdict_of(routing::detail::require_plain_solvable<>, data);
        REQUIRE(plain == verdict_of(routing::require_solvable, data));
        std::string letters = plain;
        std::erase_if(letters, [](char each) { return each < 'a'; });
        kinds.insert(letters);
    }
    // None, two for loads, two for missing arcs, and one each for the window, the depot and the duration.
    CHECK(kinds.size() >= 8);
}

TEST_CASE("the bounds hold for every instance that has a solution") {
    hillwalk::random_source<> random(2);
    int solved = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const instance data = random_instance(random);
        bool has_solution = false;
        for (int attempt = 0; attempt < 20; ++attempt) {
            if (const auto verdict = routing::check(data, random_routes(data, random), {0, 1});
                verdict.feasible()) {
                REQUIRE(routing::fewest_vehicles(data) <= verdict.vehicles);
                has_solution = true;
            }
        }
        if (has_solution) {
            REQUIRE_NOTHROW(routing::require_solvable(data));
            ++solved;
        }
    }
    CHECK(solved > 300);
}

TEST_CASE("vehicles are numbered through the fleet") {
    instance data = street();
    data.fleet = {{.count = 2}, {.count = 0}, {.count = routing::unlimited_vehicles}, {}};
    CHECK(routing::first_vehicle(data, 3) == 6);
    CHECK(routing::route_vehicles(data, {2, 0, 3, 2, 0}) == std::vector{2, 0, 6, 3, 1});
    CHECK(routing::type_of_vehicle(data, 2) == 2);
    CHECK(routing::type_of_vehicle(data, 6) == 3);
    CHECK(!routing::type_of_vehicle(data, 7));
    CHECK(!routing::type_of_vehicle(data, -1));
}

namespace {

/// Customers 1 apart on a line, each with a demand of 1, and one vehicle.
instance long_street(int customers, double capacity) {
    std::vector<routing::point> points(customers + 1);
    for (int node = 0; node <= customers; ++node) {
        points[node].x = node;
    }
    instance data{.distances = routing::distance_table::from_coordinates(points, routing::rounding::nearest),
                  .demands = std::vector<double>(customers + 1, 1),
                  .fleet = {{.capacities = {capacity}}}};
    data.demands.front() = 0;
    return data;
}

route_list first_customers(int count) {
    std::vector<int> route(count);
    std::iota(route.begin(), route.end(), 1);
    return {route};
}

} // namespace

TEST_CASE("why_not that is cut short gives some of the reasons that it would have given, and no others") {
    // The route is overloaded by 2 stops, 3 more are left out, and the last of them is too heavy by itself.
    instance data = long_street(10, 5);
    data.demands.back() = 6;
    const auto all = routing::why_not(data, first_customers(7));
    REQUIRE(all.size() == 5);
    CHECK((all.front().customer == 10 && all.front().is_hopeless));
    std::size_t most_given = 0;
    for (int steps = 0; steps < 20; ++steps) {
        int left = steps;
        const auto some = routing::why_not(data, first_customers(7), {}, 100, [&] { return left-- == 0; });
        CHECK(some.size() <= (steps == 0 ? 0 : most_given + 1));
        most_given = some.size();
        for (const routing::exclusion& each : some) {
            CHECK(std::ranges::count(all, each.reason, &routing::exclusion::reason) == 1);
        }
    }
    CHECK(most_given == all.size());
}

TEST_CASE("why_not claims no more than it has tried") {
    CHECK_THAT(routing::why_not(long_street(6, 5), first_customers(5)).at(0).reason,
               ContainsSubstring("does not fit: "));
    CHECK_THAT(routing::why_not(long_street(501, 500), first_customers(500)).at(0).reason,
               ContainsSubstring("no others were tried"));
    // This route is overloaded without the last customer, and too long to find out by whom.
    CHECK(routing::why_not(long_street(1201, 1100), first_customers(1200)).empty());
}

TEST_CASE("why_not names the required customers before the optional ones") {
    instance data = long_street(5, 1);
    data.prizes = {0, 0, 9, 9, 9, 0};
    const auto reasons = routing::why_not(data, {{1}}, {}, 1);
    CHECK((reasons.at(0).customer == 5 && reasons.at(0).is_required));
}

TEST_CASE("a customer that can be served along with others is not hopeless") {
    instance data = long_street(3, 9);
    SECTION("behind a missing arc") {
        data.distances = routing::distance_table::from_function(
            4, [](int from, int to) { return to == 3 || (from == 0 && to == 2) ? routing::missing_arc : 1; });
        const auto reasons = routing::why_not(data, {{1}});
        CHECK((reasons.at(0).customer == 3 && reasons.at(0).is_hopeless));
        CHECK_THAT(reasons.at(1).reason, ContainsSubstring("customer 2 would fit into route 1"));
    }
    SECTION("as a backhaul") {
        data.demands.back() = 0;
        data.pickups = {0, 0, 0, 1};
        data.backhauls = routing::backhauls::last_never_alone;
        CHECK_THAT(routing::why_not(data, {{1, 2}}).at(0).reason,
                   ContainsSubstring("would fit into route 1"));
    }
}

TEST_CASE("among many coordinates, a customer that seems out of reach is not refused without a proof") {
    for (const int customers : {100, 4000}) {
        instance data = long_street(customers, routing::unlimited);
        data.windows.resize(customers + 1);
        data.windows.back().latest = 10;
        if (customers == 100) {
            CHECK_THROWS_AS(routing::require_solvable(data), hillwalk::unsolvable_instance);
        } else {
            CHECK_NOTHROW(routing::require_solvable(data));
            CHECK(routing::why_not(data, {}, {}, 1).at(0).customer == customers);
        }
    }
}

TEST_CASE("great circles are as long in a table that computes them as in one that stores them") {
    hillwalk::random_source random(1);
    std::vector<routing::point> points(routing::distance_table::most_stored_points + 1);
    for (std::size_t node = 0; node < points.size(); ++node) {
        // Every other point lies in one town.
        const double spread = node % 2 == 0 ? 90 : 0.01;
        points[node] = {random.uniform(-spread, spread), 2 * random.uniform(-spread, spread)};
    }
    const auto table = [](const std::vector<routing::point>& given) {
        return routing::distance_table::from_coordinates(given, routing::rounding::none,
                                                         routing::metric::great_circle);
    };
    const auto computed = table(points);
    const auto stored = table({points.begin(), points.begin() + 30});
    for (int from = 0; from < stored.size(); ++from) {
        for (int to = 0; to < stored.size(); ++to) {
            CHECK(std::abs(computed(from, to) - stored(from, to)) < 1e-8);
        }
    }
}

namespace {

/// Gives the vans a break of 10 that starts within the window.
void give_break(instance& data, routing::time_window window) {
    data.fleet[0].break_window = window;
    data.fleet[0].break_duration = 10;
}

void give_windows(instance& data, int node, routing::time_window first, routing::time_window second) {
    data.windows[node] = first;
    data.later_windows.resize(6);
    data.later_windows[node] = {second};
}

void expect_entry(change apply, routing::invalid_entry::lists list, int index, const std::string& words) {
    CAPTURE(words);
    try {
        routing::validate(changed(apply));
        FAIL_CHECK("it is accepted");
    } catch (const routing::invalid_entry& error) {
        CHECK((error.list() == list && error.index() == index));
        CHECK_THAT(error.what(), ContainsSubstring(words));
    }
}

void expect_bad_windows(change apply, int node, const std::string& words) {
    expect_entry(apply, routing::invalid_entry::lists::nodes, node, words);
}

void expect_bad_type(const routing::vehicle_type& type, const std::string& words) {
    static routing::vehicle_type given;
    given = type;
    expect_entry([](instance& data) { data.fleet[1] = given; }, routing::invalid_entry::lists::fleet, 1,
                 words);
}

/// Why a van that serves the customers 1 and 2 leaves out 3, which has a prize of 25.
std::string reason_for_third(change apply) {
    instance data = street();
    data.fleet = {{}};
    data.prizes = {0, 0, 0, 25, 1, 0};
    apply(data);
    const auto reasons = routing::why_not(data, {{1, 2}});
    return std::ranges::find(reasons, 3, &routing::exclusion::customer)->reason;
}

} // namespace

TEST_CASE("validate names the entry whose working day is bad or contradicts itself") {
    const double nan = std::nan("");
    expect_bad_windows([](instance& data) { give_windows(data, 2, {0, 9}, {8, 12}); }, 2,
                       "customer 2 from 8 to 12 overlaps");
    expect_bad_windows([](instance& data) { give_windows(data, 2, {5, 9}, {1, 2}); }, 2, "in order");
    expect_bad_windows([](instance& data) { give_windows(data, 2, {0, 9}, {12, 11}); }, 2,
                       "ends before it starts");
    expect_bad_windows([](instance& data) { give_windows(data, 2, {}, {12, 13}); }, 2, "never ends");
    expect_bad_windows([](instance& data) { give_windows(data, 2, {0, 9}, {std::nan(""), 13}); }, 2,
                       "must start at");
    expect_bad_windows([](instance& data) { give_windows(data, 5, {0, 9}, {12, 13}); }, 5,
                       "a depot has only one");
    expect_bad_windows([](instance& data) { data.late_costs = {0, 0, 0, -1, 0, 0}; }, 3,
                       "late cost of customer 3");
    CHECK_NOTHROW(routing::validate(changed([](instance& data) { give_windows(data, 2, {0, 9}, {9, 13}); })));
    expect_invalid([](instance& data) { data.later_windows.resize(2); }, "2 lists of later windows for 6");
    expect_invalid([](instance& data) { data.late_costs = {1}; }, "1 late costs for 6");
    expect_invalid([](instance& data) { data.longest_route_cost = -1; }, "cost of the longest route");
    expect_invalid([](instance& data) { data.fleet[0].end = routing::free_start; }, "ends at node -3");
    expect_entry([](instance& data) { data.shipments = {{1, 2}, {3, 4, {}, -1}}; },
                 routing::invalid_entry::lists::shipments, 1, "from customer 3 to customer 4 is -1");
    expect_bad_type({.most_stops = 0}, "stops of vehicle type 1");
    expect_bad_type({.longest_distance = nan}, "longest distance");
    expect_bad_type({.break_window = {1, 2}, .break_duration = -1}, "break duration");
    expect_bad_type({.break_window = {2, 1}, .break_duration = 1}, "before it starts");
    expect_bad_type({.break_window = {2, nan}}, "break window");
    expect_bad_type({.break_duration = 1}, "no break window");
    expect_bad_type({.shift = {10, 20}, .break_window = {10, 15}, .break_duration = 11},
                    "longer than its shift");
    expect_bad_type({.shift = {10, 20}, .break_window = {18, 19}, .break_duration = 3}, "over at 21");
    expect_bad_type({.regular_duration = -1}, "regular duration");
    expect_bad_type({.overtime_cost = 1}, "no regular duration");
    expect_bad_type({.regular_duration = 5, .overtime_cost = nan}, "overtime cost");
    expect_bad_type({.shift = {10, 20}, .latest_start = 9}, "is 9, before its shift");
    expect_bad_type({.latest_start = nan}, "latest start");
    expect_bad_type({.speed_factor = 0}, "speed factor");
    expect_bad_type({.speed_factor = routing::unlimited}, "speed factor");
}

TEST_CASE("require_solvable names what stands in the way of a working day") {
    expect_unsolvable([](instance& data) { data.fleet = {{.count = 4, .longest_distance = 79}}; },
                      "customer 4 needs a route of distance 80");
    expect_unsolvable([](instance& data) { data.fleet = {{.count = 3, .most_stops = 1}}; },
                      "more stops than the fleet");
    expect_unsolvable([](instance& data) { data.shipments = {{1, 3, {}, 19}}; }, "but the drive takes 20");
    expect_unsolvable(
        [](instance& data) {
            data.shipments = {{1, 2, {}, 19}};
            data.windows[1].latest = 20;
            data.windows[2].earliest = 40;
        },
        "their windows make it last 20");
    expect_unsolvable(
        [](instance& data) { data.fleet = {{.count = 4, .shift = {0, 159}, .speed_factor = 0.5}}; },
        "ends at 160");
    expect_unsolvable(
        [](instance& data) {
            data.fleet = {{.count = 4, .latest_start = 5}};
            data.release_times = {0, 6, 0, 0, 0, 0};
        },
        "released at 6, after the latest start");
    expect_unsolvable([](instance& data) { data.fleet[1] = {.beginning = {1, 2}, .most_stops = 1}; },
                      "has 2 stops");
    CHECK(routing::fewest_vehicles(
              changed([](instance& data) { data.fleet = {{.count = 9, .most_stops = 1}}; })) == 4);
}

TEST_CASE("check names each violation of a working day") {
    expect_violation([](instance& data) { data.fleet[0].most_stops = 1; }, "route 1 makes 2 stops");
    expect_violation(
        [](instance& data) { data.fleet[0] = {.capacities = {5}, .start = routing::free_start}; },
        "route 1 starts with a load of 6");
    expect_violation([](instance& data) { data.fleet[1].longest_distance = 39; },
                     "route 2 has a distance of 40");
    expect_violation([](instance& data) { give_windows(data, 2, {0, 5}, {9, 19}); },
                     "at 20, after its last window ends at 19");
    expect_violation([](instance& data) { data.shipments = {{1, 2, {}, 9}}; },
                     "a ride of 10, above its longest ride of 9");
    expect_violation(
        [](instance& data) {
            data.fleet[0].latest_start = 3;
            data.release_times = {0, 0, 4, 0, 0, 0};
        },
        "cannot leave before 4, after its latest start at 3; the trip must wait for goods");
    expect_violation(
        [](instance& data) {
            data.fleet[0].speed_factor = 0.5;
            data.duration_limit = 79;
        },
        "a duration of 80");
    expect_violation(
        [](instance& data) {
            give_break(data, {12, 15});
            data.windows[2].latest = 29;
        },
        "without the break it would keep all its times");
    expect_violation(
        [](instance& data) {
            give_break(data, {12, 15});
            data.fleet[0].latest_start = 0;
            data.fleet[0].longest_duration = 49;
        },
        "lasts 50 from its departure to its end, above its vehicle's limit of 49; it may not start after 0");
    CHECK(
        routing::check(changed([](instance& data) { data.longest_route_cost = 2; }), {{1}, {4, 3, 2}}, {0, 1})
            .cost == 80 + (2 * 60));
}

TEST_CASE("why_not names the limit or the cost of a working day that keeps a customer out") {
    CHECK_THAT(reason_for_third([](instance& data) { data.fleet[0].most_stops = 2; }),
               ContainsSubstring("does not fit: with it at the best place, route 1 makes 3 stops"));
    CHECK_THAT(reason_for_third([](instance& data) { data.fleet[0].longest_distance = 59; }),
               ContainsSubstring("even alone: its route has a distance of 60"));
    CHECK_THAT(reason_for_third([](instance& data) {
                   give_break(data, {40, 45});
                   data.fleet[0].shift = {0, 69};
               }),
               ContainsSubstring("without the break"));
    CHECK_THAT(reason_for_third([](instance& data) {
                   data.windows[3].latest = 28;
                   data.late_costs = {0, 0, 0, 3, 0, 0};
                   data.fleet[0].regular_duration = 55;
                   data.fleet[0].overtime_cost = 1;
                   data.longest_route_cost = 0.5;
               }),
               ContainsSubstring("would add 41 to the cost of route 1 (6 of it for late services, 5 for "
                                 "overtime, 10 for the longest route)"));
    CHECK_THAT(reason_for_third([](instance& data) { data.fleet[0].start = routing::free_start; }),
               ContainsSubstring("would fit into route 1 at a cost of 10"));
}

TEST_CASE("a shift that lies before or after the window of its break has no break") {
    for (const routing::time_window window : {routing::time_window{1, 2}, routing::time_window{2000, 2010}}) {
        instance data = street();
        data.fleet = {{.shift = {3, 1000}, .break_window = window, .break_duration = 30}};
        CHECK_NOTHROW(routing::validate(data));
        CHECK(!routing::schedule(data, {1, 2}, 0).rest);
    }
}
