#pragma once

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/insertion/completion.hpp>

#include <algorithm>
#include <array>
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
    for (int tried = 0; tried < std::min(most_tried, solution.slots()); ++tried) {
        const int index = (stops.back() + tried) % solution.slots();
        const auto& route = solution.route(index);
        for (const int reload : network.fleet().terms_of(route.type()).reload_nodes) {
            stops.front() = reload;
            auto total = route.head(route.end());
            int last = route[route.size()];
            for (const int next : stops) {
                total = extended(network, total, std::exchange(last, next), next);
            }
            total = completed(network, total, last, route, route.end());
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

// Routes that grow only by being joined end to end, each join in constant time. At first every customer has
// its own. With a fleet, a route is priced on the vehicle that suits its first customer best.
template <class Network>
class merger {
    using summary = typename Network::summary;

public:
    explicit merger(const Network& network) : network_(&network), nodes_(network.customers() + 1) {
        for (int customer = 1; customer <= network.customers(); ++customer) {
            const summary& alone = network.visit(customer);
            if constexpr (Network::has_fleet) {
                types_.resize(nodes_.size());
                types_[customer] = likely_type(customer);
            }
            nodes_[customer] = {alone, price(alone, customer, customer), customer, customer, {}};
        }
    }

    [[nodiscard]] bool is_end(int customer) const { return nodes_[customer].links[1] == depot; }

    [[nodiscard]] bool can_join(int customer) const { return type_for(customer) != no_type; }

    // The depots of a customer's own route.
    [[nodiscard]] std::pair<int, int> ends_for(int customer) const {
        return network_->ends_of(std::max(0, type_for(customer)));
    }

    // Whether the route that ends at `from` may go on with the one that starts at `to`, and gains by it.
    [[nodiscard]] bool pays(int from, int to) const {
        if (!is_end(from) || !is_end(to) || from == to || nodes_[from].other_end == to || !can_join(from) ||
            !can_join(to)) {
            return false;
        }
        const int first = nodes_[from].other_end;
        const summary joined = network_->join(nodes_[first].onward, from, to, nodes_[to].onward);
        return price(joined, first, nodes_[to].other_end) <=
               nodes_[from].price + nodes_[to].price + network_->vehicle_cost();
    }

    void merge(int from, int to) {
        const int first = nodes_[from].other_end;
        const int last = nodes_[to].other_end;
        const summary forward = network_->join(nodes_[first].onward, from, to, nodes_[to].onward);
        const summary backward = network_->join(nodes_[last].onward, to, from, nodes_[from].onward);
        link(from, to);
        link(to, from);
        const double whole = price(forward, first, last);
        const int size = nodes_[from].size + nodes_[to].size;
        nodes_[first] = {forward, whole, last, first, nodes_[first].links, size};
        nodes_[last] = {backward, whole, first, first, nodes_[last].links, size};
    }

    template <class Solution>
    void fill(Solution& solution) const {
        std::vector<int> firsts;
        for (int first = 1; first < std::ssize(nodes_); ++first) {
            if (is_end(first) && nodes_[first].start == first && can_join(first)) {
                firsts.push_back(first);
            }
        }
        if constexpr (Network::has_fleet) {
            // If the vehicles do not suffice, the routes of few customers are the easiest to do without.
            hillwalk::detail::shared_sort(firsts, [&](int one, int other) {
                return std::pair(nodes_[other].size, one) < std::pair(nodes_[one].size, other);
            });
            clear_up(solution);
        }
        std::vector<int> customers;
        for (const int first : firsts) {
            customers.clear();
            for (int previous = depot, next = first; next != depot;) {
                customers.push_back(next);
                const auto [one, other] = nodes_[next].links;
                previous = std::exchange(next, one == previous ? other : one);
            }
            const int index = open_route(solution, customers);
            if (Network::has_fleet && index != no_route && solution.route(index).violation() > 0) {
                solution.remove({index, 1, solution.route(index).end()});
            }
            if constexpr (Network::has_fleet) {
                // Under time windows, routes that were built apart seldom fit one after the other.
                if (index == no_route && network_->data().windows.empty()) {
                    append_trip(solution, customers);
                }
            }
        }
        if constexpr (Network::has_fleet) {
            insert_the_rest(solution);
        }
    }

private:
    // All but `links` holds only at the two ends of a route.
    struct node {
        summary onward{}; // Of the route from this end to the other, without the depot.
        double price = 0;
        int other_end = depot;
        int start = depot; // The end at which the route is driven from.
        std::array<int, 2> links{};
        int size = 1;
    };

    void link(int from, int to) { nodes_[from].links[nodes_[from].links[0] == depot ? 0 : 1] = to; }

    [[nodiscard]] int type_for(int customer) const { return Network::has_fleet ? types_[customer] : 0; }

    // Of those that can serve the customer alone, the one with the shortest way, and then the largest. There
    // is none for a customer that cannot be joined on at will.
    [[nodiscard]] int likely_type(int customer) const {
        const fleet_data& fleet = network_->fleet();
        int chosen = no_type;
        double shortest = unlimited;
        for (const int type : fleet.largest_first()) {
            const fleet_data::terms& terms = fleet.terms_of(type);
            const double trip = network_->distance(terms.first_node, customer) +
                                network_->distance(customer, terms.last_node);
            if (trip < shortest && terms.count > 0 && fleet.vehicle_of(type).beginning.empty() &&
                network_->violation(network_->total_of({&customer, 1}, type)) < outright) {
                shortest = trip;
                chosen = type;
            }
        }
        return fleet.order_of(customer).partner == nobody ? chosen : no_type;
    }

    [[nodiscard]] double price(const summary& customers, int first, int last) const {
        const auto [start, end] = ends_for(first);
        const summary route = network_->join(
            network_->join(network_->departure(std::max(0, type_for(first))), start, first, customers), last,
            end, network_->visit(end));
        return route.distance + network_->extra_cost(route) +
               (network_->violation(route) * network_->forbidding_price() / Network::least_violation);
    }

    const Network* network_;
    std::vector<node> nodes_;
    std::vector<int> types_; // With a fleet, for each customer.
};

} // namespace hillwalk::routing::detail
