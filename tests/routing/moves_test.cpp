// The routing kit's moves, ruins and neighbor lists, on cases that are worked out independently.

#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/testing/check.hpp>

#include <map>
#include <set>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using Catch::Matchers::WithinAbs;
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
            ++edges[routing::edge_attribute(index > 0 ? route[index - 1] : 0,
                                            index < route.size() ? route[index] : 0)];
        }
    }
    return edges;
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
        std::map<std::pair<double, double>, int> entries; // A spot has two at most.
        for (int other = 1; other <= customers; ++other) {
            if (other != customer && ++entries[{points[other].x, points[other].y}] <= 2) {
                expected.push_back(data.distances(customer, other));
            }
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

TEST_CASE("a recreation puts a customer on the way of a passing route, and opens none") {
    // Customer 1 lies on the way to the far customer 4. Its nearest neighbors fill a route of their own.
    const hw::cvrp problem(
        {.distances = distance_table::from_coordinates({{0, 0}, {10, 0}, {10, 9}, {10, 10}, {500, 0}}),
         .demands = {0, 1, 1, 1, 1},
         .capacity = 2});
    auto solution = problem.make_solution({{1}, {2, 3}, {4}});
    const double with_own_route = solution.cost();
    solution.remove(1);
    hw::run_context<hw::cvrp> run(problem);
    REQUIRE(
        routing::greedy_reinsertion{.blink = 0, .neighbors = 2}.recreate(solution, run, routing::unlimited));
    CHECK(solution.vehicles() == 2);
    CHECK_THAT(solution.cost(), WithinAbs(with_own_route - 20, 1e-9));
}

TEST_CASE("a string is exchanged with the best of all strings of the other routes") {
    constexpr int customers = 12;
    const bool symmetric = GENERATE(true, false);
    const int seed = GENERATE(range(1, 6));
    auto data = generated::instance<hw::cvrp>(customers, true, seed);
    data.duration_limit = routing::unlimited;
    data.capacity = 15;
    if (!symmetric) {
        // Uphill is dearer, which keeps the triangle inequality.
        data.distances = distance_table::from_function(customers + 1, [&](int from, int to) {
            return data.distances(from, to) + std::max(0, 2 * (to - from));
        });
    }
    const hw::cvrp problem(data);
    hw::random_source random(seed);
    auto start = problem.make_solution(generated::random_routes(customers, 4, random));
    start.set_penalty_weight(0.5);

    // Each route as a plain list, under the slot that it has in the solution.
    route_list routes(start.slot_count());
    std::vector<routing::stretch> strings;
    for (int index = 0; index < start.slot_count(); ++index) {
        for (int position = 1; position < start.route(index).end(); ++position) {
            routes[index].push_back(start.route(index)[position]);
            strings.push_back({index, position, position + 1});
            if (position > 1) {
                strings.push_back({index, position - 1, position + 1});
            }
        }
    }
    const auto price = [&](const route_list& some) {
        return generated::price(problem, in_order(some), start.penalty_rate());
    };
    // How much dearer a route gets at least, if one string leaves it and another comes.
    const auto least_change = [&](const routing::stretch& leaving, const routing::stretch& coming) {
        std::vector<int> rest = routes[leaving.route];
        rest.erase(rest.begin() + leaving.first - 1, rest.begin() + leaving.last - 1);
        std::vector<int> added(routes[coming.route].begin() + coming.first - 1,
                               routes[coming.route].begin() + coming.last - 1);
        double least = routing::unlimited;
        for (int turn = 0; turn < (symmetric ? 2 : 1); ++turn) {
            for (int at = 0; at <= std::ssize(rest); ++at) {
                std::vector<int> route = rest;
                route.insert(route.begin() + at, added.begin(), added.end());
                least = std::min(least, price({route}));
            }
            std::ranges::reverse(added);
        }
        return least - price({routes[leaving.route]});
    };

    for (const routing::stretch& one : strings) {
        double least = routing::unlimited;
        for (const routing::stretch& other : strings) {
            if (other.route != one.route) {
                least = std::min(least, least_change(one, other) + least_change(other, one));
            }
        }
        const auto best = routing::detail::best_partner(start, one, customers);
        REQUIRE(best);
        auto after = start;
        routing::detail::apply_exchange(after, *best);
        // The exchange leaves out the least violation, which each overloaded route pays on top.
        const double margin = 2.1 * start.penalty_rate() * hw::cvrp::network_type::least_violation;
        CHECK_THAT(price(after.routes()) - price(routes), WithinAbs(least, margin));
        CHECK_THAT(after.cost(), WithinAbs(price(after.routes()), 1e-3));
        CHECK(after.unassigned().empty());
    }
}

TEST_CASE("string_exchange swaps customers between full routes, and refuses bad settings") {
    // Each route of the start serves one customer in the east and one in the west.
    const hw::cvrp problem(
        {.distances = distance_table::from_coordinates({{0, 0}, {50, 0}, {51, 0}, {-50, 0}, {-51, 0}}),
         .demands = {0, 1, 1, 1, 1},
         .capacity = 2});
    const auto cost_with = [&](double share, int neighbors) {
        const hw::lns search{.ruin =
                                 routing::string_exchange{routing::random_removal{1, 1}, share, neighbors},
                             .recreate = routing::greedy_reinsertion{}};
        const auto start = problem.make_solution({{1, 3}, {2, 4}});
        return hw::solve(problem, search, {.iterations = 20, .initial = start}).cost;
    };
    CHECK(cost_with(1, 3) == 204);
    CHECK_THROWS_AS(cost_with(1.5, 3), hw::invalid_setting);
    CHECK_THROWS_AS(cost_with(1, 0), hw::invalid_setting);
}
