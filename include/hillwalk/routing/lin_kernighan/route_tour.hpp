#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/evaluation/route_price.hpp>
#include <hillwalk/routing/lin_kernighan/tour_search.hpp>
#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Whether a route's stops can be put in any order. A shipment's cannot, and a tour has no node twice.
bool is_plain_tour(const auto& solution, int index) {
    for (int position = 1; position < solution.route(index).end(); ++position) {
        const int node = solution.route(index)[position];
        if (solution.network().is_reload(node) || solution.network().partner_of(node) != nobody) {
            return false;
        }
    }
    return true;
}

// Runs a `tour_search` on one route of a solution, and holds it to the route's rules.
template <class Solution>
class route_tour {
public:
    route_tour(Solution& solution, int index, int neighbors, int depth)
        : solution_(&solution), index_(index),
          // In a sparse graph, a second visit to an address may be the only way between two others.
          search_({solution.network().distances(), solution.network().neighbors(),
                   solution.route(index).stops(), neighbors, !solution.network().sparse()},
                  depth),
          price_(length_decides ? solution.route(index).distance() : price_of(solution.route(index).total())),
          least_price_(price_) {
        hillwalk::detail::check_setting(neighbors >= 1 && depth >= 1,
                                        "lin_kernighan needs at least 1 neighbor, and a depth of at least 1");
    }

    // Where only the length counts, all cities descend together. Otherwise a gain that breaks a rule must
    // not take the others with it, so each city is tried alone.
    void descend(auto& run) {
        for (int city = 0; city < cities() && cities() >= 3 && !run.interrupted(); ++city) {
            const array_tour::mark before = search_.tour().now();
            search_.activate(city);
            if (!length_decides || city + 1 == cities()) {
                judge(before, search_.descend([&] { return run.interrupted(); }), 0);
            }
        }
    }

    // Keeps the result if it is dearer by `margin` at most.
    void kick(double margin, auto& run) {
        if (cities() >= 4) {
            const array_tour::mark before = search_.tour().now();
            const double change = search_.kick(run.random());
            judge(before, change + search_.descend([&] { return run.interrupted(); }), margin);
        }
    }

    // Writes the cheapest order seen into the solution.
    void store() {
        if (std::exchange(unsaved_, false)) {
            list_customers(best_);
        }
        if (!best_.empty() && is_gain(best_)) {
            solution_->replace({index_, 1, solution_->route(index_).end()}, best_);
        }
        best_.clear();
    }

private:
    using network_type = typename Solution::network_type;
    static constexpr bool length_decides = network_type::order_free;

    [[nodiscard]] int cities() const { return search_.graph().size(); }

    void judge(array_tour::mark before, double change, double margin) {
        array_tour& tour = search_.tour();
        double price = price_ + (change * solution_->route(index_).distance_cost());
        if (!length_decides && change * solution_->route(index_).distance_cost() <= margin) {
            price = change == 0 ? unlimited : walked_price();
        }
        if (price > price_ + margin) {
            tour.undo(before);
        } else if (improves(price, least_price_)) {
            least_price_ = price_ = price;
            unsaved_ = true;
        } else if (unsaved_ && improves(least_price_, price)) {
            // The cheapest order is listed only now that it would be lost, at the cost of this one kick.
            tour.undo(before);
            list_customers(best_);
            unsaved_ = false;
        } else {
            price_ = price;
        }
        tour.forget_history();
    }

    // The search itself sees one route only, and a shorter one may upset the balance.
    [[nodiscard]] bool is_gain(const std::vector<int>& customers) const {
        const auto& route = solution_->route(index_);
        const auto total = solution_->network().total_of(customers, route.type());
        double price = price_of(total);
        if constexpr (is_balanced<Solution>) {
            price += balance_change(*solution_, index_, total);
        }
        return improves(price, price_of(route.total()));
    }

    // On symmetric distances the search turns the tour round at will, and the rules may like one way only.
    double walked_price() {
        list_customers(order_);
        const double forward = price_of(order_);
        if (!search_.graph().symmetric()) {
            return forward;
        }
        array_tour& tour = search_.tour();
        tour.orient(0, tour.previous(0));
        list_customers(order_);
        const double backward = price_of(order_);
        if (forward <= backward) {
            tour.orient(0, tour.previous(0));
        }
        return std::min(forward, backward);
    }

    void list_customers(std::vector<int>& customers) {
        customers.clear();
        for (int city = search_.tour().next(0); city != 0; city = search_.tour().next(city)) {
            for (const int customer : search_.graph().stops_of(city)) {
                customers.push_back(customer);
            }
        }
    }

    [[nodiscard]] double price_of(const std::vector<int>& customers) const {
        return price_of(solution_->network().total_of(customers, solution_->route(index_).type()));
    }

    [[nodiscard]] double price_of(const typename network_type::summary& total) const {
        const network_type& network = solution_->network();
        return total.distance + network.extra_cost(total) +
               (solution_->penalty_rate() * network.violation(total));
    }

    Solution* solution_;
    int index_;
    tour_search search_;
    double price_; // Of the tour. Where the length decides, it is that alone.
    double least_price_;
    bool unsaved_ = false; // The tour is the cheapest order seen, and is not yet in `best_`.
    std::vector<int> best_;
    std::vector<int> order_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
