// Everyday shapes of routing data: long routes, forbidden arcs, odd values, tight fleets and warm starts.

#include "routing/shapes.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using Catch::Matchers::ContainsSubstring;
using routing::distance_table;
using routing::route_list;

namespace {

auto solve_auto(const hw::cvrp& problem, const hw::solve_options<hw::cvrp>& options) {
    return hw::solve(problem, hw::recipes::routing_auto{}(problem), options);
}

route_list one_route(int customers) {
    route_list routes(1, std::vector<int>(customers));
    std::iota(routes[0].begin(), routes[0].end(), 1);
    return routes;
}

// Points in convex position are best visited in the order of their angles.
double round_the_circle(const routing::instance& data) {
    route_list routes = one_route(data.customers());
    const auto angle = [&](int node) {
        const auto [x, y] = data.distances.points()[node];
        return std::atan2(-y, -x);
    };
    std::ranges::sort(routes[0], {}, angle);
    return routing::check(data, routes).distance;
}

} // namespace

TEST_CASE("Lin-Kernighan keeps its cost right and finds the optimum of small tours") {
    for (int seed = 1; seed <= 24; ++seed) {
        const auto random_data = generated::instance<hw::cvrp>(2 + (seed % 6), seed % 2 == 0, seed);
        const hw::cvrp problem({.distances = random_data.distances, .vehicles = 1});
        const auto start = problem.make_solution(one_route(random_data.customers()));
        const auto descended = hw::solve(problem, routing::lin_kernighan{}, {.initial = start});
        CHECK(descended.cost <= start.cost());
        CHECK(descended.cost == Approx(routing::check(problem, descended.solution.routes()).distance));
        if (random_data.customers() >= 4) {
            const auto chained = hw::solve(problem, routing::chained_lin_kernighan{.fewest_customers = 3},
                                           {.iterations = 200, .initial = start});
            CAPTURE(seed);
            CHECK(chained.cost == Approx(generated::brute_force(problem)));
        }
    }
}

TEST_CASE("Lin-Kernighan finds a tour hidden in an asymmetric matrix") {
    constexpr int size = 60;
    hw::random_source random(1);
    // Seven is prime to the size, so the arcs of length 1 form one cycle.
    const hw::cvrp problem(
        {.distances = distance_table::from_function(
             size, [&](int from, int to) { return to == (from + 7) % size ? 1 : random.between(2, 30); }),
         .vehicles = 1});
    CHECK(hw::solve(problem, routing::chained_lin_kernighan{},
                    {.iterations = 500, .initial = problem.make_solution(one_route(size - 1))})
              .cost == size);
}

TEST_CASE("Lin-Kernighan breaks no rule") {
    for (int seed = 1; seed <= 6; ++seed) {
        auto data = generated::instance<hw::vrpspdtw>(30, seed % 2 == 0, seed);
        data.capacity = 60;
        const hw::vrpspdtw problem(data);
        hw::run_context run(problem, seed, {.iterations = 100});
        auto current = hw::score(problem, problem.initial_solution(run.random()));
        const double before = current.cost;
        routing::lin_kernighan{}(current, run);
        routing::chained_lin_kernighan{.fewest_customers = 3}(current, run);
        const auto verdict = routing::check(data, current.solution.routes());
        CHECK(verdict.feasible());
        CHECK(current.cost == Approx(verdict.distance));
        CHECK(current.cost <= before);
    }
}

TEST_CASE("the tuned search visits towns, and the orders of one address, in order from any start") {
    hw::random_source random(2);
    const double width = GENERATE(0.0, 20.0);
    const routing::instance data{.distances =
                                     distance_table::from_coordinates(generated::towns(12, 8, width, random)),
                                 .vehicles = GENERATE(1, routing::unlimited_vehicles)};
    const hw::cvrp problem(data);
    const auto result =
        solve_auto(problem, {.iterations = 2500, .initial = problem.make_solution(one_route(96))});
    CHECK(result.cost <= round_the_circle(data) + 1e-6);
}

