#include <hillwalk/declared.hpp>
#include <hillwalk/recipes/methods.hpp>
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

// Pack the items into the fewest bins of size 10.
void pack() {
    const std::vector sizes{5, 4, 4, 3, 2, 2};
    const hw::declared problem{hw::assignment(sizes.size(), sizes.size()),
                               hw::minimize("bins", hw::groups_in_use{}),
                               hw::constraint("capacity", hw::sums{hw::group_loads{sizes}, hw::at_most(10)})};
    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 100});
    std::cout << problem.explain(result.solution);
}

// Two of four sites for five clients, and then the sites that are worth their price.
void locate() {
    const std::vector<std::vector<int>> distances{
        {0, 6, 7, 12}, {1, 1, 6, 11}, {1, 3, 8, 13}, {7, 5, 0, 5}, {13, 11, 6, 1}};
    const auto show = [](const auto& problem) {
        const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 100});
        std::cout << result.solution << " costs " << result.cost << '\n';
    };
    const hw::nearest_member ways{distances};
    show(hw::declared{hw::subset(4), hw::minimize("longest way", hw::largest{ways}),
                      hw::constraint("two sites", hw::member_count{hw::exactly(2)})});
    show(hw::declared{hw::subset(4), hw::minimize("ways", ways),
                      hw::minimize("opening", hw::item_costs{std::vector{4, 4, 3, 9}})});
}

// The cheapest set of shifts that covers each of four days.
void cover_by_name() {
    const std::vector<int> wages{3, 2, 2, 4, 1};
    const std::vector<std::vector<int>> days_of{{0, 1}, {1, 2}, {2, 3}, {0, 1, 3}, {3}};
    const hw::declared problem{hw::subset(wages.size()), hw::minimize("wages", hw::item_costs{wages}),
                               hw::constraint("covered", hw::sums{days_of, hw::at_least(1)})};
    const auto search = hw::recipes::by_name(problem, "vns", {"strongest=3"});
    std::cout << hw::solve(problem, search, {.iterations = 50}).cost << '\n';
}

// How many pairs of items share a group.
struct crowding {
    static int row_count() { return 1; }

    static std::vector<int> start(const hw::assignment& groups, const auto& /*rows*/) {
        std::vector<int> sizes(groups.group_count());
        for (const int group : groups) {
            ++sizes[group];
        }
        return sizes;
    }

    static double amount(const hw::assignment& groups, int /*row*/) {
        double pairs = 0;
        for (const int size : start(groups, 0)) {
            pairs += size * (size - 1.0) / 2;
        }
        return pairs;
    }

    // Of an assignment's moves, a swap leaves the sizes as they are.
    static double change(const std::vector<int>& sizes, const auto& step) {
        const auto [item, from, to] = step[0];
        return step.size() == 1 && from != to ? sizes[to] - (sizes[from] - 1) : 0;
    }

    static double delta(const std::vector<int>& sizes, const auto& step, const auto& rows) {
        return rows.weight(0) * change(sizes, step);
    }

    // An objective needs only the difference. In a constraint or a `largest`, it must record the true
    // amounts.
    static void apply(std::vector<int>& sizes, const auto& step, auto& rows) {
        rows.record(0, 0, change(sizes, step));
        for (int index = 0; index < step.size(); ++index) {
            --sizes[step[index].from];
            ++sizes[step[index].to];
        }
    }
};

int main() {
    cover();
    pack();
    locate();
    cover_by_name();
    const hw::declared problem{hw::assignment(8, 5), hw::minimize("crowding", crowding{})};
    const auto report = hw::testing::check(problem);
    std::cout << report;
    return report ? 0 : 1;
}
