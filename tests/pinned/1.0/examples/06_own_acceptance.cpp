// An acceptance rule of one's own, the great deluge (Dueck 1993), on a number partitioning problem.
#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

#include <cstdlib>
#include <iostream>
#include <vector>

namespace hw = hillwalk;

// Accepts whatever lies below a level, which falls over the budget. Each run works on its own copy of a rule.
struct great_deluge {
    double first_level;

    bool accept(int candidate, const hw::standing<int>& now, auto& /*random*/) const {
        return candidate <= now.current || candidate <= first_level * (1 - now.budget_used);
    }
};

int main() {
    const std::vector<int> numbers{771, 121, 281, 854, 885, 734, 486, 1003,
                                   83,  62,  417, 598, 952, 345, 209, 667};
    const auto imbalance = [&](const hw::subset& left) {
        int difference = 0;
        for (int item = 0; item < left.size(); ++item) {
            difference += left.contains(item) ? numbers[item] : -numbers[item];
        }
        return std::abs(difference);
    };
    const hw::black_box problem{hw::subset(numbers.size()), imbalance};

    const hw::ils search{.perturb = hw::random_moves{hw::flips{}, 3},
                         .improve = hw::vnd{hw::flips{}, hw::swaps{}},
                         .accept = great_deluge{50}};
    const auto result = hw::solve(problem, search, {.iterations = 500});
    std::cout << "The sides " << result.solution << " differ by " << result.cost << '\n';
}
