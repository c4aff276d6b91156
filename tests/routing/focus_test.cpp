// What lets a search work in proportion to the change: the touch log, the moves of one customer, and the
// searches that use them. Also SWAP*.

#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/core/solver.hpp>
#include <hillwalk/policies/queued_moves.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/routing/papers/full_scans/interchange.hpp>
#include <hillwalk/routing/papers/full_scans/two_legs.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/local_relinking.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/tabu.hpp>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using routing::route_list;

namespace {

using model = hw::vrpspdtw;
constexpr int customers = 18;

std::vector<std::pair<int, int>> neighbors_in(const route_list& routes) {
    std::vector<std::pair<int, int>> found(customers + 1);
    for (const auto& route : routes) {
        for (std::size_t at = 0; at < route.size(); ++at) {
            const int before = at > 0 ? route[at - 1] : 0;
            const int behind = at + 1 < route.size() ? route[at + 1] : 0;
            found[route[at]] = {std::min(before, behind), std::max(before, behind)};
        }
    }
    return found;
}

double length_of(const model& problem, const std::vector<int>& route) {
    double length = 0;
    int last = 0;
    for (const int customer : route) {
        length += problem.data().distances(std::exchange(last, customer), customer);
    }
    return length + problem.data().distances(last, 0);
}

struct kicks_seen {
    std::vector<double> costs; // Before each.
    std::vector<hw::outcome> outcomes;
};

struct watched_kick {
    kicks_seen* seen;

    watched_kick start(auto& /*run*/) const { return *this; }
    void perturb(auto& current, auto& run, int strength) const {
        seen->costs.push_back(current.cost);
        hw::random_moves{routing::relocate{}, 2}.perturb(current, run, strength);
    }
    void reward(hw::outcome result) const { seen->outcomes.push_back(result); }
};

// By trying every position.
double shortest_with(const model& problem, std::vector<int> route, int leaving, int arriving) {
    std::erase(route, leaving);
    double shortest = routing::unlimited;
    for (std::ptrdiff_t at = 0; at <= std::ssize(route); ++at) {
        auto tried = route;
        tried.insert(tried.begin() + at, arriving);
        shortest = std::min(shortest, length_of(problem, tried));
    }
    return shortest;
}

// As a perturbation, it sees each solution that an iteration has left.
struct audit {
    static constexpr bool in_place = true;

    static void perturb(hw::scored<model>& current, auto& run, int /*strength*/) {
        const double rate = current.solution.penalty_rate();
        REQUIRE(current.cost == Approx(generated::price(run.problem(), current.solution.routes(), rate)));
    }
};

// A visitor with a limit.
struct lister {
    std::vector<routing::trade>* moves;
    double bar;

    void operator()(const routing::trade& move) const { moves->push_back(move); }
    [[nodiscard]] double limit() const { return bar; }
};

// Lists the steps of a run of a tabu search.
struct costs_seen {
    std::vector<double> costs;
    void operator()(const hw::iteration_ended<model>& event) { costs.push_back(event.current); }
};

} // namespace

