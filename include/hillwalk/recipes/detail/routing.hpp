#pragma once

#include <hillwalk/policies/acceptance.hpp>
#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/routing/constructions/ordered_insertion.hpp>
#include <hillwalk/routing/constructions/savings.hpp>
#include <hillwalk/routing/fleet_minimization.hpp>
#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/moves/exchange.hpp>
#include <hillwalk/routing/moves/or_opt.hpp>
#include <hillwalk/routing/moves/two_opt.hpp>
#include <hillwalk/routing/moves/two_opt_star.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/vnd.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace hillwalk::routing::detail {

// Defined in routing/fleet/fleet_parts.hpp, which comes with every model that has a fleet.
template <class Problem>
struct fleet_parts;

} // namespace hillwalk::routing::detail

// What the routing recipes share. The values are empirical.
namespace hillwalk::recipes::detail {

inline constexpr parameter neighbors_parameter{
    "neighbors",
    "how many near customers a move may link to, at most: time windows narrow some moves; 0 for all", 0, 100};

inline constexpr parameter penalty_parameter{"penalty", "a factor on the price that violations start at",
                                             0.01, 1e6};

// A `vnd` or an `any_of` of some neighborhoods, and of `fleet_moves` too if the model has a fleet.
template <class Problem, class... Neighborhoods>
auto descent_over(Neighborhoods... moves) {
    if constexpr (routing::fleet_problem<Problem>) {
        return vnd{moves..., typename routing::detail::fleet_parts<Problem>::moves{}};
    } else {
        return vnd{moves...};
    }
}

template <class Problem, class... Neighborhoods>
auto union_of(Neighborhoods... moves) {
    if constexpr (routing::fleet_problem<Problem>) {
        return any_of{moves..., typename routing::detail::fleet_parts<Problem>::moves{}};
    } else {
        return any_of{moves...};
    }
}

// A ruin, inside `fleet_changes` if the model has a fleet.
template <class Problem, class Ruin>
auto ruin_over(const Ruin& ruin) {
    if constexpr (routing::fleet_problem<Problem>) {
        return routing::detail::fleet_parts<Problem>::added_to(ruin);
    } else {
        return ruin;
    }
}

HILLWALK_LAZY inline auto route_descent(int neighbors) {
    using namespace hillwalk::routing;
    return vnd{relocate{neighbors},      two_opt_star{neighbors}, two_opt{neighbors},
               routing::swap{neighbors}, or_opt{neighbors},       exchange<2, 1>{neighbors}};
}

// For a descent after a ruin and recreation, which has tried the moves of several customers already. Under
// time windows it is mostly the 2-opt* that still gains, so the other moves get fewer neighbors.
template <class Problem>
auto quick_descent(const Problem& problem, int neighbors) {
    using namespace hillwalk::routing;
    const bool narrows = !problem.data().windows.empty() && neighbors > 0;
    const int half = narrows ? (neighbors + 1) / 2 : neighbors;
    const int third = narrows ? (neighbors + 2) / 3 : neighbors;
    return descent_over<Problem>(relocate{half}, two_opt_star{neighbors}, two_opt{third},
                                 routing::swap{third});
}

template <class Problem>
auto string_kick(double removed) {
    constexpr int neighbors = 15; // A removed customer is tried next to so many.
    constexpr double crossing = 0.4;
    const routing::string_removal strings{.removed = removed, .longest = 10};
    return ruin_and_recreate{ruin_over<Problem>(routing::tail_crossing{strings, crossing}),
                             routing::greedy_reinsertion{.neighbors = neighbors}};
}

template <class Problem>
auto route_moves(int neighbors) {
    using namespace hillwalk::routing;
    return union_of<Problem>(relocate{neighbors}, routing::swap{neighbors}, two_opt{neighbors},
                             two_opt_star{neighbors});
}

// Savings leaves too many routes where the order of the visits is constrained. There, insertion does better.
template <class Problem>
auto route_construction() {
    if constexpr (Problem::network_type::order_free) {
        return routing::savings{.choices = 40};
    } else {
        return routing::ordered_insertion{};
    }
}

// A factor on the first temperature. It takes more heat to change whether a region is served, when a hub is
// visited, or under time windows by which vehicle, than to change the order of its customers.
template <class Problem>
double heat_for([[maybe_unused]] const Problem& problem) {
    if constexpr (routing::fleet_problem<Problem>) {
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

// The temperature is in typical legs: under the fleet objective too, the scale is that of the distance.
// It falls by the ratio, so that at the end hardly any worsening is accepted.
inline auto cooling_acceptance(const auto& problem, double temperature, double cooling_ratio = 30) {
    const double hot = temperature * problem.typical_leg();
    return metropolis{heat_for(problem) * hot, hot / cooling_ratio};
}

// Under the fleet objective, a share of the budget first goes to dropping routes. Otherwise none does.
// Shipments are slow to fit in, and so get a larger share. Their routes are slow to shorten too, so a
// hopeless attempt to drop a route ends early, and leaves its time to the search.
template <class Search>
auto after_fleet_minimization(Search search, bool shipments = false) {
    constexpr double usual_share = 0.4;
    constexpr double share_with_shipments = 0.65;
    constexpr double hopeless_share = 0.15;
    return sequence{routing::fleet_minimization{budget_share{shipments ? share_with_shipments : usual_share},
                                                shipments ? hopeless_share : 1},
                    std::move(search)};
}

// A price at which a violation is often worth it, but not so low that all routes melt into one: a customer
// too many saves about 2 / size trips.
inline double weight_to_tempt(const auto& problem) {
    constexpr double trips_for_a_full_route = 7; // What an overload of one whole route would cost.
    return trips_for_a_full_route / problem.typical_route();
}

// The same, but under the fleet objective any violation would be worth a vehicle, so it forbids. It also does
// where most shipments have a stop at a hub. Only a route's highest load counts as a violation, so a route
// that keeps coming back to a hub would overload all its trips for the price of one.
inline double tempting_weight(const auto& problem) {
    const bool mostly_hubs = 4 * problem.network().hub_stops() > problem.data().customers();
    return problem.vehicle_cost() > 0 || mostly_hubs ? routing::unlimited : weight_to_tempt(problem);
}

// Keeps about a third of the local optima feasible, at a price that starts somewhat above the tempting one.
inline adaptive_penalty tempting_penalty(const auto& problem) {
    const double weight = tempting_weight(problem);
    return {.feasible_share = 0.3,
            .period = 50,
            .factor = 1.2,
            .start_weight = 2 * weight,
            .least_weight = weight / 2};
}

// For a short search, which has no time to repair much. The temperature is in typical legs.
inline auto mild_acceptance(const auto& problem, double temperature) {
    constexpr double cooling_ratio = 15;
    const double hot = temperature * problem.typical_leg();
    return metropolis{hot, hot / cooling_ratio};
}

// A descent, and then so many kicks for each customer. A longer search can afford to start hotter.
template <class Problem>
auto kicked_descent(const Problem& problem, int neighbors, double kicks, double heat = 1) {
    constexpr double removed = 10; // Customers in a kick.
    constexpr double temperature_for_one = 0.2;
    constexpr double hottest = 2;
    return ils{.perturb = string_kick<Problem>(removed),
               .improve = quick_descent(problem, neighbors),
               .accept =
                   mild_acceptance(problem, heat * std::min(hottest, temperature_for_one * std::sqrt(kicks))),
               .penalty = tempting_penalty(problem),
               .stop = iterations{static_cast<std::int64_t>(std::ceil(kicks * problem.data().customers()))}};
}

} // namespace hillwalk::recipes::detail
