#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <algorithm>
#include <utility>

namespace hillwalk {

/// Sets the penalty weight, the price of violating a constraint, as a search goes. After each iteration,
/// `weight_after` is told whether the current solution is feasible and which share of the budget is used, and
/// returns the weight from now on.
template <class Policy>
concept penalty_policy = requires(Policy& policy) {
    { policy.weight_after(true, 0.5) } -> std::convertible_to<double>;
};

/// A penalty policy whose `start_weight()` holds until the first iteration ends. Without it, the solution's
/// own weight does.
template <class Policy>
concept has_start_weight = requires(Policy& policy) {
    { policy.start_weight() } -> std::convertible_to<double>;
};

/// A penalty policy that sets weights in the solution itself, as `row_weights` does for each row. After each
/// iteration, `reweigh(current, best, scale)` takes the place of `weight_after`, and updates the costs of the
/// solutions that it changes. At the end, `level(solution)` takes those weights away again.
template <class Policy, class Problem>
concept reweighing_policy = requires(Policy& policy, scored<Problem>& current) {
    policy.reweigh(current, current, 1.0);
    std::as_const(policy).level(current.solution);
};

namespace detail {

// A price that has grown by this factor forbids violations. Any more would drown the rest of the cost in
// rounding errors.
inline constexpr double forbidding_growth = 1e9;

} // namespace detail

/// The penalty policy that leaves the weight as it is. For the library's models, that forbids violations.
struct keep_penalty {};

/// Strategic oscillation: lets the search cross the border of feasibility back and forth. The penalty weight
/// rises while too few iterations end feasible, and falls while enough do.
struct adaptive_penalty {
    double feasible_share = 0.3; ///< The share of the iterations that should end feasible, from 0 to 1.
    int period = 100;            ///< The iterations between two changes of the weight, at least 1.
    double factor = 1.2;         ///< Each change multiplies or divides the weight by this. At least 1.
    double start_weight = 1;     ///< The first weight, above 0. At 1, violations are tempting.
    double least_weight = 0.001; ///< The weight never falls below this. Above 0.

    /// What it keeps during one search, as `start` returns it.
    class state {
    public:
        explicit state(const adaptive_penalty& settings)
            : wanted_(settings.feasible_share * settings.period), factor_(settings.factor),
              weight_(settings.start_weight), lowest_(settings.least_weight),
              highest_(std::max({1e6, weight_, lowest_})), period_(settings.period) {}

        [[nodiscard]] double start_weight() const { return weight_; }

        double weight_after(bool feasible, double /*budget_used*/) {
            feasible_ += feasible ? 1 : 0;
            if (++seen_ == period_) {
                weight_ = std::clamp(feasible_ < wanted_ ? weight_ * factor_ : weight_ / factor_, lowest_,
                                     highest_);
                seen_ = feasible_ = 0;
            }
            return weight_;
        }

    private:
        double wanted_;
        double factor_;
        double weight_;
        double lowest_;
        double highest_;
        int period_;
        int seen_ = 0;
        int feasible_ = 0;
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& /*run*/) const {
        detail::check_setting(feasible_share >= 0 && feasible_share <= 1,
                              "adaptive_penalty: the feasible share must lie between 0 and 1");
        detail::check_setting(
            period > 0 && factor >= 1 && start_weight > 0 && least_weight > 0,
            "adaptive_penalty: the period and the weights must be positive, the factor at least 1");
        return state(*this);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
