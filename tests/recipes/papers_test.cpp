#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

namespace {

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using list = std::vector<int>;

// The depot is at 0.
hw::cvrp on_a_line(const std::vector<double>& places, std::vector<double> demands, double capacity) {
    std::vector<routing::point> points{{0, 0}};
    for (const double x : places) {
        points.push_back({x, 0});
    }
    demands.insert(demands.begin(), 0);
    return hw::cvrp({.distances = routing::distance_table::from_coordinates(points),
                     .demands = demands,
                     .capacity = capacity});
}

list sorted(list values) {
    std::ranges::sort(values);
    return values;
}

routing::route_list members(const std::vector<routing::cluster>& clusters) {
    routing::route_list found;
    for (const auto& each : clusters) {
        found.push_back(sorted(each.customers));
    }
    return found;
}

// The first customer of each is its median.
std::vector<routing::cluster> clusters_of(const routing::route_list& groups, const hw::cvrp& problem) {
    std::vector<routing::cluster> clusters;
    for (const list& group : groups) {
        clusters.push_back({group.front()});
        for (const int customer : group) {
            clusters.back().add(customer, problem.data());
        }
    }
    return clusters;
}

template <class Moves>
std::set<routing::route_list> neighbors_of(const hw::cvrp& problem, const routing::route_list& routes,
                                           const Moves& moves) {
    const auto solution = problem.make_solution(routes);
    std::set<routing::route_list> found;
    moves.for_each(problem, solution, [&](const auto& move) {
        auto copy = solution;
        moves.apply(problem, copy, move);
        found.insert(copy.routes());
    });
    return found;
}

// Feeds costs to a controller, and notes the first tolerance after each, or -1 less it under a penalty.
template <class Controller>
list tolerances_under(const Controller& controller, const std::vector<double>& costs,
                      std::size_t new_best_at = 1000) {
    const hw::cvrp problem = on_a_line({1}, {1}, 1);
    hw::run_context run(problem);
    auto state = controller.start(run);
    hw::tabu_controls controls{{3, 4, 4}};
    list seen;
    for (const double cost : costs) {
        state.control(controls, cost, seen.size() == new_best_at, run.random());
        CHECK(controls.tolerances[2] == 4);
        seen.push_back(controls.frequency.weight > 0 ? -1 - controls.tolerances[0] : controls.tolerances[0]);
    }
    return seen;
}

// A candidate list that holds `feasible_moves` against trying every move on a copy of the solution.
struct audited_moves {
    hw::feasible_moves audited;
    int* scans;

    void scan(const auto& moves, const auto& solution, auto& run, auto& chooser, bool fresh) const {
        auto plain = chooser;
        moves.for_each(run.problem(), solution, [&](const auto& move) {
            auto copy = solution;
            moves.apply(run.problem(), copy, move);
            if (copy.feasible() || !solution.feasible()) {
                plain.offer(move, moves.delta(run.problem(), solution, move));
            }
            return !(audited.until_improving && plain.improving());
        });
        audited.scan(moves, solution, run, chooser, fresh);
        REQUIRE(chooser.chosen());
        if (audited.until_improving && plain.improving()) {
            // Within one kind of move, the order is free.
            REQUIRE(chooser.improving());
            REQUIRE(moves.kind(chooser.chosen()->move) == moves.kind(plain.chosen()->move));
        } else {
            REQUIRE(std::abs(chooser.chosen()->delta - plain.chosen()->delta) < 1e-6);
        }
        ++*scans;
    }
};

} // namespace

TEST_CASE("vertex substitution finds the medians of two groups from any start") {
    const hw::cvrp problem = on_a_line({1, 2, 3, 101, 102, 103}, {1, 1, 1, 1, 1, 9}, 20);
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        hw::run_context run(problem, seed);
        CHECK(sorted(routing::teitz_bart_medians(2, run)) == list{2, 5});
        CHECK(sorted(routing::teitz_bart_medians(2, run, true)) == list{2, 6});
        CHECK(routing::teitz_bart_medians(1, run, true) == list{6});
        CHECK_THROWS_AS(routing::teitz_bart_medians(7, run), hw::invalid_setting);
    }
}