TEST_CASE("an exchange at long legs moves whole clusters, which reinsertion does not") {
    // Two towns in the east and two in the west, and each route of the start serves one of either.
    std::vector<routing::point> points{{0, 0}};
    route_list start(2);
    for (int stop = 0; stop < 80; ++stop) {
        const int town = stop / 20;
        points.push_back({(town < 2 ? 1000.0 : -1000.0) + (stop % 20), 300.0 * (town % 2)});
        start[town % 2].push_back(stop + 1);
    }
    const hw::cvrp problem({.distances = distance_table::from_coordinates(points),
                            .demands = std::vector(81, 1.0),
                            .capacity = 40});
    const auto cost_with = [&](double share) {
        const hw::lns search{.ruin = routing::long_leg_exchange{routing::string_removal{}, 100.0, share},
                             .recreate = routing::greedy_reinsertion{}};
        return hw::solve(problem, search, {.iterations = 200, .initial = problem.make_solution(start)}).cost;
    };
    CHECK(cost_with(0) > 8000);
    CHECK(cost_with(0.1) < 5000);
}

TEST_CASE("odd values do not move the scales") {
    auto data = generated::instance<hw::cvrp>(60, true, 3);
    data.duration_limit = routing::unlimited;
    const hw::cvrp plain(data);
    hw::random_source random(1);
    double unit = 1;
    SECTION("a remote customer") {
        auto points = data.distances.points();
        points[1].x = 1e9;
        data.distances = distance_table::from_coordinates(points);
    }
    SECTION("most arcs huge or missing") {
        generated::bar_arcs(data, 0.6, GENERATE(1e8, routing::missing_arc), random);
    }
    SECTION("another unit") {
        generated::change_unit(data, unit = 1e-6);
    }
    const hw::cvrp odd(data);
    CHECK(odd.network().typical_trip() / unit == Approx(plain.network().typical_trip()).epsilon(0.3));
    CHECK(odd.typical_leg() / unit < 3 * plain.typical_leg());
    CHECK(odd.typical_leg() / unit > plain.typical_leg() / 2);
}

TEST_CASE("the orders of one address do not fill a neighbor list") {
    hw::random_source random(1);
    // The larger has its distances computed, and its lists made by the tree.
    const auto points = generated::towns(GENERATE(12, 52), 30, 0, random);
    const routing::neighbor_lists lists(
        routing::instance{.distances = distance_table::from_coordinates(points)});
    for (int customer = 1; customer <= 50; ++customer) {
        const auto all = lists.nearest(customer);
        CHECK(std::set(all.begin(), all.end()).size() == all.size());
        CHECK(std::ranges::count(all, customer) == 0);
        std::set<double> places;
        for (const int other : lists.nearest(customer, 20)) {
            places.insert(points[other].y);
        }
        CHECK(places.size() == 10);
    }
}

TEST_CASE("a missing arc is a hard constraint, which check names") {
    const double none = GENERATE(double{routing::missing_arc}, double{INT32_MAX}, 0x1p63, 1.7e308);
    const hw::cvrp problem({.distances = distance_table::from_matrix({{0, 2, none}, {9, 0, 3}, {4, 9, 0}})});
    CHECK(!problem.data().distances.has_arc(0, 2));
    CHECK(!problem.make_solution({{2, 1}}).feasible());
    const auto verdict = routing::check(problem, {{2, 1}});
    REQUIRE(verdict.violations.size() == 1);
    CHECK_THAT(verdict.violations[0],
               ContainsSubstring("from the depot to customer 2, but that arc is missing"));
    CHECK(solve_auto(problem, {.iterations = 50}).cost == 9);
    CHECK(
        hw::solve(problem, hw::recipes::routing_auto{.removed = 1, .longest = 1}(problem), {.iterations = 50})
            .cost == 9);
    CHECK_THROWS_WITH(
        hw::cvrp({.distances = distance_table::from_matrix({{0, 1, none}, {1, 0, none}, {1, 1, 0}})}),
        ContainsSubstring("customer 2 cannot be reached"));
}

