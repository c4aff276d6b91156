// Which constraints a route model keeps or refuses, and how it meets a limit on the fleet.

#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/recipes/routing/ils.hpp>
#include <hillwalk/routing.hpp>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using Catch::Matchers::ContainsSubstring;
using routing::distance_table;
using routing::route_list;

namespace {

struct few_stops {
    using summary = int;
    int most = 100;
    static summary visit(int node) { return node == routing::depot ? 0 : 1; }
    static summary join(summary first, const routing::leg& /*between*/, summary second) {
        return first + second;
    }
    [[nodiscard]] double violation(summary stops, double /*distance*/) const {
        return std::max(0, stops - most);
    }
};

struct own_windows : few_stops {
    static constexpr bool keeps_windows = true;
};

routing::instance three_in_a_row() {
    return {.distances = distance_table::from_coordinates({{0, 0}, {1, 0}, {2, 0}, {3, 0}}),
            .demands = {0, 2, 2, 2}};
}

} // namespace

TEST_CASE("an arrival exactly at a window's end is in time, under each rounding") {
    // The legs are the square roots of 2, 13 and 58.
    const auto [rule, arrival] = GENERATE(table<routing::rounding, double>(
        {{routing::rounding::none, std::sqrt(2) + std::sqrt(13) + std::sqrt(58)},
         {routing::rounding::nearest, 13},
         {routing::rounding::tenths, 12.6},
         {routing::rounding::up, 14},
         {routing::rounding::down, 11}}));
    const double start = GENERATE(0.0, 1.7e9);
    for (const double early : {0.0, 0.001}) {
        const routing::instance data{
            .distances = distance_table::from_coordinates({{0, 0}, {1, 1}, {3, 4}, {-4, 7}}, rule),
            .service_times = {0, 0.1, 0.2, 0},
            .windows = {{start}, {}, {}, {0, start + arrival + 0.3 - early}}};
        CHECK(hw::vrptw(data).make_solution({{1, 2, 3}}).feasible() == (early == 0));
        CHECK(routing::check(data, {{1, 2, 3}}).feasible() == (early == 0));
    }
}

TEST_CASE("a route that overloads only in its middle is feasible the other way round") {
    const hw::vrpspd problem({.distances = distance_table::from_coordinates({{0, 0}, {1, 0}, {1, 1}}),
                              .demands = {0, 0, 8},
                              .pickups = {0, 8, 0},
                              .capacity = 10});
    CHECK(!problem.make_solution({{1, 2}}).feasible());
    const auto solution = problem.make_solution({{2, 1}});
    CHECK(solution.feasible());
    CHECK(problem.distance(solution, problem.make_solution({{1, 2}})) == 4);

    int reversals = 0;
    routing::two_opt{routing::complete}.for_each(problem, solution, [&](const routing::trade& move) {
        ++reversals;
        CHECK(routing::two_opt{}.delta(problem, solution, move) > 100);
    });
    CHECK(reversals > 0);
}

TEST_CASE("a route whose windows allow one direction only is built that way") {
    const hw::vrptw problem({.distances = distance_table::from_coordinates({{0, 0}, {10, 0}, {10, 1}}),
                             .windows = {{}, {50, 60}, {0, 20}}});
    CHECK(!problem.make_solution({{1, 2}}).feasible());
    CHECK(hw::solve(problem, routing::savings{}).solution.routes() == route_list{{2, 1}});
}

TEST_CASE("repair finds the one packing that a tight fleet allows") {
    // Only 7 + 3, 6 + 4 and 5 + 5 fill three vehicles, and the geometry pairs them otherwise.
    const hw::cvrp problem({.distances = distance_table::from_coordinates(
                                {{0, 0}, {9, 0}, {0, 9}, {-9, 0}, {9, 1}, {1, 9}, {0, 8}}),
                            .demands = {0, 6, 7, 5, 3, 4, 5},
                            .capacity = 10,
                            .vehicles = 3});
    const auto start =
        GENERATE(route_list{}, route_list{{1, 2, 3, 4, 5, 6}}, route_list{{1}, {2}, {3}, {4}, {5}});
    const auto result = hw::solve(problem, hw::no_improvement{}, {.initial = problem.make_solution(start)});
    CHECK(result.feasible);
    CHECK(routing::check(problem.data(), result.solution.routes()).feasible());
}

