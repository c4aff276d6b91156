#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/search/detail/annealing.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

#include <optional>

namespace hillwalk {
namespace detail {

// The cooling of `simulated_annealing`; see `anneal`.
template <class Schedule>
struct scheduled_cooling {
    static constexpr bool takes_turns = false;
    const Schedule& schedule;

    static double progress(double budget_used) { return budget_used; }
    static void begin_scale() {}
    [[nodiscard]] double temperature(const auto& heat) const {
        return schedule(heat.scale().hot, heat.scale().cold, heat.progress());
    }
    static void record(int /*climbs*/, const auto& /*heat*/) {}
};

} // namespace detail

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983). It draws random moves, and takes each that
/// improves. It takes one that worsens the cost by w with probability exp(-w / temperature), and the
/// temperature falls over the budget.
///
/// A temperature that is not given is found from a sample of moves. The sample is taken at the start, or
/// where a descent from it ends if the start is infeasible or no move worsens it. If the cost is ranked, or
/// its objectives differ by orders of magnitude, it cools once for each of those scales, the coarsest first.
/// Given temperatures apply to a ranked cost as those of `metropolis` do.
template <part Neighborhood = detail::missing_part, cooling_schedule Schedule = geometric_schedule,
          part Penalty = keep_penalty, stop_rule Stop = budget_share>
struct simulated_annealing {
    static_assert(detail::is_given<Neighborhood>,
                  "hillwalk: simulated_annealing needs its .moves slot filled with a neighborhood");

    /// The neighborhood from which it draws moves.
    Neighborhood moves;
    /// The first temperature, in units of cost and at least 0. By default it follows from `start_acceptance`.
    std::optional<double> start_temperature{};
    /// The last temperature, likewise. By default it follows from `end_acceptance`.
    std::optional<double> end_temperature{};
    /// The share of the sampled worsening moves that the first temperature would accept. Above 0 and below 1.
    double start_acceptance = 0.2;
    /// The same for the last temperature.
    double end_acceptance = 0.002;
    /// The moves that one iteration tries, all at one temperature. At least 1.
    int moves_per_iteration = 1000;
    /// How the temperature falls.
    Schedule schedule{};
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
        detail::check_setting(moves_per_iteration > 0,
                              "simulated_annealing: moves_per_iteration must be positive");
        detail::check_setting(start_temperature.value_or(0) >= 0 && end_temperature.value_or(0) >= 0,
                              "simulated_annealing: a temperature must not be negative");
        detail::check_setting(0 < end_acceptance && end_acceptance < 1 && 0 < start_acceptance &&
                                  start_acceptance < 1,
                              "simulated_annealing: an acceptance must lie strictly between 0 and 1");
        detail::anneal(*this, detail::scheduled_cooling<Schedule>{schedule},
                       {{start_temperature, start_acceptance}, {end_temperature, end_acceptance}}, current,
                       run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