TEST_CASE("a huge arc has a penalty while violations have a price, and its true length otherwise") {
    const hw::cvrp problem({.distances = distance_table::from_matrix({{0, 2, 1e8}, {9, 0, 3}, {4, 9, 0}})});
    auto solution = problem.make_solution({{2, 1}});
    solution.set_penalty_weight(1);
    CHECK((!solution.feasible() && solution.cost() < 100 && solution.cost() == problem.evaluate(solution)));
    solution.set_penalty_weight(routing::unlimited);
    CHECK((solution.feasible() && solution.cost() == 1e8 + 18));
}

TEST_CASE("the tuned search finds good routes again when most other arcs are forbidden") {
    auto data = generated::instance<hw::cvrp>(30, GENERATE(true, false), 4);
    data.duration_limit = routing::unlimited;
    const auto good = solve_auto(hw::cvrp(data), {.iterations = 5000});
    hw::random_source random(1);
    generated::bar_arcs(data, 0.6, GENERATE(1e8, routing::missing_arc), random, good.solution.routes());
    const auto result = solve_auto(hw::cvrp(data), {.iterations = 15000, .target = 1.02 * good.cost});
    CHECK(routing::check(data, result.solution.routes()).feasible());
    CHECK(result.cost <= 1.02 * good.cost);
}

namespace {

// Routes through a few clusters, and the instance with nine in ten of the other arcs taken away. The routes'
// length bounds the optimum from above.
std::pair<routing::instance, double> thinned_clusters(double forbidden_length, std::uint64_t seed) {
    hw::random_source random(seed);
    std::vector<routing::point> points{{500, 500}};
    for (int cluster = 0; cluster < 5; ++cluster) {
        const routing::point center{random.uniform(0, 1000), random.uniform(0, 1000)};
        for (int stop = 0; stop < 24; ++stop) {
            points.push_back({center.x + random.uniform(0, 80), center.y + random.uniform(0, 80)});
        }
    }
    routing::instance data{
        .distances = distance_table::from_coordinates(points), .demands = {0}, .capacity = 150};
    while (data.demands.size() < points.size()) {
        data.demands.push_back(random.between(1, 20));
    }
    const route_list routes = hw::cvrp(data).initial_solution(random).routes();
    const double length = routing::check(data, routes).distance;
    // A slight slope makes the distances asymmetric, so each direction of an arc goes by itself.
    generated::change_distances(
        data, [&](int from, int to) { return data.distances(from, to) + (from < to ? 0.001 : 0); });
    generated::bar_arcs(data, 0.9, forbidden_length, random, routes);
    return {data, length};
}

} // namespace