TEST_CASE("fleet minimization reaches the fewest routes that brute force finds") {
    int gains = 0;
    for (int seed = 1; seed <= 8; ++seed) {
        auto data = generated::instance<hw::vrptw>(7, true, seed);
        data.objective = routing::objective::fleet;
        const hw::vrptw problem(data);
        const auto start = problem.make_solution({{1}, {2}, {3}, {4}, {5}, {6}, {7}});
        const auto result =
            hw::solve(problem, routing::fleet_minimization{}, {.iterations = 500, .initial = start});
        CHECK(routing::check(data, result.solution.routes()).feasible());
        CHECK(result.solution.vehicles() ==
              static_cast<int>(generated::brute_force(problem) / problem.vehicle_cost()));
        gains += 7 - result.solution.vehicles();
    }
    CHECK(gains > 8);
}

TEST_CASE("a model refuses what it would otherwise ignore or cannot hold") {
    CHECK_THROWS_WITH(hw::cvrp(generated::instance<hw::vrptw>(5, true, 1)),
                      ContainsSubstring("time windows"));
    CHECK_THROWS_WITH(hw::vrptw(generated::instance<hw::vrpspd>(5, true, 1)), ContainsSubstring("pickups"));
    auto data = generated::instance<hw::cvrp>(5, true, 1);
    const hw::cvrp problem(data);
    CHECK_THROWS_WITH(problem.make_solution({{1, 2}, {2}}), ContainsSubstring("customer 2 twice"));
    CHECK_THROWS_WITH(problem.make_solution({{6}}), ContainsSubstring("does not exist"));
    CHECK(problem.deserialize(problem.serialize(problem.make_solution({{2, 1}, {5}}))).routes() ==
          route_list{{2, 1}, {5}});
    data.demands[3] = 26;
    CHECK_THROWS_AS(hw::cvrp(data), hw::unsolvable_instance);
    data.demands[3] = -1;
    CHECK_THROWS_AS(hw::cvrp(data), hw::invalid_instance);
}

TEST_CASE("a model of one's own refuses each constraint that none of its rules keeps") {
    using bare = routing::model<few_stops>;
    auto data = three_in_a_row();
    SECTION("a capacity, if it can bind") {
        data.capacity = 6;
        CHECK_NOTHROW(bare(data));
        data.capacity = 5;
        CHECK_THROWS_WITH(bare(data), ContainsSubstring("keeps_capacity"));
    }
    SECTION("pickups") {
        data.pickups = {0, 0, 1, 0};
        CHECK_THROWS_WITH(bare(data), ContainsSubstring("keeps_pickups"));
    }
    SECTION("a duration limit") {
        data.duration_limit = 100;
        CHECK_THROWS_WITH(bare(data, few_stops{2}), ContainsSubstring("keeps_duration_limit"));
    }
    SECTION("windows, unless its own rule declares them") {
        data.windows.assign(4, {0, 100});
        CHECK_THROWS_AS(bare(data), hw::invalid_instance);
        CHECK_NOTHROW(routing::model<own_windows>(data));
    }
}

TEST_CASE("a model makes the rules that it is not given, and its check names a broken one") {
    auto data = three_in_a_row();
    data.capacity = 4;
    const routing::model<routing::capacity_rule, few_stops> problem(data, few_stops{1});
    CHECK(routing::check(problem, {{1}, {}, {2}, {3}}).feasible());
    CHECK(routing::check(data, {{3}, {1, 2}}).feasible());
    std::ostringstream out;
    out << routing::check(problem, {{}, {1, 2, 3}});
    CHECK(out.str() == "infeasible: distance 6, vehicles 1\n"
                       "- route 2 leaves the depot with a load of 6, above the capacity of 4\n"
                       "- route 2 breaks the model's rule 2 by 2\n");
}

