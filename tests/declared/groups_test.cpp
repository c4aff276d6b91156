// The terms on groups in use, members, the nearest member and the largest row, against costs that are written
// out here, and their searches against brute force.

#define HILLWALK_CHECK_MOVES

#include "support/catch.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <span>
#include <sstream>
#include <utility>
#include <vector>

namespace {

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;
using numbers = std::vector<double>;
using table = std::vector<numbers>;
using values = std::vector<int>;
using oracle = std::function<double(const values&)>;

numbers random_list(int size, int low, int high, hw::random_source<>& random, double unit = 1) {
    numbers list(size);
    std::ranges::generate(list, [&] { return unit * random.between(low, high); });
    return list;
}

table random_table(int rows, int columns, int high, hw::random_source<>& random, double unit = 1) {
    table entries(rows);
    std::ranges::generate(entries, [&] { return random_list(columns, 0, high, random, unit); });
    return entries;
}

double sum_of(const numbers& list) {
    return std::accumulate(list.begin(), list.end(), 0.0);
}

numbers ways(const table& distances, const numbers& weights, const values& chosen) {
    numbers shortest(distances.size(), HUGE_VAL);
    for (std::size_t client = 0; client < distances.size(); ++client) {
        for (std::size_t site = 0; site < chosen.size(); ++site) {
            if (chosen[site] == 1) {
                shortest[client] = std::min(shortest[client], weights[client] * distances[client][site]);
            }
        }
    }
    return shortest;
}

numbers loads(const table& sizes, const values& groups) {
    numbers sums(sizes.front().size());
    for (std::size_t item = 0; item < groups.size(); ++item) {
        sums[groups[item]] += sizes[item][groups[item]];
    }
    return sums;
}

double price_of(const numbers& prices, const values& groups) {
    double sum = 0;
    for (const int group : std::set(groups.begin(), groups.end())) {
        sum += prices[group];
    }
    return sum;
}

// The least cost of all ways to give the items values. An infeasible one costs infinity.
double brute_force(int items, int value_count, const oracle& cost) {
    values all(items);
    double least = HUGE_VAL;
    for (int carry = 0; carry < items;) {
        least = std::min(least, cost(all));
        for (carry = 0; carry < items && ++all[carry] == value_count; ++carry) {
            all[carry] = 0;
        }
    }
    return least;
}

void compare(double before, double delta, double cached, double explained, double truth) {
    if (std::isinf(truth)) {
        REQUIRE((cached == truth && explained == truth && (delta == truth || std::isinf(before))));
        return;
    }
    REQUIRE(cached == Approx(truth).margin(1e-9));
    REQUIRE(explained == Approx(truth).margin(1e-9));
    REQUIRE((std::isinf(before) ? delta == -HUGE_VAL : before + delta == Approx(truth).margin(1e-9)));
}

// Walks at random. Before each swap it prices the other swaps of its first item, as a scan does.
template <class Encoding>
void walk(const Encoding& encoding, const auto& term, const oracle& cost) {
    const hw::declared problem{encoding, hw::minimize("cost", term)};
    hw::random_source random(encoding.size());
    auto solution = problem.initial_solution(random);
    const auto take = [&](const auto& move) {
        const double before = problem.cached_cost(solution);
        const double delta = problem.delta(solution, move);
        problem.apply(solution, move);
        compare(before, delta, problem.cached_cost(solution), problem.explain(solution)["cost"].value,
                cost(values(solution.begin(), solution.end())));
    };
    for (int step = 0; step < 100; ++step) {
        const int item = random.below(solution.size());
        if constexpr (std::same_as<Encoding, hw::subset>) {
            take(hw::flip_move{item});
        } else {
            take(hw::reassign_move{item, random.below(solution.group_count())});
        }
        for (int other = 0; other < solution.size(); ++other) {
            (void)problem.delta(solution, hw::swap_move{item, other});
        }
        take(hw::swap_move{item, (item + 1 + random.below(solution.size() - 1)) % solution.size()});
    }
}

void check_result(const auto& problem, const auto& search, double optimum) {
    const auto result = hw::solve(problem, search, {.iterations = 150, .target = optimum});
    CHECK(result.feasible == std::isfinite(optimum));
    CHECK((!result.feasible || (result.cost == optimum && problem.evaluate(result.solution) == optimum)));
}

template <class Problem>
void check_methods(const Problem& problem, double optimum) {
    for (const char* name : {"grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu"}) {
        CAPTURE(name);
        check_result(problem, hw::recipes::by_name(problem, name), optimum);
    }
    check_result(problem, hw::default_search(problem), optimum);
}

// A term of a user's, which lists no rows: how many items each group holds.
struct group_sizes {
    int groups;

