#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/bottleneck.hpp>
#include <hillwalk/declared/group_elimination.hpp>
#include <hillwalk/declared/neighbor_groups.hpp>
#include <hillwalk/declared/orders/order_terms.hpp>
#include <hillwalk/declared/parts.hpp>
#include <hillwalk/declared/term_structure.hpp>
#include <hillwalk/search/sequence.hpp>

#include <variant>

// The parts of those declared problems whose terms show a structure that single moves would not find.

namespace hillwalk {
namespace detail {

template <class Problem>
concept has_declared_parts = has_encoded_parts<Problem> && declared_problem<Problem>;

// An assignment that may be a packing or a partition.
template <class Problem>
concept may_have_full_groups =
    (Problem::prices_groups && Problem::has_constraints && scalar_cost<cost_of<Problem>>) ||
    (Problem::limits_groups && linked_problem<Problem>);

template <class Problem>
concept has_structure =
    bottleneck_problem<Problem> || interchanging_problem<Problem> || may_have_full_groups<Problem>;

// Flips would break a limit on the number of members, and without a limit the descent makes them.
template <class Problem>
auto interchange_kicks(const Problem& problem) {
    if constexpr (declared_on<Problem, subset> && Problem::has_constraints) {
        return swaps{};
    } else {
        return default_moves(problem);
    }
}

template <class Problem, class Moves, class Descent>
auto interchange_parts(const Problem& problem, const Moves& moves, const Descent& descent,
                       const auto& steps) {
    const int size = problem.encoding().size();
    return problem_parts{.construction = usual_construction<Problem>(),
                         .moves = moves,
                         .descent = descent,
                         .shakes = logged{random_moves{interchange_kicks(problem), 1, true}},
                         .kick = logged{random_moves{interchange_kicks(problem), 2, true}},
                         .steps = steps,
                         .acceptance = metropolis{},
                         .alpha = usual_alpha<Problem>(),
                         .tenure = drawn_tenure{2 + (size / 100), 6 + (size / 20)}};
}

template <class Problem>
auto full_group_parts(const Problem& problem) {
    const auto moves = default_moves(problem);
    const auto usual = constrained_parts(problem, moves);
    std::variant<no_improvement, ejection_descent> chains;
    if (is_packing(problem) || neighbor_groups(problem).attract(problem)) {
        chains = ejection_descent{};
    }
    return problem_parts{.construction = usual.construction,
                         .moves = usual.moves,
                         .descent = sequence{chains, usual.descent},
                         .shakes = usual.shakes,
                         .kick = usual.kick,
                         .steps = usual.steps,
                         .penalty = usual.penalty,
                         .acceptance = usual.acceptance,
                         .alpha = usual.alpha,
                         .tenure = usual.tenure,
                         .oscillation = usual.oscillation,
                         .opening = chains,
                         .least_distance = usual.least_distance};
}

} // namespace detail

/// The parts of a declared problem with a largest row, with members that stand in for each other, or with
/// groups that may be full.
template <problem_like Problem>
    requires detail::has_declared_parts<Problem> && detail::has_structure<Problem> &&
             (!order_problem<Problem>)
struct usual_parts<Problem> {
    /// Returns the parts.
    static auto of(const Problem& problem) {
        const auto moves = default_moves(problem);
        const auto steps = [&] {
            if constexpr (detail::declared_on<Problem, subset>) {
                return any_of{flips{}, swaps{}};
            } else {
                return detail::declared_steps<Problem>();
            }
        }();
        if constexpr (bottleneck_problem<Problem>) {
            return detail::interchange_parts(problem, at_bottleneck{moves}, bottleneck_descent{moves}, steps);
        } else if constexpr (interchanging_problem<Problem>) {
            return detail::interchange_parts(problem, moves, local_descent{moves}, steps);
        } else {
            return detail::full_group_parts(problem);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
