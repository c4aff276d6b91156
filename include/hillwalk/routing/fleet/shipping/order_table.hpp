#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The searches in this folder work on a relaxation of the model: routes that know only distances, times,
// loads and skills. For those, a few numbers at each stop tell whether a shipment fits, which is
// many times as quick as joining the summaries of all the rules. The model has the last word on every change.

#include <hillwalk/routing/fleet/fleet_data.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace hillwalk::routing::detail {

// The length of a leg, and how long it takes.
struct leg_extent {
    double distance;
    double time;

    friend leg_extent operator+(leg_extent one, leg_extent other) {
        return {one.distance + other.distance, one.time + other.time};
    }
    friend leg_extent operator-(leg_extent one, leg_extent other) {
        return {one.distance - other.distance, one.time - other.time};
    }
};

// What the relaxation knows of an instance. An order goes by its first stop, which for a shipment is the
// pickup.
class order_table {
public:
    struct site {
        double earliest = 0;
        double latest = lenient(unlimited);
        double service = 0;
        int order = nobody;    // The order to which it belongs. A depot and a fixed stop have none.
        int delivery = nobody; // Of a pickup.
        int hub = 0;
    };

    // The amounts of one kind of load at a node.
    struct goods {
        double demand = 0; // On board from the depot.
        double loaded = 0; // Taken on board here.
        double change = 0; // Of the load, by the visit.
    };

    // What a vehicle type costs, and how long it may drive and serve. Waiting is free.
    struct tariff {
        double fixed_cost;
        double distance_cost;
        double time_cost;
        double most_busy;

        [[nodiscard]] double price(leg_extent leg) const {
            return (distance_cost * leg.distance) + (time_cost * leg.time);
        }
    };

    // The legs between one node and the others.
    class leg_extents {
    public:
        leg_extents(const order_table& table, int node)
            : table_(&table), node_(node),
              row_(table.plain_ ? table.fleet().distances().row(node) : nullptr) {}

        [[nodiscard]] leg_extent to(int other) const {
            return row_ != nullptr ? leg_extent{row_[other], row_[other]} : table_->between(node_, other);
        }
        [[nodiscard]] leg_extent from(int other) const {
            return row_ != nullptr ? leg_extent{row_[other], row_[other]} : table_->between(other, node_);
        }

    private:
        const order_table* table_;
        int node_;
        const double* row_;
    };

    // Both must outlive it.
    HILLWALK_LAZY order_table(const instance& data, const fleet_data& fleet)
        : data_(&data), fleet_(&fleet), kinds_(data.load_kinds()), sites_(fleet.distances().size()),
          goods_(sites_.size() * kinds_) {
        list_sites();
        list_goods();
        list_types();
    }

    [[nodiscard]] const instance& data() const { return *data_; }
    [[nodiscard]] const fleet_data& fleet() const { return *fleet_; }
    [[nodiscard]] const std::vector<int>& orders() const { return orders_; }
    [[nodiscard]] const site& operator[](int node) const { return sites_[node]; }
    [[nodiscard]] int kinds() const { return kinds_; }
    // Of each kind.
    [[nodiscard]] const goods* goods_at(int node) const { return &goods_[index(node)]; }
    // Whether some goods come from a depot or go to one.
    [[nodiscard]] bool has_depot_loads() const { return has_depot_loads_; }
    // Whether a stop can be late.
    [[nodiscard]] bool timed() const { return timed_; }
    [[nodiscard]] bool may_serve(int type, int node) const {
        return servable_.empty() || servable_[type][node];
    }
    [[nodiscard]] const tariff& tariff_of(int type) const { return tariffs_[type]; }

    // The hub at which one of an order's stops lies, or 0.
    [[nodiscard]] int hub_of(int order) const {
        return sites_[order].hub + sites_[sites_[order].delivery].hub;
    }
    // The stop that tells where an order belongs: its first, unless that is at a hub.
    [[nodiscard]] int anchor_of(int order) const {
        return sites_[order].hub != 0 ? sites_[order].delivery : order;
    }

