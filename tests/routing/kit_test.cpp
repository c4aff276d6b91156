// The parts of the routing kit, each on cases that are worked out independently.

#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/testing/check.hpp>

#include <map>
#include <set>
#include <sstream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using Catch::Matchers::ContainsSubstring;
using routing::distance_table;
using routing::route_list;

namespace {

route_list in_order(route_list routes) {
    std::erase(routes, std::vector<int>());
    std::sort(routes.begin(), routes.end());
    return routes;
}

template <class Neighborhood>
std::set<route_list> reached(const hw::cvrp& problem, const route_list& routes, const Neighborhood& moves) {
    const auto solution = problem.make_solution(routes);
    std::set<route_list> all;
    moves.for_each(problem, solution, [&](const routing::trade& move) {
        auto after = solution;
        moves.apply(problem, after, move);
        all.insert(in_order(after.routes()));
    });
    all.erase(in_order(routes));
    return all;
}

// Every way to trade `moved` customers in a row for `displaced` others, on one list with 0 between the
// routes.
std::set<route_list> exchanges(const route_list& routes, int moved, int displaced, bool turned = false) {
    std::vector<int> tour;
    for (const auto& route : routes) {
        tour.insert(tour.end(), route.begin(), route.end());
        tour.push_back(0);
    }
    const int size = static_cast<int>(tour.size());
    const auto holds_depot = [&](int first, int count) {
        return std::count(&tour[0] + first, &tour[0] + first + count, 0) > 0;
    };
    std::set<route_list> all;
    for (int one = 0; one + moved <= size; ++one) {
        for (int other = 0; other + displaced <= size; ++other) {
            if (holds_depot(one, moved) || holds_depot(other, displaced) ||
                (one < other + displaced && other < one + moved)) {
                continue;
            }
            route_list after(1);
            for (int index = 0; index <= size; ++index) {
                for (int offset = 0; index == other && offset < moved; ++offset) {
                    after.back().push_back(tour[turned ? one + moved - 1 - offset : one + offset]);
                }
                for (int offset = 0; index == one && offset < displaced; ++offset) {
                    after.back().push_back(tour[other + offset]);
                }
                const bool taken =
                    (index >= one && index < one + moved) || (index >= other && index < other + displaced);
                if (index < size && tour[index] == 0) {
                    after.emplace_back();
                } else if (index < size && !taken) {
                    after.back().push_back(tour[index]);
                }
            }
            all.insert(in_order(after));
        }
    }
    all.erase(in_order(routes));
    return all;
}

std::map<hw::attribute, int> edges_of(const route_list& routes) {
    std::map<hw::attribute, int> edges;
    for (const auto& route : routes) {
        for (std::size_t index = 0; index <= route.size(); ++index) {
            ++edges[routing::detail::edge(index > 0 ? route[index - 1] : 0,
                                          index < route.size() ? route[index] : 0)];
        }
    }
    return edges;
}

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

TEST_CASE("a complete neighborhood reaches exactly the solutions that its definition does") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(10, false, 1));
    const route_list routes{{3, 1, 4, 10, 5}, {9, 2, 6, 8}, {7}};
    CHECK(reached(problem, routes, routing::relocate{routing::complete}) == exchanges(routes, 1, 0));
    CHECK(reached(problem, routes, routing::swap{routing::complete}) == exchanges(routes, 1, 1));
    CHECK(reached(problem, routes, routing::exchange<2, 1>{routing::complete}) == exchanges(routes, 2, 1));
    CHECK(reached(problem, routes, routing::exchange<2, 2>{routing::complete}) == exchanges(routes, 2, 2));

    std::set<route_list> or_opts;
    for (const int length : {2, 3}) {
        or_opts.merge(exchanges(routes, length, 0));
        or_opts.merge(exchanges(routes, length, 0, true));
    }
    CHECK(reached(problem, routes, routing::or_opt{routing::complete}) == or_opts);
    // The stretches of at least two among five and among four customers.
    CHECK(reached(problem, routes, routing::two_opt{routing::complete}).size() == 10 + 6);

    const auto crossed = reached(problem, routes, routing::two_opt_star{routing::complete});
    CHECK(crossed.contains(in_order({{3, 1, 6, 8}, {9, 2, 4, 10, 5}, {7}})));
    CHECK(crossed.contains(in_order({{3, 1, 2, 9}, {5, 10, 4, 6, 8}, {7}})));
    CHECK(crossed.contains(in_order({{3, 1, 4, 10, 5, 7}, {9, 2, 6, 8}})));
    CHECK(crossed.contains(in_order({{3, 1}, {4, 10, 5}, {9, 2, 6, 8}, {7}})));

    auto within = reached(problem, routes, routing::swap{routing::complete, routing::scope::within_routes});
    const auto between =
        reached(problem, routes, routing::swap{routing::complete, routing::scope::between_routes});
    CHECK(within.size() == 10 + 6);
    CHECK(between.size() == (5 * 4) + 5 + 4);
}

