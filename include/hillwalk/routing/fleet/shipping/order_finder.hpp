#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>
#include <hillwalk/routing/fleet/shipping/order_insertion.hpp>
#include <hillwalk/routing/fleet/shipping/shipping_plan.hpp>
#include <hillwalk/routing/neighbor_lists.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Inserts an order into a `shipping_plan` at its cheapest places: in the changed routes, in those of its
// neighbors, or in a new one.
class order_finder {
public:
    // All four must outlive it.
    HILLWALK_LAZY order_finder(const order_table& table, const neighbor_lists& neighbors, shipping_plan& plan,
                               random_source<>& random)
        : table_(&table), neighbors_(&neighbors), plan_(&plan), random_(&random), trial_(plan.blank(0)),
          near_at_(table.fleet().distances().size()) {}

    // Returns false if it would cost `most` or more.
    HILLWALK_LAZY bool serve(int order, double most, bool may_open) {
        constexpr double far_share = 0.05; // Of the insertions, which try every route.
        constexpr double blink = 0.01;     // The chance to overlook a place.
        const scope where{order, may_open, random_->chance(far_share)};
        const auto blinking = [&](const slack_route& /*route*/, const order_places& places) {
            return random_->chance(blink) ? unlimited : places.cost;
        };
        choice best = cheapest(where, {*table_, order, most, blinking, false});
        if (best.route != nullptr && !plan_->trusted()) {
            best = reconsidered(where, best, most);
        }
        if (best.route == nullptr) {
            return false;
        }
        const int index = best.index != no_route ? best.index : plan_->open(best.route->type());
        plan_->insert(order, index, best.places.first, best.places.second);
        return true;
    }

private:
    struct scope {
        int order;
        bool may_open;
        bool everywhere;
    };

    struct choice {
        const slack_route* route = nullptr; // Null if there is none.
        int index = no_route;               // Of the route, unless that is a new one.
        order_places places{};
    };

    // A rule that the relaxation lacks can only make a place dearer. So the choice stands if the model agrees
    // with its cost. Otherwise the model is asked about each place that may be better.
    HILLWALK_LAZY choice reconsidered(const scope& where, choice first, double most) {
        int stops_left = 5000; // That the model may price, which on long routes allows only a few places.
        const auto by_model = [&](const slack_route& route, const order_places& places) {
            if (std::exchange(stops_left, stops_left - route.end()) <= 0) {
                stops_left = 0;
                return unlimited;
            }
            trial_ = route;
            trial_.insert(where.order, places.first, places.second);
            return plan_->price_of(trial_) - route.price();
        };
        const double cost = by_model(*first.route, first.places);
        if (cost <= first.places.cost + price_tolerance(first.route->price())) {
            return first;
        }
        const choice other = cheapest(where, {*table_, where.order, std::min(most, cost), by_model, true});
        return other.route != nullptr || cost >= most ? other : first;
    }

    HILLWALK_LAZY choice cheapest(const scope& where, order_insertion search) {
        const shipping_plan& plan = *plan_;
        choice best;
        tried_at_.resize(plan.slots() + 1);
        tried_at_[0] = ++round_; // It stands for `no_route`.
        list_neighbors(where.order);
        const auto try_route = [&](int index) {
            if (std::exchange(tried_at_[index + 1], round_) != round_ && !plan[index].empty() &&
                improve(search, plan[index], where)) {
                best = {&plan[index], index, search.best()};
            }
        };
        for (const int index : plan.changed()) {
            try_route(index);
        }
        for (const int other : near_) {
            try_route(plan.route_of(other));
        }
        for (int index = 0; where.everywhere && index < plan.slots(); ++index) {
            try_route(index);
        }
        // One more trip from a hub at the depot costs the same as a new route, and short routes are quicker
        // to search.
        search.yield_tie();
        for (int type = 0; where.may_open && type < table_->fleet().types(); ++type) {
            if (plan.has_free(type) && search.improve(plan.blank(type), 1, 1)) {
                best = {&plan.blank(type), no_route, search.best()};
            }
        }
        return best;
    }

    // A stop at a hub goes wherever its partner goes, so it neither has neighbors nor is one.
    HILLWALK_LAZY void list_neighbors(int order) {
        const std::size_t each = table_->hub_of(order) != 0 ? 20 : 15;
        near_.clear();
        for (const int stop : {order, (*table_)[order].delivery}) {
            if (stop == nobody || (*table_)[stop].hub != 0) {
                continue;
            }
            const std::size_t enough = near_.size() + each;
            for (const int other : neighbors_->nearest(stop)) {
                if ((*table_)[other].hub == 0) {
                    near_.push_back(other);
                    near_at_[other] = round_;
                    if (near_.size() == enough) {
                        break;
                    }
                }
            }
        }
    }

    // A route that keeps coming back to the order's hub is like several, and only the trips with a neighbor
    // are tried. So are the first and the last, which lead across the country if the depot is not at the hub.
    HILLWALK_LAZY bool improve(order_insertion& search, const slack_route& route, const scope& where) const {
        constexpr int long_route = 50;
        const int hub = table_->hub_of(where.order);
        if (hub == 0 || route.end() <= long_route || where.everywhere) {
            return search.improve(route, 1, route.end());
        }
        const bool outbound = (*table_)[where.order].hub != 0;
        bool found = false;
        for (int position = 1; position < route.end();) {
            const int visit = position; // To the hub, with which the trip begins.
            while (route[position].hub == hub) {
                ++position;
            }
            const int start = position;
            bool is_near = visit == 1;
            for (; position < route.end() && route[position].hub != hub; ++position) {
                is_near = is_near || near_at_[route[position].node] == round_;
            }
            if (is_near || position == route.end()) {
                int last = position;
                while (!outbound && route[last].hub == hub) {
                    ++last;
                }
                found = search.improve(route, outbound ? visit : start, last) || found;
            }
        }
        return found;
    }

    const order_table* table_;
    const neighbor_lists* neighbors_;
    shipping_plan* plan_;
    random_source<>* random_;
    slack_route trial_;
    std::vector<int> near_;
    // Each search is a new round, which clears all marks at once.
    std::uint64_t round_ = 0;
    std::vector<std::uint64_t> near_at_;  // For each node.
    std::vector<std::uint64_t> tried_at_; // For `no_route`, and then for each route.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