TEST_CASE("the customer with the most to lose is assigned first") {
    // 3 and 4 both prefer median 1, which has room for one. 3 is nearer, but would lose 6 to the 10 of 4.
    const hw::cvrp problem = on_a_line({10, 20, 12, 5}, {1, 1, 1, 1}, 2);
    hw::run_context run(problem);
    CHECK(members(routing::gillett_johnson_assignment({1, 2}, run)) == routing::route_list{{1, 4}, {2, 3}});
    CHECK_THROWS_AS(routing::gillett_johnson_assignment({1, 1}, run), hw::invalid_setting);
}

TEST_CASE("a customer that fits nowhere overloads its nearest median, until a vehicle is added") {
    const hw::cvrp problem = on_a_line({10, 20, 18}, {2, 2, 2}, 3);
    hw::run_context run(problem);
    auto clusters = routing::gillett_johnson_assignment({1, 2}, run);
    CHECK(members(clusters) == routing::route_list{{1}, {2, 3}});
    CHECK(routing::fewest_vehicles(problem.data()) == 2);
    routing::relieve_overloads(clusters, run);
    CHECK(members(clusters) == routing::route_list{{1}, {2}, {3}});
}

TEST_CASE("excess goes down the row of clusters, and back up") {
    const hw::cvrp problem = on_a_line({10, 11, 20, 21, 30, 29}, {1, 1, 1, 1, 1, 1}, 2);
    auto down = clusters_of({{1}, {3, 2}, {5, 4, 6}}, problem);
    routing::pass_excess_along(down, problem.data());
    CHECK(members(down) == routing::route_list{{1, 2}, {3, 4}, {5, 6}});
    auto up = clusters_of({{1, 2, 4}, {3, 6}, {5}}, problem);
    routing::pass_excess_along(up, problem.data());
    CHECK(members(up) == routing::route_list{{1, 2}, {3, 4}, {5, 6}});
}

TEST_CASE("a swap relieves an overload before a vehicle is added") {
    const hw::cvrp problem = on_a_line({10, 14, 20, 16}, {3, 3, 2, 2}, 5);
    hw::run_context run(problem);
    auto clusters = clusters_of({{1, 2}, {3, 4}}, problem);
    routing::relieve_overloads(clusters, run);
    CHECK(members(clusters) == routing::route_list{{1, 4}, {2, 3}});
}

TEST_CASE("k-fit gives each of two groups a vehicle") {
    const hw::cvrp problem = on_a_line({-11, 10, -10, 12, 11, -12}, {1, 1, 1, 1, 1, 1}, 3);
    const auto result = hw::solve(problem, hw::recipes::k_fit{}(problem));
    CHECK(result.feasible);
    CHECK(result.cost == 48);
}