namespace {

struct tariff {
    using summary = int;
    static constexpr bool order_free = true;
    double for_route;
    double for_distance;

    static int visit(int /*node*/) { return 0; }
    static int join(int /*first*/, const routing::leg& /*between*/, int /*second*/) { return 0; }
    [[nodiscard]] double cost(int /*route*/, double distance) const {
        return for_route + (for_distance * distance);
    }
};

} // namespace

TEST_CASE("a rule whose costs are far above the distances does not pay for violations") {
    const auto random_data = generated::instance<hw::cvrp>(40, true, 1);
    const routing::instance data{
        .distances = random_data.distances, .demands = std::vector(41, 1.0), .capacity = 6};
    // Savings on the distances alone sets the mark. Neither tariff changes which routes are good.
    hw::random_source random(1);
    const double mark = hw::cvrp(data).initial_solution(random).cost();
    const tariff charges = GENERATE(tariff{1e10, 0}, tariff{0, 1e8});
    const routing::model<routing::capacity_rule, tariff> problem(data, charges);
    CHECK(problem.initial_solution(random).feasible());
    const auto result = hw::solve(problem, hw::recipes::routing_ils{}(problem), {.iterations = 500});
    const auto verdict = routing::check(data, result.solution.routes());
    CHECK(verdict.feasible());
    CHECK(verdict.vehicles == 7);
    CHECK(verdict.distance <= mark);
}

TEST_CASE("an iteration limit bounds the repairs of a fleet that cannot be met") {
    // Five loads of 4 pass every bound for two vehicles of 10, and do not fit.
    const hw::cvrp problem({.distances = distance_table::from_coordinates(std::vector<routing::point>(6)),
                            .demands = {0, 4, 4, 4, 4, 4},
                            .capacity = 10,
                            .vehicles = 2});
    hw::run_context run(problem, 1, {.iterations = 10});
    // Each step changes a few routes, so the revision counts the work.
    const auto work = [&] {
        auto solution = problem.make_solution({});
        problem.repair(solution, run);
        CHECK((!solution.feasible() && solution.unassigned().empty()));
        return problem.revision(solution);
    };
    const auto first = work();
    CHECK(first < 30 * (100 + 200));
    CHECK(work() < first / 2);
}

TEST_CASE("a fleet's rule is idle only while the instance gives it nothing to do") {
    const routing::instance plain{.distances = distance_table::from_coordinates({{0, 0}, {3, 0}, {0, 4}}),
                                  .demands = {0, 1, 2},
                                  .capacity = 5};
    const auto idle_after = [&](void (*change)(routing::instance&)) {
        routing::instance data = plain;
        change(data);
        return std::vector{routing::fleet_rule(data).is_idle(), routing::schedule_rule(data).is_idle(),
                           routing::backhaul_rule(data).is_idle()};
    };
    CHECK(idle_after([](auto& /*data*/) {}) == std::vector{true, true, true});
    CHECK(idle_after([](auto& data) { data.fleet = {{.barred_customers = {2}}, {}}; }) ==
          std::vector{false, true, true});
    CHECK(idle_after([](auto& data) { data.fleet = {{.beginning = {1}}}; }) ==
          std::vector{false, true, true});
    CHECK(idle_after([](auto& data) { data.fleet = {{.time_cost = 1}}; }) == std::vector{true, false, true});
    CHECK(idle_after([](auto& data) { data.duration_limit = 11; }) == std::vector{true, false, true});
    CHECK(idle_after([](auto& data) { data.backhauls = routing::backhauls::last_never_alone; }) ==
          std::vector{true, true, false});
}