    [[nodiscard]] int row_count() const { return groups; }
    static double amount(const hw::assignment& all, int row) {
        return static_cast<double>(std::count(all.begin(), all.end(), row));
    }
    [[nodiscard]] numbers start(const hw::assignment& all, const auto& /*rows*/) const {
        return loads(table(all.size(), numbers(groups, 1)), values(all.begin(), all.end()));
    }
    static double delta(const numbers& /*sizes*/, const auto& /*step*/, const auto& /*rows*/) { return 0; }
    static void apply(numbers& sizes, const auto& step, auto& rows) {
        for (int index = 0; index < step.size(); ++index) {
            for (const auto& [row, added] : {std::pair{step[index].from, -1}, std::pair{step[index].to, 1}}) {
                sizes[row] += added;
                rows.record(row, sizes[row] - added, sizes[row]);
            }
        }
    }
};

auto packing(const numbers& sizes, double capacity, int bins, const std::vector<hw::fixed_item>& fixed = {}) {
    return hw::declared{hw::assignment(sizes.size(), bins), hw::fix("given", fixed),
                        hw::minimize("bins", hw::groups_in_use{}),
                        hw::constraint("capacity", hw::sums{hw::group_loads{sizes}, hw::at_most(capacity)})};
}

auto grid(int rows, int columns, int parts, double factor = 1) {
    std::vector<std::pair<int, int>> edges;
    for (int vertex = 0; vertex < rows * columns; ++vertex) {
        if (vertex % columns > 0) {
            edges.emplace_back(vertex, vertex - 1);
        }
        if (vertex >= columns) {
            edges.emplace_back(vertex, vertex - columns);
        }
    }
    return hw::declared{
        hw::assignment(rows * columns, parts),
        hw::minimize("cut", hw::pairs{edges, std::not_equal_to{}}, factor),
        hw::constraint("even", hw::sums{hw::group_loads{1}, hw::exactly(rows * columns / parts)})};
}

} // namespace

TEST_CASE("the terms on a subset follow a walk, also through the empty one") {
    hw::random_source random(1);
    for (const int sites : {2, 3, 24}) {
        const table distances = random_table(9, sites, 6, random, 0.1);
        const numbers weights = random_list(9, 0, 3, random);
        const hw::subset shape(sites);
        const hw::nearest_member nearest{distances, weights};
        walk(shape, nearest, [&](const values& chosen) { return sum_of(ways(distances, weights, chosen)); });
        walk(shape, hw::largest{nearest},
             [&](const values& chosen) { return std::ranges::max(ways(distances, weights, chosen)); });
        walk(shape, hw::member_count{hw::between(1, 2)}, [](const values& chosen) {
            const auto count = static_cast<double>(std::ranges::count(chosen, 1));
            return std::max({0.0, 1 - count, count - 2});
        });
    }
}

TEST_CASE("the terms on an assignment follow a walk") {
    hw::random_source random(2);
    for (const int groups : {1, 2, 7}) {
        const hw::assignment shape(6, groups);
        const numbers prices = random_list(groups, 0, 9, random, 0.1);
        const table sizes = random_table(6, groups, 3, random);
        walk(shape, hw::groups_in_use{prices}, [&](const values& all) { return price_of(prices, all); });
        walk(shape, hw::groups_in_use{hw::between(2, 3)}, [&](const values& all) {
            const double count = price_of(numbers(groups, 1), all);
            return std::max({0.0, 2 - count, count - 3});
        });
        walk(shape, hw::largest{hw::sums{hw::group_loads{sizes}}},
             [&](const values& all) { return std::ranges::max(loads(sizes, all)); });
        walk(shape, hw::largest{hw::item_costs{sizes}}, [&](const values& all) {
            double most = 0;
            for (int item = 0; item < 6; ++item) {
                most = std::max(most, sizes[item][all[item]]);
            }
            return most;
        });
        const auto gap = [](int one, int other) { return std::abs(one - other); };
        const oracle widest = [&](const values& all) {
            return std::max(gap(all[0], all[1]), gap(all[1], all[4]));
        };
        walk(shape, hw::largest{hw::pairs{std::vector<hw::item_pair>{{0, 1}, {1, 4}}, gap}}, widest);
        walk(shape,
             hw::largest{
                 hw::scopes{{{0, 1}, {1, 4}}, [&](std::span<const int> two) { return gap(two[0], two[1]); }}},
             widest);
        walk(shape, hw::largest{group_sizes{groups}},
             [&](const values& all) { return std::ranges::max(loads(table(6, numbers(groups, 1)), all)); });
    }
}

