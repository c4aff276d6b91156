// Rules that no summary can express, and the simple rules of a working day. The oracle prices the routes of a
// solution by the rules alone, with no help from the kit.

#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/models/workday_vrp.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/moves/exchange.hpp>
#include <hillwalk/routing/moves/swap_star.hpp>
#include <hillwalk/routing/moves/three_opt.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/ruins/random_removal.hpp>
#include <hillwalk/routing/workday/longest_distance_rule.hpp>
#include <hillwalk/routing/workday/most_stops_rule.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using Catch::Matchers::ContainsSubstring;

namespace {

constexpr int most_stops = 6;
constexpr double longest_distance = 330;

// Every third node charges the battery, and each kilometer on an empty one is a violation.
struct battery {
    struct state {
        double charge = 0;
        double lacking = 0;
        friend bool operator==(const state&, const state&) = default;
    };
    static constexpr double range = 130;
    double boast = 0; // Above 0, `step` is no lower bound.

    static state start(int /*node*/) { return {range}; }
    routing::route_charge step(state& now, const routing::leg& drive) const {
        now.lacking += std::max(0.0, drive.distance - now.charge);
        now.charge = drive.to % 3 == 0 ? range : std::max(0.0, now.charge - drive.distance);
        return {.violation = (now.lacking / 30) + boast};
    }
    static routing::route_charge finish(const state& end, std::span<const routing::stop> /*stops*/) {
        return {.violation = end.lacking / 30};
    }
};

// Each pair of customers that is served against the order of their numbers must be restacked. The summary
// counts only the pairs in a row.
struct stacking {
    using summary = int;
    static constexpr double price = 7;
    double boast = 1; // Above 1, the summary is no lower bound.

    static int visit(int /*node*/) { return 0; }
    static int join(int first, const routing::leg& between, int second) {
        return first + second + (between.to != routing::depot && between.from > between.to ? 1 : 0);
    }
    [[nodiscard]] double cost(int pairs, double /*distance*/) const { return boast * price * pairs; }
    static routing::route_charge walk(std::span<const routing::stop> stops) {
        routing::route_charge charge;
        for (std::size_t late = 1; late + 1 < stops.size(); ++late) {
            for (std::size_t early = 1; early < late; ++early) {
                charge.cost += stops[early].node > stops[late].node ? price : 0;
            }
        }
        return charge;
    }
};

using model = routing::model<routing::most_stops_rule, battery, routing::longest_distance_rule, stacking>;
using solution = model::solution_type;

routing::instance scattered(int customers, std::uint64_t seed) {
    hw::random_source random(seed);
    std::vector<routing::point> points{{50, 50}};
    for (int customer = 1; customer <= customers; ++customer) {
        points.push_back({random.uniform(10, 90), random.uniform(10, 90)});
    }
    return {.distances = routing::distance_table::from_coordinates(points)};
}

model model_of(const routing::instance& data, battery charging = {}, stacking stacks = {}) {
    return {data, routing::most_stops_rule(data, most_stops), charging,
            routing::longest_distance_rule(data, longest_distance), stacks};
}

bool near(double left, double right) {
    return std::abs(left - right) <= 1e-6 + (1e-11 * std::abs(left));
}

void require_sound(const model& problem, const solution& plan) {
    double cost = 0;
    bool feasible = true;
    for (std::vector<int> nodes : plan.routes()) {
        nodes.push_back(routing::depot);
        std::vector<routing::stop> stops{{routing::depot, 0}};
        battery::state state = battery::start(routing::depot);
        double distance = 0;
        for (const int node : nodes) {
            const routing::leg drive{stops.back().node, node,
                                     problem.data().distances(stops.back().node, node)};
            battery{}.step(state, drive);
            stops.push_back({node, drive.distance});
            distance += drive.distance;
        }
        cost += distance + stacking::walk(stops).cost;
        feasible = feasible && state.lacking == 0 && distance <= longest_distance &&
                   std::ssize(nodes) <= most_stops + 1;
    }
    REQUIRE(near(plan.objective_value(), cost));
    REQUIRE((plan.violating() == 0) == feasible);
}

// At the low weight, many of the solutions are infeasible.
void for_each_solution(auto test) {
    for (int seed = 1; seed <= 10; ++seed) {
        INFO("seed " << seed);
        const model problem = model_of(scattered(11, seed));
        hw::run_context<model> run(problem, seed);
        solution plan = problem.initial_solution(run.random());
        REQUIRE(plan.feasible());
        for (const double weight : {0.02, 10.0}) {
            plan.set_penalty_weight(weight);
            routing::random_removal{5, 11}.ruin(plan, run);
            routing::greedy_reinsertion{.blink = 0.3}.recreate(plan, run, routing::unlimited);
            require_sound(problem, plan);
            test(problem, plan, run);
        }
    }
}

// Each move is made and rolled back, so the states that the routes keep are put to the test too.
void require_exact(const auto& moves, const model& problem, solution plan) {
    const solution before = plan;
    moves.for_each(problem, before, [&](const auto& move) {
        const double delta = moves.delta(problem, plan, move);
        plan.checkpoint();
        moves.apply(problem, plan, move);
        REQUIRE(near(plan.cost() - before.cost(), delta));
        require_sound(problem, plan);
        plan.rollback();
    });
}

} // namespace

