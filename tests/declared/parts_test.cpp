// The descents of declared problems, and the methods that are built of their parts, against brute force.

#define HILLWALK_CHECK_MOVES

#include "support/catch.hpp"
#include "support/hybrid.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/recipes/methods.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

namespace hw = hillwalk;

namespace {

using table = std::vector<std::vector<int>>;

std::vector<int> random_list(int size, int low, int high, hw::random_source<>& random) {
    std::vector<int> list(size);
    std::ranges::generate(list, [&] { return random.between(low, high); });
    return list;
}

// Each item adds 1 to some rows, whose sums must keep the bounds.
auto selection(const std::vector<int>& prices, const table& rows_of, const hw::bounds& limits) {
    return hw::declared{hw::subset(prices.size()), hw::minimize("price", hw::item_costs{prices}),
                        hw::constraint("rows", hw::sums{rows_of, limits})};
}

auto coloring(int vertices, int colors, const std::vector<std::pair<int, int>>& edges) {
    return hw::declared{hw::assignment(vertices, colors),
                        hw::constraint("differ", hw::pairs{edges, std::equal_to{}})};
}

void check_methods(const auto& problem, double optimum) {
    for (const char* name : {"grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu"}) {
        CAPTURE(name);
        const auto result = hw::solve(problem, hw::recipes::by_name(problem, name), {.iterations = 300});
        CHECK(result.feasible == std::isfinite(optimum));
        CHECK(result.cost == problem.evaluate(result.solution));
        CHECK((!result.feasible || result.cost == optimum));
    }
}

} // namespace

TEST_CASE("every method, and a hybrid of them, finds the best cover, packing and partition") {
    constexpr int items = 12;
    constexpr int rows = 6;
    hw::random_source random(GENERATE(1, 2, 3));
    const auto [low, high] = GENERATE(std::pair(1, 99), std::pair(0, 2), std::pair(1, 1));
    CAPTURE(low, high);
    const std::vector<int> prices =
        low > 0 ? random_list(items, 1, 9, random) : random_list(items, -9, -1, random);
    table rows_of;
    for (int item = 0; item < items; ++item) {
        rows_of.push_back({item % rows, (item + 1 + random.below(rows - 1)) % rows});
    }
    double optimum = HUGE_VAL;
    for (int members = 0; members < 1 << items; ++members) {
        std::vector<int> sums(rows);
        double price = 0;
        for (int item = 0; item < items; ++item) {
            if (((members >> item) & 1) != 0) {
                price += prices[item];
                ++sums[rows_of[item][0]];
                ++sums[rows_of[item][1]];
            }
        }
        if (std::ranges::min(sums) >= low && std::ranges::max(sums) <= high) {
            optimum = std::min(optimum, price);
        }
    }
    const auto problem = selection(prices, rows_of, hw::between(low, high));
    check_methods(problem, optimum);
    // The same hybrid as on the route models and on a user's type.
    const auto found = hw::solve(problem, support::hybrid(problem), {.iterations = 100});
    CHECK((found.feasible ? found.cost : HUGE_VAL) == optimum);
}

TEST_CASE("an ejection chain gains where no flip or swap does") {
    // The last column is dearer than either of the others, and cheaper than both.
    const auto problem = selection({3, 3, 5}, {{0}, {1}, {0, 1}}, hw::at_least(1));
    hw::run_context run(problem, 1);
    auto current = hw::score(problem, problem.make_solution(hw::subset(std::vector{1, 1, 0})));
    hw::ejection_descent{}(current, run);
    CHECK(current.cost == 5);
    CHECK(current.solution.plain() == hw::subset(std::vector{0, 0, 1}));
}

TEST_CASE("every method colors a graph that has a coloring, and says if there is none") {
    constexpr int vertices = 24;
    hw::random_source random(GENERATE(1, 2));
    std::vector<std::pair<int, int>> edges{{0, 1}, {1, 2}, {0, 2}};
    while (edges.size() < 70) {
        if (const int one = random.below(vertices), other = random.below(vertices); one % 3 != other % 3) {
            edges.emplace_back(one, other);
        }
    }
    const auto problem = coloring(vertices, 3, edges);
    check_methods(problem, 0);
    check_methods(coloring(3, 2, {edges.begin(), edges.begin() + 3}), HUGE_VAL);

    // The descent alone, without the repair with which `solve` begins.
    hw::run_context run(problem, 1);
    auto current = hw::score(problem, problem.make_solution(hw::assignment(vertices, 3)));
    hw::conflict_descent{hw::reassignments{}}(current, run);
    CHECK(current.cost == problem.evaluate(current.solution));
    hw::reassignments{}.for_each(problem, current.solution, [&](hw::reassign_move move) {
        REQUIRE(problem.delta(current.solution, move) >= 0);
    });

    // Near misses are all that a pool can hold.
    auto pool = hw::elite_pool{}.start(run);
    CHECK(pool.offer(hw::score(problem, problem.make_solution(hw::assignment(vertices, 3)))));
}

TEST_CASE("every method finds the best order under a constraint, and the penalty descent never loses") {
    constexpr int size = 6;
    hw::random_source random(GENERATE(1, 2));
    table costs;
    for (int position = 0; position < size; ++position) {
        costs.push_back(random_list(size, 1, 30, random));
    }
    const std::vector<std::pair<int, int>> rising{{0, 3}, {4, 1}, {2, 5}};
    const hw::declared problem{hw::permutation(size), hw::minimize("cost", hw::item_costs{costs}),
                               hw::constraint("rising", hw::pairs{rising, std::greater{}})};
    hw::run_context run(problem, 1);
    double optimum = HUGE_VAL;
    std::vector<int> order{0, 1, 2, 3, 4, 5};
    do {
        if (std::ranges::all_of(rising, [&](auto pair) { return order[pair.first] < order[pair.second]; })) {
            double cost = 0;
            for (int position = 0; position < size; ++position) {
                cost += costs[position][order[position]];
            }
            optimum = std::min(optimum, cost);

            auto current = hw::score(problem, problem.make_solution(hw::permutation(order)));
            const double weight = problem.penalty_weight(current.solution);
            hw::penalty_descent{hw::swaps{}}(current, run);
            REQUIRE((problem.feasible(current.solution) && current.cost <= cost));
            REQUIRE(problem.penalty_weight(current.solution) == weight);
        }
    } while (std::next_permutation(order.begin(), order.end()));
    check_methods(problem, optimum);
}

TEST_CASE("every method finds the shortest tour through points on a line") {
    const std::vector<int> places{7, 30, 2, 19, 11, 25, 4, 16};
    const auto length = [&](int from, int to) { return std::abs(places[from] - places[to]); };
    check_methods(
        hw::declared{hw::permutation(places.size()), hw::minimize("length", hw::tour_costs{length})},
        2 * (30 - 2));
}
