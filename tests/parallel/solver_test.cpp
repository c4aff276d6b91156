// The pausable solver, against `solve`. CI also runs this file under ThreadSanitizer.

#include "support/catch.hpp"
#include "support/tour.hpp"

#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/search.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>
#include <vector>

namespace hw = hillwalk;
using namespace std::chrono_literals;
using support::tour;

namespace {

using search = hw::any_search<tour>;

const hw::swaps moves;
const search descend = hw::descent{moves};
const search annealing = hw::simulated_annealing{.moves = moves, .moves_per_iteration = 20};

struct shuffle_ends {
    static void ruin(hw::permutation& order, auto& run) {
        order.apply(hw::swap_move{0, run.random().below(order.size())});
    }
    static bool recreate(hw::permutation& /*order*/, auto& /*run*/, double /*ceiling*/) { return true; }
};

void random_walk(hw::scored<tour>& current, hw::run_context<tour>& run) {
    hw::loop steps(current, run, hw::budget_share{}, 10);
    while (steps.next()) {
        hw::random_moves{moves}.perturb(current, run, 1);
        steps.offer(current);
    }
    steps.finish();
}

std::vector<std::pair<std::string, search>> each_kind() {
    const hw::random_moves shake{moves, 2};
    const hw::path_relinking relink{moves, descend};
    const search brief = hw::ils{.perturb = shake, .improve = descend, .stop = hw::iterations{7}};
    const search warm_up =
        hw::simulated_annealing{.moves = moves, .moves_per_iteration = 20, .stop = hw::budget_share{0.3}};
    return {{"ILS", hw::ils{shake, descend}},
            {"VNS over VND", hw::vns{shake, hw::vnd{moves, descend}}},
            {"LNS", hw::lns{shuffle_ends{}, shuffle_ends{}, hw::metropolis{100, 1}}},
            {"tabu search", hw::tabu{moves}},
            {"adaptive tabu search", hw::adaptive_tabu{hw::tabu{moves}}},
            {"annealing", annealing},
            {"GRASP with relinking", hw::grasp{hw::initial_solution{}, brief, hw::elite_pool{4}, relink}},
            {"multi-start", hw::multi_start{.improve = descend}},
            {"memetic", hw::memetic{.improve = descend, .recombine = relink}},
            {"sequence, plan and repetition",
             hw::sequence{warm_up, hw::planned{[=](hw::remaining_budget) { return hw::repeat{brief}; }}}},
            {"anytime", hw::anytime{.search = annealing, .share = 0.5, .long_iterations = 1}},
            {"islands", hw::islands{.search = annealing, .threads = 3}},
            {"a user's own", &random_walk}};
}

} // namespace

TEST_CASE("a run that is paused 100 times gives the solution of the unpaused run") {
    const tour problem(12);
    const hw::solve_options<tour> options{.iterations = 400, .seed = 5};
    for (const auto& [name, each] : each_kind()) {
        INFO(name);
        const auto whole = hw::solve(problem, each, options);
        // Slices of no time also pause it inside an iteration, wherever it happens to be.
        for (const bool by_time : {false, true}) {
            hw::solver running(problem, each, options);
            for (int pause = 1; pause <= 100; ++pause) {
                by_time ? running.run_for(0s) : running.run_iterations(3);
                if (!by_time && name != "islands") {
                    REQUIRE(running.iterations() == 3 * pause);
                }
                if (const auto& best = running.best()) {
                    REQUIRE(best->cost == problem.evaluate(best->solution));
                }
            }
            running.run_iterations(INT64_MAX);
            REQUIRE(running.done());
            const auto sliced = running.stop();
            CHECK(sliced.solution == whole.solution);
            CHECK(running.best()->solution == whole.solution);
            CHECK((sliced.moves == whole.moves && sliced.iterations == 400 && sliced.reason == whole.reason));
        }
    }
}

TEST_CASE("a descent, which counts no iterations, can be paused too") {
    const tour problem(40);
    hw::solver running(problem, descend);
    while (!running.done()) {
        running.run_for(0s);
    }
    CHECK(running.stop().solution == hw::solve(problem, descend).solution);
}

