// `workday_vrp`, `check`, `schedule` and `why_not` against brute force, on tiny instances that mix all
// features. HILLWALK_EFFORT multiplies the number of instances, and HILLWALK_SEED is the first seed.

#include "workday_oracle.hpp"
#include "workdays.hpp"

#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/workday_vrp.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/why_not.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using routing::instance;
using routing::vehicle_type;
using workdays::impossible;

namespace {

int setting(const char* name) {
    const char* const value = std::getenv(name); // NOLINT(concurrency-mt-unsafe)
    return value != nullptr ? std::stoi(value) : 1;
}

bool near(double left, double right) {
    const double gap = std::abs(left - right);
    return left == right || (gap < impossible && gap <= 1e-6 + (1e-11 * std::abs(left)));
}

/// An instance, and what the oracle says of it.
struct solved_day {
    explicit solved_day(int first)
        : seed(first), data(workdays::generator(seed % 2 == 0 ? 4 : 3, seed).data()),
          given(seed % 5 < 2 ? workdays::in_tenths(data) : data), all(workdays::all_routes(data)),
          best(data, all) {}

    /// The optimum's routes, and a few of the others.
    [[nodiscard]] std::vector<workdays::candidate> some_routes() const {
        hw::random_source<> random(seed);
        std::vector<workdays::candidate> some;
        for (const workdays::candidate& route : all) {
            if (std::ranges::count(best.routes, route.nodes) > 0 ||
                random.chance(8.0 * setting("HILLWALK_EFFORT") / std::ssize(all))) {
                some.push_back(route);
            }
        }
        return some;
    }

    int seed;
    instance data;
    instance given; // What the library gets.
    std::vector<workdays::candidate> all;
    workdays::optimum best;
};

const std::vector<solved_day>& days() {
    static const std::vector<solved_day> solved = [] {
        std::vector<solved_day> made;
        const int count = 1000 * setting("HILLWALK_EFFORT");
        made.reserve(count);
        for (int index = 0; index < count; ++index) {
            made.emplace_back(setting("HILLWALK_SEED") + index);
        }
        return made;
    }();
    return solved;
}

/// Describes the instance only if an assertion fails, since that takes longer than the test.
void expect(bool holds, const char* claim, const solved_day& day, const routing::route_list& routes = {},
            const routing::type_list& types = {}, double found = 0, double expected = 0) {
    if (!holds) {
        CAPTURE(day.seed, routes, types, found, expected);
        FAIL_CHECK("it is not so that " << claim << '\n' << workdays::describe(day.data));
    }
}

/// The first thing that is wrong with the timetable of a feasible route, or else null.
const char* fault_of(const routing::route_schedule& plan, const instance& data,
                     const workdays::candidate& route) {
    const vehicle_type& type = data.fleet[route.type];
    const workdays::itinerary way(data, route.nodes, type);
    if (plan.stops.size() != way.visits.size()) {
        return "each visit has a row";
    }
    const char* fault = nullptr;
    const auto claim = [&](bool holds, const char* words) {
        fault = fault == nullptr && !holds ? words : fault;
    };
    const auto by = [](double early, double late) { return early <= late + 1e-9; };
    const double departure = plan.stops.front().arrival;
    const double end = plan.stops.back().departure;
    double cost = type.fixed_cost + (type.distance_cost * way.distance) +
                  workdays::cost_of_duration(type, end - departure);
    std::vector<double> starts(data.distances.size(), -1);
    for (int index = 0; index < std::ssize(way.visits); ++index) {
        const routing::scheduled_stop& row = plan.stops[index];
        const workdays::visit& here = way.visits[index];
        claim(row.node == here.node, "the rows are in order");
        claim(by(row.arrival, row.start) && by(row.start + here.stay, row.departure),
              "a stop takes its time");
        claim(by(here.release, here.is_customer ? departure : row.departure), "a trip waits for its goods");
        claim(index > 0 || here.is_customer || row.departure == departure, "the first row is the departure");
        claim(index == 0 || by(plan.stops[index - 1].departure + here.leg, row.arrival),
              "a leg takes its time");
        claim(near(row.lateness, std::max(0.0, row.start - here.windows.back().latest)),
              "the lateness is right");
        cost += here.price_at(row.start);
        starts[row.node] = row.start;
        if (plan.rest && plan.rest->after == index) {
            claim(by(row.start + here.stay, plan.rest->start), "the break follows the service before it");
        }
        if (plan.rest && plan.rest->after == index - 1) {
            const double share = plan.rest->driven;
            const double left = index > 0 ? plan.stops[index - 1].departure : departure;
            claim(share >= 0 && share <= 1, "the break lies on its leg");
            claim(share == 0 || by(left + (share * here.leg), plan.rest->start),
                  "the break's place is reached in time");
            claim(by(plan.rest->end + ((1 - share) * here.leg),
                     share < 1 && index > 0 ? row.arrival : row.start),
                  "the rest of the leg follows the break");
        }
    }
    for (const routing::shipment& goods : data.shipments) {
        claim(starts[goods.pickup] < 0 ||
                  by(starts[goods.delivery],
                     starts[goods.pickup] + data.service_times[goods.pickup] + goods.longest_ride),
              "no ride is too long");
    }
    const routing::time_window window = type.break_window;
    claim(plan.rest.has_value() ==
              (type.break_duration > 0 && departure < window.latest && end > window.latest),
          "there is a break exactly if one is needed");
    if (plan.rest) {
        claim(plan.rest->after >= -1 && plan.rest->after + 1 < std::ssize(plan.stops) &&
                  by(departure, plan.rest->start),
              "the break lies in the route");
        claim(by(window.earliest, plan.rest->start) && by(plan.rest->start, window.latest),
              "the break starts in its window");
        claim(near(plan.rest->end, plan.rest->start + type.break_duration), "the break takes its time");
    }
    claim(by(type.shift.earliest, departure) && by(departure, type.latest_start) &&
              by(end, type.shift.latest),
          "the route lies in the shift");
    claim(near(plan.duration, end - departure) && by(plan.duration, type.longest_duration),
          "the duration is right");
    claim(near(plan.overtime, std::max(0.0, plan.duration - type.regular_duration)), "the overtime is right");
    claim(near(plan.distance, way.distance), "the distance is right");
    claim(near(plan.cost, cost), "the services lie in their windows, and the rows add up to the cost");
    return fault;
}

/// What the oracle says that routes cost, without the prizes of those who are absent.
double cost_of_routes(const instance& data, const routing::route_list& routes,
                      const routing::type_list& types) {
    double cost = 0;
    double longest = 0;
    for (std::size_t index = 0; index < routes.size(); ++index) {
        cost += workdays::cost_of_route(data, routes[index], types[index]);
        longest =
            std::max(longest, workdays::itinerary(data, routes[index], data.fleet[types[index]]).distance);
    }
    return cost < impossible ? cost + (data.longest_route_cost * longest) : impossible;
}

double prizes_of(const instance& data, const std::vector<int>& customers) {
    double prizes = 0;
    for (const int customer : customers) {
        prizes += data.prizes[customer];
    }
    return prizes;
}

/// Gives a member of each vehicle type its default.
template <auto Member>
void reset(instance& data) {
    for (vehicle_type& type : data.fleet) {
        type.*Member = vehicle_type{}.*Member;
    }
}

void close_gaps(instance& data) {
    for (std::size_t node = 0; node < data.later_windows.size(); ++node) {
        for (const routing::time_window later : std::exchange(data.later_windows[node], {})) {
            data.windows[node].latest = later.latest;
        }
    }
}

void lift_rides(instance& data) {
    for (routing::shipment& goods : data.shipments) {
        goods.longest_ride = routing::unlimited;
    }
}

void start_at_depots(instance& data) {
    for (vehicle_type& type : data.fleet) {
        type.start = std::max(type.start, routing::depot);
    }
}

} // namespace

