// Every term, under every move of every encoding that it fits, against a cost function that is written out
// here.

#include "support/catch.hpp"

#include <hillwalk/declared.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>
#include <sstream>
#include <string>
#include <tuple>
#include <vector>

namespace {

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;
using numbers = std::vector<double>;
using table = std::vector<numbers>;

// An arbitrary number that is never negative, and often 0.
double noise(double one, double two, double three = 0) {
    return std::max(0.0, 3 * std::sin((one * 12.9898) + (two * 78.233) + (three * 3.7) + 1));
}

table noise_table(int rows, int columns) {
    table entries(rows, numbers(columns));
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            entries[row][column] = noise(row, column);
        }
    }
    return entries;
}

template <class Encoding>
int value_count(const Encoding& encoding) {
    if constexpr (std::same_as<Encoding, hw::reals>) {
        return 0;
    } else {
        return encoding.value_count();
    }
}

// Calls `visit` with a random move of each kind that the encoding has.
template <class Encoding>
void for_each_kind_of_move(const Encoding& values, hw::random_source<>& random, auto visit) {
    const int size = values.size();
    const int low = random.below(size - 1);
    const int high = random.between(low + 1, size - 1);
    const auto offer = [&](const auto& move) {
        if constexpr (requires(Encoding& plain) { plain.apply(move); }) {
            visit(move);
        }
    };
    offer(hw::flip_move{high});
    offer(hw::reassign_move{high, random.below(value_count(values))});
    offer(hw::swap_move{low, high});
    offer(random.chance(0.5) ? hw::insert_move{low, high} : hw::insert_move{high, low});
    offer(hw::reverse_move{low, high});
    offer(hw::block_move{low, random.between(low + 1, high + 1), high + 1, random.chance(0.5),
                         random.chance(0.5)});
    offer(hw::set_move{high, random.uniform(0, 2)});
    offer(hw::set_two_move{{high, random.uniform(0, 2)}, {low, random.uniform(0, 2)}});
}

// What the problem said before a move, and what it says after it.
struct claims {
    double by_delta;
    double by_bound;
    bool feasible_after;
    double cached = 0;
    double evaluated = 0;
    int broken_count = 0;
    hw::explanation explained{};
};

// It is no template, which spares most of this file's compile time.
void compare(const claims& told, const numbers& amounts) {
    const auto broken = std::ranges::count_if(amounts, [](double amount) { return amount > 1e-9; });
    REQUIRE(told.explained["cost"].value ==
            Approx(std::accumulate(amounts.begin(), amounts.end(), 0.0)).margin(1e-9));
    REQUIRE(told.by_delta == Approx(told.evaluated).epsilon(1e-10).margin(1e-9));
    REQUIRE(told.cached == Approx(told.evaluated).epsilon(1e-10).margin(1e-9));
    REQUIRE(told.by_bound < told.evaluated + 1e-8);
    REQUIRE(std::ssize(told.explained["rule"].broken) == broken);
    REQUIRE(told.broken_count == broken);
    REQUIRE(told.feasible_after == (broken == 0));
}

// Walks at random with the term as an objective, and as a constraint whose rows have ever other weights.
// `amounts(values)` is the oracle, which gives each row's amount.
template <class Encoding, class Term>
void walk(const Encoding& encoding, const Term& term, const std::function<numbers(const numbers&)>& amounts) {
    const hw::declared problem{encoding, hw::minimize("cost", term), hw::constraint("rule", term)};
    hw::random_source random(encoding.size());
    auto solution = problem.initial_solution(random);
    solution.cache.weight = 0.5;
    for (int step = 0; step < 40; ++step) {
        for_each_kind_of_move(encoding, random, [&](const auto& move) {
            const double before = problem.cached_cost(solution);
            claims told{before + problem.delta(solution, move), before + problem.delta_bound(solution, move),
                        problem.feasible_after(solution, move)};
            problem.apply(solution, move);
            told.cached = problem.cached_cost(solution);
            told.evaluated = problem.evaluate(solution);
            told.broken_count = problem.terms().broken_count(solution.cache);
            told.explained = problem.explain(solution);
            compare(told, amounts(numbers(solution.begin(), solution.end())));
        });
        problem.terms().raise_broken(solution.cache, solution, 1.05, 0.1);
        problem.terms().template for_each_of<true>(
            solution.cache, [](const auto& /*term*/, auto& own) { own.rows.scale += 0.01; });
    }
}

// The size 2 has the most special cases.
template <class Encoding>
Encoding encoding_of(int size) {
    if constexpr (std::same_as<Encoding, hw::assignment>) {
        return {size, 3};
    } else if constexpr (std::same_as<Encoding, hw::multipermutation>) {
        return {(size + 1) / 2, 2};
    } else if constexpr (std::same_as<Encoding, hw::reals>) {
        return hw::reals(size, 0, 2);
    } else {
        return Encoding(size);
    }
}

numbers for_each_index(std::size_t count, const std::function<double(int)>& amount) {
    numbers amounts(count);
    for (int index = 0; index < std::ssize(amounts); ++index) {
        amounts[index] = amount(index);
    }
    return amounts;
}