TEST_CASE("wrong data for these terms are refused, and a broken limit is explained") {
    const auto on_sites = [](const table& distances, const numbers& weights) {
        return hw::declared{hw::subset(2), hw::minimize("cost", hw::nearest_member{distances, weights})};
    };
    CHECK_THROWS_WITH(on_sites({{1, 2, 3}}, {1}), ContainsSubstring("\"cost\": it has 3 numbers"));
    CHECK_THROWS_WITH(on_sites({{1, 2}}, {1, 1}), ContainsSubstring("one for each client"));
    CHECK_THROWS_WITH(on_sites({{1, 2}}, {-1}), ContainsSubstring("weight of client 0"));
    CHECK_THROWS_WITH(on_sites({{1, HUGE_VAL}}, {1}), ContainsSubstring("client 0 to item 1"));
    CHECK_THROWS_WITH(hw::declared(hw::subset(2), hw::minimize("cost", hw::member_count{hw::exactly(3)})),
                      ContainsSubstring("more members than the 2 items"));
    const auto on_groups = [](const hw::groups_in_use& term) {
        return hw::declared{hw::assignment(3, 3), hw::constraint("few", term)};
    };
    CHECK_THROWS_WITH(on_groups(hw::groups_in_use{numbers{1, 2}}),
                      ContainsSubstring("2 prices, but needs 3"));
    CHECK_THROWS_WITH(on_groups(hw::groups_in_use{hw::between(2, 1)}), ContainsSubstring("lower limit"));
    const auto budget = on_groups(hw::groups_in_use{numbers{0, 0.1, 0.2}, hw::at_most(0.3)});
    CHECK(budget.counts_groups());
    CHECK(budget.explain(hw::assignment({0, 1, 2}, 3)).feasible());
    CHECK(on_groups(hw::groups_in_use{hw::at_most(1)})
              .explain(hw::assignment({0, 1, 2}, 3))["few"]
              .broken[0]
              .details == "the number of groups in use is 3, and must be at most 1");
}

TEST_CASE("every method finds the best medians, beside a fixed one") {
    hw::random_source random(3);
    for (const auto& [sites, count] : {std::pair{2, 1}, {5, 1}, {5, 5}, {10, 3}, {11, 6}}) {
        CAPTURE(sites, count);
        const table distances = random_table(12, sites, 50, random);
        const hw::declared problem{hw::subset(sites), hw::fix("given", {{0, count > 1 ? 1 : 0}}),
                                   hw::minimize("distance", hw::nearest_member{distances}),
                                   hw::constraint("count", hw::member_count{hw::exactly(count)})};
        check_methods(problem, brute_force(sites, 2, [&, wanted = count](const values& chosen) {
                          return std::ranges::count(chosen, 1) == wanted && chosen[0] == (wanted > 1 ? 1 : 0)
                                     ? sum_of(ways(distances, numbers(12, 1), chosen))
                                     : HUGE_VAL;
                      }));
    }
}

TEST_CASE("a site is opened even if that costs far more than all ways, and the farthest client is weighed") {
    hw::random_source random(4);
    for (const double unit : {1.0, 1e6}) {
        const table distances = random_table(12, 9, 50, random);
        const numbers prices = random_list(9, 1, 9, random, unit);
        const numbers weights = random_list(12, 1, 3, random);
        const hw::declared problem{hw::subset(9), hw::minimize("opening", hw::item_costs{prices}),
                                   hw::minimize("way", hw::largest{hw::nearest_member{distances, weights}})};
        const double optimum = brute_force(9, 2, [&](const values& chosen) {
            return std::ranges::max(ways(distances, weights, chosen)) +
                   std::inner_product(prices.begin(), prices.end(), chosen.begin(), 0.0);
        });
        const auto search = hw::default_search(problem);
        check_result(problem, search, optimum);
        CHECK(hw::solve(problem, search, {.iterations = 50, .target = optimum, .initial = hw::subset(9)})
                  .cost == optimum);
    }
}

TEST_CASE("where the ways are to be long, the empty subset is no gain") {
    hw::random_source random(7);
    const table distances = random_table(12, 4, 50, random);
    for (const int count : {1, 2}) {
        const hw::declared problem{hw::subset(4), hw::maximize("ways", hw::nearest_member{distances}),
                                   hw::constraint("count", hw::member_count{hw::exactly(count)})};
        const double optimum = -brute_force(4, 2, [&](const values& chosen) {
            return std::ranges::count(chosen, 1) == count ? -sum_of(ways(distances, numbers(12, 1), chosen))
                                                          : HUGE_VAL;
        });
        const auto result =
            hw::solve(problem, hw::local_descent{hw::default_moves(problem)}, {.initial = hw::subset(4)});
        CHECK(result.feasible);
        CHECK(problem.explain(result.solution)["ways"].value == optimum);
    }
    const hw::together none{hw::subset(4), hw::subset(1)};
    const hw::declared joint{none, hw::maximize("ways", hw::on<0>(hw::nearest_member{distances}))};
    CHECK(joint.cached_cost(joint.make_solution(none)).value == -HUGE_VAL);
}