TEST_CASE("a move's attributes are the edges that it adds and drops") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(8, true, 1));
    const auto solution = problem.make_solution({{3, 1, 4, 5}, {2, 6, 8}, {7}});
    const auto check_all = [&](const auto& moves) {
        moves.for_each(problem, solution, [&](const routing::trade& move) {
            auto edges = edges_of(solution.routes());
            moves.for_each_added(problem, solution, move, [&](hw::attribute edge) { ++edges[edge]; });
            moves.for_each_dropped(problem, solution, move, [&](hw::attribute edge) { --edges[edge]; });
            std::erase_if(edges, [](const auto& entry) { return entry.second == 0; });
            auto after = solution;
            moves.apply(problem, after, move);
            REQUIRE(edges == edges_of(after.routes()));
        });
    };
    check_all(routing::swap{});
    check_all(routing::or_opt{});
    check_all(routing::two_opt_star{});
}

TEST_CASE("the library's checker accepts the routing moves") {
    auto data = generated::instance<hw::cvrp>(15, false, 3);
    data.vehicles = 6;
    const hw::cvrp problem(data);
    hw::random_source random;
    auto start = problem.make_solution(generated::random_routes(15, 5, random));
    start.set_penalty_weight(2);
    const auto found = hw::testing::check(problem, routing::two_opt_star{.neighbors = 4},
                                          {.initial = start, .walks = 2, .samples_are_listed = false});
    INFO(found);
    CHECK(found);
}

TEST_CASE("a descent that looks at the changed routes only ends at a local optimum") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(60, true, 5));
    const routing::relocate moves{GENERATE(4, routing::complete)};
    hw::run_context<hw::cvrp> run(problem);
    auto current = hw::construct(routing::nearest_neighbor{}, run);
    for (int round = 0; round < 10; ++round) {
        routing::radial_removal{}.ruin(current.solution, run);
        routing::greedy_reinsertion{.blink = 0.5}.recreate(current.solution, run, routing::unlimited);
        current.cost = current.solution.cost();
        hw::descent{moves}(current, run);
        double least = 0;
        moves.for_each(problem, current.solution, [&](const routing::trade& move) {
            least = std::min(least, moves.delta(problem, current.solution, move));
        });
        CHECK(least > -1e-6);
    }
}

TEST_CASE("neighbor lists hold the nearest customers, with or without stored distances") {
    const int customers = GENERATE(150, distance_table::most_stored_points + 100);
    hw::random_source random;
    std::vector<routing::point> points;
    for (int node = 0; node <= customers; ++node) {
        // A coarse grid puts many customers at one spot.
        points.push_back({1.0 * random.below(30), 1.0 * random.below(30)});
    }
    const routing::instance data{.distances = distance_table::from_coordinates(points)};
    const routing::neighbor_lists lists(data);
    for (int customer = 1; customer <= customers; customer += 37) {
        std::vector<double> expected;
        for (int other = 1; other <= customers; ++other) {
            expected.push_back(other == customer ? routing::unlimited : data.distances(customer, other));
        }
        std::sort(expected.begin(), expected.end());
        expected.resize(30);
        std::vector<double> listed;
        for (const int other : lists.nearest(customer, 30)) {
            listed.push_back(other == customer ? -1 : data.distances(customer, other));
        }
        CHECK(listed == expected);
    }
}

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

TEST_CASE("a ruin refuses a percentage for a share") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(5, true, 1));
    const auto refused = [&](const auto& ruin) {
        CHECK_THROWS_AS(hw::solve(problem, hw::lns{ruin, routing::greedy_reinsertion{}}),
                        hw::invalid_setting);
    };
    refused(routing::tail_crossing{routing::string_removal{.split = 50}});
    refused(routing::tail_crossing{routing::string_removal{}, 30});
    refused(routing::tail_crossing{routing::string_removal{}, 0.3, 10});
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
