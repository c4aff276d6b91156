// The routing kit on random mixes of a fleet's features. The oracles are `check`, which shares no arithmetic
// with the search, a full evaluation, and brute force.

#include "fleets.hpp"

#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/vrptw.hpp>
#include <hillwalk/recipes/papers/k_fit.hpp>
#include <hillwalk/recipes/routing/ils.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/routing/papers/full_scans/interchange.hpp>
#include <hillwalk/routing/papers/full_scans/two_legs.hpp>
#include <hillwalk/search.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using Catch::Matchers::ContainsSubstring;

namespace {

using solution = hw::rich_vrp::solution_type;
using run_type = hw::run_context<hw::rich_vrp>;

/// HILLWALK_EFFORT multiplies the number of instances, for a longer hunt.
int instances(int usual) {
    const char* const effort = std::getenv("HILLWALK_EFFORT"); // NOLINT(concurrency-mt-unsafe)
    return usual * (effort != nullptr ? std::stoi(effort) : 1);
}

bool near(double left, double right) {
    return std::abs(left - right) <= 1e-6 + (1e-11 * std::abs(left));
}

void require_sound(const hw::rich_vrp& problem, const solution& plan) {
    const routing::check_result verdict = routing::check(problem.data(), plan.routes(), plan.route_types());
    INFO(verdict);
    REQUIRE(plan.unassigned().empty());
    REQUIRE(near(plan.cost(), problem.evaluate(plan)));
    if (!fleets::has_empty_trip(problem.data(), plan.routes())) {
        REQUIRE(plan.feasible() == verdict.feasible());
    }
    if (plan.feasible()) {
        REQUIRE(near(plan.objective_value(), verdict.cost));
        REQUIRE(plan.skipped() == verdict.unserved);
    }
    for (const routing::shipment& goods : problem.data().shipments) {
        if (problem.network().fleet().order_of(goods.pickup).is_pickup && !plan.is_skipped(goods.pickup)) {
            REQUIRE(plan.route_of(goods.pickup) == plan.route_of(goods.delivery));
            REQUIRE(plan.place_of(goods.pickup) < plan.place_of(goods.delivery));
        }
    }
}

/// Calls `test` with a few solutions of each of many instances. At a low weight, some are infeasible.
void for_each_solution(int customers, int count, auto test) {
    int tested = 0;
    for (int seed = 1; seed <= instances(count); ++seed) {
        INFO("seed " << seed);
        if (const auto problem = fleets::model_of(fleets::generator(customers, seed).data())) {
            run_type run(*problem, seed);
            solution plan = problem->initial_solution(run.random());
            for (const double weight : {0.05, 10.0}) {
                plan.set_penalty_weight(weight);
                routing::random_removal{customers / 2, customers}.ruin(plan, run);
                routing::greedy_reinsertion{.blink = 0.3}.recreate(plan, run, routing::unlimited);
                require_sound(*problem, plan);
                test(*problem, plan, run);
                ++tested;
            }
        }
    }
    REQUIRE(tested > count);
}

template <class Moves>
void require_exact(const Moves& moves, const hw::rich_vrp& problem, const solution& plan, run_type& run) {
    const auto require_move = [&](const auto& move, double bound) {
        const double delta = moves.delta(problem, plan, move);
        REQUIRE(bound <= delta + 1e-6);
        // Making every move would take too long.
        if (run.random().chance(std::same_as<Moves, routing::fleet_moves> ? 1 : 0.1)) {
            solution after = plan;
            moves.apply(problem, after, move);
            CAPTURE(plan.routes(), after.routes(), plan.cost(), after.cost(), delta);
            REQUIRE(near(after.cost() - plan.cost(), delta));
            require_sound(problem, after);
            if constexpr (hw::screened_for<Moves, hw::rich_vrp>) {
                REQUIRE(moves.feasible_after(problem, plan, move) == after.feasible());
            }
        }
    };
    const auto require_bounded = [&](const auto& move) {
        if constexpr (hw::bounded_for<Moves, hw::rich_vrp>) {
            require_move(move, moves.delta_bound(problem, plan, move));
        } else {
            require_move(move, -routing::unlimited);
        }
    };
    moves.for_each(problem, plan, require_bounded);
    if constexpr (hw::itemized_for<Moves, hw::rich_vrp>) {
        for (int customer = 1; customer <= problem.data().customers(); ++customer) {
            moves.for_each_at(problem, plan, customer, require_bounded);
        }
    }
    // The enumeration's own bound must not hide a move from a visitor with a limit.
    if constexpr (!std::same_as<Moves, routing::swap_star>) {
        const auto gains_shown = [&](double limit) {
            int gains = 0;
            const auto count = [&](const auto& move) {
                gains += moves.delta(problem, plan, move) < -1e-6 ? 1 : 0;
            };
            moves.for_each(problem, plan, hw::detail::limited_visitor{count, [limit] { return limit; }});
            return gains;
        };
        REQUIRE(gains_shown(0) == gains_shown(routing::unlimited));
    }
}

/// The least that it adds to put a customer, and its delivery if it has one, into a route as that is.
double cheapest_by_trying(const solution& plan, int customer, int delivery, int index) {
    double least = routing::unlimited;
    for (int first = 1; first <= plan.route(index).end(); ++first) {
        for (int second = first + 1; second <= (delivery > 0 ? plan.route(index).end() : first) + 1;
             ++second) {
            solution after = plan;
            after.insert(customer, {index, first});
            if (delivery > 0) {
                after.insert(delivery, {index, second});
            }
            least = after.route(index).violation() == 0 ? std::min(least, after.cost() - plan.cost()) : least;
        }
    }
    return least;
}

/// Each customer lies as far from the depot as its number says, and has a demand of 1.
routing::instance customers_on_a_line(int customers) {
    std::vector<routing::point> points{{0, 0}};
    std::vector<double> demands{0};
    for (int customer = 1; customer <= customers; ++customer) {
        points.push_back({static_cast<double>(customer), 0});
        demands.push_back(1);
    }
    return {.distances = routing::distance_table::from_coordinates(points), .demands = demands};
}

} // namespace