TEST_CASE("a site that was out of reach leaves no trace on the cost or the deltas") {
    const double far = GENERATE(1e9 / 3, 1e15, 1e30);
    hw::random_source random(8);
    table distances = random_table(12, 12, 99, random, 0.1);
    for (int client = 0; client < 12; ++client) {
        for (int site = 0; site < 12; ++site) {
            distances[client][site] = (client + site) % 3 == 0 ? far : distances[client][site];
        }
    }
    const hw::declared problem{hw::subset(12), hw::minimize("cost", hw::nearest_member{distances})};
    const auto truth = [&](const hw::subset& chosen) {
        return sum_of(ways(distances, numbers(12, 1), values(chosen.begin(), chosen.end())));
    };
    // Site 0 alone is out of some clients' reach. Beside site 1, it is only their second member.
    auto solution = problem.make_solution(hw::subset({1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}));
    problem.apply(solution, hw::flip_move{1});
    CHECK(problem.cached_cost(solution) == Approx(truth(solution)));
    for (int site = 2; site < 12; ++site) {
        hw::subset moved = solution.plain();
        moved.apply(hw::swap_move{1, site});
        CHECK(truth(solution) + problem.delta(solution, hw::swap_move{1, site}) == Approx(truth(moved)));
    }
}

TEST_CASE("each list is a row of path_costs, and moves are drawn among the free items") {
    const auto cost = [](int from, int to) { return 0.1 * (((7 * from) + (3 * to)) % 5); };
    constexpr int free = 7;
    std::vector<hw::fixed_item> out;
    for (int item = free; item < 200; ++item) {
        out.emplace_back(item, 3);
    }
    const hw::declared problem{hw::lists(200, 3, hw::optional_items), hw::fix("out", out),
                               hw::minimize("longest", hw::largest{hw::path_costs{cost}})};
    hw::random_source<> random(1);
    const auto moves = hw::default_moves(problem);
    auto solution = problem.initial_solution(random);
    int made = 0;
    for (int draw = 0; draw < 1000; ++draw) {
        if (const auto move = moves.sample(problem, solution, random)) {
            const double foretold = problem.cached_cost(solution) + moves.delta(problem, solution, *move);
            moves.apply(problem, solution, *move);
            double longest = 0;
            for (const values& list : solution.contents()) {
                double length = 0;
                for (std::size_t rank = 1; rank < list.size(); ++rank) {
                    length += cost(list[rank - 1], list[rank]);
                }
                longest = std::max(longest, length);
            }
            REQUIRE(foretold == Approx(longest).margin(1e-9));
            REQUIRE(problem.cached_cost(solution) == Approx(longest).margin(1e-9));
            ++made;
        }
    }
    CHECK(made > 300);
}

TEST_CASE("a row that is NaN is not hidden by a larger one") {
    const table costs{{NAN, 5}, {2, 3}, {NAN, 4}};
    const hw::declared problem{hw::assignment(3, 2),
                               hw::minimize("cost", hw::largest{hw::item_costs{costs}})};
    auto solution = problem.make_solution(hw::assignment({1, 0, 1}, 2));
    CHECK(std::isnan(problem.delta(solution, hw::reassign_move{2, 0})));
    problem.apply(solution, hw::reassign_move{2, 0});
    CHECK(std::isnan(problem.cached_cost(solution)));
    CHECK(std::isnan(problem.evaluate(solution)));
    CHECK(hw::solve(problem, hw::bottleneck_search{}, {.iterations = 5, .initial = solution}).cost == 5);
}

TEST_CASE("the descent on a largest row ends where another objective pays for each change of it") {
    // Moving item 2 turns the loads 10 and 10 into 9 and 11, and saves 1.
    const table sizes{{9, 9}, {10, 10}, {1, 1}};
    const table prices{{0, 99}, {99, 0}, {1, 0}};
    const hw::declared problem{hw::assignment(3, 2),
                               hw::minimize("makespan", hw::largest{hw::sums{hw::group_loads{sizes}}}),
                               hw::minimize("price", hw::item_costs{prices})};
    const auto result = hw::solve(problem, hw::bottleneck_descent{hw::reassignments{}},
                                  {.initial = hw::assignment({0, 1, 0}, 2), .evaluations = 1000});
    CHECK(result.cost == 11);
    CHECK(result.evaluations < 20);
}

