#include "support/catch.hpp"

#include <hillwalk/encodings.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/testing/check.hpp>

#include <cstddef>
#include <set>
#include <utility>
#include <vector>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;

namespace {

using numbers = std::vector<int>;

numbers values_of(const auto& solution) {
    return {solution.begin(), solution.end()};
}

template <class Encoding>
auto problem_on(const Encoding& shape) {
    return hw::black_box{shape, [](const Encoding& solution) {
                             int code = 0;
                             for (const int value : solution) {
                                 code = (code * 7) + value;
                             }
                             return code;
                         }};
}

template <class Encoding, class Move>
numbers after(Encoding solution, Move move) {
    solution.apply(move);
    return values_of(solution);
}

// The listed moves lead to `count` different neighbors, and sampling reaches exactly these.
template <class Encoding, class Moves>
void check_neighbors(const Encoding& start, const Moves& moves, std::size_t count) {
    const auto problem = problem_on(start);
    std::multiset<numbers> listed;
    moves.for_each(problem, start, [&](auto move) { listed.insert(after(start, move)); });
    std::set<numbers> sampled;
    hw::random_source random;
    for (int draw = 0; draw < 1000; ++draw) {
        if (const auto move = moves.sample(problem, start, random)) {
            sampled.insert(after(start, *move));
        }
    }
    CHECK(listed.size() == count);
    CHECK(listed == std::multiset(sampled.begin(), sampled.end()));
    CHECK_FALSE(listed.contains(values_of(start)));

    std::size_t visits = 0;
    moves.for_each(problem, start, [&](auto /*move*/) { return ++visits < 2; });
    CHECK(visits == std::min<std::size_t>(count, 2));

    const auto found = hw::testing::check(problem, moves, {.initial = start, .walks = 1});
    INFO(found);
    CHECK(found);
}

// A walk's attributes are consistent: it is back at a solution exactly when all its changes are undone.
template <class Encoding, class Moves>
void check_attributes(Encoding solution, const Moves& moves) {
    const auto problem = problem_on(solution);
    const Encoding start = solution;
    std::vector<int> balance(moves.attribute_count(problem, solution));
    hw::random_source random;
    int returns = 0;
    for (int step = 0; step < 500; ++step) {
        if (const auto move = moves.sample(problem, solution, random)) {
            moves.for_each_added(problem, solution, *move, [&](hw::attribute key) { ++balance.at(key); });
            moves.for_each_dropped(problem, solution, *move, [&](hw::attribute key) { --balance.at(key); });
            solution.apply(*move);
            REQUIRE((balance == numbers(balance.size())) == (solution == start));
            returns += solution == start ? 1 : 0;
        }
    }
    CHECK(returns > 0);
}

template <class Encoding, class Moves>
void check_path(Encoding solution, const Encoding& guide, const Moves& moves) {
    const auto problem = problem_on(solution);
    while (solution != guide) {
        std::vector<hw::move_of<Moves>> steps;
        std::set<numbers> results;
        moves.for_each_step(problem, solution, guide, [&](auto move) {
            steps.push_back(move);
            results.insert(after(solution, move));
        });
        REQUIRE_FALSE(steps.empty());
        CHECK(results.size() == steps.size());
        const int before = solution.distance(guide);
        solution.apply(steps.back());
        REQUIRE(solution.distance(guide) < before);
    }
}

} // namespace

TEST_CASE("each move does what its name says") {
    const hw::permutation order(5);
    CHECK(after(order, hw::swap_move{1, 3}) == numbers{0, 3, 2, 1, 4});
    CHECK(after(order, hw::insert_move{1, 3}) == numbers{0, 2, 3, 1, 4});
    CHECK(after(order, hw::insert_move{4, 0}) == numbers{4, 0, 1, 2, 3});
    CHECK(after(order, hw::reverse_move{1, 4}) == numbers{0, 4, 3, 2, 1});
    CHECK(after(hw::subset(numbers{1, 0, 0}), hw::flip_move{2}) == numbers{1, 0, 1});
    CHECK(after(hw::subset(numbers{1, 0, 0}), hw::swap_move{0, 2}) == numbers{0, 0, 1});
    CHECK(after(hw::assignment(3, 4), hw::reassign_move{1, 3}) == numbers{0, 3, 0});
    CHECK(hw::subset(numbers{1, 0, 1}).total(std::vector{0.5, 2.0, 4.0}) == 4.5);
}

TEST_CASE("a permutation keeps the position of each element") {
    hw::random_source random;
    auto order = hw::permutation(7).randomized(random);
    order.apply(hw::insert_move{5, 1});
    order.apply(hw::reverse_move{0, 4});
    for (int position = 0; position < order.size(); ++position) {
        CHECK(order.position_of(order[position]) == position);
    }
}

