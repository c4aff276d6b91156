#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/acceptance.hpp>
#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/routing/constructions/ordered_insertion.hpp>
#include <hillwalk/routing/constructions/savings.hpp>
#include <hillwalk/routing/fleet_minimization.hpp>
#include <hillwalk/routing/moves/exchange.hpp>
#include <hillwalk/routing/moves/or_opt.hpp>
#include <hillwalk/routing/moves/swap_star.hpp>
#include <hillwalk/routing/moves/two_opt.hpp>
#include <hillwalk/routing/moves/two_opt_star.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/vnd.hpp>

#include <utility>

namespace hillwalk::routing {

namespace detail {

// Defined in routing/fleet/fleet_parts.hpp, which comes with every model that has a fleet.
template <class Problem>
struct fleet_parts;

} // namespace detail

// Parts that are put together and scaled for an instance. The values are empirical.

/// A `vnd` of some neighborhoods, and of `fleet_moves` too if the model has a fleet.
template <route_problem Problem, part... Neighborhoods>
auto descent_over(Neighborhoods... moves) {
    if constexpr (fleet_problem<Problem>) {
        return vnd{moves..., typename detail::fleet_parts<Problem>::moves{}};
    } else {
        return vnd{moves...};
    }
}

/// An `any_of` of some neighborhoods, and of `fleet_moves` too if the model has a fleet.
template <route_problem Problem, part... Neighborhoods>
auto union_of(Neighborhoods... moves) {
    if constexpr (fleet_problem<Problem>) {
        return any_of{moves..., typename detail::fleet_parts<Problem>::moves{}};
    } else {
        return any_of{moves...};
    }
}

/// A ruin, inside `fleet_changes` if the model has a fleet.
template <route_problem Problem, part Ruin>
auto ruin_over(const Ruin& ruin) {
    if constexpr (fleet_problem<Problem>) {
        return detail::fleet_parts<Problem>::added_to(ruin);
    } else {
        return ruin;
    }
}

/// A VND of relocate, 2-opt*, 2-opt and swap, for use after a small change. Under time windows it is mostly
/// the 2-opt* that still gains, so the other moves get fewer neighbors.
template <route_problem Problem>
auto quick_descent(const Problem& problem, int neighbors) {
    const bool narrows = !problem.data().windows.empty() && neighbors > 0;
    const int half = narrows ? (neighbors + 1) / 2 : neighbors;
    const int third = narrows ? (neighbors + 2) / 3 : neighbors;
    return descent_over<Problem>(relocate{half}, two_opt_star{neighbors}, two_opt{third},
                                 routing::swap{third});
}

/// The perturbation that removes strings of about so many customers, and inserts them again greedily. Now and
/// then it also crosses the tails of two routes.
template <route_problem Problem>
auto string_kick(double removed) {
    constexpr int neighbors = 15; // A removed customer is tried next to so many.
    constexpr double crossing = 0.4;
    const string_removal strings{.removed = removed, .longest = 10};
    return ruin_and_recreate{ruin_over<Problem>(tail_crossing{strings, crossing}),
                             greedy_reinsertion{.neighbors = neighbors}};
}

/// Relocate, swap, 2-opt and 2-opt* as one neighborhood.
template <route_problem Problem>
auto route_moves(int neighbors) {
    return union_of<Problem>(relocate{neighbors}, routing::swap{neighbors}, two_opt{neighbors},
                             two_opt_star{neighbors});
}

/// The greedy form for a GRASP: savings, whose scores vary from one solution to the next. Savings leaves too
/// many routes where the order of the visits is constrained, so there it is insertion.
template <route_problem Problem>
auto route_construction() {
    if constexpr (Problem::network_type::order_free) {
        return savings{.choices = 3, .variation = 1};
    } else {
        return ordered_insertion{};
    }
}

/// A factor on the first temperature. It takes more heat to change whether a region is served, when a hub is
/// visited, or under time windows by which vehicle, than to change the order of its customers.
template <route_problem Problem>
double heat_for([[maybe_unused]] const Problem& problem) {
    if constexpr (fleet_problem<Problem>) {
        constexpr double hotter = 1.7;
        const auto& fleet = problem.network().fleet();
        return fleet.has_prizes() || fleet.hub_stops() > 0 ||
                       (fleet.types() > 1 && !problem.data().windows.empty())
                   ? hotter
                   : 1;
    } else {
        return 1;
    }
}

/// The acceptance rule of annealing, from a temperature in typical legs: under the fleet objective too, the
/// scale is that of the distance. It falls by the ratio, so that at the end hardly any worsening is accepted.
template <route_problem Problem>
auto cooling_acceptance(const Problem& problem, double temperature, double cooling_ratio = 30) {
    const double hot = temperature * problem.typical_leg();
    return metropolis{heat_for(problem) * hot, hot / cooling_ratio};
}

/// Under the fleet objective, a share of the budget first goes to dropping routes. Otherwise none does.
/// Shipments are slow to fit in, and so get a larger share. Their routes are slow to shorten too, so a
/// hopeless attempt to drop a route ends early, and leaves its time to the search.
template <part Search>
auto after_fleet_minimization(Search search, bool shipments = false) {
    constexpr double usual_share = 0.4;
    constexpr double share_with_shipments = 0.65;
    constexpr double hopeless_share = 0.15;
    return sequence{fleet_minimization{budget_share{shipments ? share_with_shipments : usual_share},
                                       shipments ? hopeless_share : 1},
                    std::move(search)};
}

/// An improver for shipments: annealing by string removal, on routes that hold only what it takes to tell
/// where a shipment fits. That is many times as quick as an `lns`, above all on long routes and with hubs.
/// The model prices every change that is kept, so all its rules hold. If the objective is the fewest vehicles
/// and time is limited, shipments may wait outside the routes at a price. It then passes from one complete
/// solution to another by way of incomplete ones.
struct shipment_annealing {
    budget_share stop{}; ///< When to stop.

