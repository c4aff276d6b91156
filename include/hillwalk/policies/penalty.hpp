#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <algorithm>

namespace hillwalk {

/// Hears after each iteration whether the current solution is feasible, and the share of the budget that is
/// used. It answers with the price of violations from now on. If it has `start_weight()`, that price holds
/// until the first iteration ends.
template <class Policy>
concept penalty_policy = requires(Policy& policy) {
    { policy.weight_after(true, 0.5) } -> std::convertible_to<double>;
};

namespace detail {

// A price that has grown by this factor forbids violations. Any more would drown the rest of the cost in
// rounding errors.
inline constexpr double forbidding_growth = 1e9;

} // namespace detail

/// Leaves the price as it is. For the library's models that forbids violations.
struct keep_penalty {};

/// Lets the search oscillate across the border of feasibility: the price rises while fewer than
/// `feasible_share` of the iterations end feasible, and falls while more do.
struct adaptive_penalty {
    double feasible_share = 0.3;
    int period = 100; ///< Iterations between two changes.
    double factor = 1.2;
    double start_weight = 1;
    double least_weight = 0.001;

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
