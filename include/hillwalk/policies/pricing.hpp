#pragma once

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/penalty.hpp>

#include <concepts>

namespace hillwalk {

/// Runs a penalty policy for a search: `update` after each iteration, and `restore` on the solution it
/// leaves.
template <part Penalty, run_like Run>
class pricing {
    using policy_type = state_of<Penalty, Run>;
    static constexpr bool active = !std::same_as<Penalty, keep_penalty>;
    static_assert(
        !active || penalty_policy<policy_type>,
        "hillwalk: the .penalty slot needs a policy with 'double weight_after(feasible, budget_used)'");
    static_assert(!active || penalized_problem<problem_of<Run>>,
                  "hillwalk: a changing penalty needs the problem's 'feasible', 'penalty_weight' and "
                  "'set_penalty_weight'");

public:
    pricing(const Penalty& penalty, const scored_of<Run>& current, Run& run)
        : policy_(start(penalty, run)), problem_(run.problem()) {
        if constexpr (active) {
            original_ = problem_.penalty_weight(current.solution);
        }
    }

    /// `scale` multiplies the policy's price.
    void update(scored_of<Run>& current, loop_like auto& steps, [[maybe_unused]] double scale = 1) {
        if constexpr (active) {
            const double weight =
                scale * policy_.weight_after(problem_.feasible(current.solution), steps.budget_used());
            if (weight != problem_.penalty_weight(current.solution)) {
                set(current, weight);
                // Two infeasible solutions compare only at the same price.
                if (!problem_.feasible(steps.best().solution)) {
                    set(steps.best(), weight);
                }
            }
        }
    }

    void restore(scored_of<Run>& current) const {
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
};

} // namespace hillwalk
