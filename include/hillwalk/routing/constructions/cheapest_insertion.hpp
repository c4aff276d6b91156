#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/constructions/route_by_route.hpp>

namespace hillwalk::routing {

/// Starts each route with the customer farthest from the depot, and then adds the one that costs least.
struct cheapest_insertion {
    /// This share of a customer's round trip is taken off its cost, so that far ones are not left to the
    /// last.
    double depot_bonus = 0;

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

    template <route_run Run>
    route_by_route<solution_of<Run>, cheapest_insertion> begin(Run& run) const {
        return {run.problem().make_solution({}), *this};
    }

    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        return begin(run).build(run);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
