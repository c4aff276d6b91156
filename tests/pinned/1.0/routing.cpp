// Pinned: never edited after its release. The routing kit, its recipes, and parts of the user's own.

#include <hillwalk/hillwalk.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <algorithm>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <string_view>
#include <tuple>
#include <vector>

namespace hw = hillwalk;
namespace recipes = hillwalk::recipes;
namespace routing = hillwalk::routing;
namespace testing = hillwalk::testing;

namespace {

using run_type = hw::run_context<hw::cvrp>;
using solution_type = hw::cvrp::solution_type;

// Two customers to the east and two to the north. The optimum of 80 has a route for each pair.
routing::instance corner() {
    const std::vector<routing::point> points{{.x = 0, .y = 0}, {10, 0}, {20, 0}, {0, 10}, {0, 20}};
    return {.name = "corner",
            .distances = routing::distance_table::from_coordinates(points, routing::rounding::nearest,
                                                                   routing::metric::euclidean),
            .demands = {0, 1, 1, 1, 1},
            .pickups = {},
            .service_times = {0, 1, 1, 1, 1},
            .windows = {},
            .capacity = 2,
            .duration_limit = routing::unlimited,
            .vehicles = routing::unlimited_vehicles,
            .objective = routing::objective::distance,
            .display_points = {},
            .ids = {"depot", "a", "b", "c", "d"}};
}

const routing::route_list best_routes{{1, 2}, {3, 4}};
const routing::route_list crossed_routes{{1, 4}, {3, 2}};

void instances() {
    routing::instance data = corner();
    routing::validate(data);
    routing::require_solvable(data);
    assert(data.customers() == 4 && data.demand(1) == 1 && data.pickup(1) == 0 &&
           data.service_time(routing::depot) == 0);
    assert((data.window(1) == routing::time_window{.earliest = 0, .latest = routing::unlimited}));
    assert(routing::fewest_vehicles(data) == 2 && routing::allowance(2) < 1e-3);

    const routing::check_result checked = routing::check(data, {{1, 2, 3, 4}});
    assert(!checked.feasible() && checked.violations.size() == 1 && checked.vehicles == 1 &&
           checked.distance == 72);

    data.vehicles = 1;
    bool refused = false;
    try {
        routing::require_solvable(data);
    } catch (const hw::unsolvable_instance&) {
        refused = true;
    }
    assert(refused);
}

void distances() {
    const routing::distance_table table = corner().distances;
    assert(table(1, 3) == 14 && table.size() == 5 && table.symmetric() && table.points().size() == 5);
    assert(table.metric() == routing::metric::euclidean && table.rounding() == routing::rounding::nearest);
    assert(table.row(1) == nullptr || table.row(1)[3] == 14);
    static_assert(routing::distance_table::most_stored_points > 0 &&
                  routing::distance_table::largest_value >= 1e12);

    const auto uphill = [](int from, int to) { return from < to ? 2.0 : 1.0; };
    static_assert(routing::distance_function<decltype(uphill)>);
    assert(routing::distance_table::from_function(2, uphill)(0, 1) == 2);
    assert(routing::distance_table::from_matrix({{0, 2}, {1, 0}})(1, 0) == 1);
    assert(!routing::distance_table::from_matrix(2, {0, 2, 1, 0}).symmetric());

    const auto apart = [](routing::metric kind) { return routing::distance_between({0, 0}, {3, 4}, kind); };
    assert(apart(routing::metric::manhattan) == 7 && apart(routing::metric::maximum) == 4 &&
           apart(routing::metric::pseudo_euclidean) < 2);
    assert(apart(routing::metric::geographical) == 557 &&
           routing::rounded(apart(routing::metric::great_circle), routing::rounding::nearest) == 556);
    assert(routing::rounded(1.56, routing::rounding::none) == 1.56 &&
           routing::rounded(1.56, routing::rounding::tenths) == 1.5);
    assert(routing::rounded(1.56, routing::rounding::up) == 2 &&
           routing::rounded(1.56, routing::rounding::down) == 1);
}

void models() {
    routing::instance data = corner();
    data.windows.assign(5, {0, 100});
    data.windows[2].latest = 20;
    const hw::vrptw timed(data);
    assert(!timed.make_solution(best_routes).feasible() && timed.make_solution({{2, 1}, {3, 4}}).feasible());
    data.pickups = {0, 2, 0, 0, 0};
    assert(hw::vrpspdtw(data).make_solution({{2, 1}, {3, 4}}).feasible());
    data.windows.clear();
    assert(!hw::vrpspd(data).make_solution(best_routes).feasible());

    static_assert(routing::route_rule<routing::capacity_rule> && routing::route_rule<routing::duration_rule>);
    static_assert(routing::route_rule<routing::pickup_and_delivery_rule> &&
                  routing::route_rule<routing::time_window_rule>);
    static_assert(routing::capacity_rule::keeps_capacity && routing::duration_rule::keeps_duration_limit &&
                  routing::pickup_and_delivery_rule::keeps_pickups &&
                  routing::time_window_rule::keeps_windows);
    static_assert(routing::route_problem<hw::cvrp> && routing::route_solution<solution_type> &&
                  routing::route_run<run_type>);
}

// Each customer costs a fee, and a route has two at most.
struct two_stops {
    using summary = int;
    static constexpr bool order_free = true;
    static constexpr bool keeps_capacity = true;
    double fee = 0;