TEST_CASE("the moves of the papers are those written out here") {
    using all = std::set<routing::route_list>;
    using routing::exhaustive;
    using routing::interchange;
    const hw::cvrp problem = on_a_line({1, 2, 3, 4}, {1, 1, 1, 1}, 4);
    const auto between = [&](const routing::route_list& routes, auto pattern) {
        return neighbors_of(problem, routes, exhaustive{pattern, routing::scope::between_routes});
    };
    CHECK(between({{1, 2}, {3}}, interchange{1, 0}) == all{{{2}, {1, 3}},
                                                           {{2}, {3, 1}},
                                                           {{1}, {2, 3}},
                                                           {{1}, {3, 2}},
                                                           {{3, 1, 2}},
                                                           {{1, 3, 2}},
                                                           {{1, 2, 3}}});
    CHECK(between({{1, 2, 3}, {4}}, interchange{2, 1}) == all{{{4, 3}, {1, 2}}, {{1, 4}, {2, 3}}});
    CHECK(between({{1, 2, 3}, {4}}, interchange{2, 2, true}) ==
          all{{{4, 3}, {1, 2}}, {{1, 4}, {2, 3}}, {{4, 2, 3}, {1}}, {{1, 4, 3}, {2}}, {{1, 2, 4}, {3}}});
    CHECK(between({{1, 2}, {3, 4}}, routing::two_legs{}).contains({{1, 4}, {3, 2}}));
    CHECK(between({{1, 2}, {3, 4}}, routing::two_legs{}).contains({{4, 2}, {3, 1}}));
    CHECK(neighbors_of(problem, {{1, 2, 3}}, exhaustive{routing::two_legs{}}) ==
          all{{{2, 1, 3}}, {{1, 3, 2}}, {{3, 2, 1}}});
    const all three = neighbors_of(problem, {{1, 2, 3, 4}}, routing::three_opt{});
    for (const list& order : {list{2, 1, 4, 3}, list{3, 4, 1, 2}, list{3, 4, 2, 1}, list{4, 3, 1, 2}}) {
        CHECK(three.contains({order}));
    }
    CHECK(!three.contains({{2, 4, 1, 3}})); // It takes a fourth cut.
}

TEST_CASE("their deltas and bounds agree with full evaluation") {
    for (const bool symmetric : {true, false}) {
        auto data = generated::instance<hw::vrpspdtw>(9, symmetric, 3);
        data.objective = symmetric ? routing::objective::fleet : routing::objective::distance;
        const hw::vrpspdtw problem(data);
        auto start = problem.make_solution({{1, 2, 3, 4, 5}, {6, 7, 8}, {9}});
        start.set_penalty_weight(1);
        const auto check = [&](const auto& moves, bool samples_are_listed) {
            const auto found = hw::testing::check(
                problem, moves,
                {.initial = start, .walks = 2, .steps = 8, .samples_are_listed = samples_are_listed});
            INFO(found);
            CHECK(found);
        };
        check(routing::exhaustive{routing::interchange{2, 0, true}}, false);
        check(routing::exhaustive{routing::interchange{2, 2, true}}, false);
        check(routing::exhaustive{routing::two_legs{}}, true);
        check(routing::three_opt{}, true);
    }
}

TEST_CASE("intensification works on the two changed routes alone") {
    // The best swap mends the first two routes. The third is in disorder, and must stay so.
    const hw::cvrp problem =
        on_a_line({12, 10, 11, -12, -10, -11, 3, 1, 2, 4}, {2, 2, 2, 2, 2, 2, 1, 1, 1, 1}, 6);
    hw::run_context run(problem);
    auto current = hw::score(problem, problem.make_solution({{1, 2, 6}, {4, 5, 3}, {7, 8, 9, 10}}));
    const routing::exhaustive swaps{routing::interchange{1, 1}, routing::scope::between_routes};
    CHECK(routing::intensification{routing::two_legs{}}.pass(swaps, current, run));
    CHECK(current.cost == 24 + 24 + 12);
    CHECK(current.solution.routes().back() == list{7, 8, 9, 10});
}

TEST_CASE("each route starts with a random customer") {
    const hw::cvrp problem = on_a_line({1, 2, 3}, {1, 1, 1}, 1);
    std::set<routing::route_list> seen;
    for (std::uint64_t seed = 1; seed <= 50; ++seed) {
        hw::run_context run(problem, seed);
        seen.insert(routing::random_seeds{routing::cheapest_insertion{}}(run).routes());
    }
    CHECK(seen.size() == 6);
}

TEST_CASE("a perturbation of GGVNS is one to five swaps, and then the search's own strength") {
    struct recorder {
        std::set<int>* strengths;
        void perturb(hw::scored<hw::cvrp>& /*current*/, hw::run_context<hw::cvrp>& /*run*/,
                     int strength) const {
            strengths->insert(strength);
        }
    };
    const hw::cvrp problem = on_a_line({1}, {1}, 1);
    hw::run_context run(problem);
    auto current = hw::score(problem, problem.make_solution({{1}}));
    std::set<int> first;
    std::set<int> second;
    for (int round = 0; round < 100; ++round) {
        hw::in_turn{hw::drawn_strength{recorder{&first}, 1, 5}, recorder{&second}}.perturb(current, run, 6);
    }
    CHECK(first == std::set{1, 2, 3, 4, 5});
    CHECK(second == std::set{6});
}