TEST_CASE("work in proportion to the change") {
    const bool symmetric = GENERATE(true, false);
    CAPTURE(symmetric);
    const model problem(generated::instance<model>(customers, symmetric, 5));
    hw::run_context run(problem, 2);
    auto solution = GENERATE(true, false)
                        ? problem.initial_solution(run.random())
                        : problem.make_solution(generated::random_routes(customers, 4, run.random()));
    solution.set_penalty_weight(1);
    const auto priced = [&](const auto& other) {
        return generated::price(problem, other.routes(), other.penalty_rate());
    };

    SECTION("a customer's moves are those of the whole scan") {
        const auto compare = [&](const auto& moves) {
            const auto outcome = [&](const routing::trade& move) {
                auto after = solution;
                moves.apply(problem, after, move);
                route_list routes = after.routes();
                std::sort(routes.begin(), routes.end());
                return routes;
            };
            std::set<route_list> scanned;
            std::set<route_list> itemized;
            moves.for_each(problem, solution,
                           [&](const routing::trade& move) { scanned.insert(outcome(move)); });
            for (int item = 0; item < problem.item_count(); ++item) {
                moves.for_each_at(problem, solution, item,
                                  [&](const routing::trade& move) { itemized.insert(outcome(move)); });
            }
            CHECK(!scanned.empty());
            CHECK(scanned == itemized);
        };
        for (const int neighbors : {5, routing::complete}) {
            compare(routing::relocate{neighbors});
            compare(routing::exchange<2, 1>{neighbors});
            compare(routing::two_opt{neighbors});
            compare(routing::two_opt_star{neighbors});
        }
    }

    SECTION("a scan leaves out no move that beats its visitor's limit") {
        const auto compare = [&](const auto& moves) {
            for (const double bar : {-5.0, 0.0, 20.0}) {
                std::vector<routing::trade> all;
                std::vector<routing::trade> shown;
                moves.for_each(problem, solution, lister{&all, routing::unlimited});
                moves.for_each(problem, solution, lister{&shown, bar});
                CHECK((shown.size() < all.size() || !solution.feasible()));
                for (const routing::trade& move : all) {
                    auto after = solution;
                    moves.apply(problem, after, move);
                    if (priced(after) - priced(solution) < bar - 1e-3) {
                        REQUIRE(std::ranges::find(shown, move) != shown.end());
                    }
                }
            }
        };
        compare(routing::exchange<2, 1>{5});
        compare(routing::two_opt_star{routing::complete});
        compare(routing::exhaustive{routing::interchange{2, 0, true}, routing::scope::anywhere, true});
        compare(routing::exhaustive{routing::interchange{2, 2, true}});
        compare(routing::exhaustive{routing::two_legs{}});
    }

    SECTION("SWAP* puts both customers at their shortest detours, and knows its delta") {
        const routing::swap_star moves{customers};
        int count = 0;
        moves.for_each(problem, solution, [&](const routing::swap_star::move_type& move) {
            const auto stops = [&](int index) {
                std::vector<int> listed;
                for (int position = 1; position < solution.route(index).end(); ++position) {
                    listed.push_back(solution.route(index)[position]);
                }
                return listed;
            };
            const auto first = stops(move.one.route);
            const auto second = stops(move.other.route);
            const int one = first[move.one.position - 1];
            const int other = second[move.other.position - 1];
            auto after = solution;
            moves.apply(problem, after, move);
            REQUIRE(after.distance() - solution.distance() ==
                    Approx(shortest_with(problem, first, one, other) +
                           shortest_with(problem, second, other, one) - length_of(problem, first) -
                           length_of(problem, second))
                        .margin(1e-6));
            REQUIRE(moves.delta(problem, solution, move) ==
                    Approx(priced(after) - priced(solution)).margin(1e-3));
            ++count;
        });
        CHECK(count > customers);
    }

    SECTION("the log lists each customer that has a new neighbor, and a copy's log records nothing") {
        const hw::ruin_and_recreate shake{routing::random_removal{1, 3}, routing::greedy_reinsertion{}};
        const hw::random_moves crossing{routing::two_opt_star{}, 1, true};
        auto current = hw::score(problem, solution);
        for (int step = 0; step < 50; ++step) {
            const auto before = neighbors_in(current.solution.routes());
            problem.touched(current.solution).restart();
            if (step % 2 == 0) {
                shake.perturb(current, run, 1);
            } else {
                crossing.perturb(current, run, 1);
            }
            std::set<int> listed;
            while (const auto item = problem.touched(current.solution).next_for(shake)) {
                listed.insert(*item);
            }
            const auto after = neighbors_in(current.solution.routes());
            for (int customer = 1; customer <= customers; ++customer) {
                const bool changed = before[customer] != after[customer];
                // Any customer of a route that breaks a rule may be listed too.
                const bool suspect =
                    current.solution.route(current.solution.route_of(customer)).violation() > 0;
                REQUIRE((listed.contains(customer) ? changed || suspect : !changed));
            }
        }
        solution = current.solution;
        CHECK_FALSE(problem.touched(solution).recording());
    }

    SECTION("an ILS that rolls back keeps each cost true") {
        const hw::ils search{.perturb = hw::in_turn{audit{}, hw::random_moves{routing::swap{}, 2, true}},
                             .improve = hw::descent{routing::relocate{}},
                             .accept = hw::metropolis{20, 5},
                             .penalty = hw::adaptive_penalty{.period = 5}};
        const auto result = hw::solve(problem, search, {.iterations = 60, .initial = solution});
        CHECK(routing::check(problem.data(), result.solution.routes()).feasible());
    }
}

namespace {

// The swaps, with only the members that a descent needs.
struct plain_swaps {
    using move_type = routing::trade;
    bool empty = false;

