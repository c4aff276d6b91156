#pragma once

#include <hillwalk/core/cost.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

// How the margins of acceptance rules apply to costs with several scales.
namespace hillwalk::detail {

// The factor on a temperature or a margin in units of cost, for one level of a ranked cost. One that was
// chosen for distances must not melt the number of vehicles. So on every level but the last, the `largest`
// that it ever is comes down to a hundredth of that level's value.
template <cost_like Cost>
double damping(const Cost& cost, std::size_t level, double largest) {
    const double limit = std::abs(as_numbers(cost)[level]) / 100;
    return level + 1 == level_count<Cost> || largest <= limit ? 1 : limit / largest;
}

// Narrows a margin that is too wide to refuse anything. If one objective has a factor of a million, then
// a hundredth of the cost lets every worsening of the others pass, until the very end of the budget.
class margin_fit {
public:
    [[nodiscard]] double factor() const { return factor_; }

    // Hears of each worsening that lay within `margin`.
    void record(double worsening, double margin, double budget_used) {
        constexpr int fewest_worsenings = 30;
        constexpr double shortest_watch = 0.02; // Of the budget.
        constexpr double too_wide = 10;         // Times the largest worsening.
        constexpr double narrowed = 0.25;       // Likewise.
        largest_ = std::max(largest_, worsening);
        if (++count_ >= fewest_worsenings && budget_used - watched_from_ >= shortest_watch) {
            if (largest_ > 0 && margin > too_wide * largest_) {
                factor_ *= narrowed * largest_ / margin;
            }
            watched_from_ = budget_used;
            largest_ = count_ = 0;
        }
    }

private:
    double factor_ = 1;
    double watched_from_ = 0;
    double largest_ = 0;
    double count_ = 0;
};

} // namespace hillwalk::detail
