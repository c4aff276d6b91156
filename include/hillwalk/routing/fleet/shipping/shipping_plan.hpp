#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/routing/fleet/shipping/slack_route.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// What the model charges for a route with these stops on a vehicle of a type. Unlimited if it breaks a rule.
using route_pricing = hillwalk::detail::function_ref<double(std::span<const int>, int)>;

// By how much two sums of the same costs may differ.
inline double price_tolerance(double price) {
    return 1e-9 * (1 + std::abs(price));
}

// Routes of the relaxation, which some orders may be missing from. Changes are tentative until `commit`, and
// the model prices each changed route before that. So between changes, all routes are truly feasible.
class shipping_plan {
public:
    // It has no routes. The table and the pricing must outlive it.
    HILLWALK_LAZY shipping_plan(const order_table& table, route_pricing pricing)
        : table_(&table), pricing_(pricing), route_of_(table.fleet().distances().size(), no_route),
          used_(table.fleet().types()) {
        for (int type = 0; type < table.fleet().types(); ++type) {
            blanks_.emplace_back(table, type);
        }
    }

    [[nodiscard]] int slots() const { return static_cast<int>(routes_.size()); }
    [[nodiscard]] const slack_route& operator[](int index) const { return routes_[index]; }
    // An empty route on a vehicle of a type.
    [[nodiscard]] const slack_route& blank(int type) const { return blanks_[type]; }
    [[nodiscard]] int route_of(int node) const { return route_of_[node]; }
    [[nodiscard]] int vehicles() const { return vehicles_; }
    [[nodiscard]] bool has_free(int type) const { return used_[type] < table_->fleet().terms_of(type).count; }
    [[nodiscard]] double cost() const { return cost_; }
    // The routes that have changed since the last commit.
    [[nodiscard]] const std::vector<int>& changed() const { return changed_; }

    // Whether the model has so far agreed with every price. If not, it has a rule that the relaxation lacks.
    [[nodiscard]] bool trusted() const { return trusted_; }

    // Gives an empty slot a route with these stops, if any, and returns the slot.
    HILLWALK_LAZY int open(int type, std::span<const int> stops = {}) {
        const auto index =
            static_cast<int>(std::ranges::find_if(routes_, &slack_route::empty) - routes_.begin());
        if (index == slots()) {
            routes_.push_back(blanks_[type]);
            priced_.push_back(false);
        }
        edit(index, [&](slack_route& route) {
            route = blanks_[type];
            route.assign(stops);
        });
        note_stops(index, index);
        return index;
    }

    HILLWALK_LAZY void insert(int order, int index, int first, int second) {
        edit(index, [&](slack_route& route) { route.insert(order, first, second); });
        route_of_[order] = index;
        if (const int delivery = (*table_)[order].delivery; delivery != nobody) {
            route_of_[delivery] = index;
        }
    }

    // Takes orders out of their routes, and says whether the other stops are still on time.
    HILLWALK_LAZY bool remove(std::span<const int> orders) {
        losing_.clear();
        for (const int order : orders) {
            if (std::ranges::find(losing_, route_of_[order]) == losing_.end()) {
                losing_.push_back(route_of_[order]);
            }
            route_of_[order] = route_of_[(*table_)[order].delivery] = no_route;
        }
        bool on_time = true;
        for (const int index : losing_) {
            edit(index, [&](slack_route& route) {
                on_time = route.remove_if([&](int node) { return route_of_[node] == no_route; }) && on_time;
            });
        }
        return on_time;
    }

    // Whether the model accepts a route.
    [[nodiscard]] bool accepts(std::span<const int> stops, int type) const {
        return pricing_(stops, type) < unlimited;
    }

    // The model's price for any route, which need not be one of the plan's.
    HILLWALK_LAZY double price_of(const slack_route& route) {
        route.list_stops(stops_);
        return route.empty() ? 0 : pricing_(stops_, route.type());
    }

    // Has the model price the changed routes, and says whether it accepts them. The `cost` is then exact.
    HILLWALK_LAZY bool verify() {
        for (std::size_t rank = 0; rank < changed_.size(); ++rank) {
            slack_route& route = routes_[changed_[rank]];
            if (priced_[changed_[rank]]) {
                continue;
            }
            const double price = route.same_stops(saved_[rank]) ? saved_[rank].price() : price_of(route);
            if (price == unlimited) {
                trusted_ = false;
                return false;
            }
            trusted_ = trusted_ && std::abs(price - route.price()) <= price_tolerance(price);
            cost_ += price - route.price();
            route.set_price(price);
            priced_[changed_[rank]] = true;
        }
        return true;
    }

    // Keeps the changes, which must have been verified.
    void commit() {
        changed_.clear();
        // A running sum would drift.
        cost_ = 0;
        for (const slack_route& route : routes_) {
            cost_ += route.price();
        }
        saved_cost_ = cost_;
    }

    HILLWALK_LAZY void rollback() {
        for (const int index : changed_) {
            note_stops(index, no_route);
        }
        for (std::size_t rank = 0; rank < changed_.size(); ++rank) {
            const int index = changed_[rank];
            count(routes_[index], -1);
            std::swap(routes_[index], saved_[rank]);
            count(routes_[index], 1);
            note_stops(index, index);
        }
        changed_.clear();
        cost_ = saved_cost_;
    }

    // Empties a route, fixed stops and all.
    HILLWALK_LAZY void clear(int index) {
        note_stops(index, no_route);
        edit(index, [&](slack_route& route) { route = blanks_[route.type()]; });
    }

private:
    void edit(int index, auto change) {
        slack_route& route = routes_[index];
        if (std::ranges::find(changed_, index) == changed_.end()) {
            if (saved_.size() == changed_.size()) {
                saved_.push_back(route);
            } else {
                saved_[changed_.size()] = route;
            }
            changed_.push_back(index);
        }
        priced_[index] = false;
        count(route, -1);
        change(route);
        count(route, 1);
    }

    void count(const slack_route& route, int sign) {
        if (!route.empty()) {
            cost_ += sign * route.price();
            vehicles_ += sign;
            used_[route.type()] += sign;
        }
    }

    void note_stops(int index, int slot) {
        const slack_route& route = routes_[index];
        for (int position = 1; position < route.end(); ++position) {
            route_of_[route[position].node] = slot;
        }
    }

    const order_table* table_;
    route_pricing pricing_;
    std::vector<slack_route> routes_;
    std::vector<slack_route> blanks_;
    std::vector<int> route_of_;
    std::vector<int> used_; // The routes on each vehicle type.
    int vehicles_ = 0;
    double cost_ = 0;
    bool trusted_ = true;

    std::vector<int> changed_;
    std::vector<bool> priced_;       // For each changed route, whether the model has seen it as it is.
    std::vector<slack_route> saved_; // The changed routes as they were, and spare ones behind those.
    double saved_cost_ = 0;
    std::vector<int> losing_;
    std::vector<int> stops_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
