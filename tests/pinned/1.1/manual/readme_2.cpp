#include <hillwalk/declared.hpp>
#include <iostream>
#include <vector>

namespace hw = hillwalk;

int main() {
    // Give each of five jobs to one of two machines, which have 10 hours each.
    const std::vector hours{4, 3, 5, 2, 5};
    const std::vector<std::vector<int>> price{{2, 6}, {3, 4}, {1, 7}, {4, 5}, {2, 3}};
    const hw::declared problem{hw::assignment(5, 2), hw::minimize("price", hw::item_costs{price}),
                               hw::constraint("hours", hw::sums{hw::group_loads{hours}, hw::at_most(10)})};

    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 100});
    std::cout << result.solution << '\n' << problem.explain(result.solution);
}
