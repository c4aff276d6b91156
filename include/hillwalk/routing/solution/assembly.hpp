#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// From plain lists of customers to a solution.

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/insertion/insertion_extension.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

// The steps that turn lists of customers into a solution. Here each list becomes a route as it is. A rule
// whose solutions hold more than routes specializes this extension point, as `fleet_rule` does to choose each
// route's vehicle type.
template <class Solution>
struct assembly_extension {
    using network_type = typename Solution::network_type;

    // The vehicle type on which a construction prices a customer's route.
    static int likely_type(const network_type& /*network*/, int /*customer*/) { return 0; }

    // Adds the routes that a construction has made.
    static void add_routes(Solution& solution, const route_list& routes) {
        for (const std::vector<int>& customers : routes) {
            insertion_extension<Solution>::open_route(solution, customers, no_type);
        }
    }

    // The last step in making a solution of a user's routes.
    static void settle(Solution& /*solution*/) {}

    // Fits the routes of another instance to this network, once their customers are known to exist.
    static void adapt(const network_type& /*network*/, const instance& /*former*/, route_list& /*routes*/,
                      type_list& /*types*/) {}

    // Gives a rebuilt solution all that the original has besides its routes.
    static void complete_copy(Solution& /*rebuilt*/, const Solution& /*original*/) {}

    // In a serialized solution, the number that ends a route of a type, and the type that a number ends, if
    // any.
    static int separator_for(int /*type*/) { return depot; }
    static int type_ended_by(int number) { return number == depot ? 0 : no_type; }
};

// A route's stops as the network numbers them. It drops the nodes that this network allows in no route.
template <class Network>
std::vector<int> known_stops(const Network& network, const std::vector<int>& route) {
    std::vector<int> stops;
    for (const int node : route) {
        if (const int stop = network.stop_for(node); stop != nobody) {
            stops.push_back(stop);
        }
    }
    return stops;
}

inline void require_known(const instance& data, const route_list& routes, const type_list& types,
                          bool with_depots) {
    std::vector<bool> visited(data.distances.size());
    for (const auto& route : routes) {
        for (const int node : route) {
            if (with_depots && data.is_depot(node)) {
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

// Makes a solution of the routes. Those with a given vehicle type are added first, so that no other route
// takes their vehicle. Where all vehicles are alike, `types` may be empty.
template <class Solution>
Solution assemble(const std::shared_ptr<const typename Solution::network_type>& network,
                  const route_list& routes, const type_list& types) {
    require_known(network->data(), routes, types, !Solution::network_type::identical_vehicles);
    Solution made(network);
    for (const bool typed : {true, false}) {
        for (std::size_t index = 0; index < routes.size(); ++index) {
            const int type = index < types.size() ? types[index] : no_type;
            if (typed == (type != no_type)) {
                insertion_extension<Solution>::open_route(made, known_stops(*network, routes[index]), type);
            }
        }
    }
    return made;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
