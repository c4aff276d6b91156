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
    static constexpr bool weighs_rows = reweighing_policy<policy_type, problem_of<Run>>;
    static_assert(
        !active || weighs_rows || penalty_policy<policy_type>,
        "hillwalk: the .penalty slot needs a policy with 'double weight_after(feasible, budget_used)'");
    static_assert(!active || penalized_problem<problem_of<Run>>,
                  "hillwalk: a changing penalty needs the problem's 'feasible', 'penalty_weight' and "
                  "'set_penalty_weight'");

public:
    /// Starts the policy for one search, notes the solution's weight for `restore`, and puts the policy's
    /// `start_weight()` in force, if it has one.
    pricing(const Penalty& penalty, scored_of<Run>& current, Run& run)
        : policy_(start(penalty, run)), problem_(run.problem()) {
        if constexpr (active) {
            weight_ = original_ = problem_.penalty_weight(current.solution);
            forbidding_ = std::max(original_, detail::forbidding_growth);
        }
        if constexpr (active && has_start_weight<policy_type>) {
            forbidding_ = std::max(forbidding_, detail::forbidding_growth * policy_.start_weight());
            const bool feasible = problem_.feasible(current.solution);
            set(current, policy_.start_weight());
            // At a low weight, a problem may count as a violation what otherwise only costs much. Such a
            // start keeps its own weight until the first update, so that the search records it as feasible.
            if (feasible && !problem_.feasible(current.solution)) {
                set(current, original_);
            }
            weight_ = problem_.penalty_weight(current.solution);
        }
    }

    /// Asks the policy for the next penalty weight, multiplies it by `scale`, and updates the cost of
    /// `current` to match.
    void update(scored_of<Run>& current, loop_like auto& steps, [[maybe_unused]] double scale = 1) {
        if constexpr (weighs_rows) {
            policy_.reweigh(current, steps.best(), scale);
            weight_ = problem_.penalty_weight(current.solution);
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

    /// Gives another solution the present weight, so that its cost compares with the current one's. Weights
    /// of single rows stay those that the solution has.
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
    HILLWALK_NOINLINE void set(scored_of<Run>& candidate, double weight) const {
        problem_.set_penalty_weight(candidate.solution, weight);
        candidate.cost = current_cost(problem_, candidate.solution);
    }

    policy_type policy_;
    const problem_of<Run>& problem_;
    double original_ = 0;
    double weight_ = 0; // That of the current solution.
    // Infinity times no violation is NaN. So only a problem whose own weight is infinite is given that one.
    double forbidding_ = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