TEST_CASE("every move on a fleet has the delta that a full evaluation gives") {
    for_each_solution(8, 60, [](const hw::rich_vrp& problem, const solution& plan, run_type& run) {
        require_exact(routing::fleet_moves{}, problem, plan, run);
        require_exact(hw::any_of{routing::relocate{4}, routing::exchange<2, 1>{3}, routing::or_opt{2},
                                 routing::two_opt{routing::complete}, routing::two_opt_star{4}},
                      problem, plan, run);
        require_exact(routing::exhaustive{routing::interchange{2, 1, true}}, problem, plan, run);
        require_exact(routing::exhaustive{routing::two_legs{}}, problem, plan, run);
        require_exact(routing::swap_star{}, problem, plan, run);
        require_exact(routing::three_opt{}, problem, plan, run);
    });
}

TEST_CASE("an insertion into a fleet's route costs what it says, and none that fits is cheaper") {
    for_each_solution(9, 100, [](const hw::rich_vrp& problem, solution plan, run_type& run) {
        const auto& fleet = problem.network().fleet();
        const int customer = routing::detail::first_stop_of(fleet, run.random().between(1, 9));
        plan.remove(customer);
        routing::detail::clear_up(plan);
        for (int index = 0; index < plan.slot_count() && plan.route_of(customer) == routing::no_route;
             ++index) {
            const auto found = routing::detail::best_in_slot(plan, customer, index);
            if (found.found()) {
                solution after = plan;
                routing::detail::carry_out(after, customer, found);
                REQUIRE(near(after.cost(), plan.cost() + found.cost));
            }
            if (!plan.route(index).empty() && plan.route(index).violation() == 0) {
                REQUIRE(found.cost <=
                        cheapest_by_trying(plan, customer, fleet.order_of(customer).partner, index) + 1e-6);
            }
        }
    });
}

