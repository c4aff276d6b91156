// A permutation flow shop, given as a cost function and nothing else.
#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <array>
#include <iostream>
#include <vector>

namespace hw = hillwalk;

constexpr int machines = 4;

int main() {
    // For each job, its time on each machine.
    const std::vector<std::array<int, machines>> times{
        {31, 72, 14, 55}, {84, 19, 63, 27}, {12, 46, 91, 38}, {67, 58, 22, 79}, {45, 93, 37, 16},
        {28, 11, 76, 64}, {96, 34, 49, 21}, {53, 81, 18, 87}, {17, 62, 85, 43}, {74, 25, 57, 98}};

    const auto makespan = [&](const hw::permutation& order) {
        std::array<int, machines> free_at{};
        for (const int job : order) {
            int done = 0;
            for (int machine = 0; machine < machines; ++machine) {
                done = free_at[machine] = std::max(done, free_at[machine]) + times[job][machine];
            }
        }
        return free_at.back();
    };
    const hw::black_box problem{hw::permutation(times.size()), makespan};

    const auto run = [&](const char* name, const auto& search) {
        const auto result = hw::solve(problem, search, {.iterations = 200});
        std::cout << name << ": makespan " << result.cost << " in the order " << result.solution << '\n';
    };
    const hw::insertions moves;
    run("vns", hw::vns{.perturb = hw::random_moves{hw::swaps{}}, .improve = hw::descent{moves}});
    run("tabu", hw::tabu{moves});
    run("annealing", hw::simulated_annealing{moves});
}
