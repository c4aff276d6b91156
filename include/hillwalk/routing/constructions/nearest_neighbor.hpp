#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/constructions/route_by_route.hpp>

namespace hillwalk::routing {

/// The nearest neighbor heuristic: drives on to the nearest customer that still fits, and home when none
/// does.
struct nearest_neighbor {
    /// Lists each customer that fits at the end of the open route, with its distance from there.
    template <route_solution Solution, std::invocable<const addition&, double> Visitor>
    void for_each_addition(const Solution& solution, int open, Visitor visit) const {
        const auto& route = solution.route(open);
        for (const int customer : solution.unassigned()) {
            if (fits(solution, open, {customer, route.end()})) {
                visit({customer, route.end()}, solution.network().distance(route[route.size()], customer));
            }
        }
    }

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <route_run Run>
    route_by_route<solution_of<Run>, nearest_neighbor> begin(Run& run) const {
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