TEST_CASE("nothing runs during a pause, and the clock stands") {
    const int threads = GENERATE(1, 3);
    std::int64_t heard = 0;
    double latest = 0;
    const auto listen = [&](const hw::iteration_ended<tour>& event) {
        ++heard;
        latest = std::max(latest, event.seconds);
    };
    const auto began = std::chrono::steady_clock::now();
    const auto since = [](auto then) {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - then);
    };
    hw::solver running(tour(12), search(hw::islands{annealing, threads, 1000}), {.iterations = 1'000'000},
                       listen);
    CHECK((heard == 0 && !running.best() && !running.done()));
    running.run_iterations(1500);
    const std::int64_t before = heard;
    std::this_thread::sleep_for(20ms);
    CHECK((heard == before && heard == running.iterations()));
    running.run_iterations(10);
    CHECK(heard >= before + 10);
    CHECK(latest <= (since(began) - 20ms).count());
    CHECK(running.seconds() <= (since(began) - 20ms).count());
    CHECK(running.stop().reason == hw::stop_reason::requested);
}

TEST_CASE("a pause counts the iterations of islands that wait at a migration") {
    std::int64_t heard = 0;
    const auto listen = [&](const hw::iteration_ended<tour>& /*event*/) { ++heard; };
    // They migrate after every iteration, so one of them is nearly always waiting.
    hw::solver running(tour(12), search(hw::islands{annealing, 3, 1000}), {.iterations = 3000}, listen);
    for (int pause = 0; pause < 100; ++pause) {
        running.run_iterations(4);
        REQUIRE(running.iterations() == heard);
    }
}

TEST_CASE("the search goes on from a better solution that is offered") {
    const tour problem(30);
    const auto good = hw::solve(problem, annealing, {.iterations = 2000});
    int current = 0;
    hw::solver running(std::cref(problem), search(hw::lns{shuffle_ends{}, shuffle_ends{}}),
                       {.iterations = 100},
                       [&](const hw::iteration_ended<tour>& event) { current = event.current; });
    CHECK(&running.problem() == &problem);
    running.run_iterations(5);
    REQUIRE(current > good.cost);
    const hw::permutation earlier = running.best()->solution;
    CHECK(running.offer(good.solution));
    CHECK(running.best()->cost == good.cost);
    CHECK(!running.offer(earlier));
    running.run_iterations(2);
    CHECK(current <= good.cost);
    CHECK(running.stop().cost <= good.cost);

    hw::solver islands(problem, search(hw::islands{annealing, 3}), {.iterations = 30});
    CHECK(islands.offer(good.solution));
    islands.run_iterations(INT64_MAX);
    CHECK(islands.stop().cost <= good.cost);

    hw::solver without_loop(problem, search());
    without_loop.run_iterations(1);
    CHECK((without_loop.done() && without_loop.offer(good.solution)));
    CHECK(without_loop.stop().solution == good.solution);
}

TEST_CASE("a solver may be moved or destroyed at any point") {
    const auto held = std::make_shared<int>();
    const search holding = [held](hw::scored<tour>& current, hw::run_context<tour>& run) {
        const auto on_the_stack = std::make_shared<std::shared_ptr<int>>(held);
        annealing(current, run);
    };
    for (const search& each : {holding, search(hw::islands{holding, 3})}) {
        for (int slices = 0; slices < 20; ++slices) {
            hw::solver first(tour(12), each, {.until_stopped = true});
            first.run_iterations(slices % 2);
            hw::solver second = std::move(first);
            for (int slice = 1; slice < slices; ++slice) {
                second.run_for(0s);
            }
            CHECK(!second.done());
        }
    }
    CHECK(held.use_count() == 2);
    CHECK(hw::solver(tour(12), annealing, {.until_stopped = true}).stop().feasible);
}

TEST_CASE("an exception reaches the caller, who keeps the best solution") {
    const int threads = GENERATE(1, 3);
    hw::solver running(tour(12), search(hw::islands{annealing, threads}), {.iterations = 1000},
                       [](const hw::iteration_ended<tour>& event) {
                           if (event.iterations == 50) {
                               throw std::domain_error("mine");
                           }
                       });
    const auto run_to_end = [&] {
        while (!running.done()) {
            running.run_iterations(7);
        }
    };
    CHECK_THROWS_AS(run_to_end(), std::domain_error);
    CHECK((running.done() && running.best()));
    CHECK_THROWS_AS(running.stop(), std::domain_error);

    CHECK_THROWS_AS(running.run_for(-1s), hw::invalid_setting);
    CHECK_THROWS_AS(running.run_iterations(-1), hw::invalid_setting);
    CHECK_THROWS_AS(hw::solver(tour(3), annealing, {.iterations = -1}), hw::invalid_setting);
}
