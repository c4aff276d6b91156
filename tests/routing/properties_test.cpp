// One suite for every route model, on symmetric and asymmetric data.

#include "routing/shapes.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <cstdlib>
#include <string>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using generated::fuel_problem;

namespace {

// Of every kind, drawn at random.
template <class Model>
std::vector<routing::trade> some_moves(const Model& problem, const hw::solution_of<Model>& solution,
                                       hw::random_source<>& random) {
    std::vector<routing::trade> moves;
    const auto draw = [&](const auto&... neighborhoods) {
        for (const auto& move : {neighborhoods.sample(problem, solution, random)...}) {
            if (move) {
                moves.push_back(*move);
            }
        }
    };
    for (const int neighbors : {5, routing::complete, routing::complete}) {
        draw(routing::relocate{neighbors}, routing::swap{neighbors}, routing::exchange<3, 2>{neighbors},
             routing::or_opt{neighbors}, routing::two_opt{neighbors}, routing::two_opt_star{neighbors});
    }
    return moves;
}

} // namespace

TEMPLATE_TEST_CASE("every route model", "", hw::cvrp, hw::vrpspd, hw::vrptw, hw::vrpspdtw, fuel_problem) {
    const bool symmetric = GENERATE(true, false);
    CAPTURE(symmetric);
    constexpr int customers = 26;
    auto data = generated::instance<TestType>(customers, symmetric, 7);
    data.objective = symmetric ? routing::objective::distance : routing::objective::fleet;
    const TestType problem(data);
    hw::run_context<TestType> run(problem);
    auto& random = run.random();
    const auto naive = [&](const auto& solution) {
        return generated::price(problem, solution.routes(), solution.penalty_rate());
    };
    const auto require_sound = [&](const auto& solution) {
        REQUIRE(solution.cost() == Approx(naive(solution))
                                       .epsilon(0)
                                       .margin(2e-6 * solution.penalty_rate() * solution.violating() + 1e-6));
        std::size_t assigned = 0;
        bool found = true;
        for (int customer = 1; customer <= customers; ++customer) {
            if (solution.route_of(customer) != routing::no_route) {
                const auto [route, position] = solution.place_of(customer);
                found = found && solution.route(route)[position] == customer;
                ++assigned;
            }
        }
        REQUIRE(found);
        REQUIRE(assigned + solution.unassigned().size() == customers);
        REQUIRE(solution.route(solution.spare()).empty());
    };

    SECTION("joins associate") {
        const auto found = hw::testing::check_rules(problem, 200);
        INFO(found);
        CHECK(found);
    }

    SECTION("a move's delta equals a naive simulation, and its bound is no more") {
        const routing::relocate any;
        for (const bool feasible : {true, false}) {
            auto solution = feasible ? problem.initial_solution(random)
                                     : problem.make_solution(generated::random_routes(customers, 2, random));
            solution.set_penalty_weight(1);
            for (int step = 0; step < 25; ++step) {
                const auto moves = some_moves(problem, solution, random);
                const double before = naive(solution);
                for (const routing::trade& move : moves) {
                    auto after = solution;
                    any.apply(problem, after, move);
                    const double delta = any.delta(problem, solution, move);
                    REQUIRE(delta == Approx(naive(after) - before).epsilon(0).margin(1e-3));
                    REQUIRE(any.delta_bound(problem, solution, move) <= delta + 1e-9);
                    REQUIRE(any.feasible_after(problem, solution, move) == after.feasible());
                    REQUIRE((!after.feasible() || routing::check(data, after.routes()).feasible()));
                    REQUIRE(after.routes() != solution.routes());
                }
                any.apply(problem, solution, moves[random.below(moves.size())]);
                require_sound(solution);
            }
        }
    }

    SECTION("every ruin and recreation keeps the solution sound, and rollback restores it exactly") {
        auto solution = problem.initial_solution(random);
        auto copy = solution;
        solution.set_penalty_weight(3);
        const routing::tail_crossing<routing::string_removal> crossing{.ruin = {}, .share = 1};
        auto strings = hw::start(crossing, run);
        for (int step = 0; step < 120; ++step) {
            const auto routes = solution.routes();
            const double cost = solution.cost();
            solution.checkpoint();
            if (step % 3 == 0) {
                strings.ruin(solution, run);
            } else if (step % 3 == 1) {
                routing::radial_removal{}.ruin(solution, run);
            } else {
                routing::random_removal{}.ruin(solution, run);
            }
            REQUIRE(!solution.unassigned().empty());
            require_sound(solution);
            const double ceiling = random.chance(0.5) ? routing::unlimited : cost;
            const bool complete = random.chance(0.5)
                                      ? routing::greedy_reinsertion{}.recreate(solution, run, ceiling)
                                      : routing::regret_reinsertion{3}.recreate(solution, run, ceiling);
            REQUIRE(complete == solution.unassigned().empty());
            require_sound(solution);
            if (complete && random.chance(0.5)) {
                solution.commit();
            } else {
                solution.rollback();
                REQUIRE(solution.routes() == routes);
                REQUIRE(solution.cost() == cost);
            }
            require_sound(solution);
            if (random.chance(0.3)) {
                copy = solution;
                REQUIRE(copy.routes() == solution.routes());
                require_sound(copy);
            }
        }
    }

    SECTION("a reinsertion without blinks takes the cheapest of all places") {
        auto solution = problem.initial_solution(random);
        solution.set_penalty_weight(1);
        for (int customer = 1; customer <= customers; ++customer) {
            solution.remove(customer);
            double cheapest = routing::unlimited;
            for (int route = 0; route < solution.slot_count(); ++route) {
                for (int position = 1; position <= solution.route(route).end(); ++position) {
                    auto tried = solution;
                    tried.insert(customer, {route, position});
                    cheapest = std::min(cheapest, tried.cost());
                }
            }
            routing::greedy_reinsertion{.blink = 0, .neighbors = routing::complete}.recreate(
                solution, run, routing::unlimited);
            // Where a detour can be a shortcut, an insertion may also lower a penalty, which no scan looks
            // for.
            REQUIRE((solution.cost() == Approx(cheapest) || (!symmetric && solution.violating() > 0)));
        }
    }

    SECTION("each relinking step reduces the distance, and one exists until the guide is reached") {
        auto solution = problem.make_solution(generated::random_routes(customers, 3, random));
        for (const int count : {12, 1, 5}) {
            const auto guide = problem.make_solution(generated::random_routes(customers, count, random));
            for (int apart = problem.distance(solution, guide); apart > 0;
                 apart = problem.distance(solution, guide)) {
                std::vector<routing::trade> steps;
                routing::relinking_steps{}.for_each_step(
                    problem, solution, guide, [&](const routing::trade& step) { steps.push_back(step); });
                REQUIRE(!steps.empty());
                routing::apply_trade(solution, steps[random.below(steps.size())]);
                REQUIRE(problem.distance(solution, guide) < apart);
            }
            CHECK(solution.distance() == Approx(guide.distance()));
        }
    }

    SECTION("every construction gives a feasible solution") {
        const auto require_feasible = [&](const auto& construction) {
            const auto built = construction(run);
            require_sound(built);
            CHECK(built.feasible());
            CHECK(routing::check(data, built.routes()).feasible());
            CHECK(built.vehicles() < customers / 2);
        };
        require_feasible(routing::savings{});
        require_feasible(routing::nearest_neighbor{});
        require_feasible(routing::sweep{});
        require_feasible(routing::cheapest_insertion{});
        require_feasible(routing::solomon_insertion{.detour_weight = 0.5, .delay_weight = 0.5});
    }

    SECTION("the tuned search finds the optimum of tiny instances") {
        for (int seed = 1; seed <= 6; ++seed) {
            auto tiny = generated::instance<TestType>(1 + seed, symmetric, seed);
            tiny.objective = seed % 3 == 2 ? routing::objective::fleet : routing::objective::distance;
            const TestType small(tiny);
            const auto result = hw::solve(small, hw::recipes::routing_auto{}(small), {.iterations = 1500});
            CAPTURE(seed);
            CHECK(routing::check(tiny, result.solution.routes()).feasible());
            CHECK(result.cost == Approx(generated::brute_force(small)).epsilon(1e-9));
        }
    }
}

// HILLWALK_TINY_INSTANCES asks for a longer trial, of so many instances for each model.
TEMPLATE_TEST_CASE("the tuned search finds the optimum of tiny instances of every shape", "[tiny]", hw::cvrp,
                   hw::vrpspd, hw::vrptw, hw::vrpspdtw) {
    const char* const asked = std::getenv("HILLWALK_TINY_INSTANCES");
    const int sizes = asked != nullptr ? 7 : 5;
    for (int seed = 0, left = asked != nullptr ? std::stoi(asked) : 40; left > 0; ++seed) {
        const auto data = generated::shaped<TestType>(static_cast<generated::shape>(seed % generated::shapes),
                                                      2 + (seed / generated::shapes % sizes), seed);
        if (const double optimum = generated::brute_force<TestType>(data); optimum < routing::unlimited) {
            --left;
            const TestType problem(data);
            const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem),
                                          {.iterations = 10000, .target = optimum * (1 + 1e-10)});
            CAPTURE(seed);
            CHECK(routing::check(data, result.solution.routes()).feasible());
            CHECK(result.cost == Approx(optimum).epsilon(1e-9));
        }
    }
}
