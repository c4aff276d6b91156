#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <iostream>
#include <vector>

namespace hw = hillwalk;

int main() {
    // Buy at least 20 kilograms, for as little as possible.
    const std::vector prices{9, 7, 6, 5, 3};
    const std::vector weights{12, 10, 8, 6, 3};
    const auto shortfall = [&](const hw::subset& bought) { return std::max(0, 20 - bought.total(weights)); };

    // A missing kilogram costs more than the item that would supply it, so no violation pays.
    const hw::black_box problem{
        hw::subset(prices.size()),
        [&](const hw::subset& bought) { return bought.total(prices) + 10 * shortfall(bought); },
        [&](const hw::subset& bought) { return shortfall(bought) == 0; }};

    const auto result = hw::solve(problem, hw::tabu{hw::flips{}}, {.iterations = 100});
    std::cout << result.solution << " costs " << result.cost << '\n';
    return result.feasible && result.cost == 15 ? 0 : 1;
}
