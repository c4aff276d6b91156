// A knapsack: maximizing, with a constraint, and with a delta that a cached load makes constant in time.
#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;

struct knapsack {
    using solution_type = hw::cached<hw::subset, int>; // The cache is the load.
    using cost_type = hw::maximized<int>;
    std::vector<int> values, weights;
    int capacity;

    int penalty(int load) const { return 3 * std::max(0, load - capacity); }
    int load_after(const solution_type& bag, int item) const {
        return bag.cache + (bag.contains(item) ? -weights[item] : weights[item]);
    }

    solution_type initial_solution(auto& /*random*/) const { return {hw::subset(values.size()), 0}; }
    bool feasible(const hw::subset& bag) const { return bag.total(weights) <= capacity; }
    cost_type evaluate(const hw::subset& bag) const {
        return bag.total(values) - penalty(bag.total(weights));
    }
    cost_type delta(const solution_type& bag, hw::flip_move move) const {
        const int gain = bag.contains(move.item) ? -values[move.item] : values[move.item];
        return gain - penalty(load_after(bag, move.item)) + penalty(bag.cache);
    }
    void apply(solution_type& bag, hw::flip_move move) const {
        bag.cache = load_after(bag, move.item);
        bag.apply_to_encoding(move);
    }
};

int main() {
    const knapsack problem{.values = {41, 50, 49, 59, 55, 57, 60, 23, 35, 72, 18, 64, 29, 47, 80},
                           .weights = {22, 31, 27, 35, 29, 38, 33, 15, 17, 44, 12, 36, 19, 25, 51},
                           .capacity = 200};
    const auto run = [&](const char* name, const auto& search) {
        const auto result = hw::solve(problem, search, {.iterations = 500});
        std::cout << name << ": value " << result.cost.value << " with " << result.solution << '\n';
    };
    const hw::flips moves;
    run("tabu", hw::tabu{.moves = moves, .frequency = {.weight = 20}});
    run("annealing", hw::simulated_annealing{moves});
    run("ils", hw::ils{.perturb = hw::random_moves{moves, 4}, .improve = hw::descent{moves}});
}