    /// Whether the instance has shipments, and no prizes, reloads, missing arcs or charge for imbalance.
    template <fleet_problem Problem>
    static bool suits(const Problem& problem) {
        return detail::fleet_parts<Problem>::shipping::applies(problem.network());
    }

    /// Whether it `suits`, and does better than a population: with the fewest vehicles under limits on time,
    /// and where most orders are shipments with a hub, or on long routes without windows.
    template <fleet_problem Problem>
    static bool excels(const Problem& problem) {
        return suits(problem) && detail::fleet_parts<Problem>::shipping::excels(problem);
    }

    /// Improves a feasible solution of an instance that it `suits`, and leaves any other as it is.
    template <route_run Run>
        requires fleet_problem<problem_of<Run>>
    void operator()(scored_of<Run>& current, Run& run) const {
        if (current.solution.feasible() && suits(run.problem())) {
            typename detail::fleet_parts<problem_of<Run>>::shipping{stop}(current, run);
        }
    }
};

/// A price at which a violation is often worth it, but not so low that all routes melt into one: a customer
/// too many saves about 2 / size trips.
template <route_problem Problem>
double weight_to_tempt(const Problem& problem) {
    constexpr double trips_for_a_full_route = 7; // What an overload of one whole route would cost.
    return trips_for_a_full_route / problem.typical_route();
}

/// The same, but under the fleet objective any violation would be worth a vehicle, so it forbids. It also
/// does where most shipments have a stop at a hub. Only a route's highest load counts as a violation, so a
/// route that keeps coming back to a hub would overload all its trips for the price of one.
template <route_problem Problem>
double tempting_weight(const Problem& problem) {
    const bool mostly_hubs = 4 * problem.network().hub_stops() > problem.data().customers();
    return problem.vehicle_cost() > 0 || mostly_hubs ? unlimited : weight_to_tempt(problem);
}

/// Keeps about a third of the local optima feasible, at a price that starts somewhat above the tempting one.
template <route_problem Problem>
adaptive_penalty tempting_penalty(const Problem& problem) {
    const double weight = tempting_weight(problem);
    return {.feasible_share = 0.3,
            .period = 50,
            .factor = 1.2,
            .start_weight = 2 * weight,
            .least_weight = weight / 2};
}

/// A price of violations that is multiplied or divided by `factor` after each move, so that a tabu search
/// passes an overload on and mends it nearby. It may fall to the tempting one divided by `deepest_fall`.
template <route_problem Problem>
adaptive_penalty oscillating_penalty(const Problem& problem, double factor = 1.3, double deepest_fall = 3) {
    const double weight = tempting_weight(problem);
    return {.period = 1, .factor = factor, .start_weight = 2 * weight, .least_weight = weight / deepest_fall};
}

/// The moves of `route_moves`, for a tabu search. Under time windows, few near customers are visited at the
/// right time. A relocation or a 2-opt* must then look further, while swaps and reversals seldom pay.
template <route_problem Problem>
auto tabu_moves(const Problem& problem, int neighbors) {
    constexpr int wide_percent = 250;
    const bool timed = !problem.data().windows.empty();
    const int wide = timed ? neighbors * wide_percent / 100 : neighbors;
    const int narrow = timed ? (neighbors + 1) / 2 : neighbors;
    return union_of<Problem>(relocate{wide}, routing::swap{narrow}, two_opt{narrow}, two_opt_star{wide});
}

/// A `quick_descent` with Or-opt and SWAP* besides, for a solution that is newly built.
template <route_problem Problem>
auto thorough_descent(const Problem& problem, int neighbors) {
    constexpr int swap_star_neighbors = 3;
    return vnd{quick_descent(problem, neighbors), or_opt{(neighbors + 1) / 2},
               swap_star{swap_star_neighbors}};
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