TEST_CASE("moves between the trips of a long route have the delta that a full evaluation gives") {
    routing::instance data = fleets::generator(45, 1).data();
    data = {.distances = data.distances,
            .demands = data.demands,
            .further_depots = data.further_depots,
            .fleet = {{.capacities = {25}, .reload_depots = {routing::depot}}}};
    const hw::rich_vrp problem(data);
    run_type run(problem, 1);
    solution plan = problem.initial_solution(run.random());
    plan.set_penalty_weight(0.05);
    // Each round asks about a route that has changed since the last.
    for (const bool undone : {false, true, false}) {
        plan.checkpoint();
        routing::random_removal{5, 10}.ruin(plan, run);
        routing::greedy_reinsertion{.blink = 0.3}.recreate(plan, run, routing::unlimited);
        for (int first = 1; first + 17 <= plan.route(0).end(); ++first) {
            const routing::stretch part{0, first, run.random().between(first + 17, plan.route(0).end()),
                                        true};
            const routing::trade reversal{part, {0, part.last, part.last}};
            solution after = plan;
            after.commit();
            routing::apply_trade(after, reversal);
            REQUIRE(near(routing::effect_of(plan, reversal).delta, problem.evaluate(after) - plan.cost()));
        }
        if (undone) {
            plan.rollback();
        }
        plan.commit();
        require_exact(hw::any_of{routing::relocate{4}, routing::exchange<2, 1>{3}, routing::or_opt{2},
                                 routing::two_opt{2}, routing::two_opt_star{4}},
                      problem, plan, run);
    }
}

TEST_CASE("the searches for a shipment's places find the cheapest on a long route that is often full") {
    constexpr int customers = 30;
    for (int seed = 1; seed <= instances(12); ++seed) {
        INFO("seed " << seed);
        const routing::instance drawn = fleets::generator(customers, seed).data();
        hw::random_source random(seed);
        routing::instance data{.distances = drawn.distances,
                               .service_times = drawn.service_times,
                               .further_depots = drawn.further_depots,
                               .fleet = {{.count = customers, .capacities = {12, 12}, .fixed_cost = 500}},
                               .durations = drawn.durations,
                               .further_loads = {{}}};
        for (int node = 0; seed % 2 == 0 && node < data.distances.size(); ++node) {
            const double opens = data.is_depot(node) ? 0 : random.between(0, 600);
            data.windows.push_back({opens, data.is_depot(node) ? 2000 : opens + 900});
        }
        for (int pickup = 1; pickup < customers; pickup += 2) {
            data.shipments.push_back({pickup, pickup + 1, {random.uniform(1, 7), random.uniform(1, 7)}});
        }
        const hw::rich_vrp problem(data);
        const routing::detail::order_table table(problem.data(), problem.network().fleet());
        const auto as_it_is = [](const auto& /*route*/, const auto& places) { return places.cost; };
        for (const int pickup : {1, 9, 21}) {
            solution plan = problem.initial_solution(random);
            const int index = plan.route_of(pickup);
            plan.remove(pickup);
            plan.remove(pickup + 1);
            if (plan.route(index).empty()) {
                continue;
            }
            const double least = cheapest_by_trying(plan, pickup, pickup + 1, index);
            CHECK(near(routing::detail::best_in_slot(plan, pickup, index).cost, least));

            routing::detail::slack_route route(table, 0);
            for (const std::vector<int>& stops : plan.routes()) {
                if (plan.route_of(stops.front()) == index) {
                    route.assign(stops);
                }
            }
            routing::detail::order_insertion search(table, pickup, routing::unlimited, as_it_is, false);
            REQUIRE(search.improve(route, 1, route.end()));
            CHECK(near(search.best().cost, least));
        }
    }
}

