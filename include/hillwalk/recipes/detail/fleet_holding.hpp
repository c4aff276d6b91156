#pragma once

#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>

namespace hillwalk::recipes::detail {

// Under the fleet objective any violation would be worth a vehicle, and all routes would melt into one. This
// recreation gives up a solution that is infeasible and has fewer routes than the run's best. So violations
// can be cheap there too, and lead from one packing of a full fleet to another.
struct fleet_holding {
    routing::greedy_reinsertion greedy;

    static constexpr bool in_place = true;

    template <routing::route_run Run>
    bool recreate(solution_of<Run>& solution, Run& run, double ceiling) const {
        if (!greedy.recreate(solution, run, ceiling)) {
            return false;
        }
        // A vehicle costs more than all the driving. So if the price of one more vehicle alone would exceed
        // the best cost, the solution has at least as many as the best.
        const double vehicle = solution.network().vehicle_cost();
        return !routing::fleet_solution<solution_of<Run>> || vehicle == 0 || solution.feasible() ||
               !run.best_cost() || (solution.vehicles() + 1) * vehicle > *run.best_cost();
    }
};

} // namespace hillwalk::recipes::detail