TEST_CASE("HTA tightens on stagnation, relaxes on ascent and restores on descent") {
    const hw::adaptive_horizon controller{.horizon = {1, 1}, .tightening = 2, .relaxation = 1};
    CHECK(tolerances_under(controller, {100, 100.2, 100, 110, 120, 100}) == list{3, 1, 0, 4, 4, 3});
}

TEST_CASE("HTSA goes through its phases") {
    const hw::semi_adaptive_horizon controller{.horizon = {2, 2}, .frequency = {80, 0.3}};
    SECTION("each diversification is harder, and the hardest has the penalty") {
        CHECK(
            tolerances_under(controller, std::vector<double>(30, 100)) ==
            list{3, 3, 3, 3, 3, 3, 3, 3, 2, 3, 3, 3, 3, 1, 3, 3, 3, 3, -1, 3, 3, 3, 3, 3, 3, 3, 3, 3, 2, 3});
    }
    SECTION("a new best buys a rest") {
        CHECK(tolerances_under(controller, std::vector<double>(14, 100), 5) ==
              list{3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 2, 3});
    }
    SECTION("a steep ascent relaxes for one horizon") {
        CHECK(tolerances_under(controller, {100, 100, 111, 111, 90, 90}) == list{3, 3, 3, 5, 5, 3});
    }
}

TEST_CASE("the tabu search takes a tabu move before an infeasible one, and no 2-opt that worsens") {
    // With no vehicle to spare, only the swaps of equal demands are feasible, and soon all are tabu.
    routing::instance data = on_a_line({10, 11, -10, -11}, {1, 4, 1, 4}, 5).data();
    data.vehicles = 2;
    const hw::cvrp problem(data);
    std::set<double> costs;
    const auto result =
        hw::solve(problem, hw::recipes::pf{.idle = 20}(problem), {},
                  [&](const hw::iteration_ended<hw::cvrp>& event) { costs.insert(event.current); });
    CHECK(result.reason == hw::stop_reason::idle_iterations);
    CHECK(costs == std::set<double>{44, 84});

    const hw::only_improving gains{routing::exhaustive{routing::two_legs{}}};
    CHECK(neighbors_of(problem, {{1, 3, 2}}, gains) ==
          std::set<routing::route_list>{{{3, 1, 2}}, {{1, 2, 3}}});
}

TEST_CASE("keeping only the promising moves does not change the move that is chosen") {
    using routing::exhaustive;
    using routing::interchange;
    const hw::any_of moves{
        exhaustive{interchange{2, 0, true}, routing::scope::between_routes},
        exhaustive{interchange{2, 2, true}, routing::scope::between_routes},
        hw::only_improving{exhaustive{routing::two_legs{}, routing::scope::within_routes}}};
    for (int variant = 0; variant < 8; ++variant) {
        const bool symmetric = variant % 2 == 0;
        auto data = generated::instance<hw::vrptw>(16, symmetric, variant);
        data.objective = variant < 4 ? routing::objective::fleet : routing::objective::distance;
        const hw::vrptw problem(data);
        hw::run_context run(problem);
        // Random routes are infeasible at first. A route for each customer leaves many to be emptied.
        routing::route_list routes = generated::random_routes(16, 7, run.random());
        if (variant % 3 != 0) {
            routes.clear();
            for (int customer = 1; customer <= 16; ++customer) {
                routes.push_back({customer});
            }
        }
        auto current = hw::score(problem, problem.make_solution(routes));
        int scans = 0;
        hw::tabu{.moves = moves,
                 .tolerances = {3, 4, 4},
                 .memory = hw::attribute_memory{.protect_added = true},
                 .candidates = audited_moves{{.until_improving = variant % 4 >= 2}, &scans},
                 .stop = hw::iterations{200}}(current, run);
        CHECK(scans == 200);
    }
}