TEST_CASE("a random solution may be any") {
    const auto kinds = [](const auto& shape) {
        hw::random_source random;
        std::set<numbers> seen;
        for (int draw = 0; draw < 200; ++draw) {
            seen.insert(values_of(shape.randomized(random)));
        }
        return seen.size();
    };
    CHECK(kinds(hw::permutation(3)) == 6);
    CHECK(kinds(hw::subset(3)) == 8);
    CHECK(kinds(hw::assignment(2, 3)) == 9);
}

TEST_CASE("each neighborhood lists and samples each neighbor once") {
    const std::size_t size = GENERATE(0, 1, 2, 6);
    const std::size_t pairs = size * (size - 1) / 2;
    check_neighbors(hw::permutation(size), hw::swaps{}, pairs);
    check_neighbors(hw::permutation(size), hw::reversals{}, pairs);
    check_neighbors(hw::permutation(size), hw::insertions{}, size == 0 ? 0 : (size - 1) * (size - 1));
    check_neighbors(hw::subset(size), hw::flips{}, size);
    check_neighbors(hw::subset(size), hw::swaps{}, 0);
    check_neighbors(hw::assignment(size, 3), hw::reassignments{}, 2 * size);
    check_neighbors(hw::assignment(size, 1), hw::reassignments{}, 0);
}

TEST_CASE("swaps pair only different values, and name the member of a subset first") {
    const hw::subset chosen(numbers{0, 1, 0, 0, 1});
    check_neighbors(chosen, hw::swaps{}, 6);
    check_neighbors(hw::assignment({0, 1, 2, 0}, 3), hw::swaps{}, 5);
    const auto problem = problem_on(chosen);
    hw::random_source random;
    hw::swaps{}.for_each(problem, chosen, [&](hw::swap_move move) {
        CHECK(chosen.contains(move.first));
        CHECK(chosen.contains(hw::swaps{}.sample(problem, chosen, random).value_or(move).first));
    });
}

TEST_CASE("attributes tell solutions apart") {
    check_attributes(hw::permutation(4), hw::swaps{});
    check_attributes(hw::permutation(4), hw::insertions{});
    check_attributes(hw::permutation(4), hw::reversals{});
    check_attributes(hw::subset(4), hw::flips{});
    check_attributes(hw::subset(numbers{1, 0, 1, 0}), hw::swaps{});
    check_attributes(hw::assignment(3, 3), hw::reassignments{});
}

TEST_CASE("relinking steps reach the guide") {
    check_path(hw::permutation(6), hw::permutation({1, 0, 4, 2, 5, 3}), hw::swaps{});
    check_path(hw::subset(4), hw::subset({1, 0, 1, 1}), hw::flips{});
    check_path(hw::subset({1, 1, 0, 0, 1}), hw::subset({0, 0, 1, 1, 1}), hw::swaps{});
    check_path(hw::assignment(4, 3), hw::assignment({2, 0, 1, 1}, 3), hw::reassignments{});
    check_path(hw::assignment({0, 1, 2, 2, 1}, 3), hw::assignment({1, 2, 0, 1, 2}, 3), hw::swaps{});
}

TEST_CASE("values that are no encoding are refused with the cause") {
    CHECK_THROWS_WITH(hw::permutation({0, 2, 2}), ContainsSubstring("2 twice"));
    CHECK_THROWS_WITH(hw::permutation({0, 3, 1}), ContainsSubstring("3 at index 1"));
    CHECK_THROWS_WITH(hw::subset({0, 1, 2}), ContainsSubstring("between 0 and 1"));
    CHECK_THROWS_WITH(hw::subset(-1), ContainsSubstring("size of -1"));
    CHECK_THROWS_WITH(hw::assignment(2, 0), ContainsSubstring("at least one group"));
    CHECK_THROWS_WITH(problem_on(hw::subset(3)).evaluate(hw::subset(4)), ContainsSubstring("another size"));
}

TEST_CASE("a black box evaluates each neighbor once, and carries no cost over from another problem") {
    int calls = 0;
    const auto scaled = [&](int factor) {
        return hw::black_box{hw::subset(3), [&calls, factor](const hw::subset& chosen) {
                                 ++calls;
                                 return factor * chosen.total(numbers{1, 2, 4});
                             }};
    };
    const auto problem = scaled(1);
    auto current = hw::score(problem, hw::subset(3));
    CHECK(problem.delta(current.solution, hw::flip_move{0}) == 1);
    CHECK(problem.delta(current.solution, hw::flip_move{1}) == 2);
    problem.apply(current.solution, hw::flip_move{1});
    CHECK(problem.cached_cost(current.solution) == 2);
    CHECK(calls == 3);

    problem.apply(current.solution, hw::flip_move{2});
    CHECK(problem.cached_cost(current.solution) == 6);
    CHECK(scaled(10).evaluate(current.solution) == 60);
}
