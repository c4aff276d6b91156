#include "support/catch.hpp"

#include <hillwalk/cvrp.hpp>
#include <hillwalk/fronts/csv.hpp>
#include <hillwalk/fronts/routes.hpp>
#include <hillwalk/fronts/solve_front.hpp>

#include <algorithm>
#include <map>
#include <numeric>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

using cost = hw::objectives<double, double>;

// Cuts every order of the customers in every way.
std::vector<cost> brute_front(const routing::instance& data) {
    std::vector<int> order(data.customers());
    std::iota(order.begin(), order.end(), 1);
    std::map<double, double> least_longest; // By the distance.
    do {
        for (unsigned cuts = 1U << (order.size() - 1); cuts < 1U << order.size(); ++cuts) {
            double distance = 0;
            double longest = 0;
            double route = 0;
            double load = 0;
            bool fits = true;
            int last = routing::depot;
            for (std::size_t index = 0; index < order.size(); ++index) {
                route += data.distances(std::exchange(last, order[index]), order[index]);
                load += data.demand(last);
                fits = fits && load <= data.capacity;
                if (((cuts >> index) & 1U) != 0) {
                    route += data.distances(std::exchange(last, routing::depot), routing::depot);
                    distance += route;
                    longest = std::max(longest, route);
                    route = load = 0;
                }
            }
            if (fits) {
                double& least = least_longest.emplace(distance, longest).first->second;
                least = std::min(least, longest);
            }
        }
    } while (std::next_permutation(order.begin(), order.end()));
    std::vector<cost> front;
    for (const auto& [distance, longest] : least_longest) {
        if (front.empty() || longest < front.back()[1]) {
            front.emplace_back(distance, longest);
        }
    }
    return front;
}

} // namespace

TEST_CASE("distance against the longest route has the front of brute force") {
    const std::vector<routing::point> points{{0, 0},    {90, 10}, {70, 60}, {20, 85},
                                             {-45, 70}, {-80, 5}, {35, -30}};
    routing::instance data{.distances =
                               routing::distance_table::from_coordinates(points, routing::rounding::nearest),
                           .demands = {0, 2, 3, 1, 2, 3, 2},
                           .capacity = 11};
    const auto whole = brute_front(data);
    REQUIRE(whole.size() >= 4);
    data.objective = routing::objective::fleet; // It must not count.
    const routing::route_trade_off problem(hw::cvrp(data), routing::longest_route{});

    const hw::two_phase search{.search =
                                   hw::lns{routing::random_removal{1, 4}, routing::greedy_reinsertion{}},
                               .moves = routing::trade_off_moves{routing::relocate{}},
                               .evaluations = 10};
    const auto front = hw::solve_front(problem, search, {.evaluations = 5000});
    CHECK(front.costs() == whole);
    for (const auto& point : front) {
        CHECK(problem.evaluate(problem.make_solution(point.solution.routes())) == point.cost);
        const auto region = hw::weighted_sum(problem, {1, 0}, {std::nullopt, point.cost[1]});
        CHECK(region.feasible(region.adopt(point.solution)));
        CHECK(region.feasible(region.adopt(front[0].solution)) == (point.cost == front[0].cost));
    }
    CHECK_THAT(hw::io::csv(front),
               Catch::Matchers::ContainsSubstring("\"distance\",\"longest route\",\"solution\"\n"));
    CHECK_THROWS_AS(hw::weighted_sum(problem, {0, 1}, {500, std::nullopt}), hw::invalid_setting);
}
