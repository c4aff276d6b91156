// Route exchange, and the tuned search with a budget at which it breeds.

#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing/constructions/nearest_neighbor.hpp>
#include <hillwalk/search/greedy.hpp>

#include <cstdint>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using generated::fuel_problem;

TEST_CASE("route exchange joins the good halves of two parents") {
    // Two squares with a corner at the depot. Each parent goes round one, and crosses the other.
    const hw::cvrp problem({.distances = routing::distance_table::from_coordinates(
                                {{0, 0}, {10, 0}, {10, 10}, {0, 10}, {-10, 0}, {-10, -10}, {0, -10}}),
                            .demands = {0, 1, 1, 1, 1, 1, 1},
                            .capacity = 3});
    const auto one = hw::score(problem, problem.make_solution({{1, 2, 3}, {5, 4, 6}}));
    const auto other = hw::score(problem, problem.make_solution({{2, 1, 3}, {4, 5, 6}}));
    // With no margin a worse child is dropped unmended, so the gain is the exchange's own.
    const routing::route_exchange exchange{.most_routes = 1, .effort = 0, .margin = 0};
    int children = 0;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        hw::run_context<hw::cvrp> run(problem, seed);
        if (const auto child = exchange.combine(one, other, run)) {
            ++children;
            CHECK(child->cost == Approx(80));
        }
        CHECK(!exchange.combine(one, one, run));
    }
    CHECK(children > 0);
}

TEMPLATE_TEST_CASE("breeding", "", hw::vrpspdtw, fuel_problem) {
    const bool symmetric = GENERATE(true, false);
    const auto objective = GENERATE(routing::objective::distance, routing::objective::fleet);
    CAPTURE(symmetric, objective);

    SECTION("gives children that are feasible, rightly priced and better than their first parent") {
        auto data = generated::instance<TestType>(26, symmetric, 5);
        data.objective = objective;
        const TestType problem(data);
        hw::run_context<TestType> run(problem);
        int children = 0;
        for (int round = 0; round < 12; ++round) {
            const auto parent = hw::construct(hw::greedy{routing::nearest_neighbor{}, 0.2}, run);
            const auto mate = hw::construct(hw::greedy{routing::savings{}, 0.2}, run);
            if (const auto child = routing::route_exchange{.effort = 2}.combine(parent, mate, run)) {
                ++children;
                CHECK(routing::check(problem, child->solution.routes()).feasible());
                CHECK(child->cost == Approx(generated::price(problem, child->solution.routes(), 0)));
                CHECK(child->cost < parent.cost);
            }
        }
        CHECK(children > 0);
    }

    SECTION("takes the tuned search to the optimum under a tight fleet, and by the same way again") {
        auto data = generated::instance<TestType>(7, symmetric, 3);
        data.objective = objective;
        hw::random_source random(1);
        data.vehicles = TestType(data).initial_solution(random).vehicles();
        const TestType problem(data);
        const auto solve = [&] {
            int events = 0;
            const auto result =
                hw::solve(problem, hw::recipes::routing_auto{.population = 4}(problem), {.iterations = 3000},
                          [&](const hw::iteration_ended<TestType>&) { ++events; });
            CHECK(result.iterations == 3000);
            CHECK(events < 2000); // The iterations within a founder or a child are not announced.
            CHECK(result.cost == Approx(generated::brute_force(problem)).epsilon(1e-9));
            return result.solution.routes();
        };
        CHECK(solve() == solve());
    }
}
