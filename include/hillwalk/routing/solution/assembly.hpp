#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// From plain lists of customers to a solution.

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/insertion/place_finder.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

// A route's customers and reloads as the network numbers them, without the nodes that can be neither.
template <class Network>
std::vector<int> known_stops(const Network& network, const std::vector<int>& route) {
    std::vector<int> stops;
    for (const int node : route) {
        if (network.is_customer(node)) {
            stops.push_back(node);
        } else if constexpr (Network::has_fleet) {
            if (const int reload = network.fleet().reload_node(node); reload != nobody) {
                stops.push_back(reload);
            }
        }
    }
    return stops;
}

HILLWALK_LAZY inline void require_known(const instance& data, const route_list& routes,
                                        const type_list& types, bool with_reloads) {
    std::vector<bool> visited(data.distances.size());
    for (const auto& route : routes) {
        for (const int node : route) {
            if (with_reloads && data.is_depot(node)) {
                continue;
            }
            if (!data.is_customer(node) || visited[node]) {
                throw invalid_instance("the routes visit customer " + std::to_string(node) +
                                       (data.is_customer(node) ? " twice" : ", which does not exist"));
            }
            visited[node] = true;
        }
    }
    for (const int type : types) {
        if (type < no_type || type >= std::max<std::ptrdiff_t>(1, std::ssize(data.fleet))) {
            throw invalid_instance("a route has vehicle type " + std::to_string(type) +
                                   ", which does not exist");
        }
    }
}

// The routes that have a type come first, so that no other takes their vehicle.
template <class Solution>
Solution assemble(const std::shared_ptr<const typename Solution::network_type>& network,
                  const route_list& routes, const type_list& types) {
    require_known(network->data(), routes, types, fleet_solution<Solution>);
    Solution made(network);
    for (const bool typed : {true, false}) {
        for (std::size_t index = 0; index < routes.size(); ++index) {
            const int type = index < types.size() ? types[index] : no_type;
            if (typed == (type != no_type || !fleet_solution<Solution>)) {
                open_route(made, known_stops(*network, routes[index]), type);
            }
        }
    }
    return made;
}

// Gives a vehicle with a beginning to the route that has its first customer, and to no other. A plan that was
// made before the vehicles set out knows nothing of their types.
HILLWALK_LAZY inline void follow_beginnings(const fleet_data& fleet, const route_list& routes,
                                            type_list& types) {
    for (std::size_t index = 0; index < routes.size(); ++index) {
        int& type = types[index];
        type = type != no_type && fleet.vehicle_of(type).beginning.empty() ? type : no_type;
        for (const int node : routes[index]) {
            const int begun = fleet.order_of(node).begins;
            type = begun != no_type && fleet.vehicle_of(begun).beginning.front() == node ? begun : type;
        }
    }
}

// Takes out the shipments that are not in order on one route, drops the empty trips, and skips whom it may.
template <class Solution>
void settle_orders(Solution& solution) {
    const fleet_data& fleet = solution.network().fleet();
    for (int customer = 1; customer <= solution.network().customers(); ++customer) {
        if (const int delivery = fleet.order_of(customer).partner; fleet.order_of(customer).is_pickup) {
            const int index = solution.route_of(customer);
            if (index != solution.route_of(delivery) ||
                (index != no_route && solution.place_of(delivery) < solution.place_of(customer))) {
                solution.remove(customer);
                solution.remove(delivery);
            }
        }
    }
    for (int index = 0; index < solution.slots(); ++index) {
        drop_empty_trips(solution, index);
    }
    for (const int customer : std::vector<int>(solution.unassigned())) {
        if (fleet.is_optional(customer)) {
            solution.skip(customer);
        }
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
