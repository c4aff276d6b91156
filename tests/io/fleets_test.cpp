// The files of problems with fleets, several depots, prizes, reloads and shipments.

#include "files.hpp"

#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/routing/check.hpp>

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

using namespace files;
using Catch::Matchers::ContainsSubstring;
using routing::route_list;
using routing::type_list;
using strings = std::vector<std::string>;
using amounts = std::vector<double>;

namespace {

std::string seed(const std::string& name) {
    const auto folder = std::filesystem::path("tests/fuzz/seeds/routing_instance");
    return std::string(io::document::load(folder / name).text());
}

std::string beside_clean(const std::string& entries) {
    return edited(clean, "DEPOT_SECTION", entries + "\nDEPOT_SECTION");
}

io::routes_file solution(const std::string& text, const routing::instance& data) {
    return io::read_routes({"solution", text}, data);
}

} // namespace

TEST_CASE("a VRPLIB file gives its depots, its kinds of load and a type for each run of vehicles") {
    const routing::instance data = read(seed("two_yards.vrp"));
    CHECK(data.ids == strings{"1", "3", "4", "5", "6", "7", "2"});
    CHECK(data.customers() == 5);
    CHECK(data.distances(6, 3) == 10);
    CHECK(amounts{data.demand(3), data.demand_of(1, 3), data.prize(5), data.release_time(2)} ==
          amounts{6, 2, 15, 20});
    CHECK(data.fleet == std::vector<routing::vehicle_type>{
                            {.count = 2,
                             .capacities = {5, 3},
                             .fixed_cost = 30,
                             .longest_duration = 90,
                             .barred_customers = {3, 4},
                             .reload_depots = {0}},
                            {.capacities = {9, 3}, .fixed_cost = 30, .start = 6, .longest_duration = 90},
                            {.capacities = {9, 4}, .fixed_cost = 50, .start = 6, .longest_duration = 90}});
    CHECK(read(seed("two_yards.vrp"), {.capacity = 7}).fleet[2].capacities == amounts{7, 4});
}

TEST_CASE("a key holds for all vehicles, and each depot has its own") {
    const auto keys =
        read(beside_clean("VEHICLES: 3\nVEHICLES_UNIT_DISTANCE_COST: 2\nVEHICLES_UNIT_DURATION_COST: 4\n"
                          "VEHICLES_SHIFT: 5 50\nVEHICLES_RELOAD_DEPOT: 1\nVEHICLES_MAX_RELOADS: 2"));
    CHECK(keys.vehicles == 3);
    CHECK(keys.fleet == std::vector<routing::vehicle_type>{{.count = routing::unlimited_vehicles,
                                                            .distance_cost = 2,
                                                            .time_cost = 4,
                                                            .shift = {5, 50},
                                                            .reload_depots = {0},
                                                            .most_trips = 3}});
    const auto limits =
        read(beside_clean("VEHICLES_MAX_DISTANCE: 12.5\nVEHICLES_MAX_STOPS_SECTION\n1 3\n2 0"));
    CHECK(limits.fleet == std::vector<routing::vehicle_type>{{.most_stops = 3, .longest_distance = 12.5},
                                                             {.longest_distance = 12.5}});
    const auto depots = read(edited(edited(clean, "1\n-1", "1\n2\n-1"), "2 4\n", "2 0\n"));
    REQUIRE(depots.fleet.size() == 2);
    CHECK(depots.ids[depots.fleet[1].start] == "2");
    CHECK(read(edited(clean, "CVRP", "OVRP")).fleet.at(0).end == routing::open_end);
    CHECK(read(seed("returns.vrp")).backhauls == routing::backhauls::last_never_alone);
    CHECK(read(seed("returns.vrp")).pickups == amounts{0, 0, 7, 0});
    CHECK(read(clean).fleet.empty());
}

TEST_CASE("a limited fleet at several depots must say where it starts") {
    const std::string depots = edited(edited(clean, "1\n-1", "1\n2\n-1"), "2 4\n", "2 0\n");
    for (const std::string fleet :
         {"VEHICLES : 2\n", "TRUCKS : 2\n", "VEHICLES_FIXED_COST_SECTION\n1 5\n2 5\n"}) {
        expect_refusal(fleet + depots, "'VEHICLES_DEPOT : 1' for all");
        const auto first = read("VEHICLES_DEPOT : 1\n" + fleet + depots).fleet;
        CHECK((first.size() == 1 && first[0].start == routing::depot));
        CHECK(read("VEHICLES_DEPOT_SECTION\n1 1\n2 2\n" + fleet + depots).fleet.at(1).start == 2);
    }
}