    static int visit(int node) { return node == routing::depot ? 0 : 1; }
    static int join(int first, const routing::leg& /*between*/, int second) { return first + second; }
    static double violation(int stops, double /*distance*/) { return std::max(0, stops - 2); }
    static double violation_bound(int stops, int added) { return violation(stops + added, 0); }
    [[nodiscard]] double cost(int stops, double /*distance*/) const { return fee * stops; }
};

static_assert(routing::limiting_rule<two_stops> && routing::costing_rule<two_stops> &&
              routing::order_free_rule<two_stops> && routing::bounded_rule<two_stops>);

void own_rule() {
    using model = routing::model<two_stops>;
    const model problem(corner(), two_stops{5});
    assert(testing::check_rules(problem, 5, 1));
    const routing::model<routing::duration_rule, two_stops> partly_given(corner(), two_stops{5});
    assert(routing::check(partly_given, best_routes).feasible());
    assert(problem.data().customers() == 4 && problem.vehicle_cost() == 0 && problem.typical_leg() > 0 &&
           problem.typical_route() > 0);

    model::solution_type solution = problem.make_solution(best_routes);
    assert(problem.evaluate(solution) == 100 &&
           problem.deserialize(problem.serialize(solution)).routes() == best_routes);
    static_assert(hw::undoable_problem<model> && hw::penalized_problem<model> && hw::caching_problem<model> &&
                  hw::metric_problem<model>);

    const routing::network<two_stops>& network = problem.network();
    static_assert(routing::network_like<model::network_type> && model::network_type::order_free);
    const auto pair =
        network.join(network.visit(1), routing::leg{.from = 1, .to = 2, .distance = 10}, network.visit(2));
    assert(pair.distance == 10 && network.violation(pair) == 0 && network.extra_cost(pair) == 10);
    assert(network.violations(pair)[0] == 0);
    assert(network.violation_bound(pair, network.visit(3)) > 0 &&
           network.join(pair, 2, 3, network.visit(3)).distance == 32);
    assert(network.customers() == 4 && network.distance(0, 2) == 20 && network.data().capacity == 2);
    assert(network.reversible() && network.vehicle_cost() == 0 && network.typical_trip() == 15);
    const routing::neighbor_lists& lists = network.neighbors();
    assert(lists.nearest(1).size() == 3 && lists.nearest(1, 1).front() == 2);
}

void solutions(const hw::cvrp& problem) {
    routing::solution<hw::cvrp::network_type> solution = problem.make_solution(best_routes);
    assert(solution.routes() == best_routes && solution.distance() == 80 && solution.cost() == 80);
    assert(solution.feasible() && solution.vehicles() == 2 && solution.violating() == 0 &&
           solution.fleet_price(2) == 0);
    assert(solution.slots() > 2 && solution.route(solution.spare()).empty() && solution.may_open_route());
    solution.set_penalty_weight(2);
    assert(solution.penalty_weight() == 2 &&
           solution.penalty_rate() == 2 * solution.network().typical_trip());

    const int index = solution.route_of(1);
    const routing::route<solution_type::network_type>& route = solution.route(index);
    static_assert(std::same_as<solution_type::route_type, routing::route<solution_type::network_type>>);
    assert(route.size() == 2 && route.end() == 3 && route[2] == 2 && route.distance() == 40);
    assert(route.violation() == 0 && route.extra_cost() == 0 && route.leg_to(3).distance == 20);
    assert(route.total().distance == 40 && route.head(3).distance == 20 && route.tail(2).distance == 20);
    assert(route.total_with(3, 1, 10, 14).distance == 54);
    const routing::stop stop = route.stops()[2];
    assert(stop.node == 2 && stop.leg == 10);

    solution.checkpoint();
    const routing::stretch whole{.route = index, .first = 1, .last = 3, .reversed = false};
    solution.remove(whole);
    assert(whole.size() == 2 && !whole.empty() && solution.unassigned().size() == 2 &&
           solution.route_of(1) == routing::no_route);
    solution.rollback();

    solution.checkpoint();
    solution.remove(1);
    const routing::place behind{.route = index, .position = 2};
    solution.mark_gap(behind);
    assert(solution.gaps().front() == behind);
    routing::placement best = routing::feasible_placement(solution);
    routing::try_route(solution, 1, index, best);
    assert(best.found() && best.cost == 0 && best.at.route == index);
    solution.insert(1, behind);
    solution.commit();
    assert(solution.place_of(1) == behind);
    solution.replace(whole, std::vector{1, 2});
    assert(routing::broken_pairs(solution, problem.make_solution(best_routes)) == 0);
}

void trades(const hw::cvrp& problem) {
    solution_type solution = problem.make_solution(crossed_routes);
    const routing::trade move =
        routing::make_trade(solution, {solution.route_of(4), 2, 3}, {solution.route_of(2), 2, 3}).value();
    assert(!move.within_route() && !move.adjacent() && move.one.size() == move.other.size());
    const routing::trade_effect effect = routing::effect_of(solution, move);
    assert(effect.delta == -24 && effect.violation == 0 && effect.violating == 0 && effect.vehicles == 0);
    double change = 0;
    routing::for_each_changed_leg(
        solution, move, [&](int /*from*/, int /*to*/, double distance) { change -= distance; },
        [&](int from, int to) { change += problem.data().distances(from, to); });
    routing::apply_trade(solution, move);
    assert(change == -24 && solution.routes() == best_routes);
}

// Two customers of different routes trade places.
struct across {
    static constexpr int variants = 1;
    static constexpr int distinct_variants = 1;
    static constexpr bool mirrored = false;
    static constexpr routing::scope reach = routing::scope::between_routes;

