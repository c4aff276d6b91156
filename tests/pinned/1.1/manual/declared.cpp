#include <hillwalk/declared.hpp>
#include <hillwalk/testing/check.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;

const std::vector prices{4, 3, 3, 5, 2};
const std::vector<std::vector<int>> rows_of{{0, 1}, {1, 2}, {0, 3}, {0, 2, 3}, {2}};

void cover() {
    const hw::declared problem{hw::subset(prices.size()), hw::minimize("price", hw::item_costs{prices}),
                               hw::constraint("covered", hw::sums{rows_of, hw::at_least(1)})};

    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 100});
    std::cout << result.solution << '\n' << problem.explain(result.solution);
    std::cout << problem.explain(hw::subset({1, 0, 0, 0, 1}));
}

// How many different groups are in use.
struct groups_in_use {
    static int row_count() { return 1; }

    static std::vector<int> start(const hw::assignment& groups, const auto& /*ledger*/) {
        std::vector<int> sizes(groups.group_count());
        for (const int group : groups) {
            ++sizes[group];
        }
        return sizes;
    }

    static double amount(const hw::assignment& groups, int /*row*/) {
        return std::ranges::count_if(start(groups, 0), [](int size) { return size > 0; });
    }

    // Of an assignment's moves, a swap leaves the sizes as they are.
    static double change(const std::vector<int>& sizes, const auto& step) {
        return step.size() == 1 ? (sizes[step[0].to] == 0) - (sizes[step[0].from] == 1) : 0;
    }

    static double delta(const std::vector<int>& sizes, const auto& step, const auto& ledger) {
        return ledger.weight(0) * change(sizes, step);
    }

    // An objective's ledger needs only the difference. A constraint's needs the true amounts.
    static void apply(std::vector<int>& sizes, const auto& step, auto& ledger) {
        ledger.record(0, 0, change(sizes, step));
        for (int index = 0; index < step.size(); ++index) {
            --sizes[step[index].from];
            ++sizes[step[index].to];
        }
    }
};

int main() {
    cover();
    const hw::declared problem{hw::assignment(8, 5), hw::minimize("groups", groups_in_use{})};
    const auto report = hw::testing::check(problem);
    std::cout << report;
    return report ? 0 : 1;
}
