#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/conflict_descent.hpp>
#include <hillwalk/declared/default_moves.hpp>
#include <hillwalk/declared/ejection_descent.hpp>
#include <hillwalk/declared/focused.hpp>
#include <hillwalk/declared/penalty_descent.hpp>
#include <hillwalk/declared/row_weights.hpp>
#include <hillwalk/encodings/parts.hpp>

#include <concepts>

namespace hillwalk {

namespace detail {

// The `default_moves` that can be listed.
template <class Problem>
auto listed_default_moves([[maybe_unused]] const Problem& problem) {
    if constexpr (declared_on<Problem, reals>) {
        return nudges{};
    } else if constexpr (joint<solution_of<Problem>>) {
        return listed_moves<Problem>();
    } else if constexpr (!Problem::has_objective && !Problem::limits_groups &&
                         declared_on<Problem, assignment>) {
        return reassignments{};
    } else {
        return default_moves(problem);
    }
}

template <class Problem>
auto declared_steps() {
    if constexpr (declared_on<Problem, permutation> && only_order_terms<Problem>) {
        return reversal_steps{};
    } else {
        return usual_steps<Problem>();
    }
}

// Where the elite may be near-copies of each other, the paths between them find nothing new.
template <class Problem>
int least_elite_distance(const Problem& problem) {
    return declared_on<Problem, reals> || declared_on<Problem, subset> ? 1
                                                                       : 1 + (problem.encoding().size() / 50);
}

// A cover or a packing. The moves of broken rows would only ever mend, so its tabu search takes all flips.
template <class Problem>
auto subset_parts() {
    return problem_parts{.construction = lazy_entries{},
                         .moves = flips{},
                         .descent = ejection_descent{},
                         .shakes = logged{random_moves{any_of{flips{}, swaps{}}, 2, true}},
                         .kick = logged{random_moves{swaps{}, 6, true}},
                         .steps = flips{},
                         .acceptance = metropolis{},
                         .alpha = usual_alpha<Problem>(),
                         .tenure = conflict_tenure{},
                         .oscillation = row_weights{},
                         .least_distance = 4};
}

// Constraints alone. The weights of the rows lead a search off its plateaus.
template <class Problem, class Neighborhood>
auto satisfaction_parts(const Problem& problem, const Neighborhood& moves) {
    return problem_parts{.construction = usual_construction<Problem>(),
                         .moves = focused{usual_tabu_moves<Problem>(moves)},
                         .descent = conflict_descent{usual_tabu_moves<Problem>(moves)},
                         .shakes = logged{random_moves{focused{moves, 1}, 1, true}},
                         .kick = logged{random_moves{focused{moves, 1}, 2, true}},
                         .steps = declared_steps<Problem>(),
                         .penalty = row_weights{},
                         .acceptance = not_worse{},
                         .alpha = usual_alpha<Problem>(),
                         .tenure = conflict_tenure{},
                         .oscillation = row_weights{},
                         .least_distance = least_elite_distance(problem)};
}

// Objectives and constraints on any other encoding. Half of the random moves aim at broken rows.
template <class Problem, class Neighborhood>
auto constrained_parts(const Problem& problem, const Neighborhood& moves) {
    const double scale = problem.typical_change();
    return problem_parts{.construction = item_by_item{},
                         .moves = focused{moves},
                         .descent = penalty_descent{moves},
                         .shakes = logged{random_moves{focused{moves, 0.5}, 1, true}},
                         .kick = logged{random_moves{focused{moves, 0.5}, 2, true}},
                         .steps = declared_steps<Problem>(),
                         .penalty = row_weights{},
                         .acceptance = metropolis{0.05 * scale, 0.01 * scale},
                         .alpha = usual_alpha<Problem>(),
                         .tenure = conflict_tenure{},
                         .candidates = usual_candidates<Problem>{},
                         .oscillation = row_weights{},
                         .least_distance = least_elite_distance(problem)};
}

} // namespace detail

/// The parts of a declared problem. With constraints they aim at the broken rows, and find the rows' weights.
template <problem_like Problem>
    requires detail::has_encoded_parts<Problem> && declared_problem<Problem>
struct usual_parts<Problem> {
    /// Returns the parts.
    static auto of(const Problem& problem) {
        const auto moves = detail::listed_default_moves(problem);
        if constexpr (!Problem::has_constraints) {
            return detail::encoded_parts<Problem>(problem.encoding().size(), moves,
                                                  detail::declared_steps<Problem>());
        } else if constexpr (!Problem::has_objective) {
            return detail::satisfaction_parts(problem, moves);
        } else if constexpr (detail::declared_on<Problem, subset>) {
            return detail::subset_parts<Problem>();
        } else {
            return detail::constrained_parts(problem, moves);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