using function_of_two = std::function<double(double, double)>;

} // namespace

TEMPLATE_TEST_CASE("the term on items", "", hw::subset, hw::assignment, hw::permutation, hw::multipermutation,
                   hw::reals) {
    const auto encoding = encoding_of<TestType>(GENERATE(2, 7));
    walk(encoding, hw::item_costs{[](int item, double value) { return noise(item, value); }},
         [](const numbers& values) {
             return for_each_index(values.size(), [&](int item) { return noise(item, values[item]); });
         });
}

TEMPLATE_TEST_CASE("the term on pairs", "", hw::subset, hw::assignment, hw::permutation, hw::multipermutation,
                   hw::reals) {
    const auto encoding = encoding_of<TestType>(GENERATE(2, 7));
    // Some pairs are there twice, in either order.
    std::vector<hw::item_pair> list =
        hw::all_pairs(encoding.size(), noise_table(encoding.size(), encoding.size()));
    list.push_back({1, 0, 2});
    // The first needs a full table, and the others a diagonal one.
    const function_of_two amount = GENERATE(
        as<function_of_two>(), [](double one, double other) { return noise(one, other); }, std::equal_to{},
        std::not_equal_to{});
    const auto oracle = [&](bool by_item) {
        return [&, by_item](const numbers& values) {
            return for_each_index(list.size(), [&](int row) {
                const auto [first, second, factor] = list[row];
                return factor * amount(values[first], values[second]) * (by_item ? first + 1 : 1);
            });
        };
    };
    walk(encoding, hw::pairs{list, amount}, oracle(false));
    if constexpr (std::same_as<TestType, hw::permutation>) {
        walk(encoding,
             hw::pairs{list, [&](int first, int /*second*/, int one,
                                 int other) { return (first + 1) * amount(one, other); }},
             oracle(true));
    }
}

TEMPLATE_TEST_CASE("the term on sums", "", hw::subset, hw::assignment, hw::permutation,
                   hw::multipermutation) {
    const auto encoding = encoding_of<TestType>(GENERATE(2, 7));
    // Amounts of both signs, and a row that is named twice.
    const auto adds = [](int item, int value, auto add) {
        add((item + value) % 3, noise(item, value) - 1);
        add(item % 3, value);
    };
    walk(encoding, hw::sums{hw::contributions{3, adds}, hw::between(-1, {4, 2.5, 0})},
         [&](const numbers& values) {
             numbers totals(3);
             for (int item = 0; item < std::ssize(values); ++item) {
                 adds(item, static_cast<int>(values[item]),
                      [&](int row, double amount) { totals[row] += amount; });
             }
             const numbers highs{4, 2.5, 0};
             return for_each_index(
                 3, [&](int row) { return std::max({0.0, -1 - totals[row], totals[row] - highs[row]}); });
         });
}

TEST_CASE("the term on sums, with the loads of groups") {
    const auto encoding = encoding_of<hw::assignment>(GENERATE(2, 7));
    const table sizes = noise_table(encoding.size(), encoding.value_count());
    walk(encoding, hw::sums{hw::group_loads{sizes}, hw::between(1, 2)}, [&](const numbers& values) {
        return for_each_index(encoding.value_count(), [&](int group) {
            double load = 0;
            for (int item = 0; item < std::ssize(values); ++item) {
                load += values[item] == group ? sizes[item][group] : 0;
            }
            return std::max({0.0, 1 - load, load - 2});
        });
    });
}

TEMPLATE_TEST_CASE("the term on sums, with coefficients and a function", "", hw::subset, hw::reals) {
    const table matrix = noise_table(3, 6);
    const auto rule = [](int row, double sum) { return (sum - row) * (sum - row); };
    walk(encoding_of<TestType>(6), hw::sums{hw::coefficients{matrix}, rule}, [&](const numbers& values) {
        return for_each_index(3, [&](int row) {
            return rule(row, std::inner_product(values.begin(), values.end(), matrix[row].begin(), 0.0));
        });
    });
}

TEMPLATE_TEST_CASE("the term on neighbors", "", hw::assignment, hw::permutation, hw::multipermutation) {
    const auto encoding = encoding_of<TestType>(GENERATE(2, 3, 7));
    table costs = noise_table(encoding.value_count(), encoding.value_count());
    if (GENERATE(false, true)) {
        for (int row = 0; row < std::ssize(costs); ++row) {
            costs[row] =
                for_each_index(costs.size(), [&](int column) { return noise(row + column, row * column); });
        }
    }
    const auto oracle = [&](bool closed) {
        return [&, closed](const numbers& values) {
            double sum = 0;
            for (std::size_t at = 0; at + (closed ? 0 : 1) < values.size(); ++at) {
                sum +=
                    costs[static_cast<int>(values[at])][static_cast<int>(values[(at + 1) % values.size()])];
            }
            return numbers{sum};
        };
    };
    if constexpr (!std::same_as<TestType, hw::assignment>) {
        walk(encoding, hw::tour_costs{costs}, oracle(true));
    }
    walk(encoding, hw::path_costs{costs}, oracle(false));
}

