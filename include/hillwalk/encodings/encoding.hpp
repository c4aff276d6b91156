#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/detail/replay.hpp>
#include <hillwalk/encodings/fixed_items.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <concepts>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// A `permutation`, a `multipermutation`, a `subset`, an `assignment`, `lists` or `reals`, with or without
/// cached data.
template <class Solution>
concept encoded = std::derived_from<Solution, typename Solution::encoding_type>;

/// What an encoding holds for each item: a `double` for `reals`, and else an `int`.
template <encoded Encoding>
using value_of = std::remove_cvref_t<decltype(std::declval<const Encoding&>()[0])>;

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

    /// Hides the encoding's `apply`, which would silently leave the cache stale.
    template <std::copyable Move>
    void apply(const Move& /*move*/) {
        static_assert(sizeof(Move) == 0,
                      "hillwalk: this would leave the cache stale: call 'problem.apply(solution, move)', and "
                      "within that 'solution.apply_to_encoding(move)'");
    }
};

namespace detail {

template <class Solution>
inline constexpr bool is_cached = false;
template <class Encoding, class Cache>
inline constexpr bool is_cached<cached<Encoding, Cache>> = true;

} // namespace detail

/// Takes over a solution for a problem on an encoding that has no `adopt` of its own. The result has the
/// size, the bounds and the groups of the problem's `initial_solution`: an item whose group is gone gets
/// another, and a real number is brought within its bounds. A `cached` solution is reached from the
/// `initial_solution` by the problem's `apply`, so that its cache is new; where those moves do not lead to
/// it, the cache stays.
///
/// Throws `invalid_instance` if the size differs, or if values have to change under data that cannot follow.
template <problem_like Problem>
    requires encoded<solution_of<Problem>> && startable_problem<Problem> && (!adopting_problem<Problem>)
solution_of<Problem> adopt(const Problem& problem, const solution_of<Problem>& solution) {
    using encoding = typename solution_of<Problem>::encoding_type;
    random_source<> random;
    solution_of<Problem> fresh = problem.initial_solution(random);
    encoding values = detail::fitted<encoding>(fresh, solution);
    if constexpr (std::same_as<solution_of<Problem>, encoding>) {
        return values;
    } else {
        if constexpr (detail::is_cached<solution_of<Problem>>) {
            if constexpr (penalized_problem<Problem>) {
                problem.set_penalty_weight(fresh, problem.penalty_weight(solution));
            }
            if (detail::replay(problem, fresh, values)) {
                return fresh;
            }
        }
        if (!std::equal(values.begin(), values.end(), solution.begin())) {
            throw invalid_instance(
                "the solution has values that the problem does not allow; to take it over, "
                "the problem needs 'solution_type adopt(solution) const'");
        }
        fresh = solution;
        static_cast<encoding&>(fresh) = std::move(values);
        return fresh;
    }
}

/// A problem on an encoding whose `delta(solution, move)` gives the change in cost for this kind of move. The
/// encoding's neighborhood of such moves then works on it.
template <class Problem, class Move>
concept pricing_for =
    requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
        { problem.delta(solution, move) } -> std::convertible_to<cost_of<Problem>>;
    };

/// A problem whose `apply(solution, move)` makes this kind of move, and updates what the solution caches.
template <class Problem, class Move>
concept applying_for = requires(const Problem& problem, solution_of<Problem>& solution, const Move& move) {
    problem.apply(solution, move);
};

/// A problem whose `delta_bound(solution, move)` is a lower bound on its `delta`; see `bounded_for`.
template <class Problem, class Move>
concept bounding_for =
    requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
        { problem.delta_bound(solution, move) } -> std::convertible_to<cost_of<Problem>>;
    };

/// A problem whose `delta(solution, move, hopeless)` may give up early; see `giving_up_for`.
template <class Problem, class Move>
concept giving_up_problem_for = requires(const Problem& problem, const solution_of<Problem>& solution,
                                         const Move& move, detail::any_visitor<cost_of<Problem>> hopeless) {
    { problem.delta(solution, move, hopeless) } -> std::convertible_to<cost_of<Problem>>;
};