    // The time is that of the fastest vehicle.
    [[nodiscard]] leg_extent between(int from, int to) const {
        const double distance = fleet_->distances().length(from, to);
        const bool listed = data_->durations.size() > 0 && !fleet_->is_added(std::max(from, to));
        return {distance, pace_ * (listed ? data_->durations.length(from, to) : distance)};
    }

private:
    [[nodiscard]] std::size_t index(int node) const { return static_cast<std::size_t>(node) * kinds_; }

    HILLWALK_LAZY void list_sites() {
        const std::vector<int> owners = owners_of(*data_);
        for (int node = 0; node < data_->distances.size(); ++node) {
            const time_window window = data_->window(node);
            site& here = sites_[node];
            here = {window.earliest, lenient(window.latest), data_->service_time(node)};
            timed_ = timed_ || window.latest < unlimited;
            // The delivery of what a vehicle's `beginning` picks up is free to move, but only in its route.
            if (data_->is_customer(node) && fleet_->order_of(node).begins == no_type) {
                here.order = first_stop_of(*fleet_, node);
                here.hub = fleet_->order_of(node).hub;
            }
            if (here.order == node && node != nobody) {
                here.delivery = fleet_->order_of(node).partner;
                orders_.push_back(node);
            }
        }
        const bool selective = !data_->needed_skills.empty() || fleet_->has_beginnings() ||
                               std::ranges::any_of(data_->fleet, [](const auto& type) {
                                   return !type.barred_customers.empty();
                               });
        for (int type = 0; selective && type < fleet_->types(); ++type) {
            std::vector<bool>& servable =
                servable_.emplace_back(servable_by(*data_, fleet_->vehicle_of(type)));
            for (const int order : orders_) {
                servable[order] = servable[order] && (owners[order] == no_type || owners[order] == type) &&
                                  servable[sites_[order].delivery];
            }
        }
    }

    HILLWALK_LAZY void list_goods() {
        for (int kind = 0; kind < kinds_; ++kind) {
            for (int customer = 1; customer <= data_->customers(); ++customer) {
                const double demand = data_->demand_of(kind, customer);
                const double pickup = data_->pickup_of(kind, customer);
                goods_[index(customer) + kind] = {demand, pickup, pickup - demand};
                has_depot_loads_ = has_depot_loads_ || demand > 0 || pickup > 0;
            }
            for (const shipment& each : data_->shipments) {
                const double amount = kind < std::ssize(each.amounts) ? each.amounts[kind] : 0;
                goods_[index(each.pickup) + kind].loaded += amount;
                goods_[index(each.pickup) + kind].change += amount;
                goods_[index(each.delivery) + kind].change -= amount;
            }
        }
        has_depot_loads_ = has_depot_loads_ || fleet_->has_beginnings();
    }

    HILLWALK_LAZY void list_types() {
        double fastest = 0;
        for (int type = 0; type < fleet_->types(); ++type) {
            const vehicle& each = fleet_->vehicle_of(type);
            tariffs_.push_back({each.fixed_cost, each.distance_cost, each.time_cost,
                                lenient(std::min(data_->duration_limit, each.longest_duration))});
            fastest = std::max(fastest, each.speed_factor);
            timed_ = timed_ || each.shift.latest < unlimited;
        }
        pace_ = 1 / fastest;
        plain_ = fleet_->distances().symmetric() && data_->durations.size() == 0 && pace_ == 1;
    }

    const instance* data_;
    const fleet_data* fleet_;
    int kinds_;
    std::vector<site> sites_;
    std::vector<goods> goods_; // For each node, each kind.
    std::vector<int> orders_;
    std::vector<tariff> tariffs_;
    std::vector<std::vector<bool>> servable_; // For each type, each order. Empty if all may serve all.
    double pace_ = 1;
    bool timed_ = false;
    bool has_depot_loads_ = false;
    bool plain_ = false; // Whether one row of the distances tells all the legs of a node.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
