#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/constructions/route_by_route.hpp>

namespace hillwalk::routing {

/// The sequential cheapest insertion heuristic. It starts each route with the customer farthest from the
/// depot, and then keeps adding the one whose insertion costs least.
struct cheapest_insertion {
    /// This share of a customer's round trip from the depot is taken off its cost, so that far ones are not
    /// left to the last.
    double depot_bonus = 0;

    /// Lists each customer that fits into the open route, at its cheapest place and with its score.
    template <route_solution Solution, std::invocable<const addition&, double> Visitor>
    void for_each_addition(const Solution& solution, int open, Visitor visit) const {
        const auto& network = solution.network();
        for (const int customer : solution.unassigned()) {
            const double round_trip = network.distance(depot, customer) + network.distance(customer, depot);
            placement best = feasible_placement(solution);
            try_route(solution, customer, open, best);
            if (best.found()) {
                visit({customer, best.at.position},
                      solution.route(open).empty() ? -round_trip : best.cost - (depot_bonus * round_trip));
            }
        }
    }

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <route_run Run>
    route_by_route<solution_of<Run>, cheapest_insertion> begin(Run& run) const {
        return {run.problem().make_solution({}), *this};
    }

    /// Builds a solution by always taking the best choice.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        return begin(run).build(run);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