/// A problem whose `feasible_after(solution, move)` needs no copy of the solution; see `screened_for`.
template <class Problem, class Move>
concept screening_for =
    requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
        { problem.feasible_after(solution, move) } -> std::convertible_to<bool>;
    };

/// A problem on an order in which only each element's position counts, and not its neighbors, as it declares
/// with `prefers_swaps = true`. Constructions, ruins and recreations then use swaps in place of insertions.
template <class Problem>
concept positional_problem = requires { requires Problem::prefers_swaps; };

/// A problem whose `greedy_score` ranks the moves that lower its cost, lowest first. A greedy heuristic on a
/// subset admits items in that order. Otherwise it estimates the order from the deltas that it has seen.
template <class Problem, class Move>
concept greedy_scoring_for =
    requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
        { problem.greedy_score(solution, move) } -> std::convertible_to<double>;
    };

/// A problem whose `term_fault` checks its own parts under a move. It returns what is wrong, or an empty
/// string, and `testing::check` reports that.
template <class Problem, class Move>
concept self_checking_for =
    requires(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
        { problem.term_fault(solution, move) } -> std::convertible_to<std::string>;
    };

namespace detail {

// An item keeps its name while it moves. In a permutation that is the element, and elsewhere the index.
template <encoded Solution>
int name_at(const Solution& solution, int index) {
    if constexpr (joint<Solution>) {
        solution.with_item(index, [&](auto member, int own) {
            index += name_at(solution.template get<member>(), own) - own;
        });
        return index;
    } else if constexpr (requires { solution.position_of(0); }) {
        return solution[index];
    } else {
        return index;
    }
}

template <encoded Solution>
int index_named(const Solution& solution, int name) {
    if constexpr (joint<Solution>) {
        solution.with_item(name, [&](auto member, int own) {
            name += index_named(solution.template get<member>(), own) - own;
        });
        return name;
    } else if constexpr (requires { solution.position_of(0); }) {
        return solution.position_of(name);
    } else {
        return name;
    }
}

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

template <class Move, class Encoding>
concept move_on = requires(Encoding& values, const Move& move) { values.apply(move); };

// The problem's encoding has this kind of move.
template <class Problem, class Move>
concept encoded_with =
    encoded<solution_of<Problem>> &&
    requires(typename solution_of<Problem>::encoding_type& plain, const Move& move) { plain.apply(move); };

// The problem also says what such a move costs.
template <class Problem, class Move>
concept prices_move = encoded_with<Problem, Move> && pricing_for<Problem, Move>;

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

    template <problem_like Problem, std::predicate<cost_of<Problem>> Hopeless>
        requires giving_up_problem_for<Problem, Move>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution, const Move& move,
                           Hopeless hopeless) const {
        return problem.delta(solution, move, hopeless);
    }

    template <problem_like Problem>
        requires bounding_for<Problem, Move>
    cost_of<Problem> delta_bound(const Problem& problem, const solution_of<Problem>& solution,
                                 const Move& move) const {
        return problem.delta_bound(solution, move);
    }

    template <problem_like Problem>
        requires encoded<solution_of<Problem>>
    void apply(const Problem& problem, solution_of<Problem>& solution, const Move& move) const {
        if constexpr (applying_for<Problem, Move>) {
            problem.apply(solution, move);
        } else {
            static_assert(std::same_as<solution_of<Problem>, typename solution_of<Problem>::encoding_type>,
                          "hillwalk: a solution with cached data needs the problem's 'void apply(solution, "
                          "move) const' for each kind of move in use");
            solution.apply(move);
        }
    }

    template <problem_like Problem>
        requires screening_for<Problem, Move>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const Move& move) const {
        return problem.feasible_after(solution, move);
    }
};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