TEST_CASE("where nine arcs in ten are forbidden, repair finds routes, and the tuned search good ones") {
    const double forbidden_length = GENERATE(1e8, routing::missing_arc);
    const auto [data, known] = thinned_clusters(forbidden_length, GENERATE(1, 2));
    const hw::cvrp problem(data);
    CHECK(problem.typical_leg() < 1000); // The first solution's forbidden arcs do not count.
    if (forbidden_length == routing::missing_arc) {
        const auto repaired = hw::solve(problem, hw::no_improvement{}, {.iterations = 1});
        CHECK(routing::check(data, repaired.solution.routes()).feasible());
        CHECK(repaired.cost < 1.6 * known);
    }
    const auto verdict = routing::check(data, solve_auto(problem, {.iterations = 10'000}).solution.routes());
    CHECK(verdict.feasible());
    CHECK(verdict.distance < 1.25 * known);
}

TEST_CASE("a fleet that its loads fill exactly still gets short routes") {
    constexpr int vehicles = 16;
    hw::random_source random(GENERATE(1, 2, 3));
    std::vector<routing::point> points{{500, 500}};
    routing::instance data{.demands = {0}, .capacity = 200};
    for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
        double left = data.capacity;
        for (int load = 0; load < 4; ++load) {
            left -= data.demands.emplace_back(load < 3 ? random.between(30, 60) : left);
            points.push_back({random.uniform(0, 1000), random.uniform(0, 1000)});
        }
    }
    data.distances = distance_table::from_coordinates(points);
    // With vehicles to spare the problem is easy, and the first routes that savings finds set the scale.
    const double easy = hw::cvrp(data).initial_solution(random).cost();
    data.vehicles = vehicles;
    const auto verdict =
        routing::check(data, solve_auto(hw::cvrp(data), {.iterations = 10'000}).solution.routes());
    CHECK(verdict.feasible());
    CHECK(verdict.distance < 1.4 * easy);
}

TEST_CASE("repair packs loads that fill the fleet exactly") {
    constexpr int vehicles = 12;
    hw::random_source random(GENERATE(1, 2, 3));
    routing::instance data{.distances = generated::instance<hw::cvrp>(5 * vehicles, true, 5).distances,
                           .demands = {0},
                           .capacity = 100,
                           .vehicles = vehicles};
    for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
        double left = data.capacity;
        for (int load = 0; load < 4; ++load) {
            left -= data.demands.emplace_back(random.between(10, 24));
        }
        data.demands.push_back(left);
    }
    const auto result = hw::solve(hw::cvrp(data), hw::no_improvement{}, {.iterations = 100});
    CHECK(routing::check(data, result.solution.routes()).feasible());
}

TEST_CASE("a start that was made for other data is priced anew and repaired") {
    const auto old_data = generated::instance<hw::cvrp>(20, true, 6);
    const auto start = solve_auto(hw::cvrp(old_data), {.iterations = 300}).solution;
    auto data = generated::instance<hw::cvrp>(GENERATE(15, 20, 25), true, 7);
    data.capacity /= 2;
    const auto result = solve_auto(hw::cvrp(data), {.iterations = 10, .initial = start});
    const auto verdict = routing::check(data, result.solution.routes());
    CHECK((result.feasible && verdict.feasible()));
    CHECK(result.cost == Approx(verdict.distance));
}

TEST_CASE("the tuned search improves a large instance with windows and long routes") {
    constexpr int customers = 800;
    hw::random_source random(1);
    std::vector<routing::point> points{{500, 500}};
    routing::instance data{.demands = {0}, .windows = {routing::time_window{}}, .capacity = 40};
    for (int customer = 1; customer <= customers; ++customer) {
        points.push_back({random.uniform(0, 1000), random.uniform(0, 1000)});
        data.demands.push_back(1);
        const double opens = random.uniform(0, 5000);
        data.windows.push_back({opens, opens + 3000});
    }
    data.distances = distance_table::from_coordinates(points);
    const hw::vrptw problem(data);
    const routing::instance_measures measures(problem);
    REQUIRE(hw::recipes::tuned::merging_by_route(measures.route) == 1);
    REQUIRE(hw::recipes::tuned::merging_by_size(measures.locations) == 1);

    const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 2000});
    const auto verdict = routing::check(data, result.solution.routes());
    CHECK(verdict.feasible());
    CHECK(verdict.distance < problem.initial_solution(random).cost());
    CHECK_THROWS_AS(hw::solve(problem, hw::recipes::routing_auto{.crossing = 2}(problem), {.iterations = 10}),
                    hw::invalid_setting);
}

TEST_CASE("the state of a tail crossing outlives its settings") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(20, true, 1));
    hw::run_context run(problem);
    auto solution = problem.initial_solution(run.random());
    auto ruining = hw::start(routing::tail_crossing<routing::string_removal>{}, run);
    ruining.ruin(solution, run);
    CHECK(!solution.unassigned().empty());
}
