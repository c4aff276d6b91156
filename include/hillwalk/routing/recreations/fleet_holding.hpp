#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>

namespace hillwalk::routing {

/// A greedy reinsertion that gives up a solution which is infeasible and has fewer routes than the run's
/// best. Under the fleet objective any violation would be worth a vehicle, and all routes would melt into
/// one. With this recreation, violations can be cheap there too, and lead from one packing of a full fleet to
/// another. Under any other objective, and on a model without a fleet, it gives up nothing.
struct fleet_holding {
    greedy_reinsertion greedy{}; ///< The recreation that does the work.

    /// A rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Completes the solution, or returns false if it gives up.
    template <route_run Run>
    bool recreate(solution_of<Run>& solution, Run& run, double ceiling) const {
        if (!greedy.recreate(solution, run, ceiling)) {
            return false;
        }
        // A vehicle costs more than all the driving. So if the price of one more vehicle alone would exceed
        // the best cost, the solution has at least as many as the best.
        const double vehicle = solution.network().vehicle_cost();
        return !fleet_solution<solution_of<Run>> || vehicle == 0 || solution.feasible() || !run.best_cost() ||
               (solution.vehicles() + 1) * vehicle > *run.best_cost();
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
