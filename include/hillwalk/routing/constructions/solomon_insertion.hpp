#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/constructions/route_by_route.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace hillwalk::routing {

/// Solomon's insertion heuristic I1 (1987), for time windows. A customer's best place weighs the detour
/// against the delay to the next stop. The customer that gains most over a route of its own goes first, and
/// the farthest one starts each route.
struct solomon_insertion {
    /// The weight of the detour in a place's cost: Solomon's alpha 1.
    double detour_weight = 1;
    /// The weight of the delay to the next service: alpha 2. The two usually sum to 1.
    double delay_weight = 0;
    /// The share of the replaced leg that comes off the detour: mu.
    double leg_credit = 1;
    /// How much it favors customers far from the depot: lambda.
    double depot_bonus = 1;
    /// Solomon's other rule: of the customers whose windows close first, the farthest starts the route.
    bool urgent_seeds = false;

    /// Lists each customer that fits into the open route, at its best place and with its score.
    template <route_solution Solution, std::invocable<const addition&, double> Visitor>
    void for_each_addition(const Solution& solution, int open, Visitor visit) const {
        const instance& data = solution.network().data();
        const auto& route = solution.route(open);
        const auto& network = solution.network();
        const auto start_at = [&](int to, int from, double start) {
            // The start of a free route and the end of an open one are no nodes of the instance.
            if (network.is_nowhere(from)) {
                return network.is_nowhere(to) ? start : data.window(network.node_of(to)).earliest;
            }
            from = network.node_of(from);
            return to >= data.distances.size()
                       ? start + data.service_time(from)
                       : std::max(data.window(to).earliest,
                                  start + data.service_time(from) + data.travel_times().length(from, to));
        };
        std::vector<double> starts{network.is_nowhere(route[0]) ? 0 : data.window(route[0]).earliest};
        for (int position = 1; position <= route.end(); ++position) {
            starts.push_back(start_at(route[position], route[position - 1], starts.back()));
        }
        const double deadline = urgent_seeds && route.empty() ? first_deadline(solution, open) : unlimited;
        for (const int customer : solution.unassigned()) {
            if (data.window(customer).latest > deadline) {
                continue;
            }
            std::pair<double, int> best{unlimited, 0};
            for (int position = 1; position <= route.end(); ++position) {
                const auto [from, to, distance] = route.leg_to(position);
                const double detour = network.distance(from, customer) + network.distance(customer, to) -
                                      (leg_credit * distance);
                const double delay =
                    start_at(to, customer, start_at(customer, from, starts[position - 1])) - starts[position];
                const double cost = route.empty() ? 0 : (detour_weight * detour) + (delay_weight * delay);
                if (cost < best.first && fits(solution, open, {customer, position})) {
                    best = {cost, position};
                }
            }
            if (best.second != 0) {
                visit({customer, best.second}, best.first - ((route.empty() ? 1 : depot_bonus) *
                                                             network.distance(route[0], customer)));
            }
        }
    }

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <route_run Run>
    route_by_route<solution_of<Run>, solomon_insertion> begin(Run& run) const {
        return {run.problem().make_solution({}), *this};
    }

    /// Builds a solution by always taking the best choice.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        return begin(run).build(run);
    }

private:
    static double first_deadline(const auto& solution, int open) {
        double first = unlimited;
        for (const int customer : solution.unassigned()) {
            if (fits(solution, open, {customer, 1})) {
                first = std::min(first, solution.network().data().window(customer).latest);
            }
        }
        return first;
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
