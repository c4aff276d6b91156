// Annealing on max-cut, composed and as one plain loop. Both make the same moves on the same problem class.
#include "../examples/problems/max_cut.hpp"
#include "race.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <cmath>
#include <cstdint>

namespace {

namespace hw = hillwalk;
using examples::max_cut;

constexpr int temperatures = 2000;
constexpr int flips_for_each = 1000;
constexpr double hot = 2;
constexpr double cold = 0.2;

max_cut random_graph(int vertices, int degree) {
    hw::random_source random(7);
    max_cut graph(vertices);
    for (int edge = 0; edge < vertices * degree / 2; ++edge) {
        const int one = random.below(vertices);
        graph.add_edge(one, random.below(vertices), 1);
    }
    return graph;
}

std::int64_t composed_annealing(const max_cut& problem) {
    const hw::simulated_annealing search{.moves = hw::flips{},
                                         .start_temperature = hot,
                                         .end_temperature = cold,
                                         .moves_per_iteration = flips_for_each};
    return hw::solve(problem, search, {.iterations = temperatures}).cost.value;
}

[[gnu::noinline]] std::int64_t plain_annealing(const max_cut& problem) {
    const int size = problem.size();
    hw::random_source random(1);
    auto sides = problem.initial_solution(random);
    auto best = sides;
    std::int64_t cut = problem.evaluate(sides).value;
    std::int64_t best_cut = cut;
    const auto keep_best = [&] {
        if (cut > best_cut) {
            best_cut = cut;
            best = sides;
        }
    };
    for (int step = 0; step < temperatures; ++step) {
        const double temperature = hot * std::pow(cold / hot, static_cast<double>(step) / temperatures);
        for (int tried = 0; tried < flips_for_each; ++tried) {
            const double margin = temperature * random.exponential();
            const int vertex = random.below(size);
            const std::int64_t gain = sides.cache[vertex];
            if (static_cast<double>(-gain) > margin) {
                continue;
            }
            if (cut > best_cut && gain < 0) {
                keep_best();
            }
            problem.apply(sides, {vertex});
            cut += gain;
        }
        keep_best();
    }
    return problem.evaluate(best).value;
}

void max_cut_annealing(benchmark::State& state) {
    const max_cut problem = random_graph(static_cast<int>(state.range(0)), static_cast<int>(state.range(1)));
    bench::race(state, [&] { return composed_annealing(problem); }, [&] { return plain_annealing(problem); });
}

} // namespace

// The vertices and the mean degree.
BENCHMARK(max_cut_annealing)
    ->Args({800, 48})
    ->Args({2000, 20})
    ->Args({5000, 5})
    ->Unit(benchmark::kMillisecond);