TEST_CASE("shipment_annealing keeps all of a fleet's rules, and finds the optimum of a tiny one") {
    const int customers = GENERATE(int{fleets::most_for_brute_force}, 14);
    int tested = 0;
    int optimal = 0;
    for (int seed = 1; seed <= instances(80); ++seed) {
        INFO("seed " << seed);
        routing::instance data = fleets::generator(customers, seed).data();
        data.prizes.clear();
        if (customers > fleets::most_for_brute_force) {
            // So that most first solutions are feasible.
            data.vehicles = data.fleet.front().count = customers;
        }
        const auto problem = fleets::model_of(data);
        if (!problem || !routing::shipment_annealing::suits(*problem)) {
            continue;
        }
        run_type run(*problem, seed);
        const solution first = problem->initial_solution(run.random());
        if (first.feasible()) {
            const solution found =
                hw::solve(*problem, routing::shipment_annealing{}, {.iterations = 600}).solution;
            require_sound(*problem, found);
            REQUIRE(found.feasible());
            REQUIRE(found.cost() <= first.cost() + 1e-6);
            ++tested;
            optimal += customers > fleets::most_for_brute_force ||
                               near(found.cost(), fleets::brute_force(data).least_cost())
                           ? 1
                           : 0;
        }
    }
    CHECK(tested >= 8);
    CHECK(optimal >= 0.9 * tested);
}

TEST_CASE("a fleet's solution survives ruins, rollbacks, copies and serialization") {
    for_each_solution(14, 40, [](const hw::rich_vrp& problem, solution plan, run_type& run) {
        auto ruining =
            routing::fleet_changes{routing::tail_crossing{routing::string_removal{4}}, 0.5}.start(run);
        solution kept = plan;
        for (int round = 0; round < 12; ++round) {
            plan.checkpoint();
            ruining.ruin(plan, run);
            REQUIRE((round % 3 == 0 ? routing::regret_reinsertion{}.recreate(plan, run, routing::unlimited)
                                    : routing::greedy_reinsertion{}.recreate(plan, run, routing::unlimited)));
            require_sound(problem, plan);
            if (run.random().chance(0.5)) {
                plan.commit();
                kept = plan;
            } else {
                plan.rollback();
            }
            require_sound(problem, kept);
            require_sound(problem, plan);
            REQUIRE(problem.serialize(plan) == problem.serialize(kept));
        }
        auto shortened = hw::score(problem, plan);
        routing::lin_kernighan{}(shortened, run);
        require_sound(problem, shortened.solution);
        REQUIRE(shortened.cost <= plan.cost() + 1e-6);
        if (plan.feasible()) {
            const solution sent = problem.deserialize(problem.serialize(plan));
            REQUIRE(sent.feasible());
            REQUIRE(near(sent.cost(), plan.cost()));
        }
    });
}

TEST_CASE("the tuned search finds the optimum of a tiny fleet") {
    int solved = 0;
    for (int seed = 1; seed <= instances(40); ++seed) {
        INFO("seed " << seed);
        const routing::instance data = fleets::generator(4, seed).data();
        const double optimum = fleets::brute_force(data).least_cost();
        if (optimum < routing::unlimited) {
            const hw::rich_vrp problem(data);
            const auto result =
                hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 1500});
            CHECK(result.feasible);
            CHECK(std::abs(result.cost - optimum) < 1e-6);
            ++solved;
        }
    }
    REQUIRE(solved > 20);
}

TEST_CASE("every construction gives a fleet a sound solution") {
    for_each_solution(14, 12, [](const hw::rich_vrp& problem, const solution& /*plan*/, run_type& run) {
        for (const solution& built :
             {routing::nearest_neighbor{}(run), routing::cheapest_insertion{}(run), routing::sweep{}(run),
              routing::solomon_insertion{}(run), routing::ordered_insertion{}(run)}) {
            require_sound(problem, built);
        }
    });
}

TEST_CASE("a hurried insertion completes any solution of a fleet") {
    for_each_solution(30, 40, [](const hw::rich_vrp& problem, solution plan, run_type& run) {
        routing::random_removal{20, 30}.ruin(plan, run);
        routing::detail::clear_up(plan);
        routing::detail::hurried_insertion(plan).insert_all();
        require_sound(problem, plan);
    });
}

