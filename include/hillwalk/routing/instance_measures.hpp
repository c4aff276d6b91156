#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/bundles.hpp>
#include <hillwalk/routing/model_kernels.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <numeric>
#include <vector>

namespace hillwalk::routing {

/// What can be measured of an instance before a search, to scale its settings by. It refers to nothing, so it
/// may outlive the problem. Sizes count locations: the customers at one place with one time window are one,
/// since they mostly move as one. The stops at hubs only follow their partners, and do not count.
struct instance_measures {
    /// Measures the instance and the model's first solution.
    template <route_problem Problem>
    HILLWALK_NOINLINE explicit instance_measures(const Problem& problem)
        : locations(count_locations(problem.network())),
          per_location(
              std::max(1.0, (problem.data().customers() - problem.network().hub_stops()) / locations)),
          route(problem.typical_route() *
                (1 - (problem.network().hub_stops() / std::max(1.0, 1.0 * problem.data().customers()))) /
                per_location),
          leg(problem.typical_leg()), distance_cost(problem.network().typical_distance_cost()),
          room(room_in(problem.data())), weight(tempting_weight(problem)),
          weight_to_tempt(routing::weight_to_tempt(problem)), heat(heat_for(problem)),
          ordered(problem.network().ordered()), timed(!problem.data().windows.empty()),
          sparse(problem.network().sparse()), symmetric(problem.data().distances.symmetric()),
          single_tour(!fleet_problem<Problem> && problem.data().vehicles == 1),
          vehicles_first(problem.vehicle_cost() > 0), balanced(problem.network().balances()) {
        if constexpr (fleet_problem<Problem>) {
            shipments = problem.network().fleet().has_shipments();
        }
        random_source unused;
        const auto first = problem.initial_solution(unused);
        starts_feasible = first.feasible();
        find_clusters(legs_between_customers(first));
    }

    double locations;       ///< How many there are, and at least 1.
    double per_location;    ///< The mean number of customers at a location.
    double route;           ///< The locations on a typical route.
    double leg;             ///< The model's `typical_leg`.
    double distance_cost;   ///< What a unit of distance typically costs.
    double room;            ///< The spare capacity of a limited fleet, in mean demands for each vehicle.
    double weight;          ///< The `tempting_weight`.
    double weight_to_tempt; ///< The `weight_to_tempt`.
    double heat;            ///< The factor of `heat_for`.
    bool ordered;           ///< Whether a rule depends on the order of the visits.
    bool timed;             ///< Whether there are time windows.
    bool sparse;            ///< Whether some arcs are forbidden.
    bool symmetric;         ///< Whether each distance is the same both ways.
    bool single_tour;       ///< Whether there is one vehicle, and no choice of it or of whom it serves.
    bool vehicles_first;    ///< Whether the objective is the fewest vehicles.
    bool balanced;          ///< Whether a rule charges for an uneven share of work among the routes.
    bool shipments = false; ///< Whether there are shipments.
    bool starts_feasible = false; ///< Whether the first solution is feasible.
    double long_leg = unlimited;  ///< The cost from which a leg is long: five times the median.
    /// The median cost of the long legs, if they make up much of the driving between customers. The customers
    /// then lie in clusters. Otherwise 0.
    double between_clusters = 0;

private:
    static int count_locations(const auto& network) {
        int count = 0;
        for (int customer = 1; customer <= network.customers(); ++customer) {
            count += network.neighbors().addresses().of(customer) == customer && network.hub_of(customer) == 0
                         ? 1
                         : 0;
        }
        return std::max(1, count);
    }

    HILLWALK_LAZY static double room_in(const instance& data) {
        const double demand = std::accumulate(data.demands.begin(), data.demands.end(), 0.0);
        double capacity = 0;
        for (const vehicle_type& type : vehicle_types(data)) {
            if (type.count == unlimited_vehicles) {
                return unlimited;
            }
            capacity += type.count > 0 ? type.count * type.capacities.front() : 0;
        }
        // A fleet that cannot hold the demand at once has reloads, or may skip customers.
        return demand > 0 && capacity >= demand
                   ? (capacity - demand) * data.customers() / (demand * most_vehicles(data))
                   : unlimited;
    }

    HILLWALK_LAZY void find_clusters(std::vector<double> legs) {
        constexpr double long_factor = 5;
        constexpr double least_share = 0.4;
        std::erase(legs, 0.0);
        std::sort(legs.begin(), legs.end());
        if (legs.empty() || sparse) {
            return;
        }
        long_leg = long_factor * legs[legs.size() / 2];
        const auto first_long = std::lower_bound(legs.begin(), legs.end(), long_leg);
        // Medians, so that one remote customer makes no cluster.
        const double typical = first_long == legs.end() ? 0 : first_long[(legs.end() - first_long - 1) / 2];
        const double on_long = typical * static_cast<double>(legs.end() - first_long);
        constexpr int fewest_long = 4;
        if (legs.end() - first_long >= fewest_long &&
            on_long > least_share * (on_long + std::accumulate(legs.begin(), first_long, 0.0))) {
            between_clusters = typical;
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