    void for_each(const model& problem, const model::solution_type& solution, auto visit) const {
        if (!empty) {
            routing::swap{}.for_each(problem, solution, visit);
        }
    }
    static double delta(const model& /*problem*/, const model::solution_type& solution,
                        const move_type& move) {
        return routing::effect_of(solution, move).delta;
    }
    static void apply(const model& /*problem*/, model::solution_type& solution, const move_type& move) {
        routing::apply_trade(solution, move);
    }
};

} // namespace

TEST_CASE("a plain member of an any_of leaves the others their fast scan in a descent") {
    const model problem(generated::instance<model>(120, true, 5));
    const hw::any_of fast{routing::relocate{}, routing::two_opt_star{}};
    hw::run_context run(problem);
    const auto start =
        hw::score(problem, problem.make_solution(generated::random_routes(120, 40, run.random())));
    const auto descended = [&](const auto& moves, auto pivot) {
        auto current = start;
        hw::descent{moves, pivot}(current, run);
        return current;
    };

    // Steepest descent takes the same way, and the other reaches a local optimum of every member.
    const hw::any_of mixed{fast, plain_swaps{}};
    CHECK(descended(mixed, hw::best_improvement{}).cost ==
          Approx(descended(hw::any_of{fast, routing::swap{}}, hw::best_improvement{}).cost));
    const auto optimum = descended(mixed, hw::first_improvement{});
    double least = routing::unlimited;
    mixed.for_each(problem, optimum.solution, [&](const auto& move) {
        least = std::min(least, mixed.delta(problem, optimum.solution, move));
    });
    CHECK(least > -1e-6);

    // At a local optimum that they know already, the others try no move again.
    const std::int64_t before = run.evaluations();
    auto again = optimum;
    hw::descent{hw::any_of{fast, plain_swaps{.empty = true}}}(again, run);
    hw::descent{hw::any_of{fast, plain_swaps{.empty = true}}, hw::best_improvement{}}(again, run);
    CHECK(run.evaluations() == before);
}

TEST_CASE("a tabu search with a queue") {
    const model problem(generated::instance<model>(customers, true, 9));
    const routing::relocate moves{routing::complete};
    hw::random_source random(1);
    const auto start = problem.initial_solution(random);

    SECTION("takes the best improving move, as a full scan does, if it prices every item anew") {
        route_list alone;
        for (int customer = 1; customer <= customers; ++customer) {
            alone.push_back({customer});
        }
        costs_seen scanned;
        costs_seen queued;
        const hw::solve_options<model> options{.iterations = 4, .initial = problem.make_solution(alone)};
        hw::solve(problem, hw::tabu{.moves = moves}, options, scanned);
        hw::solve(problem, hw::tabu{.moves = moves, .candidates = hw::queued_moves{customers + 1}}, options,
                  queued);
        REQUIRE(queued.costs.size() == 4);
        CHECK_THAT(queued.costs, Catch::Matchers::Approx(scanned.costs));
    }

    SECTION("is back at its best solution after each fruitless walk") {
        constexpr int walk = 7;
        const hw::tabu search{.moves = moves,
                              .candidates = hw::queued_moves{.local = true},
                              .returns = hw::elite_returns{.after = walk}};
        costs_seen seen;
        hw::solve(problem, search, {.iterations = 300, .initial = start}, seen);
        double best = start.cost();
        int returns = 0;
        for (int idle = 0; const double cost : seen.costs) {
            idle = hw::improves(cost, best) ? 0 : idle + 1;
            best = std::min(best, cost);
            if (idle > 0 && idle % walk == 0) {
                REQUIRE(cost == Approx(best));
                ++returns;
            }
        }
        CHECK(returns > 10);
    }

    SECTION("perturbs its best solution at each return, and tells the perturbation how the walk went") {
        kicks_seen kicks;
        const hw::tabu search{.moves = moves,
                              .candidates = hw::queued_moves{.local = true},
                              .returns = hw::elite_returns{.after = 3, .perturb = watched_kick{&kicks}}};
        const auto found = hw::solve(problem, search, {.iterations = 300, .initial = start});
        CHECK(found.cost == Approx(problem.evaluate(found.solution)));
        REQUIRE(kicks.costs.size() > 10);
        REQUIRE(kicks.outcomes.size() + 1 == kicks.costs.size());
        for (std::size_t walk = 0; walk < kicks.outcomes.size(); ++walk) {
            REQUIRE(kicks.costs[walk + 1] <= kicks.costs[walk] + 1e-6);
            CHECK(hw::improves(kicks.costs[walk + 1], kicks.costs[walk]) ==
                  (kicks.outcomes[walk] == hw::outcome::new_best));
        }
        CHECK(found.cost <= kicks.costs.back() + 1e-6);
    }

    SECTION("takes a solution that is offered to it as the one to return to") {
        const hw::tabu search{.moves = moves,
                              .candidates = hw::queued_moves{.local = true},
                              .returns = hw::elite_returns{.after = 1}};
        const auto offered = hw::solve(problem, search, {.iterations = 300, .initial = start});
        route_list alone;
        for (int customer = 1; customer <= customers; ++customer) {
            alone.push_back({customer});
        }
        costs_seen seen;
        hw::solver running(problem, search, {.iterations = 3, .initial = problem.make_solution(alone)}, seen);
        running.run_iterations(1);
        REQUIRE(running.offer(offered.solution));
        running.run_iterations(2);
        REQUIRE(seen.costs.size() == 3);
        CHECK(seen.costs.back() <= offered.cost + 1e-6);
    }
}

