#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet_minimization.hpp>
#include <hillwalk/routing/validation/fewest_vehicles.hpp>

namespace hillwalk::routing {

/// An improver for the first members of a population. It forces some of them into one route fewer than the
/// best member so far has, and does so less often once that has failed. Under time windows an annealing
/// seldom empties a route by itself, although one trip less often saves more than it costs.
template <part Improver>
struct one_route_fewer {
    Improver improve;   ///< Improves each member. It must be able to remove violations.
    bool active = true; ///< With false, no member is forced.

    /// Improves a member, and remembers for the rest of the run how good it became.
    template <route_run Run>
    void operator()(scored_of<Run>& member, Run& run) const {
        auto& known = run.template scratch<record>();
        auto& solution = member.solution;
        const bool trying = active && known.vehicles > std::max(1, fewest_vehicles(run.problem().data())) &&
                            run.random().chance(known.chance);
        if (trying) {
            force_into_routes(solution, known.vehicles - 1);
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
        double cost = unlimited; // Of the best member.
        int vehicles = 0;
        double chance = first_chance;
    };
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
