#include <hillwalk/declared.hpp>

#include <algorithm>
#include <iostream>
#include <vector>

namespace hw = hillwalk;

// For each job, when it is done as usual and when it is rushed.
const std::vector<std::vector<int>> duration{{4, 2}, {3, 2}, {6, 3}, {2, 1}, {5, 3}};
const std::vector<std::vector<int>> price{{0, 5}, {0, 4}, {0, 3}, {0, 6}, {0, 2}};
const std::vector due{9, 5, 12, 2, 15};

struct state {
    int time = 0;
    int late = 0;
};

state append(state now, int job, int mode) {
    const int end = now.time + duration[job][mode];
    return {end, now.late + std::max(0, end - due[job])};
}

void plan_jobs() {
    const hw::declared problem{
        hw::together{hw::permutation(5), hw::assignment(5, 2)},
        hw::minimize("lateness", hw::on<0>(hw::along{state{}, hw::reading<1>(append), &state::late}), 2),
        hw::minimize("rushing", hw::on<1>(hw::item_costs{price}))};

    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 50});
    const auto& [order, modes] = result.solution.members();
    std::cout << order << '\n' << modes << '\n' << problem.explain(result.solution);
}

void plan_tour() {
    const std::vector place{0, 10, 20, 30, 40};
    const auto distance = [&](int from, int to) { return std::abs(place[from] - place[to]); };
    const hw::declared problem{hw::permutation(5), hw::fix("ends", {{0, 2}, {4, 0}}),
                               hw::minimize("length", hw::path_costs{distance})};

    const auto result =
        hw::solve(problem, hw::descent{hw::default_moves(problem)}, {.initial = hw::permutation(5)});
    std::cout << result.solution[0] << " to " << result.solution[4] << '\n'
              << problem.explain(result.solution);
}

int main() {
    plan_jobs();
    plan_tour();
}