TEST_CASE("LKH-3 lists the customers whose demand is a pickup") {
    const auto backhauls = [](const std::string& rows) {
        return edited(beside_clean("BACKHAUL_SECTION\n" + rows), "CVRP", "VRPB");
    };
    for (const auto* rows : {"3 -1", "3\n-1"}) {
        const auto data = read(backhauls(rows));
        CHECK((data.demands == amounts{0, 4, 0} && data.pickups == amounts{0, 0, 2.5}));
        CHECK(data.backhauls == routing::backhauls::last_never_alone);
    }
    for (const auto* rows : {"3 2 -1", "2 3\n-1", "2\n3\n-1"}) {
        CHECK(read(backhauls(rows)).pickups == amounts{0, 4, 2.5});
    }
    CHECK(read(edited(backhauls("2 0\n3 3\n-1"), "3 2.5", "3 0")).pickups == amounts{0, 0, 3});
    CHECK(read(edited(backhauls("3 -1\nTIME_WINDOW_SECTION\n2 0 9\n3 0 9"), "VRPB", "VRPBTW")).backhauls ==
          routing::backhauls::last);
    expect_refusal(backhauls("3 3 -1"), "listed twice");
    expect_refusal(backhauls("4 -1"), "node 4, which does not exist");
    expect_refusal(backhauls("3"), "expected 2 values");
}

TEST_CASE("the rows of a matrix follow the depots to their places") {
    const auto data = read("DIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 1 2\n3 0 4\n5 6 0\nDEPOT_SECTION\n1 2 -1");
    CHECK(amounts{data.distances(0, 1), data.distances(2, 1), data.distances(1, 2)} == amounts{2, 4, 6});
    CHECK(data.vehicles == routing::unlimited_vehicles);
}

TEST_CASE("bad rows of vehicles and depots are refused with the cause") {
    const std::string yards = seed("two_yards.vrp");
    expect_refusal(edited(yards, "4 9 4\n", ""),
                   "file:48: CAPACITY_SECTION has 3 rows, but there are 4 vehicles");
    expect_refusal(edited(yards, "4 50", "3 50"), "names vehicle 3 twice");
    expect_refusal(edited(yards, "4 9 4", "4 9"), "the number of values of CAPACITY is 1, and must be 2");
    expect_refusal(edited(yards, "4 2\n", "4 3\n"), "VEHICLES_DEPOT names node '3', which is no depot");
    expect_refusal(edited(yards, "1 3 4 7", "1 3 4 8"), "names node 8, which does not exist");
    expect_refusal(edited(yards, "1\n2\n-1", "1\n2\n1\n-1"), "names a depot twice");
    expect_refusal(edited(yards, "SERVICE_TIME: 2", "VEHICLES_FIXED_COST: 2"), "there is both");
    expect_refusal(yards.substr(0, yards.rfind("DEPOT_SECTION")), "which is no depot");
    expect_refusal(edited(clean, "CVRP", "SDVRP"), "no VEHICLES_ALLOWED_CLIENTS_SECTION");
    expect_refusal(edited(clean, "CVRP", "VRPB"), "no BACKHAUL_SECTION");
    expect_refusal(edited(seed("returns.vrp"), "3 0\n4 5", "3 1\n4 5"), "both a demand and a pickup");
}

TEST_CASE("Cordeau's files have their depots last, each with its own vehicles") {
    const std::string yards = seed("yards.txt");
    const routing::instance data = read(yards);
    CHECK(data.ids == strings{"4", "1", "2", "3", "5"});
    CHECK(data.fleet == std::vector<routing::vehicle_type>{
                            {.count = 2, .capacities = {10}},
                            {.count = 2, .capacities = {8}, .start = 4, .longest_duration = 45}});
    CHECK(amounts{data.demand(2), data.service_time(2), data.window(2).earliest, data.window(4).latest,
                  data.distances(4, 3)} == amounts{4, 2, 60, 150, 10});
    CHECK(solution("Route #3: 3 2\nRoute #1: 1", data).routes == route_list{{3, 2}, {1}});
    CHECK(read("2 1 1 2\n0 9\n0 9\n1 3 4 0 4 1 2 1 2\n2 0 0 0 0 0 0\n3 8 8 0 0 0 0").windows.empty());
    expect_refusal(yards.substr(0, yards.find("5 40")), "3 customers and 2 depots, but 4 rows follow");
    expect_refusal(edited(yards, "60 90", "60"), "file:5: expected 4 values");
    expect_refusal("2 1 1 2\n0 9\n0 9\n1 3 4 0 4 1 1 2\n2 0 0 0 0 0 0\n3 8 8 0 0 0 0",
                   "allow only 1 of the 2 depots");
    expect_refusal(edited(yards, "3 30", "7 30"), "expected node 3");
}