    static routing::trade link(routing::anchor from, routing::anchor to, int /*variant*/) {
        return {{from.route, from.position, from.position + 1},
                {to.route, to.position, std::min(to.end, to.position + 1)}};
    }
};

// Appends whichever customer fits, the lowest first.
struct in_order {
    static void for_each_addition(const auto& solution, int open, auto visit) {
        for (const int customer : solution.unassigned()) {
            const routing::addition next{.customer = customer, .position = solution.route(open).end()};
            if (routing::fits(solution, open, next)) {
                visit(next, customer);
            }
        }
    }
};

void untangles(const hw::cvrp& problem, const auto& search) {
    assert(hw::solve(problem, search, {.iterations = 100, .initial = problem.make_solution(crossed_routes)})
               .cost == 80);
}

template <class... Neighborhoods>
constexpr bool fully_able =
    ((hw::incremental_for<Neighborhoods, hw::cvrp> && hw::samplable_for<Neighborhoods, hw::cvrp> &&
      hw::attributed_for<Neighborhoods, hw::cvrp> && hw::bounded_for<Neighborhoods, hw::cvrp> &&
      hw::screened_for<Neighborhoods, hw::cvrp>) &&
     ...);

void neighborhoods(const hw::cvrp& problem) {
    static_assert(routing::move_shape<across> && routing::pair_pattern<routing::two_legs>);
    static_assert(
        fully_able<routing::relocate, routing::swap, routing::exchange<2, 1>, routing::or_opt,
                   routing::two_opt, routing::two_opt_star, routing::exhaustive<routing::two_legs>>);
    const routing::granular<across> own{.neighbors = routing::complete, .scope = routing::scope::anywhere};
    const routing::exhaustive swaps{.pattern =
                                        routing::interchange{.moved = 1, .displaced = 1, .or_fewer = false},
                                    .scope = routing::scope::between_routes};
    untangles(problem,
              hw::vnd{routing::two_opt{5, routing::scope::within_routes}, routing::three_opt{}, own});
    untangles(problem, hw::descent{swaps, routing::intensification{routing::two_legs{}}});
    static_assert(hw::guided_for<routing::relinking_steps, hw::cvrp>);
}

void constructions(const hw::cvrp& problem) {
    run_type run(problem);
    const auto builds = [&](const auto& construction) { assert(construction(run).feasible()); };
    const auto builds_greedily = [&]<hw::greedy_form_for<run_type> Form>(const Form& form) { builds(form); };
    builds_greedily(routing::savings{.neighbors = 3, .choices = 3});
    builds_greedily(routing::nearest_neighbor{});
    builds_greedily(routing::sweep{.lookahead = 2});
    builds_greedily(routing::cheapest_insertion{.depot_bonus = 0.5});
    builds_greedily(
        routing::solomon_insertion{.detour_weight = 1, .delay_weight = 0, .leg_credit = 1, .depot_bonus = 1});
    builds(routing::solomon_insertion{.urgent_seeds = true});
    builds(routing::random_seeds{.criterion = in_order{}});
    builds(routing::fitted_clusters{.by_demand = true});

    static_assert(routing::addition_criterion<in_order, solution_type>);
    routing::route_by_route builder(problem.make_solution({}), in_order{});
    static_assert(hw::builder_for<decltype(builder), run_type>);
    assert(builder.build(run).routes() == best_routes);
}

void clusters(const hw::cvrp& problem) {
    run_type run(problem);
    const routing::instance& data = problem.data();
    assert(routing::teitz_bart_medians(2, run).size() == 2 &&
           routing::teitz_bart_medians(4, run, true).size() == 4);
    std::vector<routing::cluster> row = routing::gillett_johnson_assignment({1, 3}, run);
    assert(row[0].median == 1 && row[0].customers == best_routes[0] && row[0].load == 2);
    row[1].remove(4, data);
    row[0].add(4, data);
    auto other_row = row;
    routing::pass_excess_along(row, data);
    routing::relieve_overloads(other_row, run);
    assert(row[0].has_room(0, data) && other_row[0].has_room(0, data));
}

void ruins_and_recreations(const hw::cvrp& problem) {
    const routing::tail_crossing crossing{
        .ruin = routing::string_removal{.removed = 2, .longest = 2, .split = 0.5},
        .share = 0.5,
        .splitting = 0.1};
    const routing::radial_removal radial{.fewest = 2, .most = 4};
    const routing::greedy_reinsertion greedy{.blink = 0.01, .neighbors = routing::complete};
    const hw::roulette_selector roulette;
    untangles(problem,
              hw::lns{.ruin = hw::adaptive{roulette, crossing, radial,
                                           routing::random_removal{.fewest = 2, .most = 4}},
                      .recreate = hw::adaptive{roulette, greedy, routing::regret_reinsertion{.depth = 2}},
                      .accept = hw::not_worse{},
                      .penalty = hw::keep_penalty{},
                      .stop = hw::budget_share{}});
    untangles(problem,
              hw::ils{hw::ruin_and_recreate{.ruin = radial, .recreate = greedy}, hw::no_improvement{}});
    untangles(problem, hw::memetic{.recombine = routing::route_exchange{.most_routes = 2,
                                                                        .ruin = crossing,
                                                                        .recreate = greedy,
                                                                        .penalty = hw::rising_penalty{},
                                                                        .effort = 2,
                                                                        .start_temperature = 0.1,
                                                                        .end_temperature = 0.01,
                                                                        .margin = 5}});

    auto ruined = problem.make_solution(crossed_routes);
    hw::random_source random(1);
    crossing.ruin_around(1, ruined, random);
    assert(!ruined.unassigned().empty());

    routing::instance data = corner();
    data.objective = routing::objective::fleet;
    const hw::cvrp fleet(data);
    const auto fewest = hw::solve(fleet, routing::fleet_minimization{.stop = hw::budget_share{}},
                                  {.iterations = 100, .initial = fleet.make_solution({{1}, {2}, {3}, {4}})});
    assert(fewest.solution.vehicles() == 2 &&
           fewest.cost == fewest.solution.distance() + (2 * fleet.vehicle_cost()));
}

// The program's pin runs each recipe. Here each must give a search, and list its settings within their
// ranges.
template <hw::recipe_for<hw::cvrp> Recipe>
void is_recipe(std::string_view name, Recipe recipe) {
    int parameters = 0;
    const auto visit = [&](const hw::parameter& about, auto& value) {
        parameters += about.name.empty() || about.meaning.empty() ? 0 : 1;
        assert(about.low <= value && value <= about.high);
    };
    static_assert(hw::parameter_visitor<decltype(visit)>);
    recipe.parameters(visit);
    assert(Recipe::name == name && !Recipe::summary.empty() && parameters > 0);
}

void tuned_recipes(const hw::cvrp& problem) {
    const recipes::routing_tabu tabu{.tenure = 5, .tolerance = 1, .neighbors = 5};
    static_assert(hw::improver_for<decltype(tabu.improver(problem)), run_type>);
    is_recipe("tabu", tabu);
    is_recipe("adaptive-tabu", recipes::routing_adaptive_tabu{.plain = tabu,
                                                              .stage = 5,
                                                              .band = 0.1,
                                                              .tightening = 1,
                                                              .tenure_factor = 2,
                                                              .penalty_factor = 2,
                                                              .frequency = 1});
    is_recipe("auto", recipes::routing_auto{.removed = 5,
                                            .longest = 5,
                                            .crossing = 0.5,
                                            .neighbors = 5,
                                            .start_temperature = 1,
                                            .end_temperature = 0.1,
                                            .penalty = 1,
                                            .population = 1});
    is_recipe("vnd", recipes::routing_vnd{.neighbors = 5});
    is_recipe("grasp", recipes::routing_grasp{.neighbors = 5});
    is_recipe("grasp-pr", recipes::routing_grasp_relinking{.neighbors = 5, .elite = 3, .margin = 0.1});
    is_recipe("ils", recipes::routing_ils{.removed = 5, .temperature = 1, .neighbors = 5});
    is_recipe("vns", recipes::routing_vns{.strongest = 3, .moves = 2, .neighbors = 5});
    is_recipe("annealing",
              recipes::routing_annealing{.start_acceptance = 0.2, .end_acceptance = 0.1, .neighbors = 5});
    is_recipe("lns", recipes::routing_lns{.removed = 5, .temperature = 1, .reaction = 0.1});
    static_assert(std::tuple_size_v<recipes::routing_recipes> >= 10);
}

void published_recipes(const hw::cvrp& problem) {
    is_recipe("k-fit", recipes::k_fit{.by_demand = 1});
    const recipes::ggvns ggvns{
        .iterations = 1, .gvns_iterations = 1, .swaps = 1, .lambda = 0.1, .lambda_width = 0.1};
    is_recipe("ggvns", ggvns);
    const recipes::pf pf{.tenure = 5, .idle = 5};
    is_recipe("pf", pf);

    const recipes::hta hta{.tenure = 5,
                           .tenure_width = 5,
                           .horizon = 5,
                           .horizon_width = 5,
                           .band = 0.1,
                           .tightening = 1,
                           .relaxation = 1,
                           .idle = 5};
    is_recipe("hta", hta);
    const recipes::htsa htsa{.tenure = 5,
                             .tenure_width = 5,
                             .horizon = 5,
                             .horizon_width = 5,
                             .band = 0.1,
                             .ascent = 1.5,
                             .rest = 5,
                             .idle = 5,
                             .frequency = {.weight = 1},
                             .pairs = true};
    static_assert(std::same_as<recipes::htsa, recipes::basic_htsa<recipes::htsa_variant::plain>> &&
                  std::same_as<recipes::htsa_mf, recipes::basic_htsa<recipes::htsa_variant::frequency>> &&
                  std::same_as<recipes::htsa_2x, recipes::basic_htsa<recipes::htsa_variant::pairs>>);
    is_recipe("htsa", htsa);
    is_recipe("htsa-mf", recipes::htsa_mf{});
    is_recipe("htsa-2x", recipes::htsa_2x{});

    static_assert(hw::improver_for<decltype(ggvns.improver(problem)), run_type> &&
                  hw::improver_for<decltype(pf.improver(problem)), run_type>);
    static_assert(hw::improver_for<decltype(hta.improver(problem)), run_type> &&
                  hw::improver_for<decltype(htsa.improver(problem)), run_type>);
    static_assert(std::tuple_size_v<recipes::cvrp_paper_recipes> >= 6 &&
                  std::tuple_size_v<recipes::vrptw_paper_recipes> >= 5 &&
                  std::tuple_size_v<recipes::vrpspd_paper_recipes> >= 1);
}

} // namespace

int main() {
    const hw::cvrp problem(corner());
    instances();
    distances();
    models();
    own_rule();
    solutions(problem);
    trades(problem);
    neighborhoods(problem);
    constructions(problem);
    clusters(problem);
    ruins_and_recreations(problem);
    tuned_recipes(problem);
    published_recipes(problem);
}
