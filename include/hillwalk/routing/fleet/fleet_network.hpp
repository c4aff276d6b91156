#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_data.hpp>
#include <hillwalk/routing/network/network_extension.hpp>
#include <hillwalk/routing/validate.hpp>

#include <algorithm>
#include <concepts>
#include <new>
#include <utility>
#include <vector>

namespace hillwalk::routing {

class fleet_rule;

namespace detail {

template <class Rule>
summary_of<Rule> reload_of([[maybe_unused]] const Rule& rule, [[maybe_unused]] int node) {
    if constexpr (reloading_rule<Rule>) {
        return rule.reload(node);
    } else if constexpr (has_summary<Rule>) {
        return rule.visit(node);
    } else {
        return {};
    }
}

template <class Rule>
bool order_matters_to(const Rule& rule) {
    if constexpr (sometimes_order_free_rule<Rule>) {
        return rule.order_matters() || is_walked(rule);
    } else {
        return !order_free_rule<Rule> || is_walked(rule);
    }
}

} // namespace detail

/// The members of a `network` with a fleet: vehicle types, depots, prizes, shipments and reloads.
template <class... Rules>
    requires route_rules<Rules...> && (std::same_as<Rules, fleet_rule> || ...)
class network_extension<Rules...> {
protected:
    using rule_set = detail::rule_set<int, Rules...>;

public:
    using summary = typename rule_set::summary; ///< It also holds the vehicle's `type`.

    static constexpr bool identical_vehicles = false; ///< Each route has a vehicle type.
    static constexpr bool order_free = false;         ///< It depends on the instance; see `ordered`.
    static constexpr bool has_extra_cost = true;      ///< Vehicles have costs of their own.

    /// Throws as a model's constructor does.
    static void require_suitable(const instance& data) {
        validate(data);
        detail::require_fleet_kept<Rules...>(data);
        detail::require_kept<Rules...>(data);
        require_solvable(data);
    }

    /// The instance.
    [[nodiscard]] const instance& data() const { return data_; }
    /// The vehicle types, prizes and shipments, for the library's own operators.
    [[nodiscard]] const detail::fleet_data& fleet() const { return fleet_; }
    /// Behind the instance's nodes there may be one for the end of open routes and the start of free ones,
    /// and one for a reload at each depot.
    [[nodiscard]] HILLWALK_ALWAYS_INLINE const distance_table& distances() const {
        return fleet_.distances();
    }
    /// The most routes, by both the instance's `vehicles` and its `fleet`.
    [[nodiscard]] int most_vehicles() const { return fleet_.most_vehicles(); }
    /// Whether a rule depends on the order of the visits in this instance.
    [[nodiscard]] bool ordered() const { return ordered_; }
    /// Whether every route is worth the same when driven backward.
    [[nodiscard]] bool reversible() const {
        return !ordered_ && distances().symmetric() && fleet_.has_round_trips_only();
    }

