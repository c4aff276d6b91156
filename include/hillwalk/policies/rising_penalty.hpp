#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/run.hpp>
#include <hillwalk/policies/penalty.hpp>

#include <cmath>

namespace hillwalk {

/// The penalty policy that makes violations cheap at first and ever dearer over the budget, until it forbids
/// them. It suits annealing: the solution takes its rough shape while the constraints are soft, and is
/// polished within them.
struct rising_penalty {
    /// The first penalty weight, above 0.
    double start_weight = 1;
    /// Halfway to `forbid_from`, the weight has grown by e to this power. At least 0.
    double steepness = 2;
    /// The share of the budget from which violations are forbidden. At least 0.
    double forbid_from = 0.875;

    /// What it keeps during one search, as `start` returns it.
    class state;
    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& run) const;
};

class rising_penalty::state {
public:
    explicit state(const rising_penalty& settings) : settings_(settings) {}

    [[nodiscard]] double start_weight() const { return settings_.start_weight; }

    double weight_after(bool /*feasible*/, double budget_used) {
        // Each new weight makes the problem price its solution afresh, so it rises in steps.
        if (std::abs(budget_used - computed_at_) > 1e-3) {
            computed_at_ = budget_used;
            const double left = settings_.forbid_from - budget_used;
            const double growth = left > 0 ? std::exp(settings_.steepness * budget_used / left) : HUGE_VAL;
            weight_ = growth < detail::forbidding_growth ? settings_.start_weight * growth : HUGE_VAL;
        }
        return weight_;
    }

private:
    rising_penalty settings_;
    double computed_at_ = -1;
    double weight_ = 0;
};

rising_penalty::state rising_penalty::start(run_like auto& /*run*/) const {
    detail::check_setting(start_weight > 0 && steepness >= 0 && forbid_from >= 0,
                          "rising_penalty needs start_weight > 0, steepness >= 0 and forbid_from >= 0");
    return state(*this);
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
