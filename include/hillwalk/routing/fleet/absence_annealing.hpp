#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/stop.hpp>
#include <hillwalk/routing/fleet/waiting_shipments.hpp>

#include <cmath>
#include <cstdint>

namespace hillwalk::routing::detail {

// Shortens the routes of a fleet that is as small as can be. Such a fleet has almost no room, so a ruin can
// seldom be repaired in any new way. Here shipments may wait outside the routes instead, at a price, and the
// search passes from one complete solution to another by way of incomplete ones. It needs a feasible start,
// and an instance to which `waiting_shipments` applies.
struct absence_annealing {
    budget_share stop{};

    template <route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        constexpr int patience = 20'000; // Iterations without a new best, where there is no budget.
        constexpr double first_heat = 3;
        constexpr double last_heat = 0.45;
        constexpr double prize_growth = 6; // Over the search, so that its last solutions are complete.
        constexpr double prize_for_each_absence = 0.012;
        // Counts that only grew would soon forbid all waiting, and freeze the search.
        const std::int64_t fading_period = 2 * std::int64_t{run.problem().data().customers()};

        auto& solution = current.solution;
        const double weight = solution.penalty_weight();
        solution.set_penalty_weight(unlimited);
        absences waiting(run.problem().data().customers());
        loop steps(current, run, stop, patience);
        while (steps.next()) {
            const double done = steps.budget_used();
            waiting_shipments<solution_of<Run>>::step(
                waiting, solution, steps.best().solution.vehicles(), run,
                {.heat = first_heat * std::pow(last_heat / first_heat, done),
                 .first_prize = absence_terms{}.first_prize * std::pow(prize_growth, done),
                 .prize_for_each_absence = prize_for_each_absence,
                 .completion_wins = false});
            if ((steps.iterations() + 1) % fading_period == 0) {
                waiting.fade();
            }
            current.cost = current_cost(run.problem(), solution);
            steps.offer(current);
        }
        steps.finish();
        solution.set_penalty_weight(weight);
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
