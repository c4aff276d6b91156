#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/stop.hpp>

#include <algorithm>
#include <cmath>

namespace hillwalk {

/// A stop rule that fits a cooling to whatever budget there is. Temperatures and penalties follow its share.
///
/// With fewer than `shortest` iterations to spend, a search could not repair what the heat destroys, so it
/// joins its schedule late. After `longest` it stops, and leaves the rest to later searches. Without a budget
/// it takes the lesser of the two.
struct cooling_length {
    static constexpr bool combines = true;
    double shortest = 1;
    double longest = HUGE_VAL;
    double fraction = 1; ///< It also stops after this share of the run's budget, from 0 to 1.

    verdict operator()(const progress& state) const {
        return detail::stop_if(static_cast<double>(state.iterations) >= length(state) ||
                                   (fraction < 1 && state.budget_used >= fraction),
                               stop_reason::finished);
    }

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
