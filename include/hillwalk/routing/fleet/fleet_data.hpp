#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/hubs.hpp>
#include <hillwalk/routing/network/scales.hpp>
#include <hillwalk/routing/place.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// For each node, the type of the one vehicle that may serve it, or `no_type`: the customers of that vehicle's
// `beginning`, which are its fixed first stops, and the deliveries of the shipments that it picks up there.
inline std::vector<int> owners_of(const instance& data) {
    std::vector<int> owners(data.distances.size(), no_type);
    for (int type = 0; type < std::ssize(data.fleet); ++type) {
        for (const int customer : data.fleet[type].beginning) {
            owners[customer] = type;
        }
    }
    for (const shipment& each : data.shipments) {
        if (owners[each.pickup] != no_type) {
            owners[each.delivery] = owners[each.pickup];
        }
    }
    return owners;
}

// An instance's vehicles, prizes and shipments, in the form in which a search looks them up.
//
// It numbers a few more nodes after the instance's last. The first is where open routes end and free ones
// start, at no distance from anywhere, so that they too have a last and a first node. Each further one is a
// reload at one of the depots, so that a node's number tells a reload from a route's end.
class fleet_data {
public:
    // What the inner loops need of a vehicle type.
    struct terms {
        int first_node;
        int last_node;
        int count;
        double distance_cost;
        double fixed_cost;
        std::vector<int> reload_nodes;

        [[nodiscard]] bool same_depots(const terms& other) const {
            return first_node == other.first_node && last_node == other.last_node;
        }
        [[nodiscard]] double price(double distance) const { return fixed_cost + (distance_cost * distance); }
    };

    // What a search needs to know of a customer. An order is what is served as a whole: one customer, or the
    // two of a shipment.
    struct order {
        double prize = unlimited; // Half of it for each stop of a shipment. Unlimited if it must be served.
        double least_alone = 0;   // No route of its own costs less.
        int partner = nobody;     // The other stop of its shipment, unless a beginning has settled the route.
        bool is_pickup = false;
        int hub = 0;          // The hub at which it lies, if it has a partner; see `find_hubs`.
        int begins = no_type; // The type in whose beginning it is.
    };

    HILLWALK_LAZY explicit fleet_data(const instance& data)
        : real_nodes_(data.distances.size()), most_vehicles_(routing::most_vehicles(data)),
          distances_(data.distances) {
        list_types(data);
        list_orders(data);
        measure_costs(data);
    }

    [[nodiscard]] int types() const { return static_cast<int>(terms_.size()); }
    [[nodiscard]] const terms& terms_of(int type) const { return terms_[type]; }
    [[nodiscard]] const vehicle& vehicle_of(int type) const { return vehicles_[type]; }
    [[nodiscard]] const std::vector<int>& largest_first() const { return largest_first_; }
    [[nodiscard]] int most_vehicles() const { return most_vehicles_; }
    [[nodiscard]] const order& order_of(int node) const { return orders_[node]; }
    [[nodiscard]] bool is_optional(int node) const { return orders_[node].prize < unlimited; }
    [[nodiscard]] const distance_table& distances() const { return distances_; }

    [[nodiscard]] bool is_added(int node) const { return node >= real_nodes_; }
    [[nodiscard]] int open_node() const { return real_nodes_; }
    // The instance's node for a stop, which must not be the open node.
    [[nodiscard]] int real_node(int node) const {
        return is_added(node) ? reload_depots_[node - real_nodes_ - 1] : node;
    }
    // The node for a reload at a depot, or `nobody` if no vehicle may reload there.
    HILLWALK_LAZY [[nodiscard]] int reload_node(int at) const {
        const auto found = std::find(reload_depots_.begin(), reload_depots_.end(), at);
        return found == reload_depots_.end()
                   ? nobody
                   : real_nodes_ + 1 + static_cast<int>(found - reload_depots_.begin());
    }

    [[nodiscard]] bool has_prizes() const { return has_prizes_; }
    [[nodiscard]] bool has_shipments() const { return has_shipments_; }
    [[nodiscard]] int hub_stops() const { return hub_stops_; }
    [[nodiscard]] bool has_reloads() const { return !reload_depots_.empty(); }
    [[nodiscard]] bool has_beginnings() const { return has_beginnings_; }
    [[nodiscard]] bool has_round_trips_only() const { return round_trips_only_; }

    // What a typical vehicle costs for each unit of distance, its time included. It is above 0.
    [[nodiscard]] double typical_distance_cost() const { return typical_distance_cost_; }
    [[nodiscard]] double typical_fixed_cost() const { return typical_fixed_cost_; }
    // Of an optional customer, or 0 if there is none.
    [[nodiscard]] double typical_prize() const { return typical_prize_; }
    // A bound on the cost of one leg of this length, and of all that does not depend on the length: a
    // vehicle, a stay and a prize.
    [[nodiscard]] double dearest_stop(double leg) const {
        return (most_distance_cost_ * leg) + most_other_cost_;
    }

private:
    HILLWALK_LAZY void list_types(const instance& data) {
        bool any_open = false;
        for (const vehicle_type& type : vehicle_types(data)) {
            vehicles_.push_back({type, types()});
            const bool free = type.start == free_start;
            const bool open = type.last_depot() < 0;
            terms& made = terms_.emplace_back(terms{free ? open_node() : type.start,
                                                    open ? open_node() : type.last_depot(),
                                                    type.count,
                                                    type.distance_cost,
                                                    type.fixed_cost,
                                                    {}});
            for (const int at : type.most_trips > 1 ? type.reload_depots : std::vector<int>()) {
                if (reload_node(at) == nobody) {
                    reload_depots_.push_back(at);
                }
                made.reload_nodes.push_back(reload_node(at));
            }
            any_open = any_open || open || free;
            round_trips_only_ = round_trips_only_ && made.first_node == made.last_node;
        }
        if (any_open || has_reloads()) {
            distances_ = distances_.extended(reload_depots_);
        }
        largest_first_.resize(terms_.size());
        std::iota(largest_first_.begin(), largest_first_.end(), 0);
        std::stable_sort(largest_first_.begin(), largest_first_.end(), [&](int one, int other) {
            return vehicles_[one].capacities.front() > vehicles_[other].capacities.front();
        });
    }