TEST_CASE("thousands of shipments get a feasible first solution, far shorter than in a random order") {
    constexpr int stops = 4000;
    hw::random_source random(1);
    std::vector<routing::point> points(stops + 1);
    std::ranges::generate(points,
                          [&] { return routing::point{random.uniform(0, 100), random.uniform(0, 100)}; });
    const int vehicles = GENERATE(1, routing::unlimited_vehicles);
    routing::instance data{.distances = routing::distance_table::from_coordinates(points),
                           .fleet = {{.count = vehicles, .capacities = {6}}}};
    double loaded_legs = 0;
    for (int pickup = 1; pickup < stops; pickup += 2) {
        data.shipments.push_back({pickup, pickup + 1, {1}});
        loaded_legs += data.distances(pickup, pickup + 1);
    }
    const hw::rich_vrp problem(data);
    const solution plan = problem.initial_solution(random);
    require_sound(problem, plan);
    CHECK(plan.feasible());
    // In a random order, the vehicle would drive as far empty as loaded.
    CHECK(plan.distance() < 0.7 * 2 * loaded_legs);
    // With vehicles to spare, the routes stay short enough to be searched quickly.
    CHECK((vehicles == 1 || problem.typical_route() < 200));
}

TEST_CASE("a fleet's rules associate, and their bounds hold") {
    for (int seed = 1; seed <= instances(40); ++seed) {
        if (const auto problem = fleets::model_of(fleets::generator(7, seed).data())) {
            const auto report = hw::testing::check_rules(*problem, 40);
            INFO("seed " << seed << ": " << report);
            CHECK(report);
        }
    }
}

TEST_CASE("a warm start of any routes on any vehicles is repaired") {
    for_each_solution(10, 25, [](const hw::rich_vrp& problem, const solution& plan, run_type& run) {
        routing::route_list routes(4);
        routing::type_list types;
        for (int customer = 2; customer <= problem.data().customers(); ++customer) {
            auto& route = routes[run.random().below(routes.size())];
            route.insert(route.begin() + run.random().below(std::ssize(route) + 1), customer);
            if (run.random().chance(0.2)) {
                route.push_back(routing::depot);
            }
        }
        while (types.size() < 3) {
            types.push_back(static_cast<int>(run.random().below(problem.data().fleet.size())));
        }
        if (plan.feasible()) {
            solution start = problem.make_solution(routes, types);
            problem.repair(start, run);
            require_sound(problem, start);
            CHECK(start.feasible());
        }
    });
}

namespace {

// Each vehicle's stops are drawn as a route, and get windows around its arrivals.
struct planted_shipments {
    static constexpr int vehicles = 4;
    static constexpr int shipments_for_each = 6;

    planted_shipments(int seed, double leeway) {
        hw::random_source random(seed);
        std::vector<routing::point> points{{50, 50}};
        for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
            const int first = static_cast<int>(points.size());
            routing::point last = points.front();
            double time = 0;
            for (int stop = 0; stop < 2 * shipments_for_each; ++stop) {
                const routing::point next{random.uniform(0, 100), random.uniform(0, 100)};
                time += std::hypot(next.x - last.x, next.y - last.y);
                points.push_back(last = next);
                data.windows.push_back({std::max(0.0, time - leeway), time + leeway});
            }
            distance += time + routing::distance_between(last, points.front());
            for (int pickup = first; pickup < first + shipments_for_each; ++pickup) {
                data.shipments.push_back({pickup, pickup + shipments_for_each});
                alone.push_back({pickup, pickup + shipments_for_each});
            }
        }
        data.distances = routing::distance_table::from_coordinates(points);
    }

    routing::instance data{.windows = {{}}, .objective = routing::objective::fleet};
    routing::route_list alone; // Each shipment in a route of its own.
    double distance = 0;       // Of the drawn routes.
};

} // namespace

TEST_CASE("fleet minimization fits shipments into the vehicles for which they were made") {
    for (int seed = 1; seed <= instances(3); ++seed) {
        const planted_shipments planted(seed, 15);
        const hw::rich_vrp problem(planted.data);
        const auto found = hw::solve(problem, routing::fleet_minimization{},
                                     {.iterations = 1500, .initial = problem.make_solution(planted.alone)});
        CAPTURE(seed);
        CHECK(routing::check(planted.data, found.solution.routes(), found.solution.route_types()).feasible());
        CHECK(found.solution.vehicles() <= planted_shipments::vehicles);
    }
}

