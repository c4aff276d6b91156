#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/stop.hpp>

#include <algorithm>
#include <cmath>

namespace hillwalk {

/// A stop rule that fits an annealing to whatever budget there is. Temperatures and penalty weights follow
/// its `share`. Without a budget, the search makes the lesser of `shortest` and `longest` iterations.
struct cooling_length {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    /// The iterations that a whole cooling needs. With fewer to spend, a search could not repair what the
    /// heat destroys, so it skips the hot start of its schedule.
    double shortest = 1;
    /// The iterations after which it stops, and leaves the rest of the budget to later searches.
    double longest = HUGE_VAL;
    /// It also stops after this share of the run's budget, from 0 to 1.
    double fraction = 1;

    /// Stops once the cooling has its length, or has used its fraction of the budget.
    verdict operator()(const progress& state) const {
        return detail::stop_if(static_cast<double>(state.iterations) >= length(state) ||
                                   (fraction < 1 && state.budget_used >= fraction),
                               stop_reason::finished);
    }

    /// How far the cooling has come, from 0 (hot) to 1 (cold).
    [[nodiscard]] double share(const progress& state) const {
        const auto done = static_cast<double>(state.iterations);
        const double used = fraction > 0 ? state.budget_used.value_or(0) / fraction : 1;
        const double left = std::min(length(state) - done, used > 0 ? done * (1 - used) / used : HUGE_VAL);
        return std::max({done / length(state), used,
                         left < shortest ? 1 - std::sqrt(std::max(0.0, left) / shortest) : 0});
    }

private:
    [[nodiscard]] double length(const progress& state) const {
        return std::max(1.0, state.budget_used ? longest : std::min(shortest, longest));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
