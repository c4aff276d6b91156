#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/repair/absences.hpp>
#include <hillwalk/routing/validation/fewest_vehicles.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace hillwalk::routing {

/// Dissolves the shortest routes until at most so many are left, and inserts their customers into the others
/// at a low price for violations. The result is seldom feasible, and is for a search to mend. No more routes
/// can be opened until `limit_routes` lifts the limit.
template <route_solution Solution>
void force_into_routes(Solution& solution, int routes) {
    hillwalk::detail::check_setting(routes >= 1, "force_into_routes needs at least 1 route");
    const double weight = solution.penalty_weight();
    solution.limit_routes(routes);
    const detail::absences none(solution.network().customers());
    while (solution.vehicles() > routes) {
        none.dissolve_route(solution);
    }
    solution.set_penalty_weight(1);
    detail::insert_the_rest(solution);
    solution.set_penalty_weight(weight);
}

/// An improver that reduces the number of vehicles (after Christiaens and Vanden Berghe 2020). It dissolves
/// one route after another, and works their customers into the rest. Under the fleet objective it goes on
/// until its stop rule ends it, or no fewer routes can carry the load. Otherwise it only repairs the
/// solution, which brings it within the fleet limit.
template <stop_rule Stop = budget_share>
struct fleet_minimization {
    Stop stop{}; ///< When to stop. By default, when the run's budget is spent; see `budget_share`.
    /// It also stops once it has been far from dropping a route, with more than six customers waiting, for
    /// this share of the run's budget. From 0 to 1, where 1 is never.
    double give_up_after = 1;

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 100000;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// share outside its range.
    template <route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        hillwalk::detail::check_setting(give_up_after >= 0 && give_up_after <= 1,
                                        "fleet_minimization needs give_up_after from 0 to 1");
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
        constexpr std::size_t few = 6; // Waiting customers, at which there is hope.
        double hopeful_at = run.budget_used().value_or(0);
        loop steps(current, run, stop, patience);
        while (steps.best().solution.vehicles() > fewest && steps.next()) {
            const int goal = steps.best().solution.vehicles() - 1;
            if (solution.vehicles() > goal) {
                waiting.dissolve_route(solution);
            }
            if (!solution.unassigned().empty()) {
                waiting.step(solution, goal, run);
            }
            current.cost = current_cost(run.problem(), solution);
            steps.offer(current);
            const double used = run.budget_used().value_or(0);
            hopeful_at = solution.unassigned().size() <= few ? used : hopeful_at;
            if (used - hopeful_at > give_up_after) {
                break;
            }
        }
        steps.finish();
        solution.set_penalty_weight(weight);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