    /// The summary of some visits followed by others. The rules see only the instance's nodes.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        if (fleet_.is_added(std::max(between.from, between.to))) {
            return join_at_added_node(first, between, second);
        }
        return rules_.join(first, between, second);
    }
    /// The same in the place of a third summary, which must be trivially destructible. It is quicker for a
    /// large one.
    void join_into(summary& both, const summary& first, const leg& between, const summary& second) const {
        if (fleet_.is_added(std::max(between.from, between.to))) {
            ::new (static_cast<void*>(&both)) summary(join_at_added_node(first, between, second));
        } else {
            rules_.join_into(both, first, between, second);
        }
    }

    /// The vehicle type of a whole route.
    [[nodiscard]] static int type_of(const summary& route) { return route.type; }
    /// The first and the last node of a vehicle type's routes.
    [[nodiscard]] std::pair<int, int> ends_of(int type) const {
        return {fleet_.terms_of(type).first_node, fleet_.terms_of(type).last_node};
    }
    /// The visit to a vehicle type's first depot.
    [[nodiscard]] summary departure(int type) const {
        summary first = visits_[fleet_.terms_of(type).first_node];
        first.type = type;
        return first;
    }
    /// What one unit of distance costs on a vehicle type.
    [[nodiscard]] double distance_cost(int type) const { return fleet_.terms_of(type).distance_cost; }
    /// What it costs on a typical vehicle, its time included.
    [[nodiscard]] double typical_distance_cost() const { return fleet_.typical_distance_cost(); }
    /// What the rules charge for a whole route, and what its vehicle costs beyond the distance.
    [[nodiscard]] double extra_cost(const summary& route, int type) const {
        return (fleet_.terms_of(type).price(route.distance) - route.distance) +
               rules_.charges(route, vehicle_of(type));
    }

    /// Whether a stop between a route's two ends is a reload.
    [[nodiscard]] bool is_reload(int stop) const { return stop > data_.customers(); }
    /// Whether any vehicle may reload.
    [[nodiscard]] bool has_reloads() const { return fleet_.has_reloads(); }
    /// Whether a stop is none of the instance's nodes, but a reload or `is_nowhere`.
    [[nodiscard]] bool is_added(int stop) const { return fleet_.is_added(stop); }
    /// Whether a stop only marks the end of an open route, or the start of a free one.
    [[nodiscard]] bool is_nowhere(int stop) const { return stop == fleet_.open_node(); }
    /// The customer itself, or the depot of a reload.
    [[nodiscard]] int node_of(int stop) const { return fleet_.real_node(stop); }
    /// The customer itself, or the reload at a depot. It is 0 if no vehicle may reload there.
    [[nodiscard]] int stop_for(int node) const {
        return data_.is_customer(node) ? node : fleet_.reload_node(node);
    }
    /// The other stop of a customer's shipment, or 0.
    [[nodiscard]] int partner_of(int customer) const { return fleet_.order_of(customer).partner; }
    /// The pickup of a customer's shipment, or the customer itself.
    [[nodiscard]] int first_stop_of(int customer) const { return detail::first_stop_of(fleet_, customer); }
    /// The number of the hub at which a stop lies, or 0. A hub is a place where many shipments begin or end.
    [[nodiscard]] int hub_of(int stop) const { return fleet_.order_of(stop).hub; }
    /// How many stops lie at hubs.
    [[nodiscard]] int hub_stops() const { return fleet_.hub_stops(); }

    /// The violation of a route that holds half of a shipment. Its loads are no guide, and are left out.
    [[nodiscard]] double violation_apart_from_loads(const summary& route, int type) const {
        double sum = 0;
        rules_.for_each(vehicle_of(type), [&]<class Rule>(const Rule& rule, auto index, const vehicle& by) {
            if constexpr (limiting_rule<Rule> && !keeps_vehicle_loads<Rule>) {
                sum += detail::violation_of(rule, detail::part_of<index>(route.parts), route.distance, by);
            }
        });
        return sum;
    }

    /// A lower bound on the violation of any route that drives a leg. It needs no summary.
    [[nodiscard]] double leg_bound(const leg& between) const {
        double sum = 0;
        rules_.for_each([&]<class Rule>(const Rule& rule, auto /*index*/) {
            if constexpr (leg_bounded_rule<Rule>) {
                sum += fleet_.is_added(std::max(between.from, between.to)) ? 0 : rule.leg_bound(between);
            }
        });
        return sum;
    }

protected:
    network_extension(instance data, rule_set rules)
        : data_(std::move(data)), fleet_(data_), rules_(std::move(rules)), visits_(distances().size()) {
        for (int node = 0; node < data_.distances.size(); ++node) {
            visits_[node] = rules_.visit(node);
        }
        // No join reads this one, but the rules may be asked about an empty route, which has no other.
        if (fleet_.open_node() < distances().size()) {
            visits_[fleet_.open_node()] = visits_[depot];
        }
        rules_.for_each([&](const auto& rule, auto index) {
            for (int node = fleet_.open_node() + 1; node < distances().size(); ++node) {
                detail::part_of<index>(visits_[node].parts) = detail::reload_of(rule, fleet_.real_node(node));
            }
            ordered_ = ordered_ || detail::order_matters_to(rule);
        });
    }

    static instance prepared(const instance& data) { return detail::with_all_missing_arcs(data); }
    [[nodiscard]] const vehicle& vehicle_of(int type) const { return fleet_.vehicle_of(type); }
    // A trip is one half of a route. It costs no less than a typical prize: if a prize paid for any overload,
    // a search would serve everyone and never be feasible.
    [[nodiscard]] double cost_of_trip(double length) const {
        return std::max((length * typical_distance_cost()) + (fleet_.typical_fixed_cost() / 2),
                        fleet_.typical_prize());
    }
    [[nodiscard]] double dearest_stop(double length) const { return fleet_.dearest_stop(length); }

    instance data_;
    detail::fleet_data fleet_;
    rule_set rules_;
    std::vector<summary> visits_;

private:
    [[nodiscard]] HILLWALK_NOINLINE summary join_at_added_node(const summary& first, const leg& between,
                                                               const summary& second) const {
        if (between.to == fleet_.open_node()) {
            return first;
        }
        if (between.from == fleet_.open_node()) {
            summary begun = second;
            begun.type = first.type;
            return begun;
        }
        return rules_.join(
            first, {fleet_.real_node(between.from), fleet_.real_node(between.to), between.distance}, second);
    }

    bool ordered_ = false;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
