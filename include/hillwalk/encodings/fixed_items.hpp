#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>

#include <concepts>
#include <optional>
#include <span>

// How the moves, ruins and constructions of encodings learn that a problem keeps some items where they are.

namespace hillwalk {

/// A problem on an encoding with items that must not move: `is_fixed(item)` tells them, and `free_items()`
/// lists all others. Random moves are drawn among those.
template <class Problem>
concept fixing_problem = requires(const Problem& problem) {
    { problem.is_fixed(0) } -> std::convertible_to<bool>;
    { problem.free_items() } -> std::convertible_to<std::span<const int>>;
};

/// A `fixing_problem` whose `allows(solution, move)` says whether a move leaves the fixed items alone.
template <class Problem, class Move>
concept restricting_for = fixing_problem<Problem> && requires(const Problem& problem, const Move& move,
                                                              const solution_of<Problem>& solution) {
    { problem.allows(solution, move) } -> std::convertible_to<bool>;
};

/// Whether the problem keeps an item, or in an order a position, from moving at all.
template <problem_like Problem>
constexpr bool is_fixed([[maybe_unused]] const Problem& problem, [[maybe_unused]] int item) {
    if constexpr (fixing_problem<Problem>) {
        return problem.is_fixed(item);
    } else {
        return false;
    }
}

/// Whether a move leaves the problem's fixed items alone. No other move may be listed, drawn or made. On a
/// problem without fixed items it is the constant `true`.
template <problem_like Problem, std::destructible Values, std::copyable Move>
constexpr bool allows([[maybe_unused]] const Problem& problem, [[maybe_unused]] const Values& values,
                      [[maybe_unused]] const Move& move) {
    if constexpr (fixing_problem<Problem>) {
        static_assert(restricting_for<Problem, Move>,
                      "hillwalk: a problem with fixed items needs 'bool allows(values, move) const' for each "
                      "kind of move in use");
        return problem.allows(values, move);
    } else {
        return true;
    }
}

namespace detail {

// As `go_on`, but passes over a move that would change a fixed item.
template <class Move>
HILLWALK_FLAT_PART bool go_on_if_allowed(const auto& problem, const auto& values, auto& visit,
                                         const Move& move) {
    return !allows(problem, values, move) || go_on(visit, move);
}

template <class Move>
std::optional<Move> if_allowed(const auto& problem, const auto& values, const Move& move) {
    return allows(problem, values, move) ? std::optional(move) : std::nullopt;
}

// One of `size` items, of which there is at least one. It is free unless all are fixed.
template <class Problem>
int drawn_item([[maybe_unused]] const Problem& problem, int size, random_like auto& random) {
    if constexpr (fixing_problem<Problem>) {
        if (const std::span<const int> free = problem.free_items(); !free.empty()) {
            return free[random.below(free.size())];
        }
    }
    return random.below(size);
}

// Any index but `index`, for a size of at least 2.
inline int other_index(int size, int index, random_like auto& random) {
    const int other = random.below(size - 1);
    return other + (other >= index ? 1 : 0);
}

// Any item but `item`, for a size of at least 2. It is free if two items are.
template <class Problem>
int other_item([[maybe_unused]] const Problem& problem, int size, int item, random_like auto& random) {
    if constexpr (fixing_problem<Problem>) {
        if (const std::span<const int> free = problem.free_items(); free.size() > 1) {
            const int other = free[random.below(free.size() - 1)];
            return other == item ? free.back() : other;
        }
    }
    return other_index(size, item, random);
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
