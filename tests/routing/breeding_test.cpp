// Route exchange, set partitioning, and the tuned search with a budget at which it breeds.

#include "routing/fleets.hpp"
#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing/constructions/nearest_neighbor.hpp>
#include <hillwalk/routing/ruins/random_removal.hpp>
#include <hillwalk/search/greedy.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using generated::fuel_problem;

namespace {

// Has `check` judge every set of a pool's routes that serves nobody twice.
struct pool_optimum {
    const hw::rich_vrp& problem;
    const routing::route_pool& pool;
    routing::route_list routes{};
    routing::type_list types{};

    // Decides on each customer from `customer` on. The bits of `settled` are those that are decided.
    double cheapest(int customer = 1, unsigned settled = 0) {
        if (customer > problem.data().customers()) {
            const auto verdict = routing::check(problem.data(), routes, types);
            return verdict.feasible() ? verdict.cost : routing::unlimited;
        }
        const unsigned own = 1U << customer;
        const bool may_leave = !problem.data().prizes.empty() || (settled & own) != 0;
        double least = may_leave ? cheapest(customer + 1, settled | own) : routing::unlimited;
        for (int index = 0; index < pool.size(); ++index) {
            std::vector<int> route;
            unsigned served = 0;
            for (const int stop : pool[index].stops) {
                route.push_back(problem.network().node_of(stop));
                served |= problem.data().is_customer(route.back()) ? 1U << stop : 0;
            }
            if ((served & own) != 0 && (served & settled) == 0) {
                routes.push_back(route);
                types.push_back(pool[index].type);
                least = std::min(least, cheapest(customer + 1, settled | served));
                routes.pop_back();
                types.pop_back();
            }
        }
        return least;
    }
};

} // namespace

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

TEST_CASE("set partitioning nearly always finds the cheapest plan in its pool, whatever the fleet") {
    int improved = 0;
    int missed = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        auto data = fleets::generator(6, seed).data();
        data.objective = routing::objective::distance;
        const auto problem = fleets::model_of(data);
        if (!problem) {
            continue;
        }
        hw::run_context<hw::rich_vrp> run(*problem, seed);
        auto& pool = run.scratch<routing::route_pool>();
        // It starts at the dearest feasible solution of a random walk.
        auto walker = problem->initial_solution(run.random());
        auto plan = hw::score(*problem, walker);
        for (int step = 0; step < 25; ++step) {
            routing::random_removal{2, 5}.ruin(walker, run);
            routing::greedy_reinsertion{.blink = 0.4}.recreate(walker, run, routing::unlimited);
            pool.add(walker);
            if (walker.feasible() && (!plan.solution.feasible() || walker.cost() > plan.cost)) {
                plan = hw::score(*problem, walker);
            }
        }
        const auto start = plan;
        routing::set_partitioning<hw::iterations>{.stop = {10}}(plan, run);
        REQUIRE(plan.solution.feasible() == start.solution.feasible());
        if (plan.solution.feasible()) {
            const auto verdict = routing::check(data, plan.solution.routes(), plan.solution.route_types());
            CHECK(verdict.feasible());
            CHECK(verdict.cost == Approx(plan.solution.objective_value()));
            CHECK(plan.cost <= start.cost);
            improved += plan.cost < start.cost ? 1 : 0;
            missed += verdict.cost > pool_optimum{*problem, pool}.cheapest() + 1e-6 ? 1 : 0;
        }
    }
    CHECK(improved >= 25);
    CHECK(missed <= 2); // It is a heuristic.
}

TEST_CASE("a route pool keeps the cheapest order, and its common routes when it is full") {
    auto data = generated::instance<hw::cvrp>(60, true, 1);
    data.capacity = 1000;
    data.duration_limit = routing::unlimited;
    const hw::cvrp problem(data);
    routing::route_pool pool;
    hw::random_source random(1);
    std::vector<int> others(57);
    std::iota(others.begin(), others.end(), 4);
    std::vector<int> common{1, 2, 3};
    double cheapest = routing::unlimited;
    for (int round = 0; round < 3000; ++round) {
        random.shuffle(others);
        std::next_permutation(common.begin(), common.end());
        const auto middle = others.begin() + 28;
        const auto solution =
            problem.make_solution({{others.begin(), middle}, {middle, others.end()}, common});
        cheapest = std::min(cheapest, solution.route(solution.route_of(1)).distance());
        pool.add(solution);
    }
    CHECK(pool.size() < 4000); // Of 6,001.
    const auto kept = pool[pool.commonest(1).at(0)];
    CHECK(std::is_permutation(kept.stops.begin(), kept.stops.end(), common.begin(), common.end()));
    CHECK(kept.cost == Approx(cheapest));
}

TEST_CASE("the tuned search partitions short routes within its iterations, and by the same way again") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(7, true, 3));
    const auto solve = [&] {
        const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 15000});
        CHECK(result.iterations == 15000);
        CHECK(result.cost == Approx(generated::brute_force(problem)).epsilon(1e-9));
        return result.solution.routes();
    };
    CHECK(solve() == solve());
}