TEST_CASE("moves have exact deltas under rules that walk the route, and no bound hides a gain") {
    for_each_solution([](const model& problem, const solution& plan, auto& /*run*/) {
        const routing::exchange<2, 1> trades{4};
        require_exact(trades, problem, plan);
        require_exact(routing::swap_star{}, problem, plan);
        require_exact(routing::three_opt{}, problem, plan);
        const auto gains_shown = [&](double limit) {
            int gains = 0;
            const auto count = [&](const auto& move) {
                gains += trades.delta(problem, plan, move) < -1e-6 ? 1 : 0;
            };
            trades.for_each(problem, plan, hw::detail::limited_visitor{count, [limit] { return limit; }});
            return gains;
        };
        REQUIRE(gains_shown(0) == gains_shown(routing::unlimited));
    });
}

TEST_CASE("an insertion under such rules costs what it says, and none is cheaper") {
    for_each_solution([](const model& /*problem*/, solution plan, auto& run) {
        const int customer = run.random().between(1, 11);
        plan.remove(customer);
        for (int index = 0; index < plan.slot_count(); ++index) {
            routing::placement found;
            routing::try_route(plan, customer, index, found);
            double least = routing::unlimited;
            for (int position = 1; position <= plan.route(index).end(); ++position) {
                solution after = plan;
                after.insert(customer, {index, position});
                least = std::min(least, after.cost() - plan.cost());
                REQUIRE((position != found.at.position || near(after.cost() - plan.cost(), found.cost)));
            }
            // The search takes it that no insertion mends a route.
            REQUIRE((plan.route(index).violation() > 0 || near(found.cost, least)));
        }
    });
}

TEST_CASE("the checks of a rule and of a plan know of walks") {
    const routing::instance data = scattered(11, 1);
    const auto report = hw::testing::check_rules(model_of(data), 50);
    CHECK(report.property.empty());
    CHECK(report.near_misses.empty());
    REQUIRE(report.hooks.size() == 2);
    CHECK(report.hooks[0].members == std::vector<std::string>{"start", "step", "finish"});
    CHECK(report.hooks[1].members == std::vector<std::string>{"cost", "walk"});
    CHECK(hw::testing::check_rules(model_of(data, {.boast = 1}), 50).property == "steps bound the walk");
    CHECK(hw::testing::check_rules(model_of(data, {}, {.boast = 2}), 50).property ==
          "a summary bounds the walk");

    const model far_apart = model_of({.distances = routing::distance_table::from_coordinates(
                                          std::vector<routing::point>{{0, 0}, {40, 0}, {-40, 0}})});
    CHECK(routing::check(far_apart, {{1}, {2}}).feasible());
    CHECK_FALSE(routing::check(far_apart, {{1, 2}}).feasible());
}

TEST_CASE("a model refuses the data of a working day that none of its rules keeps") {
    routing::instance data = scattered(2, 1);
    CHECK_FALSE(routing::needs_workday(data));
    CHECK_THROWS_WITH(routing::most_stops_rule(data, 0), ContainsSubstring("at least 1"));
    CHECK_THROWS_WITH(routing::longest_distance_rule(data, -1), ContainsSubstring("at least 0"));
    data.longest_route_cost = 1;
    CHECK(routing::needs_workday(data));
    CHECK_THROWS_WITH(model_of(data),
                      ContainsSubstring("workday_vrp") && ContainsSubstring("keeps_longest_route_cost"));
}

