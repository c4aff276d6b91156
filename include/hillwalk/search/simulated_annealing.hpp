#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/search/detail/annealing_walk.hpp>
#include <hillwalk/search/detail/thermostat.hpp>

#include <optional>

namespace hillwalk {

/// Annealing over sampled moves (Kirkpatrick, Gelatt and Vecchi 1983). One iteration tries
/// `moves_per_iteration` moves at one temperature. A temperature that is not given is found from a sample of
/// moves, so that the stated share of the worsening ones would be accepted. The sample is taken at the start,
/// or where a descent from it ends if the start is infeasible or no move worsens it.
template <part Neighborhood, cooling_schedule Schedule = geometric_schedule, part Penalty = keep_penalty,
          stop_rule Stop = budget_share>
struct simulated_annealing {
    Neighborhood moves;
    std::optional<double> start_temperature{};
    std::optional<double> end_temperature{};
    double start_acceptance = 0.2;
    double end_acceptance = 0.002;
    int moves_per_iteration = 1000;
    Schedule schedule{};
    Penalty penalty{};
    Stop stop{};

    static constexpr int patience = 500;

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(detail::require_neighborhood<Neighborhood, problem_of<Run>>());
        static_assert(
            samplable_for<Neighborhood, problem_of<Run>>,
            "hillwalk: annealing needs the neighborhood's 'sample(problem, solution, random) const'");
        detail::check_setting(moves_per_iteration > 0,
                              "simulated_annealing: moves_per_iteration must be positive");
        detail::check_setting(start_temperature.value_or(0) >= 0 && end_temperature.value_or(0) >= 0,
                              "simulated_annealing: a temperature must not be negative");
        detail::check_setting(0 < end_acceptance && end_acceptance < 1 && 0 < start_acceptance &&
                                  start_acceptance < 1,
                              "simulated_annealing: an acceptance must lie strictly between 0 and 1");
        pricing prices(penalty, current, run);
        loop steps(current, run, stop, patience);
        detail::thermostat heat({start_temperature, start_acceptance}, {end_temperature, end_acceptance});
        while (steps.next()) {
            heat.update(moves, current, steps, run);
            detail::annealing_walk(moves, moves_per_iteration,
                                   schedule(heat.hot(), heat.cold(), steps.budget_used()), current, run,
                                   steps);
            steps.offer(current);
            prices.update(current, steps);
        }
        steps.finish();
        prices.restore(current);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
