#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings.hpp>
#include <hillwalk/encodings/local_descent.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/problem_parts.hpp>
#include <hillwalk/search/vnd.hpp>

#include <algorithm>
#include <concepts>
#include <tuple>
#include <type_traits>

namespace hillwalk {

namespace detail {

// Every neighborhood of the encoding that the problem can price and that lists its moves.
template <class Problem>
auto listed_moves() {
    return std::apply(
        [](auto... each) {
            if constexpr (sizeof...(each) == 1 || positional_problem<Problem> ||
                          prices_move<Problem, set_move>) {
                return basic_moves<Problem>{};
            } else {
                return any_of(each...);
            }
        },
        priced_neighborhoods<Problem>{});
}

template <class Problem>
    requires joint<solution_of<Problem>>
auto listed_moves() {
    return listed_on_members<Problem>();
}

template <class Problem>
auto usual_construction() {
    if constexpr (std::same_as<basic_moves<Problem>, flips>) {
        return lazy_entries{};
    } else {
        return item_by_item{};
    }
}

// The list of a subset is short already. Otherwise it has all the values or places of one item.
template <class Problem>
drawn_alpha usual_alpha() {
    return {0, std::same_as<basic_moves<Problem>, flips> ? 0.5 : 0.1};
}

// A flip or a reassignment concerns one item, so that the log cannot tell which others it has made better.
template <class Problem, class Neighborhood>
auto usual_descent(const Neighborhood& moves) {
    if constexpr (std::same_as<Neighborhood, flips> || std::same_as<Neighborhood, reassignments>) {
        return descent{moves};
    } else if constexpr (std::same_as<basic_moves<Problem>, flips>) {
        return vnd{flips{}, local_descent{swaps{}}};
    } else {
        return local_descent{moves};
    }
}

// Where a greedy recreation would only undo its ruin, the kick is of random moves.
template <class Problem>
auto usual_kick(int size) {
    using moves = basic_moves<Problem>;
    if constexpr (std::same_as<moves, swaps>) {
        return logged{random_moves{moves{}, 2 + (size / 10), true}};
    } else if constexpr (std::same_as<moves, reversals> ||
                         (std::same_as<moves, flips> && !constrained_problem<Problem>)) {
        return logged{random_moves{moves{}, 3 + (size / 100), true}};
    } else {
        return logged{ruin_and_recreate{item_ruin{6}, greedy_recreation{}}};
    }
}

template <class Problem>
auto usual_steps() {
    if constexpr (std::same_as<basic_moves<Problem>, insertions>) {
        return insertion_steps{};
    } else if constexpr (std::same_as<basic_moves<Problem>, relocations>) {
        return relocation_steps{};
    } else if constexpr (std::same_as<basic_moves<Problem>, reversals> &&
                         std::derived_from<solution_of<Problem>, permutation>) {
        return reversal_steps{};
    } else if constexpr (std::same_as<basic_moves<Problem>, reversals> && prices_move<Problem, swap_move>) {
        return swaps{};
    } else {
        return basic_moves<Problem>{};
    }
}

template <class Problem>
    requires joint<solution_of<Problem>>
auto usual_steps() {
    return for_all_members<Problem>(
        []<class Own>(Own /*problem*/) { return std::make_tuple(usual_steps<Own>()); },
        [](auto... steps) { return each_member(steps...); });
}

// A subset has too many swaps to scan them all for one move.
template <class Problem, class Neighborhood>
auto usual_tabu_moves([[maybe_unused]] const Neighborhood& moves) {
    if constexpr (std::same_as<basic_moves<Problem>, flips>) {
        return flips{};
    } else {
        return moves;
    }
}

// A `together` has every kind of move of every member. A full scan would leave a tabu search few iterations,
// and would always find some move of one member that changes nothing.
template <class Problem>
using usual_candidates = std::conditional_t<joint<solution_of<Problem>>, sampled_moves, all_moves>;

// The parts that need nothing but deltas, around the given moves and steps.
template <class Problem, class Neighborhood, class Steps>
auto encoded_parts(int size, const Neighborhood& moves, const Steps& steps) {
    return problem_parts{.construction = usual_construction<Problem>(),
                         .moves = usual_tabu_moves<Problem>(moves),
                         .descent = usual_descent<Problem>(moves),
                         .shakes = logged{random_moves{moves, 2, true}},
                         .kick = usual_kick<Problem>(size),
                         .steps = steps,
                         .acceptance = metropolis{},
                         .alpha = usual_alpha<Problem>(),
                         .tenure = drawn_tenure{1 + (size / 100), 2 + std::min(size / 2, 8 + (size / 10))},
                         .candidates = usual_candidates<Problem>{}};
}

// The problem can start a solution on an encoding, and price a kind of move that can be listed.
template <class Problem>
concept has_encoded_parts =
    encoded<solution_of<Problem>> && startable_problem<Problem> &&
    (std::tuple_size_v<priced_neighborhoods<Problem>> > std::tuple_size_v<if_priced<Problem, double_nudges>>);

} // namespace detail

/// The parts of a `black_box`, and of a type of your own whose solution is an encoding. They use each kind of
/// move for which the problem has a `delta`.
template <problem_like Problem>
    requires detail::has_encoded_parts<Problem>
struct usual_parts<Problem> {
    /// Returns the parts. It computes no cost.
    static auto of(const Problem& problem) {
        random_source<> random;
        return detail::encoded_parts<Problem>(problem.initial_solution(random).size(),
                                              detail::listed_moves<Problem>(),
                                              detail::usual_steps<Problem>());
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
