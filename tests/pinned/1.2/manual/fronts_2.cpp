#include <hillwalk/fronts.hpp>

#include <algorithm>
#include <iostream>
#include <optional>
#include <vector>

namespace hw = hillwalk;

int main() {
    // Jobs on one machine: the sum of their ends against the worst delay.
    const std::vector lengths{7, 3, 9, 2, 6, 4, 8};
    const std::vector due{9, 30, 17, 39, 24, 36, 28};
    const hw::black_box problem{hw::permutation(lengths.size()), [&](const hw::permutation& order) {
                                    int now = 0, ends = 0, delay = 0;
                                    for (const int job : order) {
                                        now += lengths[job];
                                        ends += now;
                                        delay = std::max(delay, now - due[job]);
                                    }
                                    return hw::objectives{ends, delay};
                                }};

    const hw::pareto_search search{.moves = hw::insertions{}, .memory = hw::pareto_archive{.capacity = 5}};
    for (const auto& [order, cost] : hw::solve_front(problem, search, {.evaluations = 5000})) {
        std::cout << cost << " in the order " << order << '\n';
    }

    // One region, for any search: the least sum of ends with no delay above 10.
    const auto region = hw::weighted_sum(problem, {1, 0}, {std::nullopt, 10});
    const auto best = hw::solve(region, hw::tabu{hw::insertions{}}, {.iterations = 100});
    std::cout << problem.evaluate(best.solution) << '\n';
}
