#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/policies/acceptance.hpp>

#include <algorithm>
#include <cmath>

namespace hillwalk {

/// The acceptance rule of annealing, with no temperature to set. You say what share of the worse candidates
/// it should take, and it keeps correcting its temperature to that. The cost must be one number.
struct adaptive_metropolis {
    /// The share at the start of the budget. Above 0 and below 1.
    double start_share = 0.2;
    /// The share at its end, likewise.
    double end_share = 0.03;

    /// What it keeps during one search, as `start` returns it.
    class state {
    public:
        state(double first, double last) : first_(first), last_(last) {}

        template <cost_like Cost>
        bool accept(const Cost& candidate, const standing<Cost>& now, random_like auto& random) {
            static_assert(level_count<Cost> == 1,
                          "hillwalk: adaptive_metropolis needs a cost of one number; use metropolis");
            if (!improves(now.current, candidate)) {
                return true;
            }
            const double amount = worsening(candidate, now.current);
            if (!std::isfinite(amount)) {
                return false;
            }
            const double wanted = geometric_schedule{}(first_, last_, now.budget_used);
            temperature_ = seen_ > 0 ? temperature_ : amount / -std::log(wanted);
            const double chance = std::exp(-amount / temperature_);
            // The corrections are large at first, to find the scale, and then shrink (Robbins and Monro
            // 1951).
            constexpr double least_gain = 0.01;
            const double gain = std::max(least_gain, 2 / (4 + seen_++));
            temperature_ *= std::exp(std::max(-0.5, gain * (1 - (chance / wanted))));
            return random.chance(chance);
        }

    private:
        double first_;
        double last_;
        double temperature_ = 0;
        double seen_ = 0; // Worse candidates.
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a share outside its range.
    state start(run_like auto& /*run*/) const {
        detail::check_setting(0 < start_share && start_share < 1 && 0 < end_share && end_share < 1,
                              "adaptive_metropolis: each share must lie above 0 and below 1");
        return {start_share, end_share};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
