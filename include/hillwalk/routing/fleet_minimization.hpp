#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/detail/absences.hpp>
#include <hillwalk/routing/validate.hpp>

#include <algorithm>
#include <cmath>

namespace hillwalk::routing {

/// Dissolves one route after another, and works their customers into the rest. Under the fleet objective it
/// goes on until its rule stops it or no fewer routes can carry the load. Otherwise it only brings the
/// solution within the fleet limit.
template <stop_rule Stop = budget_share>
struct fleet_minimization {
    Stop stop{};

    static constexpr int patience = 100000;

    template <route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        repair(current, run);
        const instance& data = run.problem().data();
        const int fewest = fewest_vehicles(data);
        auto& solution = current.solution;
        if (data.objective != objective::fleet || !solution.feasible() || solution.vehicles() <= fewest) {
            return;
        }
        const double weight = solution.penalty_weight();
        solution.set_penalty_weight(unlimited);
        detail::absences waiting(data.customers());
        loop steps(current, run, stop, patience);
        while (steps.best().solution.vehicles() > fewest && steps.next()) {
            const int goal = steps.best().solution.vehicles() - 1;
            if (solution.vehicles() > goal) {
                waiting.dissolve_route(solution);
            }
            if (!solution.unassigned().empty()) {
                waiting.step(solution, goal, run.random());
            }
            current.cost = solution.cost();
            steps.offer(current);
        }
        steps.finish();
        solution.set_penalty_weight(weight);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
