#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/penalty.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <concepts>
#include <utility>

namespace hillwalk {

/// Applies a penalty policy, for use in a search of your own. Call `update` after each iteration, and
/// `restore` on the solution that the search leaves.
template <part Penalty, run_like Run>
class pricing {
    using policy_type = state_of<Penalty, Run>;
    static constexpr bool active = !std::same_as<Penalty, keep_penalty>;
    // Such a policy sets the weights in the solution itself, as `row_weights` does.
    static constexpr bool weighs_rows =
        requires(policy_type& policy, scored_of<Run>& current) { policy.reweigh(current, current, 1.0); };
    static_assert(
        !active || weighs_rows || penalty_policy<policy_type>,
        "hillwalk: the .penalty slot needs a policy with 'double weight_after(feasible, budget_used)'");
    static_assert(!active || penalized_problem<problem_of<Run>>,
                  "hillwalk: a changing penalty needs the problem's 'feasible', 'penalty_weight' and "
                  "'set_penalty_weight'");

public:
    /// Starts the policy for one search, and notes the solution's weight for `restore`.
    pricing(const Penalty& penalty, const scored_of<Run>& current, Run& run)
        : policy_(start(penalty, run)), problem_(run.problem()) {
        if constexpr (active) {
            weight_ = original_ = problem_.penalty_weight(current.solution);
            forbidding_ = std::max(original_, detail::forbidding_growth);
        }
    }

    /// Also puts the policy's `start_weight()` in force, if it has one.
    pricing(const Penalty& penalty, scored_of<Run>& current, Run& run)
        : pricing(penalty, std::as_const(current), run) {
        if constexpr (active && requires { policy_.start_weight(); }) {
            forbidding_ = std::max(forbidding_, detail::forbidding_growth * policy_.start_weight());
            const bool feasible = problem_.feasible(current.solution);
            set(current, policy_.start_weight());
            // At a low price, a problem may count as a violation what is otherwise only dear. The search must
            // first have kept such a start as its best.
            if (feasible && !problem_.feasible(current.solution)) {
                set(current, original_);
            }
        }
    }

    /// Asks the policy for the next penalty weight, multiplies it by `scale`, and updates the cost of
    /// `current` to match.
    void update(scored_of<Run>& current, loop_like auto& steps, [[maybe_unused]] double scale = 1) {
        if constexpr (weighs_rows) {
            policy_.reweigh(current, steps.best(), scale);
        } else if constexpr (active) {
            assert(scale > 0 && "the scale of a price must be positive");
            const double wanted =
                scale * policy_.weight_after(problem_.feasible(current.solution), steps.budget_used());
            const double weight = weight_ = std::isinf(wanted) ? forbidding_ : wanted;
            if (weight != problem_.penalty_weight(current.solution)) {
                set(current, weight);
                // Two infeasible solutions compare only at the same price.
                if (!problem_.feasible(steps.best().solution)) {
                    set(steps.best(), weight);
                }
            }
        }
    }

    /// Gives another solution the present weight, so that its cost compares with the current one's.
    void reprice(scored_of<Run>& other) const {
        if constexpr (active) {
            set(other, weight_);
        }
    }

    /// Gives the solution back the weight that the search began with.
    void restore(scored_of<Run>& current) const {
        if constexpr (weighs_rows) {
            policy_.level(current.solution);
        }
        if constexpr (active) {
            set(current, original_);
        }
    }

private:
    void set(scored_of<Run>& candidate, double weight) const {
        problem_.set_penalty_weight(candidate.solution, weight);
        candidate.cost = current_cost(problem_, candidate.solution);
    }

    policy_type policy_;
    const problem_of<Run>& problem_;
    double original_ = 0;
    double weight_ = 0; // As of the last update.
    // Infinity times no violation is NaN. So only a problem whose own weight is infinite is given that one.
    double forbidding_ = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
