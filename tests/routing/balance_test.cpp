// Costs across routes, and moves of several routes, against full recomputation and brute force.

#include "../../examples/cyclic_exchange.hpp"
#include "routing/fleets.hpp"
#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/routing/fleet/fleet_moves.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/testing/check.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using routing::route_list;

namespace {

struct even_stops {
    using summary = int;
    static constexpr bool order_free = true;
    double weight = 0;

    static int visit(int node) { return node == routing::depot ? 0 : 1; }
    static int join(int first, const routing::leg& /*between*/, int second) { return first + second; }
    static double workload(int stops, double /*distance*/) { return stops; }
    [[nodiscard]] double balance_cost(double most, double fewest) const {
        return weight * (most - fewest) * (most - fewest);
    }
};

using balanced = routing::model<routing::capacity_rule, routing::duration_rule, routing::longest_route_rule,
                                routing::spread_rule, even_stops>;
using balanced_fleet = routing::rich_model<routing::longest_route_rule>;

struct weights {
    double longest = 0;
    double spread = 0;
    double stops = 0;

    [[nodiscard]] balanced on(const routing::instance& data) const {
        return {data, routing::longest_route_rule(longest), routing::spread_rule(spread), even_stops{stops}};
    }

    /// What the three rules charge, from the distances alone.
    [[nodiscard]] double charge(const routing::instance& data, const route_list& routes) const {
        std::vector<double> lengths;
        std::vector<double> sizes;
        for (const auto& route : routes) {
            lengths.push_back(generated::drive<hw::cvrp>(data, route).cost);
            sizes.push_back(static_cast<double>(route.size()));
        }
        if (routes.empty()) {
            return 0;
        }
        const auto [low, high] = std::ranges::minmax(lengths);
        const auto [fewest, most] = std::ranges::minmax(sizes);
        return (longest * high) + (spread * (high - low)) + (stops * (most - fewest) * (most - fewest));
    }

    /// The least cost of any order of the customers, cut into routes in any way.
    [[nodiscard]] double optimum(const routing::instance& data) const {
        std::vector<int> order(data.customers());
        std::iota(order.begin(), order.end(), 1);
        double least = routing::unlimited;
        do {
            for (unsigned cuts = 0; cuts < 1U << (order.size() - 1); ++cuts) {
                route_list routes(1);
                for (std::size_t index = 0; index < order.size(); ++index) {
                    routes.back().push_back(order[index]);
                    routes.resize(routes.size() + ((cuts >> index) & 1U));
                }
                if (const auto verdict = routing::check(data, routes); verdict.feasible()) {
                    least = std::min(least, verdict.distance + charge(data, routes));
                }
            }
        } while (std::next_permutation(order.begin(), order.end()));
        return least;
    }
};

struct restated : balanced {
    using balanced::balanced;
    static constexpr bool estimates = true;
    static constexpr weights extra{5, 0, 0};

