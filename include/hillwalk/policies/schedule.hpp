#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <cmath>
#include <type_traits>

namespace hillwalk {

/// A cooling schedule. It is called with a start value, an end value and the share of the budget that is
/// used, and returns the value for now.
template <class Schedule>
concept cooling_schedule = std::is_invocable_r_v<double, const Schedule&, double, double, double>;

/// The cooling schedule that falls by equal amounts in equal times.
struct linear_schedule {
    /// The value after a share of the budget, from 0 to 1.
    double operator()(double start, double end, double budget_used) const {
        return start + ((end - start) * budget_used);
    }
};

/// Geometric, or exponential, cooling: the value falls by equal factors in equal times.
struct geometric_schedule {
    /// The value after a share of the budget, from 0 to 1. It is linear if either end is not positive.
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