TEST_CASE("each feature of a working day decides the optimum of many of the random instances") {
    const std::pair<const char*, void (*)(instance&)> removals[] = {
        {"break", reset<&vehicle_type::break_duration>},
        {"most stops", reset<&vehicle_type::most_stops>},
        {"longest distance", reset<&vehicle_type::longest_distance>},
        {"overtime", reset<&vehicle_type::overtime_cost>},
        {"latest start", reset<&vehicle_type::latest_start>},
        {"speed factor", reset<&vehicle_type::speed_factor>},
        {"free start", start_at_depots},
        {"gaps between windows", close_gaps},
        {"soft windows", [](instance& data) { data.late_costs.clear(); }},
        {"longest ride", lift_rides},
        {"longest route", [](instance& data) { data.longest_route_cost = 0; }}};
    constexpr int enough = 15;
    for (const auto& [feature, remove] : removals) {
        int decided = 0;
        for (auto day = days().begin(); day != days().end() && decided < enough; ++day) {
            instance without = day->data;
            remove(without);
            decided += workdays::optimum(without, day->all).cost != day->best.cost ? 1 : 0;
        }
        INFO(feature);
        CHECK(decided == enough);
    }
    const auto solvable =
        std::ranges::count_if(days(), [](const solved_day& day) { return day.best.cost < impossible; });
    CHECK(solvable > std::ssize(days()) / 2);
    CHECK(solvable < std::ssize(days()) * 9 / 10);
}

