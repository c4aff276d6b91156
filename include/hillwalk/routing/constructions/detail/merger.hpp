#pragma once

#include <hillwalk/routing/solution/assembly.hpp>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// The routes of the savings heuristic. At first every customer has a route of its own. They grow only by
// being joined end to end, each join in constant time.
//
// In a CVRP every vehicle type is 0, `can_join` is true, and `ends_for` gives the depot twice. Where vehicles
// differ, a route is priced on the type that suits its first customer best.
template <class Network>
class merger {
    using summary = typename Network::summary;
    using extension = assembly_extension<solution<Network>>;

public:
    explicit merger(const Network& network)
        : network_(&network), nodes_(network.customers() + 1), types_(nodes_.size()) {
        for (int customer = 1; customer <= network.customers(); ++customer) {
            const summary& alone = network.visit(customer);
            types_[customer] = extension::likely_type(network, customer);
            nodes_[customer] = {alone, price(alone, customer, customer), customer, customer, {}};
            if constexpr (Network::has_walks) {
                nodes_[customer].price = walked_price(nodes_[customer].price, customer);
            }
        }
    }

    [[nodiscard]] bool is_end(int customer) const { return nodes_[customer].links[1] == depot; }

    [[nodiscard]] bool can_join(int customer) const { return type_for(customer) != no_type; }

    // The depots at which a route for this customer alone would start and end.
    [[nodiscard]] std::pair<int, int> ends_for(int customer) const {
        return network_->ends_of(std::max(0, type_for(customer)));
    }

    // Whether the route that ends at `from` may go on with the one that starts at `to`, at no higher cost. A
    // violation is priced so high that a join which breaks a rule never pays.
    [[nodiscard]] bool pays(int from, int to) const {
        if (!is_end(from) || !is_end(to) || from == to || nodes_[from].other_end == to || !can_join(from) ||
            !can_join(to)) {
            return false;
        }
        const int first = nodes_[from].other_end;
        const summary joined = network_->join(nodes_[first].onward, from, to, nodes_[to].onward);
        const double most = nodes_[from].price + nodes_[to].price + network_->vehicle_cost();
        const double bound = price(joined, first, nodes_[to].other_end);
        if constexpr (Network::has_walks) {
            return bound <= most && walked_price(bound, first, to) <= most;
        } else {
            return bound <= most;
        }
    }

    void merge(int from, int to) {
        const int first = nodes_[from].other_end;
        const int last = nodes_[to].other_end;
        const summary forward = network_->join(nodes_[first].onward, from, to, nodes_[to].onward);
        const summary backward = network_->join(nodes_[last].onward, to, from, nodes_[from].onward);
        link(from, to);
        link(to, from);
        double whole = price(forward, first, last);
        if constexpr (Network::has_walks) {
            whole = walked_price(whole, first);
        }
        nodes_[first] = {forward, whole, last, first, nodes_[first].links};
        nodes_[last] = {backward, whole, first, first, nodes_[last].links};
    }

    void fill(solution<Network>& filled) const {
        route_list routes;
        for (int first = 1; first < std::ssize(nodes_); ++first) {
            if (is_end(first) && nodes_[first].start == first && can_join(first)) {
                list_from(first, routes.emplace_back());
            }
        }
        extension::add_routes(filled, routes);
    }

private:
    // A customer. `links` are the two stops beside it. The other members are up to date only if it is at an
    // end of its route.
    struct node {
        summary onward{}; // Of the route from this end to the other, without the depot.
        double price = 0;
        int other_end = depot;
        int start = depot; // The end that is visited first.
        std::array<int, 2> links{};
    };

    void link(int from, int to) { nodes_[from].links[nodes_[from].links[0] == depot ? 0 : 1] = to; }

    // Appends the customers of the route that has this end.
    void list_from(int end, std::vector<int>& customers) const {
        for (int previous = depot, next = end; next != depot;) {
            customers.push_back(next);
            const auto [one, other] = nodes_[next].links;
            previous = std::exchange(next, one == previous ? other : one);
        }
    }

    [[nodiscard]] int type_for(int customer) const { return types_[customer]; }

    [[nodiscard]] double price(const summary& customers, int first, int last) const {
        const auto [start, end] = ends_for(first);
        const summary route = network_->join(
            network_->join(network_->departure(std::max(0, type_for(first))), start, first, customers), last,
            end, network_->visit(end));
        return price(route);
    }

    [[nodiscard]] double price(const summary& route) const {
        return route.distance + network_->extra_cost(route) +
               (network_->violation(route) * network_->forbidding_price() / Network::least_violation);
    }

    // The exact price of the route from `first`, followed by that from `then` if there is one.
    [[nodiscard]] double walked_price(double bound, int first, int then = depot) const {
        if (!network_->needs_walk()) {
            return bound;
        }
        std::vector<int> customers;
        list_from(first, customers);
        list_from(then, customers);
        return price(network_->total_of(customers, std::max(0, type_for(first))));
    }

    const Network* network_;
    std::vector<node> nodes_;
    std::vector<int> types_; // For each customer. One without a type is joined to nobody.
};

} // namespace hillwalk::routing::detail
