#pragma once

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <numeric>
#include <vector>

namespace hillwalk::recipes::detail {

// All that the tuned routing search's settings depend on. It is a copy, so the search may outlive the
// problem. Sizes count locations, since the customers at one location, with one time window, mostly move as
// one.
struct instance_shape {
    template <routing::route_problem Problem>
    HILLWALK_NOINLINE explicit instance_shape(const Problem& problem)
        : locations(count_locations(problem.network())),
          per_location(
              std::max(1.0, (problem.data().customers() - problem.network().hub_stops()) / locations)),
          leg(problem.typical_leg() * (problem.network().sparse() ? sparse_leg_factor : 1)),
          route(problem.typical_route() *
                (1 - (problem.network().hub_stops() / std::max(1.0, 1.0 * problem.data().customers()))) /
                per_location),
          weight(routing::tempting_weight(problem)), ordered(problem.network().ordered()),
          timed(!problem.data().windows.empty()), sparse(problem.network().sparse()),
          one_vehicle(!routing::fleet_problem<Problem> && problem.data().vehicles == 1),
          distance_cost(problem.network().typical_distance_cost()), heat(routing::heat_for(problem)) {
        if constexpr (routing::fleet_problem<Problem>) {
            shipments = problem.network().fleet().has_shipments();
            holding_weight = problem.vehicle_cost() > 0 ? routing::weight_to_tempt(problem) : 0;
        }
        constexpr double short_route = 7; // In locations, like the next.
        constexpr double large_instance = 300;
        many_short_routes = Problem::solution_type::network_type::order_free && !sparse &&
                            route < short_route && locations >= large_instance;
        constexpr double long_timed_route = 12;
        constexpr double large_timed_instance = 750;
        const bool plain = !routing::fleet_problem<Problem> && !sparse && !one_vehicle;
        many_long_timed_routes =
            timed && plain && route >= long_timed_route && locations > large_timed_instance;
        hard_to_breed = timed && (!plain || !problem.data().distances.symmetric());
        random_source unused;
        const auto first = problem.initial_solution(unused);
        few_arcs = sparse && !first.feasible();
        full_fleet = !first.feasible() && has_no_room(problem.data());
        // Windows seldom allow a whole cluster to move, and so many routes make the attempts slow.
        if (!many_long_timed_routes) {
            find_clusters(routing::legs_between_customers(first));
        }
    }

    // In a sparse graph the first solution's legs are about twice as long as a good solution's.
    static constexpr double sparse_leg_factor = 0.5;

    double locations;
    double per_location; // Customers.
    double leg;          // The cost of a typical leg, which is the unit of the temperatures.
    double route;        // The locations on a typical route.
    double weight;       // The penalty weight at which a violation is often worth it.
    bool ordered;        // A rule depends on the order of the visits.
    bool timed;          // There are time windows.
    bool sparse;         // Some arcs are forbidden.
    bool one_vehicle;    // And no choice of it, or of whom it serves.
    double distance_cost;
    double heat;                    // A factor on the first temperature.
    bool many_short_routes = false; // With no rule on the order, so that packing them is the hard part.
    bool many_long_timed_routes = false;
    // Whether few children of a population beat their parents. That is assumed where time windows come with
    // a fleet, a single vehicle, missing arcs, or travel times that differ by direction.
    bool hard_to_breed = false;
    bool full_fleet = false; // The demands leave it almost no room, and savings could not pack them.
    bool few_arcs = false;   // So many are missing that savings could not avoid them.
    bool shipments = false;
    double holding_weight =
        0; // If above 0, the penalty weight under the fleet objective; see `fleet_holding`.
    double long_leg = routing::unlimited;
    double between_clusters = 0; // The typical long leg, or 0 if the customers do not lie in clusters.

private:
    // The stops at hubs only follow their partners, and so are left out.
    static int count_locations(const auto& network) {
        int count = 0;
        for (int customer = 1; customer <= network.customers(); ++customer) {
            count += network.neighbors().addresses().of(customer) == customer && network.hub_of(customer) == 0
                         ? 1
                         : 0;
        }
        return std::max(1, count);
    }

    // Whether the room that is left, on average in each vehicle, is a small part of one demand.
    HILLWALK_LAZY static bool has_no_room(const routing::instance& data) {
        constexpr double small_part = 0.05;
        const double demand = std::accumulate(data.demands.begin(), data.demands.end(), 0.0);
        const double vehicles = routing::most_vehicles(data);
        double capacity = 0;
        for (const routing::vehicle_type& type : routing::vehicle_types(data)) {
            capacity += type.count > 0 ? type.count * type.capacities.front() : 0;
        }
        return capacity >= demand && (capacity - demand) * data.customers() < small_part * demand * vehicles;
    }

    // The customers lie in clusters if a few long legs make up much of the driving between them.
    HILLWALK_LAZY void find_clusters(std::vector<double> legs) {
        constexpr double long_factor = 5; // On the median leg.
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

} // namespace hillwalk::recipes::detail
