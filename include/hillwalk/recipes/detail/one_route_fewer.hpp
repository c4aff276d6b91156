#pragma once

#include <hillwalk/routing/fleet_minimization.hpp>
#include <hillwalk/routing/validation/solvable.hpp>

namespace hillwalk::recipes::detail {

// Makes some of a population's first members with one route fewer than the best member so far has. Under time
// windows a cooling seldom empties a route by itself, although one trip less often saves more than it costs.
template <class Improver>
struct one_route_fewer {
    Improver improve;
    bool active;

    template <class Run>
    void operator()(scored_of<Run>& member, Run& run) const {
        auto& known = run.template scratch<record>();
        auto& solution = member.solution;
        const bool trying = active &&
                            known.vehicles > std::max(1, routing::fewest_vehicles(run.problem().data())) &&
                            run.random().chance(known.chance);
        if (trying) {
            routing::force_into_routes(solution, known.vehicles - 1);
            member.cost = current_cost(run.problem(), solution);
        }
        improve(member, run);
        solution.limit_routes(routing::unlimited_vehicles);
        if (trying) {
            repair(member, run);
            // Only a clear failure counts against further trials.
            const bool promising =
                solution.vehicles() < known.vehicles && member.cost < known.cost * members_vary;
            known.chance = promising ? first_chance : known.chance / 2;
        }
        if (solution.feasible() && member.cost < known.cost) {
            known.cost = member.cost;
            known.vehicles = solution.vehicles();
        }
    }

private:
    static constexpr double first_chance = 0.6;
    static constexpr double members_vary = 1.02; // A factor on the cost, between one member and the next.

    struct record {
        double cost = routing::unlimited; // Of the best member.
        int vehicles = 0;
        double chance = first_chance;
    };
};

} // namespace hillwalk::recipes::detail