TEST_CASE("fleet minimization gives up a fleet that is far too small") {
    // Two towns are due at the same time, so one vehicle always leaves all ten stops of the other waiting.
    std::vector<routing::point> points{{0, 0}};
    routing::instance data{.windows = {{}}, .objective = routing::objective::fleet};
    for (int stop = 1; stop <= 20; ++stop) {
        points.push_back({stop <= 10 ? 100.0 : -100.0, 0.1 * stop});
        data.windows.push_back({100, 120});
        if (stop % 2 == 0) {
            data.shipments.push_back({stop - 1, stop});
        }
    }
    data.distances = routing::distance_table::from_coordinates(points);
    const hw::rich_vrp problem(data);
    constexpr int budget = 200;
    const auto solve = [&](double share) {
        return hw::solve(problem, routing::fleet_minimization{.give_up_after = share},
                         {.iterations = budget});
    };
    const auto found = solve(0.2);
    CHECK(found.solution.vehicles() == 2);
    CHECK(found.iterations < budget / 2);
    CHECK(solve(1).iterations == budget);
    CHECK_THROWS_AS(solve(-1), hw::invalid_setting);
}

TEST_CASE("the tuned search leaves a full fleet of shipments no longer than the routes they were made from") {
    for (int seed = 1; seed <= instances(2); ++seed) {
        const planted_shipments planted(seed, 5);
        const hw::rich_vrp problem(planted.data);
        const auto found = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 3000});
        CAPTURE(seed);
        CHECK(routing::check(planted.data, found.solution.routes(), found.solution.route_types()).feasible());
        CHECK(found.solution.vehicles() == planted_shipments::vehicles);
        CHECK(found.solution.distance() <= planted.distance + 1e-6);
    }
}

TEST_CASE("prizes that dwarf the distances do not keep a search infeasible") {
    // The van holds one of the 10 heavy orders, or all of the 10 light ones.
    routing::instance data = customers_on_a_line(20);
    std::fill_n(data.demands.begin() + 1, 10, 10);
    data.prizes.assign(21, 1e6);
    data.prizes[routing::depot] = 0;
    data.fleet = {{.capacities = {10}}};
    const hw::rich_vrp problem(data);
    const auto result = hw::solve(problem, hw::recipes::routing_ils{}(problem),
                                  {.iterations = 30, .initial = problem.make_solution({{1}})});
    CHECK(result.cost == 10e6 + 40);
}

TEST_CASE("a type without vehicles changes no scale") {
    routing::instance data = customers_on_a_line(5);
    data.fleet = {{.fixed_cost = 10}};
    const hw::rich_vrp without(data);
    data.fleet.push_back({.count = 0, .fixed_cost = 1e6, .distance_cost = 5});
    const hw::rich_vrp with(data);
    CHECK(with.typical_leg() == without.typical_leg());
    CHECK(with.network().typical_trip_cost() == without.network().typical_trip_cost());
}

TEST_CASE("each overloaded trip adds to the violation") {
    routing::instance data = customers_on_a_line(10);
    data.fleet = {{.capacities = {1}, .reload_depots = {0}}};
    const hw::rich_vrp problem(data);
    const solution plan = problem.make_solution({{1, 2, 0, 3, 4, 0, 5, 6, 0, 7, 8, 0, 9, 10}});
    CHECK(std::abs(plan.route(plan.route_of(1)).violation() - 5) < 0.01);
}

TEST_CASE("savings makes trips of the routes for which there is no vehicle") {
    routing::instance data = customers_on_a_line(12);
    data.fleet = {{.capacities = {3}, .reload_depots = {0}}};
    const hw::rich_vrp problem(data);
    run_type run(problem, 1);
    const solution plan = problem.initial_solution(run.random());
    require_sound(problem, plan);
    CHECK(plan.cost() == 2 * (3 + 6 + 9 + 12));
}

TEST_CASE("the morning's routes find their vehicles by their beginnings") {
    routing::instance data = customers_on_a_line(7);
    data.fleet = {{.count = 3, .capacities = {3}}};
    const solution morning = hw::rich_vrp(data).make_solution({{1, 2, 3}, {4, 5}, {6, 7}});
    data.fleet = {{.beginning = {6}}, {.beginning = {4}}, {}};
    const hw::rich_vrp noon(data);
    const solution plan = noon.adopt(morning);
    CHECK(plan.feasible());
    CHECK(plan.distance() == morning.distance());
}

