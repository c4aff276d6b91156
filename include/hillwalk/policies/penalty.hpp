#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/acceptance.hpp>

#include <algorithm>
#include <cmath>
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

// Finds the weight at which a share of the iterations end feasible, whatever the units of the cost and of the
// violations. It changes the weight after each iteration, at first by large steps. They shrink each time that
// the search crosses the border of feasibility (Kesten 1958).
class price_finder {
public:
    explicit price_finder(double feasible_share) : share_(std::clamp(feasible_share, 0.1, 0.9)) {}

    [[nodiscard]] bool done() const { return step_ < last_step; }

    double next(double weight, bool feasible) {
        constexpr double shrinking = 0.9;
        step_ *= std::exchange(was_feasible_, feasible) == feasible ? 1 : shrinking;
        // At the wanted share, the rises and the falls cancel.
        return std::clamp(weight * std::exp(step_ * (feasible ? share_ - 1 : share_)), 1 / forbidding_growth,
                          forbidding_growth);
    }

private:
    static constexpr double last_step = 0.2;

    double share_;
    double step_ = 2; // The logarithm of a factor.
    bool was_feasible_ = true;
};

} // namespace detail

/// The penalty policy that leaves the weight as it is. For the library's models, that forbids violations.
struct keep_penalty {};

/// Strategic oscillation: lets the search cross the border of feasibility back and forth. The penalty weight
/// rises while too few iterations end feasible, and falls while enough do.
struct adaptive_penalty {
    double feasible_share = 0.3; ///< The share of the iterations that should end feasible, from 0 to 1.
    int period = 100;            ///< The iterations between two changes of the weight, at least 1.
    double factor = 1.2;         ///< Each change multiplies or divides the weight by this. At least 1.
    /// The first weight, above 0. On the library's models, violations are tempting at 1. If it is left out,
    /// the first iterations measure it: the weight begins at 1 and changes after each, by ever smaller steps,
    /// until `feasible_share` of them end feasible.
    double start_weight = measured;
    /// The weight never falls below this. Above 0. If it is left out, it is a thousandth of the first weight
    /// that was measured, and else 0.001.
    double least_weight = measured;

    /// What it keeps during one search, as `start` returns it.
    class state {
    public:
        explicit state(const adaptive_penalty& settings)
            : finder_(settings.feasible_share), wanted_(settings.feasible_share * settings.period),
              factor_(settings.factor), measuring_(settings.start_weight == measured),
              weight_(measuring_ ? std::max(1.0, settings.least_weight) : settings.start_weight),
              least_(settings.least_weight), period_(settings.period) {}

        [[nodiscard]] double start_weight() const { return weight_; }

        double weight_after(bool feasible, double /*budget_used*/) {
            if (measuring_) {
                unit_ = weight_ = std::max(least_, finder_.next(weight_, feasible));
                measuring_ = !finder_.done();
                return weight_;
            }
            feasible_ += feasible ? 1 : 0;
            if (++seen_ == period_) {
                constexpr double deepest_fall = 1e-3;
                constexpr double highest_rise = 1e6;
                const double lowest = least_ == measured ? deepest_fall * unit_ : least_;
                weight_ = std::clamp(feasible_ < wanted_ ? weight_ * factor_ : weight_ / factor_, lowest,
                                     std::max({highest_rise * unit_, first_, lowest}));
                seen_ = feasible_ = 0;
            }
            return weight_;
        }

    private:
        detail::price_finder finder_;
        double wanted_;
        double factor_;
        bool measuring_;
        double weight_;
        double first_ = weight_;
        double least_;
        double unit_ = 1; // The weight that was measured, if one was.
        int period_;
        int seen_ = 0;
        int feasible_ = 0;
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& /*run*/) const {
        detail::check_setting(feasible_share >= 0 && feasible_share <= 1,
                              "adaptive_penalty: the feasible share must lie between 0 and 1");
        detail::check_setting(
            period > 0 && factor >= 1 && (start_weight > 0 || start_weight == measured) &&
                (least_weight > 0 || least_weight == measured),
            "adaptive_penalty: the period and the weights must be positive, the factor at least 1");
        return state(*this);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