TEST_CASE("weighting finds the few subsets that two opposed constraints leave") {
    hw::random_source random(9);
    for (int round = 0; round < 10; ++round) {
        const table data = random_table(3, 10, 99, random);
        const double most = -brute_force(10, 2, [&](const values& chosen) {
            const auto sum = [&](int row) {
                return std::inner_product(chosen.begin(), chosen.end(), data[row].begin(), 0.0);
            };
            return sum(0) <= 200 ? -sum(1) : 0;
        });
        const hw::declared problem{hw::subset(10), hw::maximize("value", hw::item_costs{data[2]}),
                                   hw::constraint("weight", hw::sums{data[0], hw::at_most(200)}),
                                   hw::constraint("volume", hw::sums{data[1], hw::at_least(most)})};
        CHECK(hw::solve(problem, hw::weighting{}, {.iterations = 30}).feasible);
    }
}

TEST_CASE("every method finds the least makespan") {
    hw::random_source random(5);
    for (const int machines : {1, 2, 3}) {
        const table durations = random_table(8, machines, 30, random);
        const hw::declared problem{
            hw::assignment(8, machines), hw::fix("given", {{2, 0}}),
            hw::minimize("makespan", hw::largest{hw::sums{hw::group_loads{durations}}})};
        check_methods(problem, brute_force(8, machines, [&](const values& all) {
                          return all[2] == 0 ? std::ranges::max(loads(durations, all)) : HUGE_VAL;
                      }));
        if (machines == 3) {
            const auto report = hw::testing::check(problem, {.steps = 30});
            INFO(report);
            CHECK(report);
            // Five machines tie, so no move lowers the makespan.
            const hw::declared level{
                hw::assignment(10, 10), hw::fix("given", {{2, 1}}),
                hw::minimize("makespan", hw::largest{hw::sums{hw::group_loads{table(10, numbers(10, 1))}}})};
            CHECK(hw::solve(level, hw::bottleneck_descent{hw::default_moves(level)},
                            {.initial = hw::assignment({0, 0, 1, 1, 2, 2, 3, 3, 4, 4}, 10)})
                      .cost == 1);
        }
    }
}

TEST_CASE("every method finds the fewest bins, around fixed items") {
    hw::random_source random(6);
    for (const int bins : {1, 4, 5}) {
        const numbers sizes = random_list(7, 2, 7, random);
        table by_bin;
        for (const double size : sizes) {
            by_bin.emplace_back(bins, size);
        }
        check_methods(
            packing(sizes, 12, bins, {{0, bins - 1}, {1, 0}}), brute_force(7, bins, [&](const values& all) {
                return all[0] == bins - 1 && all[1] == 0 && std::ranges::max(loads(by_bin, all)) <= 12
                           ? price_of(numbers(bins, 1), all)
                           : HUGE_VAL;
            }));
    }
}

TEST_CASE("chains and full groups gain where first fit decreasing falls short") {
    // Six bins hold 51, 26 and 23, and three hold 27, 27, 23 and 23 (Johnson 1973).
    numbers sizes;
    for (int copy = 0; copy < 6; ++copy) {
        sizes.insert(sizes.end(), {51, 27, 26, 23, 23});
    }
    const auto problem = packing(sizes, 100, 30);
    CHECK(hw::is_packing(problem));
    const auto plain = hw::solve(problem, hw::group_by_group{0});
    CHECK(plain.cost == 11);
    CHECK(hw::solve(problem, hw::group_by_group{}).cost == 9);
    CHECK(
        hw::solve(problem, hw::local_descent{hw::default_moves(problem)}, {.initial = plain.solution}).cost ==
        11);
    CHECK(hw::solve(problem, hw::ejection_descent{}, {.initial = plain.solution}).cost < 11);
    CHECK(hw::solve(problem, hw::islands{hw::group_elimination{}, 2}, {.iterations = 20}).cost == 9);
}

TEST_CASE("a grid is cut into its quarters, and only links that attract get their own search") {
    const auto problem = grid(8, 8, 4);
    CHECK(hw::neighbor_groups(problem).attract(problem));
    CHECK_FALSE(hw::is_packing(problem));
    CHECK(hw::solve(problem, hw::default_search(problem), {.iterations = 300, .target = 16}).cost == 16);
    const auto opposite = grid(8, 8, 4, -1);
    CHECK_FALSE(hw::neighbor_groups(opposite).attract(opposite));
}