TEST_CASE("fleet_changes takes a ruin that has no center") {
    routing::instance data = customers_on_a_line(6);
    data.fleet = {{.count = 3, .capacities = {2}}, {.fixed_cost = 1}};
    const hw::rich_vrp problem(data);
    const hw::lns search{.ruin = routing::fleet_changes{routing::random_removal{1, 2}, 0.5},
                         .recreate = routing::greedy_reinsertion{}};
    const solution start = problem.make_solution({{1, 2}, {3, 4}, {5, 6}}, {0, 0, 0});
    CHECK(hw::solve(problem, search, {.iterations = 200, .initial = start}).cost == 13);
}

namespace {

struct tally {
    int ruins = 0;
    int rewards = 0;
};

struct counting_ruin {
    tally* counts;
    bool finds_work = true;

    bool ruin(solution& /*plan*/, run_type& /*run*/) const {
        counts->ruins += finds_work ? 1 : 0;
        return finds_work;
    }
    void reward(hw::outcome /*result*/) const { ++counts->rewards; }
};

// Tells which object was started.
struct telling_ruin {
    const telling_ruin** started;
    tally* counts;

    counting_ruin start(run_type& /*run*/) const {
        *started = this;
        return {counts};
    }
};

template <template <class> class... Wrappers>
constexpr bool pass_on_the_center =
    ((routing::centered_ruin_for<Wrappers<routing::string_removal>, solution> &&
      !routing::centered_ruin_for<Wrappers<routing::random_removal>, solution>) &&
     ...);
static_assert(pass_on_the_center<routing::tail_crossing, routing::fleet_changes, routing::long_leg_exchange,
                                 routing::string_exchange>);
static_assert(
    routing::centered_ruin_for<routing::sometimes<routing::string_swap, routing::string_removal>, solution> &&
    !routing::centered_ruin_for<routing::sometimes<routing::string_removal, routing::string_swap>, solution>);

} // namespace

TEST_CASE("of two ruins, only the one that did the work is rewarded") {
    routing::instance data = customers_on_a_line(4);
    data.fleet = {{.count = 3, .capacities = {2}}, {.fixed_cost = 1}};
    const hw::rich_vrp problem(data);
    run_type run(problem);
    const auto use = [&](const auto& ruin) {
        auto state = hw::start(ruin, run);
        for (int round = 0; round < 400; ++round) {
            solution plan = problem.initial_solution(run.random());
            state.ruin(plan, run);
            state.reward(hw::outcome::improved);
        }
    };
    tally rare;
    tally usual;
    SECTION("both find work") {
        use(routing::sometimes{0.25, counting_ruin{&rare}, counting_ruin{&usual}});
        CHECK(rare.ruins == Approx(100).margin(35));
        CHECK(rare.ruins + usual.ruins == 400);
    }
    SECTION("the occasional one declines") {
        use(routing::sometimes{0.25, counting_ruin{&rare, false}, counting_ruin{&usual}});
        CHECK(usual.ruins == 400);
    }
    SECTION("inside fleet_changes") {
        use(routing::fleet_changes{counting_ruin{&usual}, 0.5});
        CHECK(usual.ruins == Approx(200).margin(40));
    }
    SECTION("a short form starts the ruin that it holds, and no copy that would die before the state") {
        const telling_ruin* started = nullptr;
        const auto starts_its_own = [&](const auto& wrapper) {
            use(wrapper);
            return started == &wrapper.ruin;
        };
        const telling_ruin inner{&started, &usual};
        CHECK(starts_its_own(routing::string_exchange{inner}));
        CHECK(starts_its_own(routing::long_leg_exchange{inner}));
        CHECK(starts_its_own(routing::fleet_changes{inner}));
    }
    CHECK(rare.rewards == rare.ruins);
    CHECK(usual.rewards == usual.ruins);
}