TEST_CASE("chained Lin-Kernighan keeps a solution that is offered to it in its last iteration") {
    // The offer is one route, and longer than either of the two that the search is working on.
    constexpr int size = 100;
    hw::random_source random(3);
    std::vector<routing::point> points;
    route_list halves(2);
    for (int node = 0; node <= size; ++node) {
        points.push_back({random.uniform(), random.uniform()});
        halves[node % 2].push_back(node);
    }
    std::erase(halves[0], routing::depot);
    const model problem({.distances = routing::distance_table::from_coordinates(points)});
    const auto offered = hw::solve(problem, hw::no_improvement{});
    const routing::chained_lin_kernighan search{.descent = {.depth = 1}};
    for (int iterations = 3; iterations <= 30; ++iterations) {
        hw::solver running(problem, search,
                           {.iterations = iterations, .initial = problem.make_solution(halves)});
        running.run_iterations(iterations - 1);
        REQUIRE(running.offer(offered.solution));
        running.run_iterations(1);
        CHECK(running.stop().solution.routes() == offered.solution.routes());
    }
}

TEST_CASE("local relinking takes from each parent the place in which it is better") {
    // Two routes round two rectangles. Each parent crosses its own way in one of them.
    const hw::cvrp problem(
        {.distances = routing::distance_table::from_coordinates(
             {{0, 0}, {10, 0}, {20, 0}, {20, 10}, {10, 10}, {-10, 0}, {-20, 0}, {-20, -10}, {-10, -10}}),
         .demands = {0, 1, 1, 1, 1, 1, 1, 1, 1},
         .capacity = 4});
    const auto parent = [&](const route_list& routes) {
        return hw::score(problem, problem.make_solution(routes));
    };
    hw::run_context run(problem, 1);
    std::vector<double> polished;
    const auto polish = [&](auto& result, auto& /*run*/) { polished.push_back(result.cost); };
    const hw::local_relinking relink{.steps = routing::relinking_steps{}, .paths = 5, .polish = polish};
    const auto best = parent({{1, 2, 3, 4}, {5, 6, 7, 8}});
    const auto child =
        relink.combine(parent({{1, 3, 2, 4}, {5, 6, 7, 8}}), parent({{1, 2, 3, 4}, {5, 7, 6, 8}}), run);
    CHECK((child && child->cost == Approx(best.cost)));
    CHECK_FALSE(relink.combine(best, parent({{1, 3, 2, 4}, {5, 6, 7, 8}}), run));
    CHECK_THAT(polished, Catch::Matchers::Approx(std::vector{best.cost}));
}

TEST_CASE("an exhaustive neighborhood opens a route only on request, and within the fleet") {
    auto data = generated::instance<hw::cvrp>(4, true, 1);
    const auto count = [&](bool opens) {
        const hw::cvrp problem(data);
        int found = 0;
        routing::exhaustive{routing::interchange{}, routing::scope::between_routes, opens}.for_each(
            problem, problem.make_solution({{1, 2}, {3, 4}}),
            [&](const routing::trade& /*move*/) { ++found; });
        return found;
    };
    data.capacity = 100;
    // Each of four customers has three places in the other route.
    CHECK(count(false) == 12);
    CHECK(count(true) == 16);
    data.vehicles = 2;
    CHECK(count(true) == 12);
}