    void list_orders(const instance& data) {
        const std::vector<int> owners = owners_of(data);
        const auto prize_for = [&](int customer, double prize) {
            return prize > 0 && owners[customer] == no_type ? prize : unlimited;
        };
        orders_.resize(distances_.size());
        for (int customer = 1; customer <= data.customers(); ++customer) {
            orders_[customer].prize = prize_for(customer, data.prize(customer));
            orders_[customer].least_alone = unlimited;
            for (const terms& type : terms_) {
                const double trip = distances_.length(type.first_node, customer) +
                                    distances_.length(customer, type.last_node);
                orders_[customer].least_alone = std::min(orders_[customer].least_alone, type.price(trip));
            }
        }
        const std::vector<int> hubs = find_hubs(data);
        for (const shipment& each : data.shipments) {
            orders_[each.pickup].prize = orders_[each.delivery].prize =
                prize_for(each.pickup, (data.prize(each.pickup) + data.prize(each.delivery)) / 2);
            if (owners[each.pickup] == no_type) {
                orders_[each.pickup].partner = each.delivery;
                orders_[each.delivery].partner = each.pickup;
                orders_[each.pickup].is_pickup = has_shipments_ = true;
                for (const int stop : {each.pickup, each.delivery}) {
                    orders_[stop].hub = hubs[stop];
                    hub_stops_ += hubs[stop] != 0 ? 1 : 0;
                }
            }
        }
        for (const vehicle& each : vehicles_) {
            for (const int customer : each.beginning) {
                orders_[customer].begins = each.type;
                has_beginnings_ = true;
            }
        }
    }

    HILLWALK_LAZY void measure_costs(const instance& data) {
        const double pace = typical_pace(data);
        double longest_stay = 0;
        double most_prize = 0;
        std::vector<double> prizes;
        for (int customer = 1; customer <= data.customers(); ++customer) {
            const double wait = data.window(customer).earliest - data.window(depot).earliest;
            longest_stay = std::max(longest_stay, std::max(0.0, wait) + data.service_time(customer));
            prizes.push_back(is_optional(customer) ? orders_[customer].prize : 0);
            most_prize = std::max(most_prize, 2 * prizes.back()); // A shipment has two stops.
        }
        typical_prize_ = robust_mean(prizes, 0);
        has_prizes_ = most_prize > 0;
        std::vector<double> rates;
        const auto exists = [](const vehicle& each) { return each.count > 0; };
        const auto existing = static_cast<double>(std::count_if(vehicles_.begin(), vehicles_.end(), exists));
        for (const vehicle& each : vehicles_) {
            if (!exists(each)) {
                continue;
            }
            rates.push_back(each.distance_cost + (each.time_cost * pace / each.speed_factor));
            most_distance_cost_ = std::max(most_distance_cost_, rates.back());
            most_other_cost_ =
                std::max(most_other_cost_, each.fixed_cost + (each.time_cost * longest_stay) + most_prize);
            typical_fixed_cost_ += each.fixed_cost / existing;
        }
        most_other_cost_ = std::max(most_other_cost_, most_prize);
        // Where driving is free, temperatures still need a scale: a trip then counts as a share of a vehicle.
        constexpr double trips_in_a_vehicle = 10;
        const double nominal = typical_fixed_cost_ / trips_in_a_vehicle / typical_way(data, data.distances);
        typical_distance_cost_ = robust_mean(rates, nominal > 0 ? nominal : 1);
        most_distance_cost_ = std::max(most_distance_cost_, typical_distance_cost_);
    }

    int real_nodes_;
    int most_vehicles_;
    distance_table distances_;
    std::vector<vehicle> vehicles_;
    std::vector<terms> terms_;
    std::vector<int> largest_first_;
    std::vector<int> reload_depots_;
    std::vector<order> orders_;
    int hub_stops_ = 0;
    bool has_prizes_ = false;
    bool has_shipments_ = false;
    bool has_beginnings_ = false;
    bool round_trips_only_ = true;
    double typical_distance_cost_ = 1;
    double typical_fixed_cost_ = 0;
    double typical_prize_ = 0;
    double most_distance_cost_ = 0;
    double most_other_cost_ = 0;
};

// The customer by which an order is placed: of a shipment, the pickup.
inline int first_stop_of(const fleet_data& fleet, int customer) {
    const fleet_data::order& order = fleet.order_of(customer);
    return order.partner == nobody || order.is_pickup ? customer : order.partner;
}

// A search finds missing arcs by their length, so those that only the durations lack are marked there too.
HILLWALK_LAZY inline instance with_all_missing_arcs(instance data) {
    if (data.durations.missing_length() < missing_arc) {
        data.distances = distance_table::from_function(data.distances.size(), [&](int from, int to) {
            return data.durations.has_arc(from, to) ? data.distances(from, to) : missing_arc;
        });
    }
    return data;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
