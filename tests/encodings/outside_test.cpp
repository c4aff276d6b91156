// Solutions that come from outside a problem, or are changed behind its back.
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/declared.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/sequence.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;

namespace {

template <class Encoding>
double sum_of(const Encoding& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

// A problem as a user writes it, on a plain encoding.
template <class Encoding>
struct plain_problem {
    using solution_type = Encoding;
    using cost_type = double;

    Encoding encoding;

    Encoding initial_solution(auto& random) const { return encoding.randomized(random); }
    static double evaluate(const Encoding& values) { return sum_of(values); }
};

// Calls `visit` with the same problem in each of the three ways to state one.
template <class Encoding>
void for_each_way(const Encoding& encoding, auto visit) {
    visit(hw::black_box{encoding, sum_of<Encoding>});
    visit(
        hw::declared{encoding, hw::minimize("sum", hw::item_costs{[](int, double value) { return value; }})});
    visit(plain_problem<Encoding>{encoding});
}

// Keeps the sum in its cache. It has reassignments only, so it can follow any change of groups.
struct caching_problem {
    using solution_type = hw::cached<hw::assignment, double>;
    using cost_type = double;

    static solution_type initial_solution(auto& /*random*/) { return {hw::assignment(3, 3), 0}; }
    static double evaluate(const solution_type& groups) { return sum_of(groups); }
    static void apply(solution_type& groups, hw::reassign_move move) {
        groups.cache += move.group - groups[move.item];
        groups.apply_to_encoding(move);
    }
};

// Its solutions have data that the library cannot compute.
struct tagged_problem {
    struct solution_type : hw::assignment {
        int tag;
    };
    using cost_type = double;

    static solution_type initial_solution(auto& /*random*/) { return {hw::assignment(3, 3), 0}; }
    static double evaluate(const solution_type& groups) { return sum_of(groups); }
};

// Only the ascending order costs 0, and any other has two neighbors whose exchange lowers the cost.
int inversions(const hw::permutation& order) {
    int count = 0;
    for (int second = 0; second < order.size(); ++second) {
        for (int first = 0; first < second; ++first) {
            count += order[first] > order[second] ? 1 : 0;
        }
    }
    return count;
}

// Every part here knows only the plain encoding.
struct neighbor_swaps {
    using move_type = int;

    static int delta(const auto& /*problem*/, const hw::permutation& order, int first) {
        return order[first] > order[first + 1] ? -1 : 1;
    }
    static void apply(const auto& /*problem*/, hw::permutation& order, int first) {
        order.apply(hw::swap_move{first, first + 1});
    }
    static void for_each(const auto& /*problem*/, const hw::permutation& order, auto visit) {
        for (int first = 0; first + 1 < order.size() && visit(first); ++first) {
        }
    }
};

struct turn_round {
    static void ruin(hw::permutation& order, auto& run) {
        std::vector<int> elements(order.begin(), order.end());
        std::reverse(elements.begin() + run.random().below(order.size() - 1), elements.end());
        order = hw::permutation(elements);
    }
};

} // namespace

TEST_CASE("a start takes the problem's bounds") {
    hw::reals wide(3, -9, 9);
    wide.apply(hw::set_two_move{{0, -9}, {2, 1.5}});
    for_each_way(hw::reals(3, -2, 2), [&](const auto& problem) {
        const auto result = hw::solve(problem, hw::no_improvement{}, {.initial = wide});
        CHECK(result.cost == -0.5);
        CHECK((result.solution.low(1) == -2 && result.solution.high(1) == 2));
        CHECK(hw::adopt(problem, hw::reals(3, 1, 1)).low(0) == -2);
        CHECK_THROWS_WITH(hw::adopt(problem, hw::reals(4)), ContainsSubstring("4 items, and not 3"));
    });
    CHECK_THROWS_WITH(hw::score(hw::black_box{hw::reals(3, -2, 2), sum_of<hw::reals>}, wide),
                      ContainsSubstring("other bounds"));
}

TEST_CASE("a start takes the problem's groups") {
    const hw::assignment of_five({4, 2, 1}, 5);
    const hw::assignment of_two({1, 0, 1}, 2);
    for_each_way(hw::assignment(3, 3), [&](const auto& problem) {
        const hw::assignment fewer = hw::adopt(problem, of_five);
        CHECK((fewer.group_count() == 3 && fewer[0] < 3 && fewer[1] == 2 && fewer[2] == 1));
        CHECK(hw::assignment(hw::adopt(problem, of_two)) == hw::assignment({1, 0, 1}, 3));
    });
    const auto followed = hw::adopt(caching_problem{}, {of_five, 99});
    CHECK((followed.group_count() == 3 && followed.cache == sum_of(followed)));
    const auto kept = hw::adopt(tagged_problem{}, {of_two, 7});
    CHECK((kept.group_count() == 3 && kept.tag == 7));
    CHECK_THROWS_WITH(hw::adopt(tagged_problem{}, {of_five, 7}), ContainsSubstring("adopt"));
}

TEST_CASE("a start with other elements is refused") {
    for_each_way(hw::multipermutation(2, 2), [](const auto& problem) {
        CHECK(hw::adopt(problem, hw::multipermutation({1, 0, 0, 1}))[0] == 1);
        CHECK_THROWS_WITH(hw::adopt(problem, hw::multipermutation({1, 1, 0, 1})),
                          ContainsSubstring("repeats"));
        CHECK_THROWS_AS(hw::adopt(problem, hw::multipermutation(4, 1)), hw::invalid_instance);
    });
}

TEST_CASE("parts that take the plain encoding leave no stale cost") {
    const auto check = [](const auto& problem) {
        const auto reversed = [](auto& /*run*/) { return hw::permutation({6, 5, 4, 3, 2, 1, 0}); };
        const auto sorted = hw::solve(problem, hw::sequence{reversed, hw::descent{neighbor_swaps{}}});
        CHECK((sorted.cost == 0 && sorted.moves == 21 && !sorted.inexact_deltas));

        hw::run_context run(problem);
        auto current = hw::construct(reversed, run);
        auto other = hw::score(problem, hw::permutation(7));
        for (int round = 0; round < 10; ++round) {
            turn_round::ruin(current.solution, run);
            const auto copy = current.solution;
            hw::permutation swapped = copy;
            swapped.apply(hw::swap_move{1, 4});
            CHECK(problem.delta(copy, hw::swap_move{1, 4}) == inversions(swapped) - inversions(copy));
            CHECK(problem.cached_cost(current.solution) == inversions(copy));
            std::swap<hw::permutation>(current.solution, other.solution);
            CHECK(problem.cached_cost(other.solution) == inversions(copy));
            CHECK(problem.cached_cost(current.solution) == inversions(current.solution));
        }
    };
    check(hw::black_box{hw::permutation(7), inversions});
    check(hw::declared{hw::permutation(7),
                       hw::minimize("inversions", hw::pairs{hw::all_pairs(7), std::greater{}})});
}

TEST_CASE("a declared problem sees that a plain move broke a constraint, and keeps its weight") {
    const hw::declared problem{hw::subset(3), hw::minimize("price", hw::item_costs{std::vector{1, 2, 4}}),
                               hw::constraint("few", hw::sums{std::vector{1, 1, 1}, hw::at_most(1)})};
    auto solution = problem.make_solution(hw::subset({1, 0, 0}));
    problem.set_penalty_weight(solution, 3);
    solution.apply(hw::flip_move{2});
    CHECK_FALSE(problem.feasible(solution));
    solution = hw::subset({0, 1, 0});
    CHECK((problem.cached_cost(solution) == 2 && problem.penalty_weight(solution) == 3));
}
