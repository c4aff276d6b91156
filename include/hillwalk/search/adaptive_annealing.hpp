#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/search/detail/annealing_walk.hpp>
#include <hillwalk/search/detail/thermostat.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

namespace hillwalk {
namespace detail {

// Corrects a temperature until the search climbs as often as is wanted.
class climb_feedback {
public:
    // The temperature stays at or below `ceiling`. A new ceiling that is lower brings it down at once.
    double temperature(double ceiling) {
        temperature_ = temperature_ > 0 ? std::min(temperature_, ceiling) : ceiling;
        return temperature_;
    }

    void record(int climbs, double wanted) {
        // Fewer climbs than this would be mostly noise.
        constexpr double batch = 30;
        // The number of climbs goes with a high power of the temperature, so a full correction would
        // overshoot.
        constexpr double gain = 0.1;
        seen_ += climbs;
        wanted_ += wanted;
        if (std::max(seen_, wanted_) >= batch) {
            temperature_ *= std::pow((wanted_ + 1) / (seen_ + 1), gain);
            seen_ = wanted_ = 0;
        }
    }

private:
    double temperature_ = 0;
    double seen_ = 0;
    double wanted_ = 0;
};

// Gives each neighborhood of an `any_of` its share of the tries in one go. That is much quicker than drawing
// the neighborhood for each try, which no processor can predict.
template <class Neighborhood>
int walk_in_turns(const Neighborhood& moves, int tries, double temperature, auto& current, auto& run,
                  auto& steps) {
    if constexpr (has_parts<Neighborhood>) {
        const auto walk_each = [&](const auto&... parts) {
            constexpr int count = sizeof...(parts);
            int climbs = 0;
            ((climbs += annealing_walk(parts, (tries + count - 1) / count, temperature, current, run, steps)),
             ...);
            return climbs;
        };
        return std::apply(walk_each, moves.parts());
    } else {
        return annealing_walk(moves, tries, temperature, current, run, steps);
    }
}

} // namespace detail

/// Simulated annealing that needs no temperatures (after Lam and Delosme 1988). You set how often it should
/// go uphill, as a share of the moves that it tries. It measures that share and corrects its temperature,
/// whatever the scale of the costs, and however penalties change.
template <part Neighborhood, part Penalty = keep_penalty, stop_rule Stop = budget_share>
struct adaptive_annealing {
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
        static_assert(detail::require_neighborhood<Neighborhood, problem_of<Run>>());
        static_assert(
            samplable_for<Neighborhood, problem_of<Run>>,
            "hillwalk: annealing needs the neighborhood's 'sample(problem, solution, random) const'");
        detail::check_setting(0 < end_uphill_share && end_uphill_share <= start_uphill_share &&
                                  start_uphill_share < 1,
                              "adaptive_annealing needs 0 < end_uphill_share <= start_uphill_share < 1");
        detail::check_setting(
            moves_per_iteration > 0 && longest >= 1 && hottest.value_or(0) >= 0,
            "adaptive_annealing needs moves_per_iteration >= 1, longest >= 1 and hottest >= 0");
        constexpr double hottest_acceptance = 0.5;
        pricing prices(penalty, current, run);
        loop steps(current, run, stop, patience);
        detail::thermostat limit({hottest, hottest_acceptance}, {0.0, end_uphill_share});
        const auto ceiling = [&] {
            if constexpr (requires { run.problem().typical_change(); }) {
                return hottest.value_or(run.problem().typical_change());
            } else {
                limit.update(moves, current, steps, run);
                return limit.hot();
            }
        };
        detail::climb_feedback feedback;
        double cooled_for = 0;   // Iterations of this cooling.
        double cooling_from = 0; // The share of the budget that was used when it began.
        while (steps.next()) {
            const double used = steps.budget_used();
            if (++cooled_for > longest && used < 1) {
                cooled_for = 0;
                cooling_from = used;
            }
            const double progress =
                std::max(cooled_for / longest, (used - cooling_from) / (1 - cooling_from));
            const int climbs = detail::walk_in_turns(moves, moves_per_iteration,
                                                     feedback.temperature(ceiling()), current, run, steps);
            feedback.record(climbs,
                            moves_per_iteration * geometric_schedule{}(start_uphill_share, end_uphill_share,
                                                                       std::min(1.0, progress)));
            steps.offer(current);
            prices.update(current, steps);
        }
        steps.finish();
        prices.restore(current);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