TEST_CASE("shipments that share a warehouse get routes as short as the same orders as demands") {
    constexpr int orders = 45;
    const bool outward = GENERATE(true, false);
    const bool at_depot = GENERATE(true, false);
    const double dock_spread = outward ? 0.02 : 0;
    hw::random_source random(3);
    std::vector<routing::point> customers{{50, 50}};
    std::vector<routing::point> stops{{at_depot ? 50.0 : 20.0, 50}};
    routing::instance plain{.demands = {0}, .fleet = {{.count = 6, .capacities = {28}}}};
    routing::instance paired{.fleet = plain.fleet};
    for (int order = 1; order <= orders; ++order) {
        stops.push_back(
            customers.emplace_back(routing::point{random.uniform(0, 100), random.uniform(0, 100)}));
        stops.push_back({50 + random.uniform(0, dock_spread), 50});
        const double amount = plain.demands.emplace_back(random.between(1, 5));
        paired.shipments.push_back(
            {(2 * order) - (outward ? 0 : 1), (2 * order) - (outward ? 1 : 0), {amount}});
    }
    plain.distances = routing::distance_table::from_coordinates(customers);
    paired.distances = routing::distance_table::from_coordinates(stops);
    const auto best_of = [](const hw::rich_vrp& problem) {
        const solution plan =
            hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 6000}).solution;
        const auto verdict = routing::check(problem, plan.routes(), plan.route_types());
        CHECK(verdict.feasible());
        return verdict.distance;
    };
    // From another depot, one vehicle can drive to the warehouse, make all the trips, and come back.
    CHECK(best_of(hw::rich_vrp(paired)) < (1.01 * best_of(hw::rich_vrp(plain))) + (at_depot ? 0 : 2 * 30));
}

TEST_CASE("a distant group of optional customers is served if it pays as a whole, and only then") {
    // The drive to either group and back is 1,000 and a little. No customer pays a tenth of that.
    constexpr int size = 12;
    std::vector<routing::point> points{{0, 0}, {0, 1}};
    routing::instance data{.prizes = {0, 0}};
    for (int member = 0; member < size; ++member) {
        points.insert(points.end(), {{500.0 + member, 0}, {-500.0 - member, 0}});
        data.prizes.insert(data.prizes.end(), {1150.0 / size, 900.0 / size});
    }
    data.distances = routing::distance_table::from_coordinates(points);
    const hw::rich_vrp problem(data);
    const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem),
                                  {.iterations = 2000, .initial = problem.make_solution({{1}})});
    CHECK(result.cost == Approx((2 * 511) + 900).margin(2));
}

TEST_CASE("k-fit gives the larger vehicle to the heavier cluster") {
    const routing::instance data{
        .distances =
            routing::distance_table::from_coordinates({{0, 0}, {50, 0}, {52, 0}, {-50, 0}, {-52, 0}}),
        .demands = {0, 2, 2, 5, 5},
        .fleet = {{.count = 9, .capacities = {3}}, {.capacities = {5}}, {.capacities = {10}}}};
    const hw::rich_vrp problem(data);
    const solution plan = hw::solve(problem, hw::recipes::k_fit{}(problem)).solution;
    CHECK(plan.objective_value() == 208);
    CHECK(plan.route(plan.route_of(1)).type() == 1);
    CHECK(plan.route(plan.route_of(3)).type() == 2);
}

TEST_CASE("a model refuses what it would ignore, and what is beyond its limits") {
    routing::instance data{.distances = routing::distance_table::from_coordinates({{0, 0}, {1, 0}}),
                           .fleet = {{.capacities = {3}}}};
    CHECK_THROWS_WITH(hw::vrptw(data), ContainsSubstring("use rich_vrp"));
    CHECK_THROWS_WITH((routing::model<routing::fleet_rule, routing::capacity_rule>(data)),
                      ContainsSubstring("load_rule"));
    CHECK_THROWS_WITH(hw::rich_vrp(data).make_solution({{1}}, {1}), ContainsSubstring("vehicle type 1"));
    data.fleet.clear();
    data.further_loads.resize(routing::load_rule::most_kinds);
    CHECK_THROWS_WITH(hw::rich_vrp(data), ContainsSubstring("7 kinds of load"));
}
