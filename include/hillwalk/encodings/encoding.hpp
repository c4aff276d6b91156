#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/replay.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <concepts>
#include <optional>
#include <utility>

namespace hillwalk {

/// A `permutation`, a `multipermutation`, a `subset`, an `assignment` or `reals`, with or without cached
/// data.
template <class Solution>
concept encoded = std::derived_from<Solution, typename Solution::encoding_type>;

/// An encoding with data that makes deltas cheap, such as a table of gains. The problem's `apply` changes
/// both.
template <encoded Encoding, std::copyable Cache>
struct cached : Encoding {
    Cache cache; ///< The data that the problem keeps with each solution.

    /// Makes the move and leaves the cache alone. For the problem's `apply`.
    template <std::copyable Move>
    void apply_to_encoding(const Move& move) {
        Encoding::apply(move);
    }

    /// The same values with a cache for `problem`, which `solve` uses where the problem has no `adopt`. They
    /// are reached from the problem's `initial_solution` by its own `apply`. If they cannot be, the cache
    /// stays.
    template <startable_problem Problem>
        requires std::same_as<solution_of<Problem>, cached>
    [[nodiscard]] cached rebuilt_for(const Problem& problem) const {
        random_source<> random;
        cached fresh = problem.initial_solution(random);
        if constexpr (penalized_problem<Problem>) {
            problem.set_penalty_weight(fresh, problem.penalty_weight(*this));
        }
        return detail::replay(problem, fresh, static_cast<const Encoding&>(*this)) ? fresh : *this;
    }

    /// Hides the encoding's `apply`, which would silently leave the cache stale.
    template <std::copyable Move>
    void apply(const Move& /*move*/) {
        static_assert(sizeof(Move) == 0,
                      "hillwalk: this would leave the cache stale: call 'problem.apply(solution, move)', and "
                      "within that 'solution.apply_to_encoding(move)'");
    }
};

namespace detail {

// Lists a neighborhood in which each move belongs to one item.
template <class Neighborhood, class Visitor>
void for_each_by_item(const Neighborhood& moves, const auto& problem, const auto& solution, Visitor& visit) {
    bool more = true;
    for (int item = 0; more && item < solution.size(); ++item) {
        moves.for_each_at(problem, solution, item, [&](const move_of<Neighborhood>& move) {
            more = go_on(visit, move);
            return more;
        });
    }
}

// The problem's encoding has this kind of move.
template <class Problem, class Move>
concept encoded_with =
    encoded<solution_of<Problem>> &&
    requires(typename solution_of<Problem>::encoding_type& plain, const Move& move) { plain.apply(move); };

// The problem also says what such a move costs.
template <class Problem, class Move>
concept prices_move =
    encoded_with<Problem, Move> &&
    requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
        { problem.delta(solution, move) } -> std::convertible_to<cost_of<Problem>>;
    };

template <class Problem, class Move>
concept applies_move = requires(const Problem& problem, solution_of<Problem>& solution, const Move& move) {
    problem.apply(solution, move);
};

// The part of an encoding's neighborhood that asks the problem.
template <class Move>
struct encoded_moves {
    using move_type = Move;
    static constexpr bool resumable = true;

    // The result is deduced, so that these sentences come before any other error.
    template <problem_like Problem>
    auto delta(const Problem& problem, const solution_of<Problem>& solution, const Move& move) const {
        static_assert(encoded_with<Problem, Move>,
                      "hillwalk: these moves are for another encoding than the problem's solution_type");
        static_assert(prices_move<Problem, Move>,
                      "hillwalk: the problem needs 'cost_type delta(solution, move) const' for each kind of "
                      "move in use, or else ask for copy-and-evaluate with hillwalk::black_box");
        return static_cast<cost_of<Problem>>(problem.delta(solution, move));
    }

    template <problem_like Problem>
        requires requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
            problem.delta_bound(solution, move);
        }
    cost_of<Problem> delta_bound(const Problem& problem, const solution_of<Problem>& solution,
                                 const Move& move) const {
        return problem.delta_bound(solution, move);
    }

    template <problem_like Problem>
    void apply(const Problem& problem, solution_of<Problem>& solution, const Move& move) const {
        if constexpr (applies_move<Problem, Move>) {
            problem.apply(solution, move);
        } else {
            static_assert(std::same_as<solution_of<Problem>, typename solution_of<Problem>::encoding_type>,
                          "hillwalk: a solution with cached data needs the problem's 'void apply(solution, "
                          "move) const' for each kind of move in use");
            solution.apply(move);
        }
    }

    template <problem_like Problem>
        requires requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
            problem.feasible_after(solution, move);
        }
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const Move& move) const {
        return problem.feasible_after(solution, move);
    }
};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
