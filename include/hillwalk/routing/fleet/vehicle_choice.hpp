#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Which vehicle suits a route.

#include <hillwalk/routing/evaluation/route_price.hpp>
#include <hillwalk/routing/fleet/fleet_evaluation.hpp>

#include <boost/container/small_vector.hpp>

#include <span>

namespace hillwalk::routing::detail {

inline constexpr std::size_t usual_route_length = 64;
using node_list = boost::container::small_vector<int, usual_route_length>;

inline std::span<const int> span_of(const node_list& nodes) {
    return {nodes.data(), nodes.size()};
}

// A segment that ends with the node `from`, and then one more stop. A fleet's joins are large, so all but the
// hottest loops share this copy of them.
template <class Network, class Summary>
HILLWALK_NOINLINE HILLWALK_FLATTEN Summary extended(const Network& network, const Summary& first, int from,
                                                    int to) {
    return network.join(first, from, to, network.visit(to));
}

// The same, followed by a route's stops from a position on.
template <class Network, class Summary>
HILLWALK_NOINLINE HILLWALK_FLATTEN Summary completed(const Network& network, const Summary& first, int from,
                                                     const route<Network>& rest, int position) {
    return network.join(first, from, rest[position], rest.tail(position));
}

node_list inner_stops(const auto& route) {
    node_list nodes;
    for (int position = 1; position < route.end(); ++position) {
        nodes.push_back(route[position]);
    }
    return nodes;
}

// What it changes in the cost of the balance if a route takes a vehicle from other depots, and gives its own
// to the route `other`, if there is one.
template <class Solution>
double rebalancing([[maybe_unused]] const Solution& solution, [[maybe_unused]] int index,
                   [[maybe_unused]] int type, [[maybe_unused]] int other = no_route) {
    if constexpr (is_balanced<Solution>) {
        const auto& network = solution.network();
        const int own = solution.route(index).type();
        if (network.balances() && network.ends_of(type) != network.ends_of(own)) {
            const auto first = network.joined_total(span_of(inner_stops(solution.route(index))), type);
            if (other == no_route) {
                return balance_change(solution, index, first);
            }
            const auto second = network.joined_total(span_of(inner_stops(solution.route(other))), own);
            return balance_change(solution, index, &first, other, &second);
        }
    }
    return 0;
}

// What a route that is in use would cost on another type. Where that is plainly `most` or more, any such
// price.
template <class Solution>
double price_on(const Solution& solution, int index, int type, double most) {
    const auto& network = solution.network();
    const auto& route = solution.route(index);
    const auto& terms = network.fleet().terms_of(type);
    if (terms.same_depots(network.fleet().terms_of(route.type()))) {
        const double least = terms.price(route.distance());
        if constexpr (Solution::network_type::has_walks) {
            if (least < most && type != route.type() && network.needs_walk()) {
                auto total = route.total();
                return walked_price(solution, total, {{index, 1, 1}, {}, type}, most);
            }
        }
        return least < most ? price_of(solution, route.total(), type) : least;
    }
    const double least =
        terms.price(route.distance() - route.leg_to(1).distance - route.leg_to(route.end()).distance +
                    network.distance(terms.first_node, route[1]) +
                    network.distance(route[route.size()], terms.last_node));
    if (least >= most) {
        return least;
    }
    const node_list nodes = inner_stops(route);
    auto total = network.joined_total(span_of(nodes), type);
    const double bound = price_of(solution, total, type);
    if constexpr (Solution::network_type::has_walks) {
        if (bound < most) {
            const walk_outcome found =
                network.walk(total, span_of(nodes), type, {solution.penalty_rate(), most - bound});
            return found == walk_outcome::confirmed ? bound
                   : found == walk_outcome::changed ? price_of(solution, total, type)
                                                    : unlimited;
        }
    }
    return bound;
}

// What it changes in the cost if two routes exchange their vehicles. Where that is plainly `most` or more,
// any such change.
template <class Solution>
double vehicle_swap_change(const Solution& solution, int one, int other, double most) {
    const double before = price_of(solution, one) + price_of(solution, other) -
                          rebalancing(solution, one, solution.route(other).type(), other);
    const double first = price_on(solution, one, solution.route(other).type(), before + most);
    return first + price_on(solution, other, solution.route(one).type(), before + most - first) - before;
}

// Gives a route that is in use the cheapest vehicle that is free, if that is cheaper than its own.
template <class Solution>
HILLWALK_NOINLINE void take_cheapest_vehicle(Solution& solution, int index) {
    int chosen = solution.route(index).type();
    double least = price_of(solution, index);
    for (int type = 0; type < solution.network().fleet().types(); ++type) {
        if (solution.has_free(type) && type != solution.route(index).type()) {
            const double balance = rebalancing(solution, index, type);
            if (const double price = price_on(solution, index, type, least - balance) + balance;
                improves(price, least)) {
                least = price;
                chosen = type;
            }
        }
    }
    solution.set_type(index, chosen);
}

// Begins a route with these stops: on the wanted type if that is free, and else on the cheapest that is.
// Returns its index, or `no_route` if every vehicle is in use.
template <class Solution>
int open_route(Solution& solution, std::span<const int> stops, int wanted = no_type) {
    const int index = solution.spare();
    const bool granted = wanted != no_type && solution.has_free(wanted);
    if (stops.empty() || !solution.has_free(solution.route(index).type())) {
        return no_route;
    }
    if (granted) {
        solution.set_type(index, wanted);
    }
    solution.replace({index, 1, 1}, stops);
    if (!granted) {
        take_cheapest_vehicle(solution, index);
    }
    return index;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