    [[nodiscard]] double evaluate(const solution_type& plan) const {
        return balanced::evaluate(plan) + extra.charge(data(), plan.routes());
    }
    [[nodiscard]] double cached_cost(const solution_type& plan) const {
        return plan.cost() + extra.charge(data(), plan.routes());
    }
};

bool near(double left, double right) {
    return std::abs(left - right) <= 1e-6 + (1e-10 * std::abs(left));
}

const hw::any_of trades{routing::relocate{}, routing::two_opt{}, routing::two_opt_star{}};

void require_checked(const auto& problem, const auto& moves, const auto& start) {
    const auto found =
        hw::testing::check(problem, moves, {.initial = start, .walks = 1, .steps = 12, .moves_per_step = 6});
    INFO(found);
    REQUIRE(found);
}

/// Cuts a random stretch out of each of some routes, and passes the stretches on in a cycle.
std::vector<routing::splice> random_cycle(const auto& solution, hw::random_source<>& random) {
    std::vector<int> slots(solution.slot_count());
    std::iota(slots.begin(), slots.end(), 0);
    random.shuffle(slots);
    slots.resize(random.between(1, std::min(6, solution.slot_count())));
    std::vector<routing::splice> move;
    for (const int index : slots) {
        const int end = solution.route(index).end();
        const int first = random.chance(0.3) ? 1 : random.between(1, end);
        move.push_back({{index, first, random.chance(0.3) ? end : random.between(first, end)}});
    }
    for (std::size_t index = 0; index < move.size(); ++index) {
        const auto [route, first, last, unused] = move[(index + 1) % move.size()].hole;
        const int middle = random.between(first, last);
        move[index].parts = {{route, middle, last, random.chance(0.3)},
                             {route, first, middle, random.chance(0.3)}};
    }
    return move;
}

/// Makes random moves of up to six routes, and returns how many the model has allowed.
int walk_by_splices(const auto& problem, auto solution, hw::random_source<>& random, auto require_sound) {
    int made = 0;
    for (int step = 0; step < 60; ++step) {
        if (const auto move = random_cycle(solution, random); routing::may_splice(solution, move)) {
            const routing::trade_effect effect = routing::effect_of_splices(solution, move);
            const auto before = solution;
            routing::apply_splices(solution, move);
            REQUIRE(near(problem.evaluate(solution), before.cost() + effect.delta));
            REQUIRE(solution.vehicles() == before.vehicles() + effect.vehicles);
            REQUIRE(solution.violating() == before.violating() + effect.violating);
            require_sound(solution);
            ++made;
        }
    }
    return made;
}

} // namespace

TEST_CASE("a solution keeps the cost of its balance through moves, ruins, rollbacks and copies") {
    const weights by{2, 0.7, 5};
    const int seed = GENERATE(1, 2, 3, 4);
    const auto data = generated::instance<hw::cvrp>(seed < 3 ? 5 : 50, seed % 2 == 0, seed);
    const balanced problem = by.on(data);
    const auto require_sound = [&](const balanced::solution_type& plan) {
        REQUIRE(near(plan.balance_cost(), by.charge(data, plan.routes())));
        REQUIRE(near(plan.objective_value(), plan.distance() + by.charge(data, plan.routes())));
        REQUIRE(near(plan.cost(), problem.evaluate(plan)));
    };
    hw::run_context run(problem, seed);
    auto plan = problem.initial_solution(run.random());
    plan.set_penalty_weight(1);
    auto copy = plan;
    for (int round = 0; round < 30; ++round) {
        plan.checkpoint();
        routing::random_removal{1, 6}.ruin(plan, run);
        require_sound(plan);
        const int customer = plan.unassigned().front();
        for (int index = 0; index < plan.slot_count(); ++index) {
            routing::placement found;
            routing::try_route(plan, customer, index, found);
            auto after = plan;
            after.insert(customer, found.at);
            REQUIRE(near(after.cost(), plan.cost() + found.cost));
        }
        REQUIRE((round % 2 == 0 ? routing::regret_reinsertion{}.recreate(plan, run, routing::unlimited)
                                : routing::greedy_reinsertion{}.recreate(plan, run, routing::unlimited)));
        require_sound(plan);
        run.random().chance(0.5) ? plan.commit() : plan.rollback();
        require_sound(plan);
        require_sound(copy = plan);
    }
    CHECK(walk_by_splices(problem, plan, run.random(), require_sound) > 10);
    if (data.customers() > 5) {
        require_checked(problem, hw::any_of{routing::swap_star{}, routing::three_opt{}}, plan);
        require_checked(problem, trades, plan);
        require_checked(problem, cyclic_exchange{}, plan);
    }
}

TEST_CASE("a descent overlooks no move that gains by the balance") {
    const weights by = GENERATE(weights{5, 0, 0}, weights{0, 3, 0}, weights{1, 1, 20});
    const auto data = generated::instance<hw::cvrp>(50, true, 7);
    const balanced problem = by.on(data);
    auto result = hw::solve(problem, hw::descent{trades});
    CHECK_FALSE(result.inexact_deltas);
    double least = routing::unlimited;
    trades.for_each(problem, result.solution, [&](const auto& move) {
        least = std::min(least, trades.delta(problem, result.solution, move));
    });
    CHECK(least > -1e-6);
}

