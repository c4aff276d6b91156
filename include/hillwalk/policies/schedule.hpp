#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <cmath>
#include <type_traits>

namespace hillwalk {

/// Gives the value between `start` and `end` for the share of the budget that is used.
template <class Schedule>
concept cooling_schedule = std::is_invocable_r_v<double, const Schedule&, double, double, double>;

struct linear_schedule {
    double operator()(double start, double end, double budget_used) const {
        return start + ((end - start) * budget_used);
    }
};

/// Spends the same time on each halving.
struct geometric_schedule {
    double operator()(double start, double end, double budget_used) const {
        // No factor leads to or from zero.
        if (start <= 0 || end <= 0) {
            return linear_schedule{}(start, end, budget_used);
        }
        return start * std::pow(end / start, budget_used);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