TEST_CASE("an any_of with a member that is not incremental still gives the best feasible move") {
    struct plain_swap : routing::swap {
        void for_each_changed() const = delete;
    };
    const hw::any_of moves{routing::relocate{3}, plain_swap{}, routing::relocate{routing::complete}};
    const hw::cvrp problem(generated::instance<hw::cvrp>(16, true, 3));
    int scans = 0;
    hw::solve(problem, hw::tabu{.moves = moves, .candidates = audited_moves{{}, &scans}},
              {.iterations = 200});
    CHECK(scans == 200);
}

TEST_CASE("the most urgent customer starts each route, and of those the farthest") {
    // A vehicle takes one customer, so the routes are in the order of their seeds.
    routing::instance data = on_a_line({1, 2, 3, 4}, {1, 1, 1, 1}, 1).data();
    const auto seeds = [&](bool urgent) {
        const hw::vrptw problem(data);
        hw::run_context run(problem);
        return routing::solomon_insertion{.urgent_seeds = urgent}(run).routes();
    };
    CHECK(seeds(true) == routing::route_list{{4}, {3}, {2}, {1}});
    data.windows = {{0, 100}, {0, 20}, {0, 10}, {0, 20}, {0, 30}};
    CHECK(seeds(true) == routing::route_list{{2}, {3}, {1}, {4}});
    CHECK(seeds(false) == routing::route_list{{4}, {3}, {2}, {1}});
}

TEST_CASE("a swap has eight edges, also beside the depot, and a remade edge keeps its frequency") {
    const hw::cvrp problem = on_a_line({1, 2, 3, 4}, {1, 1, 1, 1}, 4);
    const auto solution = problem.make_solution({{1, 2}, {3, 4}});
    const routing::exhaustive swaps{routing::interchange{1, 1}};
    list counts;
    swaps.for_each(problem, solution, [&](const auto& move) {
        int& count = counts.emplace_back(0);
        swaps.for_each_added(problem, solution, move, [&](hw::attribute /*edge*/) { ++count; });
        swaps.for_each_dropped(problem, solution, move, [&](hw::attribute /*edge*/) { ++count; });
    });
    CHECK(counts == list{8, 8, 8, 8});

    hw::attribute_memory::state memory({});
    memory.reset(1);
    memory.record({0, true, 4, 0});
    CHECK(memory.frequency(0, true, 9) == 0.5);
    CHECK(memory.frequency(0, false, 9) == 0.5);
}

TEST_CASE("the recipes reach the optimum of a small instance") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(7, true, 1));
    const double optimum = generated::brute_force(problem);
    hw::recipes::htsa_2x pairs;
    pairs.idle = 100;
    CHECK(hw::solve(problem, pairs(problem)).cost == Approx(optimum));
    const auto result =
        hw::solve(problem, hw::recipes::ggvns{.iterations = 3, .gvns_iterations = 20}(problem));
    CHECK(result.cost == Approx(optimum));
    CHECK(result.iterations == 3);
}

TEST_CASE("the recipes answer with no customer, with one, and with no time") {
    for (const int customers : {0, 1, 12}) {
        const hw::cvrp problem(generated::instance<hw::cvrp>(customers, false, 2));
        hw::solve_options<hw::cvrp> options;
        if (customers > 1) {
            options.time = std::chrono::seconds(0);
        }
        CHECK(hw::solve(problem, hw::recipes::k_fit{}(problem), options).feasible);
        CHECK(hw::solve(problem, hw::recipes::htsa_mf{}(problem), options).feasible);
        CHECK(hw::solve(problem, hw::recipes::ggvns{.iterations = 1, .gvns_iterations = 1}(problem), options)
                  .feasible);
    }
}
