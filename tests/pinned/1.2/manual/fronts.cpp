#include <hillwalk/fronts.hpp>
#include <hillwalk/fronts/csv.hpp>
#include <hillwalk/fronts/plot.hpp>
#include <hillwalk/io/save.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;

int main() {
    const std::vector gains{61, 18, 94, 37, 75, 52, 29, 88, 43, 67, 12, 81, 56, 34};
    const std::vector risks{19, 2, 71, 9, 44, 12, 15, 38, 5, 50, 1, 63, 31, 20};
    const std::vector prices{30, 14, 22, 25, 18, 35, 9, 40, 28, 12, 16, 15, 21, 8};
    const hw::trade_off problem{hw::subset(gains.size()), hw::minimize("risk", hw::item_costs{risks}),
                                hw::maximize("gain", hw::item_costs{gains}),
                                hw::constraint("budget", hw::sums{prices, hw::at_most(120)})};

    const auto front = hw::solve_front(problem, hw::default_front_search(problem), {.evaluations = 100'000});
    std::cout << front.size() << " points, hypervolume " << front.hypervolume({400, 0}) << '\n';
    for (const auto& [chosen, cost] : front) {
        if (cost[1] >= 300) {
            std::cout << "A gain of " << cost[1] << " takes a risk of " << cost[0] << ": " << chosen << '\n';
            break;
        }
    }
    hw::io::save("front.csv", hw::io::csv(front));
    hw::io::save("front.svg", hw::io::plot(front));
}