TEST_CASE("check and schedule agree with brute force on a working day") {
    int feasible = 0;
    int infeasible = 0;
    int breaks_on_the_way = 0;
    int late = 0;
    for (const solved_day& day : days()) {
        for (const workdays::candidate& route : day.some_routes()) {
            const routing::route_list routes{route.nodes};
            const routing::type_list types{route.type};
            const double cost = cost_of_routes(day.data, routes, types);
            const routing::check_result verdict = routing::check(day.given, routes, types);
            const bool is_faulted = std::ranges::any_of(
                verdict.violations, [](const std::string& words) { return words.starts_with("route 1 "); });
            expect(is_faulted == (cost == impossible), "check judges the route rightly", day, routes, types,
                   verdict.cost, cost);
            if (cost == impossible || is_faulted) {
                ++infeasible;
                continue;
            }
            const double found = verdict.cost - prizes_of(day.data, verdict.unserved);
            expect(near(found, cost), "check has the least cost", day, routes, types, found, cost);
            const routing::route_schedule plan = routing::schedule(day.data, route.nodes, route.type);
            const char* const fault = fault_of(plan, day.data, route);
            expect(fault == nullptr, fault, day, routes, types, plan.cost, cost);
            ++feasible;
            breaks_on_the_way += plan.rest && plan.rest->driven > 0 && plan.rest->driven < 1 ? 1 : 0;
            late +=
                std::ranges::any_of(plan.stops, [](const auto& stop) { return stop.lateness > 0; }) ? 1 : 0;
        }
        if (day.best.cost < impossible) {
            const routing::check_result verdict = routing::check(day.given, day.best.routes, day.best.types);
            expect(verdict.feasible() && near(verdict.cost, day.best.cost), "check accepts the optimum", day,
                   day.best.routes, day.best.types, verdict.cost, day.best.cost);
        }
    }
    CHECK(feasible > 2000);
    CHECK(infeasible > 2000);
    CHECK(breaks_on_the_way > 10);
    CHECK(late > 100);
}

TEST_CASE("no working day that has a solution is refused") {
    int refused = 0;
    for (const solved_day& day : days()) {
        try {
            routing::validate(day.given);
            routing::require_solvable(day.given);
        } catch (const hw::unsolvable_instance& proof) {
            expect(day.best.cost == impossible, proof.what(), day, day.best.routes, day.best.types);
            ++refused;
        }
        if (day.best.cost < impossible) {
            expect(routing::fewest_vehicles(day.data) <= std::ssize(day.best.routes),
                   "the bound on the vehicles holds", day);
        }
    }
    CHECK(refused > 50);
}

TEST_CASE("why_not finds no gain in an optimal working day") {
    int reasons = 0;
    for (const solved_day& day : days()) {
        if (day.best.cost == impossible || day.data.prizes == std::vector<double>(day.data.prizes.size())) {
            continue;
        }
        for (const routing::exclusion& each : routing::why_not(day.given, day.best.routes, day.best.types)) {
            expect(!each.is_required && each.reason.find("would fit") == std::string::npos,
                   each.reason.c_str(), day, day.best.routes, day.best.types);
            ++reasons;
        }
    }
    CHECK(reasons > 100);
}