TEST_CASE("rich_vrp refuses each feature of a working day, and workday_vrp takes it") {
    using change = void (*)(routing::instance&);
    const std::vector<std::pair<std::string, change>> features{
        {"keeps_later_windows", [](auto& data) { data.later_windows = {{}, {{600, 700}}, {}}; }},
        {"keeps_late_costs", [](auto& data) { data.late_costs = {0, 1, 0}; }},
        {"keeps_breaks",
         [](auto& data) {
             data.fleet[0].break_duration = 5;
             data.fleet[0].break_window = {20, 60};
         }},
        {"keeps_overtime",
         [](auto& data) {
             data.fleet[0].regular_duration = 5;
             data.fleet[0].overtime_cost = 1;
         }},
        {"keeps_latest_start", [](auto& data) { data.fleet[0].latest_start = 5; }},
        {"keeps_speed_factors", [](auto& data) { data.fleet[0].speed_factor = 2; }},
        {"keeps_ride_times",
         [](auto& data) { data.shipments = {{.pickup = 1, .delivery = 2, .longest_ride = 400}}; }},
        {"keeps_most_stops", [](auto& data) { data.fleet[0].most_stops = 2; }},
        {"keeps_longest_distance", [](auto& data) { data.fleet[0].longest_distance = 400; }},
        {"keeps_free_start", [](auto& data) { data.fleet[0].start = routing::free_start; }},
        {"keeps_longest_route_cost", [](auto& data) { data.longest_route_cost = 1; }}};
    for (const auto& [flag, add] : features) {
        routing::instance data = scattered(2, 1);
        data.windows.assign(3, {0, 500});
        data.fleet.emplace_back();
        REQUIRE_FALSE(routing::needs_workday(data));
        add(data);
        INFO(flag);
        CHECK(routing::needs_workday(data));
        CHECK_THROWS_WITH(hw::rich_vrp(data), ContainsSubstring("workday_vrp") && ContainsSubstring(flag));
        CHECK_NOTHROW(hw::workday_vrp(data));
    }
}

TEST_CASE("the tuned search balances the routes as far as that pays") {
    // Twelve customers on a circle around the depot. The shortest plan is one route, and the longest route of
    // k even ones has 12 / k - 1 chords.
    constexpr double radius = 100;
    const double chord = 2 * radius * std::sin(std::numbers::pi / 12);
    std::vector<routing::point> points{{0, 0}};
    for (int hour = 0; hour < 12; ++hour) {
        points.push_back(
            {radius * std::cos(hour * std::numbers::pi / 6), radius * std::sin(hour * std::numbers::pi / 6)});
    }
    for (const double weight : {0.0, 1.0, 4.0, 20.0}) {
        const hw::workday_vrp problem(
            {.distances = routing::distance_table::from_coordinates(points), .longest_route_cost = weight});
        double least = routing::unlimited;
        for (int routes = 1; routes <= 12; ++routes) {
            const int most = (11 + routes) / routes;
            least = std::min(least, (2 * radius * routes) + (chord * (12 - routes)) +
                                        (weight * ((2 * radius) + (chord * (most - 1)))));
        }
        INFO("weight " << weight);
        CHECK(
            near(hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 1500}).cost, least));
    }
}

TEST_CASE("a long route with a free start runs along its customers, far from the depot") {
    constexpr int customers = 120;
    std::vector<routing::point> points{{0, 1000}};
    for (int customer = 1; customer <= customers; ++customer) {
        points.push_back({static_cast<double>(customer * 37 % customers), 0});
    }
    const hw::workday_vrp problem({.distances = routing::distance_table::from_coordinates(points),
                                   .fleet = {{.start = routing::free_start}}});
    const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 500});
    CHECK(result.feasible);
    CHECK(near(result.cost, customers - 1));
}

TEST_CASE("a shipment finds the one vehicle that can carry it, by reloading on the way") {
    routing::instance data = scattered(2, 1);
    data.demands = {0, 4, 3};
    data.shipments = {{1, 2, {1}}};
    data.fleet = {{.capacities = {5}, .reload_depots = {routing::depot}}, {.capacities = {6}}};
    const hw::workday_vrp problem(data);
    const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 20});
    CHECK(result.feasible);
    CHECK(result.solution.routes() == routing::route_list{{1, routing::depot, 2}});
}