TEMPLATE_TEST_CASE("the term on scopes", "", hw::subset, hw::assignment, hw::permutation,
                   hw::multipermutation, hw::reals) {
    const std::vector<std::vector<int>> lists{{4, 0, 2}, {1, 2, 2}, {5, 3, 1}};
    const auto amount = [](int row, auto values) { return noise(values[0] + row, values[1], values[2]); };
    walk(encoding_of<TestType>(7), hw::scopes{lists, amount}, [&](const numbers& values) {
        return for_each_index(3, [&](int row) {
            return amount(row, for_each_index(3, [&](int rank) { return values[lists[row][rank]]; }));
        });
    });
}

TEST_CASE("each way to give a term its data means what it says") {
    const hw::declared choice{
        hw::subset(3),
        hw::maximize("list", hw::item_costs{std::vector{5, 7, 11}}, 2),
        hw::minimize("one row", hw::sums{std::vector{1, 2, 4}, [](double sum) { return sum; }}),
        hw::minimize("tuples", hw::pairs{std::vector{std::tuple{0, 1, 3}}, std::not_equal_to{}}),
        hw::minimize("all", hw::scopes{[](std::span<const int> all) { return all.size(); }}),
        hw::constraint("rows", hw::sums{std::vector<std::vector<int>>{{0}, {1}, {0, 2}}, hw::exactly(1)}),
        hw::constraint(
            "amounts",
            hw::sums{std::vector<std::vector<std::pair<int, int>>>{{{1, 4}}, {}, {{1, 5}}}, hw::at_most(9)})};
    std::ostringstream text;
    text << choice.explain(hw::subset({1, 0, 1}));
    CHECK(text.str() == "list: 32\none row: 5\ntuples: 3\nall: 3\nrows: broken by 2\n"
                        "  row 0 by 1: the sum is 2, and must be at most 1\n"
                        "  row 1 by 1: the sum is 0, and must be at least 1\namounts: holds\n");

    const hw::declared groups{hw::assignment(3, 2),
                              hw::minimize("table", hw::item_costs{table{{1, 2}, {10, 20}, {100, 200}}}),
                              hw::minimize("loads", hw::sums{hw::group_loads{std::vector{1, 2, 4}},
                                                             [](double load) { return load * load; }}),
                              hw::minimize("count", hw::sums{hw::group_loads{1}, hw::exactly(0)}, 1000)};
    CHECK(groups.evaluate(hw::assignment({1, 0, 1}, 2)) == 212 + 4 + 25 + 3000);
}

TEST_CASE("a wrong index or size is refused with the term's name") {
    const auto refusal = [](const auto& encoding, const auto& term) -> std::string {
        try {
            auto copy = term;
            copy.prepare(encoding);
        } catch (const hw::invalid_instance& error) {
            return error.what();
        }
        return "accepted";
    };
    const hw::subset three(3);
    using lists = std::vector<std::vector<int>>;
    CHECK_THROWS_WITH(hw::declared(three, hw::minimize("price", hw::item_costs{numbers(2)})),
                      "the term \"price\": it has 2 costs, but needs 3: one for each item");
    CHECK_THROWS_WITH(hw::declared(three, hw::constraint("sign", hw::item_costs{numbers(3, -1)})),
                      ContainsSubstring("\"sign\": row"));
    CHECK_THROWS_WITH(hw::declared(three, hw::constraint("never", hw::item_costs{numbers(3, HUGE_VAL)}))
                          .explain(hw::subset({1, 1, 1})),
                      ContainsSubstring("must be finite"));
    CHECK_THAT(refusal(three, hw::item_costs{noise_table(3, 4)}), ContainsSubstring("one for each value"));
    CHECK_THAT(refusal(three, hw::pairs{{{0, 3}}, std::equal_to{}}),
               ContainsSubstring("pair 0 names item 3"));
    CHECK_THAT(refusal(three, hw::pairs{{{1, 1}}, std::equal_to{}}),
               ContainsSubstring("two different items"));
    CHECK_THAT(refusal(three, hw::sums{lists{{0}, {-1}, {}}, hw::at_least(1)}),
               ContainsSubstring("item 1 names row -1"));
    CHECK_THAT(refusal(three, hw::sums{lists{{0}, {2}, {}}, hw::at_least({1, 1})}),
               ContainsSubstring("item 1 names row 2"));
    CHECK_THAT(refusal(three, hw::sums{lists{{0}, {0}, {}}, hw::between(2, 1)}),
               ContainsSubstring("bounds of row 0"));
    CHECK_THAT(refusal(hw::assignment(3, 2), hw::sums{hw::group_loads{numbers(3)}, hw::at_most(numbers(3))}),
               ContainsSubstring("3 bounds, but needs 2"));
    CHECK_THAT(refusal(hw::permutation(3), hw::tour_costs{noise_table(3, 2)}),
               ContainsSubstring("one for each element"));
    CHECK_THAT(refusal(three, hw::scopes{lists{{}, {7}}, [](std::span<const int>) { return 0; }}),
               ContainsSubstring("scope 1 names item 7"));
}