TEST_CASE("Li and Lim's rows, and LKH's, pair each pickup with its delivery") {
    const std::string couriers = seed("couriers.txt");
    const routing::instance data = read(couriers);
    REQUIRE(data.shipments.size() == 2);
    CHECK(amounts{1.0 * data.shipments[0].pickup, 1.0 * data.shipments[0].delivery,
                  data.shipments[0].amounts.at(0)} == amounts{2, 1, 6});
    CHECK(routing::check(data, solution("Route 0 : 2 1 3 4", data).routes).feasible());
    CHECK(!routing::check(data, {{2, 3, 1, 4}}).feasible());
    expect_refusal(couriers.substr(0, couriers.rfind("4\t40")),
                   "file:5: the delivery that this customer names");
    expect_refusal("2 10 5" + couriers.substr(couriers.find('\n')), "the speed is 5");
    expect_refusal(edited(couriers, "-7", "-8"), "a demand of 7 and its delivery of -8");

    const auto lkh =
        read("TYPE: PDPTW\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\n"
             "PICKUP_AND_DELIVERY_SECTION\n1 0 0 9 0 0 0\n2 -4 0 9 1 3 0\n3 4 0 9 1 0 2");
    REQUIRE(lkh.shipments.size() == 1);
    CHECK((lkh.shipments[0].pickup == 2 && lkh.pickups.empty() && lkh.demand(2) == 0));
}

TEST_CASE("a solution file counts the nodes by their ids, and each line is a vehicle") {
    const routing::instance data = read(seed("two_yards.vrp"));
    const std::string text = "Route #1: 2 0 3\nRoute #2:\nRoute #3:\nRoute #4: 4 5\nCost 169\n";
    const io::routes_file file = solution(text, data);
    CHECK(file.routes == route_list{{1, 0, 2}, {}, {}, {3, 4}});
    CHECK(file.types == type_list{0, 0, 1, 2});
    const auto verdict = routing::check(data, file.routes, file.types);
    CHECK(verdict.feasible());
    CHECK(verdict.cost == (30 + 40) + (50 + 34) + 15);
    CHECK(io::solution_text(data, file) == text);
    CHECK(io::solution_text(data, {.routes = {{3, 4}, {1, 0, 2}}, .cost = 169, .types = {2, 0}}) == text);
    CHECK_THROWS_AS(io::solution_text(data, {.routes = {{1}}}), std::invalid_argument);

    CHECK(solution("Route #4: 1 4 5 1\nRoute #3: 0 6 0", data).routes == route_list{{3, 4}, {5}});
    CHECK(solution("Route 0: 2\nRoute 2: 4", data).types == type_list{0, 1});
    const io::routes_file lost = solution("Route #5: 2", data);
    CHECK_THAT(routing::check(data, lost.routes, lost.types).violations.at(0),
               ContainsSubstring("no vehicle of the fleet"));
}

TEST_CASE("a picture shows each depot, the reloads, open ends and who is left out") {
    routing::instance data = read(seed("two_yards.vrp"));
    data.fleet[2].end = routing::open_end;
    const std::string picture = io::plot(data, {{1, 0, 2}, {3, 4}}, {}, {0, 2});
    const auto count = [&](const std::string& words) {
        int found = 0;
        for (auto at = picture.find(words); at != std::string::npos; at = picture.find(words, at + 1)) {
            ++found;
        }
        return found;
    };
    CHECK_THAT(picture, ContainsSubstring("2 routes, distance 64, cost 159, 1 unserved"));
    CHECK(count("fill=\"black\"") == 2);
    CHECK(count("#BBB") == 1);
    // Out, through the reload and home for the first route, and only out for the second.
    CHECK(count("opacity=\"0.4\"") == 4);
}