namespace {

using solution = hw::workday_vrp::solution_type;

bool has_empty_trip(const instance& data, const routing::route_list& routes) {
    const auto both_depots = [&](int one, int other) { return data.is_depot(one) && data.is_depot(other); };
    return std::ranges::any_of(routes, [&](const std::vector<int>& route) {
        return data.is_depot(route.front()) || data.is_depot(route.back()) ||
               std::ranges::adjacent_find(route, both_depots) != route.end();
    });
}

/// The operators keep a beginning by themselves, so the rules need not see that it is broken.
bool misplaces_beginning(const instance& data, const routing::route_list& routes,
                         const routing::type_list& types) {
    const std::vector<int>& beginning = data.fleet.back().beginning;
    bool misplaces = false;
    for (std::size_t index = 0; index < routes.size() && !beginning.empty(); ++index) {
        const bool is_owner = types[index] + 1 == std::ssize(data.fleet);
        misplaces = misplaces || (is_owner ? routes[index][0] != beginning[0]
                                           : std::ranges::count(routes[index], beginning[0]) > 0);
    }
    return misplaces;
}

/// The solution's own account must be that of a full evaluation, and that of the oracle.
void expect_sound(const solved_day& day, const hw::workday_vrp& problem, const solution& plan) {
    const routing::route_list routes = plan.routes();
    const routing::type_list types = plan.route_types();
    expect(near(plan.cost(), problem.evaluate(plan)), "the cost is up to date", day, routes, types,
           plan.cost(), problem.evaluate(plan));
    if (has_empty_trip(day.data, routes) || misplaces_beginning(day.data, routes, types)) {
        return;
    }
    bool keeps_rules = true;
    for (int index = 0; index < plan.slot_count(); ++index) {
        keeps_rules = keeps_rules && plan.route(index).violation() == 0;
    }
    const double cost = cost_of_routes(day.data, routes, types);
    const double found = plan.objective_value() - prizes_of(day.data, plan.skipped());
    expect(keeps_rules == (cost < impossible), "the model judges the routes rightly", day, routes, types,
           found, cost);
    expect(!keeps_rules || cost == impossible || near(found, cost), "the model has the least cost", day,
           routes, types, found, cost);
}

/// Returns how many moves it has made.
template <class Moves>
int expect_exact(const Moves& moves, const solved_day& day, const hw::workday_vrp& problem,
                 const solution& plan, hw::random_source<>& random) {
    int made = 0;
    moves.for_each(problem, plan, [&](const auto& move) {
        const double delta = moves.delta(problem, plan, move);
        if constexpr (hw::bounded_for<Moves, hw::workday_vrp>) {
            const double bound = moves.delta_bound(problem, plan, move);
            expect(bound <= delta + 1e-6, "a move's bound holds", day, plan.routes(), plan.route_types(),
                   bound, delta);
        }
        if (random.chance(0.2 * setting("HILLWALK_EFFORT"))) {
            solution after = plan;
            moves.apply(problem, after, move);
            expect(near(after.cost() - plan.cost(), delta), "a move's delta is exact", day, after.routes(),
                   after.route_types(), delta, after.cost() - plan.cost());
            expect_sound(day, problem, after);
            ++made;
        }
    });
    return made;
}

/// Returns how many insertions it has made.
int expect_exact_insertions(const solved_day& day, const hw::workday_vrp& problem, solution plan, int stop) {
    const int customer = problem.network().first_stop_of(stop);
    plan.remove(customer);
    routing::detail::clear_up(plan);
    int made = 0;
    for (int index = 0; index < plan.slot_count() && plan.route_of(customer) == routing::no_route; ++index) {
        if (const auto found = routing::detail::best_in_slot(plan, customer, index); found.found()) {
            solution after = plan;
            routing::detail::carry_out(after, customer, found);
            expect(near(after.cost() - plan.cost(), found.cost), "an insertion costs what it says", day,
                   after.routes(), after.route_types(), found.cost, after.cost() - plan.cost());
            expect_sound(day, problem, after);
            ++made;
        }
    }
    return made;
}

void expect_optimum(const solved_day& day, const hw::workday_vrp& problem) {
    const bool is_solvable = day.best.cost < impossible;
    const auto found =
        hw::solve(problem, hw::recipes::routing_auto{}(problem),
                  {.iterations = is_solvable ? 5000 : 20, .target = is_solvable ? day.best.cost + 1e-7 : 0});
    expect(found.feasible == is_solvable && (!is_solvable || near(found.cost, day.best.cost)),
           "the search finds the optimum", day, found.solution.routes(), found.solution.route_types(),
           found.cost, day.best.cost);
    expect(routing::check(problem, found.solution.routes(), found.solution.route_types()).feasible() ==
               found.feasible,
           "check agrees with the search", day, found.solution.routes(), found.solution.route_types());
    expect(!found.inexact_deltas, "the search's deltas are exact", day);
    expect_sound(day, problem, found.solution);
}

} // namespace

TEST_CASE("the model of a working day, its moves and its search agree with brute force") {
    int moves = 0;
    int insertions = 0;
    for (const solved_day& day : days()) {
        try {
            const hw::workday_vrp problem(day.given);
            for (const workdays::candidate& route : day.some_routes()) {
                expect_sound(day, problem, problem.make_solution({route.nodes}, {route.type}));
            }
            hw::run_context<hw::workday_vrp> run(problem, day.seed);
            solution plan = problem.initial_solution(run.random());
            // At a low weight, some solutions are infeasible. Any weight would shorten the forbidden arcs.
            if (!problem.network().sparse()) {
                plan.set_penalty_weight(day.seed % 3 == 0 ? 0.05 : 10);
            }
            routing::random_removal{2, 3}.ruin(plan, run);
            routing::greedy_reinsertion{.blink = 0.3}.recreate(plan, run, routing::unlimited);
            expect_sound(day, problem, plan);
            moves += expect_exact(routing::fleet_moves{}, day, problem, plan, run.random());
            moves += expect_exact(hw::any_of{routing::relocate{}, routing::exchange<1, 1>{},
                                             routing::or_opt{}, routing::two_opt{}, routing::two_opt_star{}},
                                  day, problem, plan, run.random());
            insertions += expect_exact_insertions(day, problem, plan, run.random().between(1, 3));
            expect_optimum(day, problem);
        } catch (const hw::unsolvable_instance& proof) {
            expect(day.best.cost == impossible, proof.what(), day);
        }
    }
    CHECK(moves > 1000);
    CHECK(insertions > 500);
}
