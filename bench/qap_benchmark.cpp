// Tabu search on the QAP, composed and as one plain loop. Both make the same moves on the same problem class.
#include "../examples/problems/qap.hpp"
#include "race.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/search/tabu.hpp>

#include <cstdint>
#include <limits>
#include <vector>

namespace {

namespace hw = hillwalk;
using examples::qap;

constexpr int tabu_iterations = 2000;

qap random_qap(int size) {
    hw::random_source random(7);
    const auto matrix = [&] {
        examples::square_matrix entries(size);
        for (int row = 0; row < size; ++row) {
            for (int column = 0; column < row; ++column) {
                entries[row][column] = entries[column][row] = random.below(100);
            }
        }
        return entries;
    };
    const auto flow = matrix();
    return {flow, matrix()};
}

std::int64_t composed_tabu(const qap& problem) {
    const int size = problem.size();
    const hw::tabu search{
        .moves = hw::swaps{}, .tenure = hw::drawn_tenure{size / 2, size}, .tolerances = {1}};
    return hw::solve(problem, search, {.iterations = tabu_iterations}).cost;
}

[[gnu::noinline]] std::int64_t plain_tabu(const qap& problem) {
    const int size = problem.size();
    hw::random_source random(1);
    auto places = problem.initial_solution(random);
    auto best = places;
    std::int64_t cost = problem.evaluate(places);
    std::int64_t best_cost = cost;
    std::vector<int> free_from(static_cast<std::size_t>(size) * size);
    for (int iteration = 0; iteration < tabu_iterations; ++iteration) {
        hw::swap_move chosen{};
        std::int64_t least = std::numeric_limits<std::int64_t>::max();
        int ties = 0;
        for (int first = 0; first < size; ++first) {
            for (int second = first + 1; second < size; ++second) {
                const std::int64_t delta = problem.delta(places, {first, second});
                if (delta > least) {
                    continue;
                }
                if (iteration < free_from[(first * size) + places[second]] &&
                    iteration < free_from[(second * size) + places[first]] && cost + delta >= best_cost) {
                    continue;
                }
                ties = delta < least ? 1 : ties + 1;
                if (ties == 1 || random.below(ties) == 0) {
                    chosen = {first, second};
                    least = delta;
                }
            }
        }
        const int until = iteration + 1 + random.between(size / 2, size);
        for (const int facility : {chosen.first, chosen.second}) {
            free_from[(facility * size) + places[facility]] = until;
        }
        problem.apply(places, chosen);
        for (const int facility : {chosen.first, chosen.second}) {
            free_from[(facility * size) + places[facility]] = 0;
        }
        cost += least;
        if (cost < best_cost) {
            best_cost = cost;
            best = places;
        }
    }
    return problem.evaluate(best);
}

void qap_tabu(benchmark::State& state) {
    const qap problem = random_qap(static_cast<int>(state.range(0)));
    bench::race(state, [&] { return composed_tabu(problem); }, [&] { return plain_tabu(problem); });
}

} // namespace

BENCHMARK(qap_tabu)->Arg(25)->Arg(50)->Arg(100)->Unit(benchmark::kMillisecond);