TEST_CASE("searches find the optimum under a cost across routes") {
    const weights by =
        GENERATE(weights{5, 0, 0}, weights{0, 0.9, 0}, weights{1000, 0, 0}, weights{1, 0.5, 30});
    int differing = 0;
    for (int seed = 1; seed <= 4; ++seed) {
        CAPTURE(by.longest, by.spread, seed);
        const auto data = generated::instance<hw::cvrp>(5, seed % 2 == 0, seed);
        const balanced problem = by.on(data);
        const double optimum = by.optimum(data);
        const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 2000});
        CHECK(result.feasible);
        CHECK(near(result.cost, optimum));
        differing += result.solution.distance() > generated::brute_force<hw::cvrp>(data) + 1e-6 ? 1 : 0;
    }
    CHECK(differing > 0);
}

TEST_CASE("a recreation that evens the routes out is not given up for the imbalance that the ruin has left") {
    const routing::instance data{.distances = routing::distance_table::from_coordinates(
                                     {{0, 0}, {10, 0}, {-1, 0}, {-5, 0}, {-10, 0}})};
    const balanced problem = weights{0, 10, 0}.on(data);
    hw::run_context run(problem);
    for (const bool by_regret : {false, true}) {
        auto plan = problem.make_solution({{1}, {2, 3, 4}});
        plan.remove(3);
        plan.remove(4);
        CHECK((by_regret ? routing::regret_reinsertion{}.recreate(plan, run, 41)
                         : routing::greedy_reinsertion{.blink = 0}.recreate(plan, run, 41)));
        CHECK(near(plan.cost(), 40));
    }
}

TEST_CASE("Lin-Kernighan shortens no route at the expense of a dearer spread") {
    const routing::instance data{.distances = routing::distance_table::from_coordinates(
                                     {{0, 0}, {50, 0}, {0, 10}, {-10, 10}, {-10, 0}})};
    for (const double weight : {0.5, 2.0}) {
        const balanced problem = weights{0, weight, 0}.on(data);
        hw::run_context run(problem);
        auto current = hw::score(problem, problem.make_solution({{1}, {2, 4, 3}}));
        routing::lin_kernighan{}(current, run);
        CHECK(near(current.solution.distance(), 140) == (weight < 1));
    }
}

TEST_CASE("on a fleet, moves, splices and insertions price the longest route") {
    int made = 0;
    for (int seed = 1; seed <= 40; ++seed) {
        CAPTURE(seed);
        const routing::instance data = fleets::generator(9, seed).data();
        if (!fleets::model_of(data)) {
            continue;
        }
        const balanced_fleet problem(data, routing::longest_route_rule(3));
        hw::run_context run(problem, seed);
        auto plan = problem.initial_solution(run.random());
        plan.set_penalty_weight(1);
        const auto require_sound = [&](const balanced_fleet::solution_type& now) {
            if (const auto verdict = routing::check(data, now.routes(), now.route_types()); now.feasible()) {
                INFO(verdict);
                REQUIRE(verdict.feasible());
                double longest = 0;
                for (int index = 0; index < now.vehicles(); ++index) {
                    longest = std::max(
                        longest,
                        routing::check(data, {now.routes()[index]}, {now.route_types()[index]}).distance);
                }
                REQUIRE(near(now.objective_value(), verdict.cost + (3 * longest)));
            }
        };
        require_sound(plan);
        made += walk_by_splices(problem, plan, run.random(), require_sound);
        require_checked(problem, hw::any_of{routing::relocate{}, routing::fleet_moves{}}, plan);

        const int customer = problem.network().first_stop_of(run.random().between(1, 9));
        plan.remove(customer);
        routing::detail::clear_up(plan);
        for (int index = 0; index < plan.slot_count() && plan.route_of(customer) == routing::no_route;
             ++index) {
            if (const auto found = routing::detail::best_in_slot(plan, customer, index); found.found()) {
                auto after = plan;
                routing::detail::carry_out(after, customer, found);
                REQUIRE(near(after.cost(), plan.cost() + found.cost));
            }
        }
    }
    CHECK(made > 300);
}

