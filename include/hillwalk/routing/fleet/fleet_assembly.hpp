#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/fleet/fleet_insertion.hpp>
#include <hillwalk/routing/insertion/completion.hpp>
#include <hillwalk/routing/solution/assembly.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Has the vehicle that can do so most cheaply reload at the end of its route, and then serve these customers.
// If none can, they stay unassigned.
template <class Solution>
HILLWALK_NOINLINE void append_trip(Solution& solution, std::vector<int> stops) {
    const auto& network = solution.network();
    stops.insert(stops.begin(), nobody); // Room for the reload.
    std::tuple<double, int, int> best{unlimited, no_route, nobody};
    // Of a large fleet it tries only some, and for each trip others.
    constexpr int most_tried = 64;
    for (int tried = 0; tried < std::min(most_tried, solution.slot_count()); ++tried) {
        const int index = (stops.back() + tried) % solution.slot_count();
        const auto& route = solution.route(index);
        for (const int reload : network.fleet().terms_of(route.type()).reload_nodes) {
            stops.front() = reload;
            auto total = route.head(route.end());
            int last = route[route.size()];
            for (const int next : stops) {
                total = extended(network, total, std::exchange(last, next), next);
            }
            total = completed(network, total, last, route, route.end());
            route.walk(total, route.end(), route.end(), stops, route.type());
            if (!route.empty() && network.violation(total) == 0) {
                best = std::min(best, {price_of(solution, total, route.type()) - price_of(solution, index),
                                       index, reload});
            }
        }
    }
    if (const auto [cost, index, reload] = best; index != no_route) {
        stops.front() = reload;
        solution.replace({index, solution.route(index).end(), solution.route(index).end()}, stops);
    }
}

// A vehicle with fixed first stops, a `beginning`, goes to the route that has the first of them, and to no
// other. A plan that was made before the vehicles set out knows nothing of their types.
inline void follow_beginnings(const fleet_data& fleet, const route_list& routes, type_list& types) {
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
    for (int index = 0; index < solution.slot_count(); ++index) {
        drop_empty_trips(solution, index);
    }
    for (const int customer : std::vector<int>(solution.unassigned())) {
        if (fleet.is_optional(customer)) {
            solution.skip(customer);
        }
    }
}

// Routes get vehicles, shipments stay whole, and optional customers that are in no route are skipped.
template <fleet_solution Solution>
struct assembly_extension<Solution> {
    using network_type = typename Solution::network_type;

    // Of those that can serve the customer alone, the one with the shortest way, and then the largest. There
    // is none for a customer that cannot be joined on at will.
    static int likely_type(const network_type& network, int customer) {
        const fleet_data& fleet = network.fleet();
        int chosen = no_type;
        double shortest = unlimited;
        for (const int type : fleet.largest_first()) {
            const fleet_data::terms& terms = fleet.terms_of(type);
            const double trip =
                network.distance(terms.first_node, customer) + network.distance(customer, terms.last_node);
            if (trip < shortest && terms.count > 0 && fleet.vehicle_of(type).beginning.empty() &&
                network.violation(network.total_of({&customer, 1}, type)) < outright) {
                shortest = trip;
                chosen = type;
            }
        }
        return fleet.order_of(customer).partner == nobody ? chosen : no_type;
    }

    static void add_routes(Solution& solution, const route_list& routes) {
        // If the vehicles do not suffice, the routes of few customers are the easiest to do without.
        std::vector<int> order(routes.size());
        std::iota(order.begin(), order.end(), 0);
        hillwalk::detail::shared_sort(order, [&](int one, int other) {
            return std::pair(routes[other].size(), one) < std::pair(routes[one].size(), other);
        });
        clear_up(solution);
        for (const int next : order) {
            const int index = open_route(solution, routes[next]);
            if (index != no_route && solution.route(index).violation() > 0) {
                solution.remove({index, 1, solution.route(index).end()});
            }
            // Under time windows, routes that were built apart seldom fit one after the other.
            if (index == no_route && solution.network().data().windows.empty()) {
                append_trip(solution, routes[next]);
            }
        }
        insert_the_rest(solution);
    }

    static void settle(Solution& solution) { settle_orders(solution); }

    static void adapt(const network_type& network, const instance& former, route_list& routes,
                      type_list& types) {
        const instance& data = network.data();
        // A further depot's number follows the last customer's.
        for (std::vector<int>& stops : routes) {
            std::erase_if(stops, [&](int node) { return node - former.customers() > data.further_depots; });
            for (int& node : stops) {
                node += node > former.customers() ? data.customers() - former.customers() : 0;
            }
        }
        std::ranges::replace_if(types, [&](int type) { return type >= std::ssize(data.fleet); }, no_type);
        follow_beginnings(network.fleet(), routes, types);
    }

    static void complete_copy(Solution& rebuilt, const Solution& original) {
        for (const int customer : original.skipped()) {
            rebuilt.skip(customer);
        }
    }

    static int separator_for(int type) { return -1 - type; }
    static int type_ended_by(int number) { return number < 0 ? -1 - number : no_type; }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
