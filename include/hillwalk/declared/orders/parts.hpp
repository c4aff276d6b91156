#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/orders/order_descent.hpp>
#include <hillwalk/declared/orders/order_insertion.hpp>
#include <hillwalk/declared/orders/order_ruin.hpp>
#include <hillwalk/declared/orders/smoothed.hpp>
#include <hillwalk/declared/parts.hpp>
#include <hillwalk/declared/terms/left_out.hpp>
#include <hillwalk/encodings/block_insertions.hpp>
#include <hillwalk/encodings/relocation_steps.hpp>
#include <hillwalk/policies/adaptive_metropolis.hpp>

#include <algorithm>
#include <type_traits>

namespace hillwalk {

/// The neighborhood of an `order_problem`: the moves of one item, of two, and of a segment.
template <declared_problem Problem>
    requires order_problem<Problem>
auto default_moves(const Problem& /*problem*/) {
    if constexpr (detail::is_on_lists<Problem>) {
        return any_of{relocations{}, exchanges{}, segment_moves{}};
    } else {
        return any_of{insertions{}, swaps{}, block_insertions{}};
    }
}

/// A neighborhood as a search on an `order_problem` should take it: `focused` if the problem has constraints,
/// and `smoothed` if its largest list counts.
template <order_problem Problem, has_moves Neighborhood>
auto steered([[maybe_unused]] const Problem& problem, const Neighborhood& moves) {
    if constexpr (has_parts<Neighborhood>) {
        return std::apply([&](const auto&... each) { return any_of(steered(problem, each)...); },
                          moves.parts());
    } else {
        const std::conditional_t<Problem::has_constraints, focused<Neighborhood>, Neighborhood> aimed(moves);
        if constexpr (detail::has_largest_list<Problem>()) {
            return smoothed{aimed};
        } else {
            return aimed;
        }
    }
}

/// The parts of an `order_problem`. Its kick and its descent are those of an iterated greedy search.
template <problem_like Problem>
    requires detail::has_encoded_parts<Problem> && declared_problem<Problem> && order_problem<Problem>
struct usual_parts<Problem> {
    /// Returns the parts.
    static auto of(const Problem& problem) {
        using oscillation = std::conditional_t<Problem::has_constraints, row_weights, keep_penalty>;
        // Where items can be left out at a price, a kick needs no violation to get anywhere.
        using penalty = std::conditional_t<prices_leaving_out(), keep_penalty, oscillation>;
        using steps = std::conditional_t<detail::is_on_lists<Problem>, relocation_steps, insertion_steps>;
        using acceptance = std::conditional_t<Problem::has_levels, metropolis<>, adaptive_metropolis>;
        const any_of both{detail::single_moves<Problem>{}, detail::swaps_of<Problem>{}};
        const int size = problem.encoding().size();
        return problem_parts{
            .construction = order_insertion{},
            .moves = steered(problem, listed(both)),
            .descent = detail::prices_all_places_at_once<Problem>() ? order_descent{} : order_descent{0},
            .shakes = logged{random_moves{both, 1, true}},
            .kick = logged{ruin_and_recreate{order_ruin{}, order_recreation{}}},
            .steps = steps{},
            .penalty = penalty{},
            .acceptance = acceptance{},
            .alpha = drawn_alpha{0, 0.05},
            .tenure = drawn_tenure{3 + (size / 50), 5 + std::min(size / 2, 10 + (size / 10))},
            .oscillation = oscillation{},
            .least_distance = 1 + (size / 20)};
    }

private:
    static constexpr bool prices_leaving_out() {
        return Problem::any_part([]<class Part>() {
            return Part::role == term_role::minimized && detail::is_left_out_term<typename Part::term_type>;
        });
    }

    // With a backward state, the swaps of a permutation would take most of a scan's time.
    static auto listed([[maybe_unused]] const auto& both) {
        if constexpr (!detail::is_on_lists<Problem> && detail::prices_all_places_at_once<Problem>()) {
            return insertions{};
        } else {
            return both;
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
