#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/search/detail/annealing.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

namespace hillwalk {
namespace detail {

// The cooling of `adaptive_annealing`; see `anneal`. It corrects the temperature until the walk goes uphill
// as often as is wanted.
class steered_cooling {
public:
    static constexpr bool takes_turns = true;

    struct settings {
        double first_climbs; // In one iteration.
        double last_climbs;
        double longest;
        std::optional<double> ceiling; // In place of the one that was measured.
    };

    explicit steered_cooling(const settings& given) : settings_(given) {}

    double progress(double budget_used) {
        if (++iterations_ > settings_.longest && budget_used < 1) {
            iterations_ = 0;
            began_at_ = budget_used;
        }
        return std::max(iterations_ / settings_.longest, (budget_used - began_at_) / (1 - began_at_));
    }

    void begin_scale() { temperature_ = seen_ = wanted_ = 0; }

    double temperature(const auto& heat) {
        const double measured = heat.scale().hot;
        // A ceiling is in the units of a ranked cost's last level.
        const double given = heat.at_last_level() ? settings_.ceiling.value_or(measured) : measured;
        const double ceiling = heat.at_coarsest() ? given : std::min(given, measured);
        temperature_ = temperature_ > 0 ? std::min(temperature_, ceiling) : ceiling;
        return temperature_;
    }

    void record(int climbs, const auto& heat) {
        // Fewer climbs than this would be mostly noise.
        constexpr double batch = 30;
        // The number of climbs goes with a high power of the temperature, so a full correction would
        // overshoot.
        constexpr double gain = 0.1;
        seen_ += climbs;
        wanted_ += heat.scale().share *
                   geometric_schedule{}(settings_.first_climbs, settings_.last_climbs, heat.progress());
        if (std::max(seen_, wanted_) >= batch) {
            temperature_ *= std::pow((wanted_ + 1) / (seen_ + 1), gain);
            seen_ = wanted_ = 0;
        }
    }

private:
    settings settings_;
    double iterations_ = 0; // Of this cooling.
    double began_at_ = 0;   // The share of the budget that was used when it began.
    double temperature_ = 0;
    double seen_ = 0;
    double wanted_ = 0;
};

} // namespace detail

/// Simulated annealing that needs no temperatures (after Lam and Delosme 1988). You set how often it should
/// go uphill, as a share of the moves that it tries. It measures that share and corrects its temperature,
/// whatever the scale of the costs, and however penalties change. Unless `hottest` is given, it cools once
/// for each level of a ranked cost, and for each of the objectives that differ by orders of magnitude.
template <part Neighborhood = detail::missing_part, part Penalty = keep_penalty,
          stop_rule Stop = budget_share>
struct adaptive_annealing {
    static_assert(detail::is_given<Neighborhood>,
                  "hillwalk: adaptive_annealing needs its .moves slot filled with a neighborhood");

    /// The neighborhood from which it draws moves.
    Neighborhood moves;
    /// The share of the tried moves that should be accepted worsenings at the start of a cooling. Above 0 and
    /// below 1.
    double start_uphill_share = 0.05;
    /// The same at the end of a cooling. Above 0, and at most `start_uphill_share`.
    double end_uphill_share = 0.0002;
    /// The most iterations in one cooling, at least 1. Then it reheats, and the next begins.
    double longest = HUGE_VAL;
    /// An upper limit on the temperature, in units of cost. By default it is the problem's
    /// `typical_change()`, or else the one that would accept half of a sample of worsenings.
    std::optional<double> hottest{};
    /// The moves that one iteration tries, at least 1.
    int moves_per_iteration = 1000;
    /// How the price of violating a constraint changes. By default it does not.
    Penalty penalty{};
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 500;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::check_setting(0 < end_uphill_share && end_uphill_share <= start_uphill_share &&
                                  start_uphill_share < 1,
                              "adaptive_annealing needs 0 < end_uphill_share <= start_uphill_share < 1");
        detail::check_setting(
            moves_per_iteration > 0 && longest >= 1 && hottest.value_or(0) >= 0,
            "adaptive_annealing needs moves_per_iteration >= 1, longest >= 1 and hottest >= 0");
        std::optional<double> ceiling = hottest;
        if constexpr (scaled_problem<problem_of<Run>>) {
            ceiling = hottest.value_or(run.problem().typical_change());
        }
        const detail::steered_cooling cooling({moves_per_iteration * start_uphill_share,
                                               moves_per_iteration * end_uphill_share, longest, ceiling});
        // Only the first temperature is used. With both given, nothing is measured.
        const detail::temperature_setting highest{.temperature = hottest, .acceptance = 0.5};
        detail::anneal(*this, cooling, {highest, highest}, current, run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
