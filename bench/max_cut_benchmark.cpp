// Annealing on max-cut, composed and as one plain loop. Both make the same moves on the same problem class.
// Then the same annealing on the declared problem, against the hand-written one.
#include "../examples/problems/max_cut.hpp"
#include "race.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/declared.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <cmath>
#include <cstdint>
#include <functional>
#include <vector>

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

auto declared_twin(const max_cut& graph) {
    std::vector<hw::item_pair> edges;
    for (int vertex = 0; vertex < graph.size(); ++vertex) {
        for (const auto [neighbor, weight] : graph.links(vertex)) {
            if (vertex < neighbor) {
                edges.push_back({vertex, neighbor, static_cast<double>(weight)});
            }
        }
    }
    return hw::declared{hw::subset(graph.size()), hw::maximize("cut", hw::pairs{edges, std::not_equal_to{}})};
}

std::int64_t composed_annealing(const auto& problem) {
    const hw::simulated_annealing search{.moves = hw::flips{},
                                         .start_temperature = hot,
                                         .end_temperature = cold,
                                         .moves_per_iteration = flips_for_each};
    return std::llround(hw::solve(problem, search, {.iterations = temperatures}).cost.value);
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

// The declared problem counts as composed, and the hand-written one as plain.
void max_cut_declared(benchmark::State& state) {
    const max_cut by_hand = random_graph(static_cast<int>(state.range(0)), static_cast<int>(state.range(1)));
    const auto declared = declared_twin(by_hand);
    bench::race(
        state, [&] { return composed_annealing(declared); }, [&] { return composed_annealing(by_hand); });
}

} // namespace

// The vertices and the mean degree.
BENCHMARK(max_cut_annealing)
    ->Args({800, 48})
    ->Args({2000, 20})
    ->Args({5000, 5})
    ->Unit(benchmark::kMillisecond);
BENCHMARK(max_cut_declared)
    ->Args({800, 48})
    ->Args({2000, 20})
    ->Args({500, 5})
    ->Args({5000, 5})
    ->Args({50'000, 5})
    ->Unit(benchmark::kMillisecond);