TEST_CASE("splices that lose, repeat or invent a customer are no move") {
    const balanced problem = weights{}.on(generated::instance<hw::cvrp>(5, true, 1));
    const auto plan = problem.make_solution({{1, 2, 3}, {4, 5}});
    const auto allowed = [&](const std::vector<routing::splice>& move) {
        return routing::may_splice(plan, move);
    };
    const routing::stretch one{0, 1, 2};
    const routing::stretch four{1, 1, 2};
    CHECK(allowed({{one, {four}}, {four, {one}}}));
    CHECK(allowed({{one}, {{plan.spare(), 1, 1}, {one}}}));
    CHECK_FALSE(allowed({{one}}));
    CHECK_FALSE(allowed({{one, {four}}}));
    CHECK_FALSE(allowed({{one, {one}}, {four, {one}}}));
    CHECK_FALSE(allowed({{one, {four, four}}, {four, {one}}}));
    CHECK_FALSE(allowed({{one, {{0, 1, 3}}}, {four}}));
    CHECK_FALSE(allowed({{one, {{0, 3, 4}}}, {{0, 3, 4}, {one}}}));
    CHECK_FALSE(allowed({{{0, 1, 5}, {{0, 1, 5}}}}));
    CHECK_FALSE(allowed({{one}, {{9, 1, 1}, {one}}}));
}

TEST_CASE("the example's cyclic exchange names exactly the edges that it changes") {
    const balanced problem = weights{}.on(generated::instance<hw::cvrp>(12, true, 1));
    const auto plan = problem.make_solution({{1, 2, 3, 4}, {5, 6, 7}, {8, 9, 10, 11}, {12}});
    const auto edges_of = [](const route_list& routes) {
        std::multiset<hw::attribute> edges;
        for (const auto& route : routes) {
            int last = routing::depot;
            for (const int customer : route) {
                edges.insert(routing::edge_attribute(std::exchange(last, customer), customer));
            }
            edges.insert(routing::edge_attribute(last, routing::depot));
        }
        return edges;
    };
    int listed = 0;
    cyclic_exchange{11}.for_each(problem, plan, [&](const cyclic_exchange::move_type& move) {
        auto expected = edges_of(plan.routes());
        cyclic_exchange::for_each_dropped(
            problem, plan, move, [&](hw::attribute edge) { CHECK_FALSE(expected.extract(edge).empty()); });
        cyclic_exchange::for_each_added(problem, plan, move,
                                        [&](hw::attribute edge) { expected.insert(edge); });
        auto after = plan;
        cyclic_exchange::apply(problem, after, move);
        CHECK(edges_of(after.routes()) == expected);
        ++listed;
    });
    // Each three customers of three routes make two cycles.
    CHECK(listed == 2 * ((4 * 3 * 4) + (4 * 3) + (4 * 4) + (3 * 4)));
}

TEST_CASE("a bad weight is refused, and check_rules finds a balance that rewards imbalance") {
    CHECK_THROWS_AS(routing::longest_route_rule(-1), hw::invalid_instance);
    CHECK_THROWS_AS(routing::spread_rule(routing::unlimited), hw::invalid_instance);
    CHECK_THROWS_AS(routing::spread_rule(std::nan("")), hw::invalid_instance);
    const auto data = generated::instance<hw::cvrp>(12, true, 1);
    CHECK(hw::testing::check_rules(weights{1, 1, 1}.on(data)));
    CHECK(hw::testing::check_rules(weights{1, 1, -1}.on(data)).property == "balance_cost");
}

TEST_CASE("a derived model that restates its cost, and declares estimates, keeps that cost in a search") {
    const auto data = generated::instance<hw::cvrp>(5, true, 2);
    const restated problem(data, routing::longest_route_rule(0), routing::spread_rule(0), even_stops{});
    const auto result = hw::solve(problem, hw::descent{routing::relocate{}});
    CHECK(near(result.cost,
               result.solution.distance() + restated::extra.charge(data, result.solution.routes())));
    hw::run_context run(problem);
    auto current = hw::score(problem, result.solution);
    routing::lin_kernighan{}(current, run);
    CHECK(near(current.cost, problem.evaluate(current.solution)));
}
