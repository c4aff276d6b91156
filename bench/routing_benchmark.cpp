#include "plain_cvrp.hpp"
#include "race.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/vrptw.hpp>
#include <hillwalk/recipes/routing.hpp>

#include <benchmark/benchmark.h>

#include <concepts>
#include <cstdint>
#include <ctime>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

constexpr int routing_iterations = 100'000;

// Routes hold about ten customers.
template <class Model>
Model random_routing(int customers) {
    hw::random_source random(1);
    std::vector<routing::point> points{{500, 500}};
    routing::instance data{.demands = {0}, .capacity = 500};
    for (int customer = 1; customer <= customers; ++customer) {
        points.push_back({random.uniform(0, 1000), random.uniform(0, 1000)});
        data.demands.push_back(random.between(1, 99));
    }
    for (int node = 0; std::same_as<Model, hw::vrptw> && node <= customers; ++node) {
        const double opens = random.uniform(0, 3000);
        data.windows.push_back(node == 0 ? routing::time_window{} : routing::time_window{opens, opens + 750});
    }
    data.distances = routing::distance_table::from_coordinates(points, routing::rounding::nearest);
    return Model(data);
}

template <class Model, class Neighborhood>
void move_evaluation(benchmark::State& state) {
    const auto problem = random_routing<Model>(400);
    hw::random_source random(1);
    const auto solution = problem.initial_solution(random);
    const Neighborhood neighborhood;
    std::vector<routing::trade> moves;
    neighborhood.for_each(problem, solution, [&](const routing::trade& move) { moves.push_back(move); });
    for ([[maybe_unused]] const auto round : state) {
        for (const routing::trade& move : moves) {
            benchmark::DoNotOptimize(neighborhood.delta(problem, solution, move));
        }
    }
    state.SetItemsProcessed(state.iterations() * std::ssize(moves));
}

template <class Model>
double one_cooling(const Model& problem) {
    const hw::recipes::tuned_parts<Model, hw::recipes::routing_auto> parts(
        {}, hw::routing::instance_measures(problem));
    return hw::solve(problem, parts.cooling(hw::cooling_length{}), {.iterations = routing_iterations}).cost;
}

template <class Model>
void search_iterations(benchmark::State& state) {
    const auto problem = random_routing<Model>(static_cast<int>(state.range(0)));
    for ([[maybe_unused]] const auto round : state) {
        benchmark::DoNotOptimize(one_cooling(problem));
    }
    state.SetItemsProcessed(state.iterations() * routing_iterations);
}

// The processor time of an iteration, once the search is past its start and the easy gains.
template <class Recipe>
double seconds_for_an_iteration(int customers) {
    const auto problem = random_routing<hw::cvrp>(customers);
    const std::int64_t skipped = 2 * std::int64_t{customers};
    constexpr std::int64_t timed = 10'000;
    std::int64_t seen = 0;
    std::clock_t began = 0;
    hw::solve(problem, Recipe{}(problem), {.iterations = skipped + timed},
              [&](const hw::iteration_ended<hw::cvrp>& /*event*/) {
                  began = ++seen == skipped ? std::clock() : began;
              });
    return static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC / timed;
}

// How much longer an iteration takes on ten times as many customers.
template <class Recipe>
void growth_of_an_iteration(benchmark::State& state) {
    for ([[maybe_unused]] const auto round : state) {
        const double base = seconds_for_an_iteration<Recipe>(1000);
        state.counters["seconds_at_1000"] = base;
        state.counters["ratio"] = seconds_for_an_iteration<Recipe>(10'000) / base;
    }
}

void cvrp_composition(benchmark::State& state) {
    const auto problem = random_routing<hw::cvrp>(static_cast<int>(state.range(0)));
    const hw::recipes::routing_auto settings;
    const double leg = problem.typical_leg();
    const auto plain = [&] {
        return bench::plain_cvrp(problem, hw::routing::tempting_weight(problem))
            .solve(routing_iterations, settings.start_temperature * leg, settings.end_temperature * leg);
    };
    bench::race(state, [&] { return one_cooling(problem); }, plain);
}

} // namespace

BENCHMARK_TEMPLATE(move_evaluation, hw::cvrp, routing::swap);
BENCHMARK_TEMPLATE(move_evaluation, hw::cvrp, routing::two_opt_star);
BENCHMARK_TEMPLATE(move_evaluation, hw::vrptw, routing::swap);
BENCHMARK_TEMPLATE(move_evaluation, hw::vrptw, routing::two_opt_star);
BENCHMARK_TEMPLATE(search_iterations, hw::cvrp)->Arg(1000)->Arg(20'000)->Unit(benchmark::kMillisecond);
BENCHMARK_TEMPLATE(search_iterations, hw::vrptw)->Arg(1000)->Unit(benchmark::kMillisecond);
BENCHMARK_TEMPLATE(growth_of_an_iteration, hw::recipes::routing_ils)->Iterations(1);
BENCHMARK_TEMPLATE(growth_of_an_iteration, hw::recipes::routing_tabu)->Iterations(1);
BENCHMARK(cvrp_composition)->Arg(300)->Arg(600)->Arg(1000)->Iterations(9)->Unit(benchmark::kMillisecond);
