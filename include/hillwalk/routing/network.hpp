#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_data.hpp>
#include <hillwalk/routing/neighbor_lists.hpp>
#include <hillwalk/routing/network/rule_calls.hpp>
#include <hillwalk/routing/network/tolls.hpp>
#include <hillwalk/routing/place.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/validation/refuse.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

// A power of ten above the cost of any sensible solution, so that both parts of a cost can be read off.
// `price` says what a round trip of some length may cost.
double fleet_first_cost(const instance& data, double longest_arc, auto price) {
    double round_trips = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        // Another depot may be further away than the first.
        round_trips +=
            price(data.further_depots > 0 ? 2 * longest_arc
                                          : std::min(data.distances(depot, customer), longest_arc) +
                                                std::min(data.distances(customer, depot), longest_arc));
    }
    double cost = 1;
    while (cost < 2 * round_trips) {
        cost *= 10;
    }
    return cost;
}

} // namespace detail

/// What a model's solutions share and never change: the instance, its rules as one, and the neighbor lists.
template <route_rule... Rules>
class network {
    struct twin {};

public:
    /// Whether it has vehicle types, depots, prizes, shipments and reloads, as it has with `fleet_rule`.
    static constexpr bool has_fleet = (detail::keeps_fleet<Rules> || ...);

    /// What a stretch of visits amounts to: its distance, and each rule's own summary.
    struct summary {
        double distance = 0;
        detail::pack<typename Rules::summary...> parts{};
        /// With a fleet, the type of the vehicle. It is that of the `departure` with which the stretch
        /// begins.
        [[no_unique_address]] std::conditional_t<has_fleet, int, detail::without_fleet> type{};
    };

    /// Whether no rule ever depends on the order of the visits; see `order_free_rule`, and `ordered`.
    static constexpr bool order_free = !has_fleet && (order_free_rule<Rules> && ...);
    static constexpr bool has_extra_cost = has_fleet || (costing_rule<Rules> || ...);
    /// No route violates by less, so that even a hair too much can be priced out.
    static constexpr double least_violation = 0x1p-10;

    /// Takes a valid instance and its rules. A `model` does this for you.
    HILLWALK_NOINLINE network(instance data, Rules... rules)
        : data_(searchable(std::move(data))), fleet_(data_), rules_(std::move(rules)...), neighbors_(data_),
          scales_(detail::scales_of(data_)),
          vehicle_cost_(data_.objective == objective::fleet
                            ? detail::fleet_first_cost(data_, scales_.longest_arc,
                                                       [this](double trip) { return dearest_stop(trip); })
                            : 0),
          forbidding_price_(16 * (dearest_stop(scales_.longest_arc) + vehicle_cost_ + typical_trip_cost())) {
        visits_.resize(nodes());
        for_each_rule([&](const auto& rule, auto index) {
            for (int node = 0; node < data_.distances.size(); ++node) {
                detail::part_of<index>(visits_[node].parts) = rule.visit(node);
            }
            if constexpr (has_fleet) {
                for (int node = fleet_.open_node() + 1; node < nodes(); ++node) {
                    detail::part_of<index>(visits_[node].parts) =
                        detail::reload_of(rule, fleet_.real_node(node));
                }
                ordered_ = ordered_ || detail::order_matters_to(rule);
            }
        });
    }

    // A twin of `original` in which the barred arcs have a toll.
    HILLWALK_NOINLINE network(twin /*only_from_within*/, const network& original, double toll)
        : data_(with_distances(original.data_,
                               detail::tolled_distances(original.data_, original.scales_, toll))),
          fleet_(data_), rules_(original.rules_), neighbors_(data_), visits_(original.visits_),
          scales_{.typical_trip = original.typical_trip()}, vehicle_cost_(original.vehicle_cost_),
          forbidding_price_(original.forbidding_price_), ordered_(original.ordered_), original_(&original) {}

    /// The instance.
    [[nodiscard]] const instance& data() const { return data_; }
    /// Each customer's nearest others.
    [[nodiscard]] const neighbor_lists& neighbors() const { return neighbors_; }
    /// The number of customers, who are the nodes from 1 on.
    [[nodiscard]] int customers() const { return data_.customers(); }
    /// Whether a stop is a customer. Only those have a place in a solution, and neighbors.
    [[nodiscard]] bool is_customer(int node) const { return data_.is_customer(node); }
    /// Whether a stop between a route's two ends is a reload, and so no customer.
    [[nodiscard]] bool is_reload(int node) const { return has_fleet && node > customers(); }
    /// The number of nodes that a route may hold. Behind the instance's there may be one for the end of open
    /// routes, and one for a reload at each depot.
    [[nodiscard]] int nodes() const { return distances().size(); }
    /// The distances between those nodes.
    [[nodiscard]] HILLWALK_ALWAYS_INLINE const distance_table& distances() const {
        if constexpr (has_fleet) {
            return fleet_.distances();
        } else {
            return data_.distances;
        }
    }
    /// The most routes that a solution may have.
    [[nodiscard]] int most_vehicles() const {
        if constexpr (has_fleet) {
            return fleet_.most_vehicles();
        } else {
            return data_.vehicles;
        }
    }
    /// The vehicle types, prizes and shipments, for the library's own operators.
    [[nodiscard]] const detail::fleet_data& fleet() const
        requires has_fleet
    {
        return fleet_;
    }
    /// The distance from one node to another. It is the table's `length`, which is finite even for a missing
    /// arc.
    [[nodiscard]] HILLWALK_ALWAYS_INLINE double distance(int from, int to) const {
        return distances().length(from, to);
    }
    /// Whether some arcs are missing, or far longer than the way round. Taking a customer out of a route may
    /// then make it much longer.
    [[nodiscard]] bool sparse() const { return scales_.sparse; }
    /// Whether a rule depends on the order of the visits in this instance.
    [[nodiscard]] bool ordered() const { return has_fleet ? ordered_ : !order_free; }
    /// Whether every route is worth the same when driven backward.
    [[nodiscard]] bool reversible() const {
        if constexpr (has_fleet) {
            return !ordered_ && distances().symmetric() && fleet_.has_round_trips_only();
        } else {
            return order_free && distances().symmetric();
        }
    }
    /// What each route adds to the cost: 0 unless the objective is the fleet.
    [[nodiscard]] double vehicle_cost() const { return vehicle_cost_; }
    /// The mean distance from the nearest depot to a customer, outliers aside.
    [[nodiscard]] double typical_trip() const { return scales_.typical_trip; }
    /// What one unit of distance typically costs. It is 1 without a fleet.
    [[nodiscard]] double typical_distance_cost() const {
        if constexpr (has_fleet) {
            return fleet_.typical_distance_cost();
        } else {
            return 1;
        }
    }
    /// What the `typical_trip` costs, as one half of a route, or a typical prize if that is more. At a
    /// penalty weight of 1, a violation of 1 costs this much.
    [[nodiscard]] double typical_trip_cost() const {
        if constexpr (has_fleet) {
            // If a prize paid for any overload, a search would serve everyone and never be feasible.
            return std::max((typical_trip() * typical_distance_cost()) + (fleet_.typical_fixed_cost() / 2),
                            fleet_.typical_prize());
        } else {
            return typical_trip();
        }
    }
    /// More than a move can gain: what the least violation costs where violations are forbidden.
    [[nodiscard]] double forbidding_price() const { return forbidding_price_; }

    /// The summary of a visit to one node, under all the rules.
    [[nodiscard]] const summary& visit(int node) const {
        assert(node >= 0 && node < std::ssize(visits_) && "the node must exist");
        return visits_[node];
    }

    /// The summary with which a route of a vehicle type begins: the visit to its first depot.
    [[nodiscard]] summary departure([[maybe_unused]] int type) const {
        if constexpr (has_fleet) {
            summary first = visit(fleet_.terms_of(type).first_node);
            first.type = type;
            return first;
        } else {
            return visit(depot);
        }
    }

    /// The summary of one stretch followed by another, with a leg between them. It takes constant time.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        if constexpr (has_fleet) {
            if (fleet_.is_added(std::max(between.from, between.to))) {
                return join_at_added_node(first, between, second);
            }
        }
        return join_rules(first, between, second);
    }

    [[nodiscard]] summary join(const summary& first, int from, int to, const summary& second) const {
        return join(first, {from, to, distance(from, to)}, second);
    }

    /// The summary of the whole route on which a vehicle of a type visits these stops.
    [[nodiscard]] HILLWALK_NOINLINE summary total_of(std::span<const int> stops, int type) const {
        auto [last, end] = ends_of(type);
        summary total = departure(type);
        for (const int next : stops) {
            total = join(total, std::exchange(last, next), next, visit(next));
        }
        return join(total, last, end, visit(end));
    }

    /// The first and the last node of a vehicle type's routes.
    [[nodiscard]] std::pair<int, int> ends_of([[maybe_unused]] int type) const {
        if constexpr (has_fleet) {
            return {fleet_.terms_of(type).first_node, fleet_.terms_of(type).last_node};
        } else {
            return {depot, depot};
        }
    }

    /// How far a whole route breaks the rules, summed over them: 0 if it keeps all. Each missing arc that it
    /// drives counts as 1.
    [[nodiscard]] double violation(const summary& route) const { return violation(route, type_of(route)); }

    /// The same if a vehicle of another type drove it, between the same depots.
    [[nodiscard]] double violation(const summary& route, int type) const {
        double sum = missing_arcs(route);
        for_each_rule(type, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (limiting_rule<Rule>) {
                sum += detail::violation_of(rule, detail::part_of<index>(route.parts), route.distance, by...);
            }
        });
        // Passing through 2^32 rounds to a grid. A high price would magnify rounding noise into false gains.
        return sum > 0 ? (sum + (0x1p32 + least_violation)) - 0x1p32 : 0;
    }

    /// How far a whole route breaks each rule, in the order of the rules.
    [[nodiscard]] std::array<double, sizeof...(Rules)> violations(const summary& route) const {
        std::array<double, sizeof...(Rules)> amounts{};
        for_each_rule(type_of(route), [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (limiting_rule<Rule>) {
                amounts[index] =
                    detail::violation_of(rule, detail::part_of<index>(route.parts), route.distance, by...);
            }
        });
        return amounts;
    }

    /// The violation of a route that holds half of a shipment. Its loads are no guide, and are left out.
    [[nodiscard]] double violation_apart_from_loads(const summary& route, int type) const {
        double sum = 0;
        for_each_rule(type, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (limiting_rule<Rule> && !detail::keeps_vehicle_loads<Rule>) {
                sum += detail::violation_of(rule, detail::part_of<index>(route.parts), route.distance, by...);
            }
        });
        return sum;
    }

    /// What a whole route costs beyond its distance: what the rules charge, and what its vehicle costs more.
    [[nodiscard]] double extra_cost(const summary& route) const { return extra_cost(route, type_of(route)); }

    /// The same if a vehicle of another type drove it, between the same depots.
    [[nodiscard]] double extra_cost(const summary& route, int type) const {
        if constexpr (has_fleet) {
            return (fleet_.terms_of(type).price(route.distance) - route.distance) + charges(route, type);
        } else {
            return charges(route, type);
        }
    }

    /// What the rules alone charge for a whole route on a vehicle of a type.
    [[nodiscard]] double charges(const summary& route, int type) const {
        double sum = 0;
        for_each_rule(type, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (costing_rule<Rule>) {
                sum += detail::charge_of(rule, detail::part_of<index>(route.parts), route.distance, by...);
            }
        });
        return sum;
    }

    /// A lower bound on the violation of a whole route with one more visit, wherever that goes.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added) const {
        return violation_bound(route, added, type_of(route));
    }

    /// The same if a vehicle of another type drove it, between the same depots.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added, int type) const {
        double sum = 0;
        for_each_rule(type, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            const auto& whole = detail::part_of<index>(route.parts);
            const auto& visit = detail::part_of<index>(added.parts);
            if constexpr (bounded_rule<Rule>) {
                sum += detail::bound_of(rule, whole, visit, by...);
            } else if constexpr (order_free_rule<Rule> && limiting_rule<Rule>) {
                sum += detail::violation_of(rule, rule.join(whole, leg{depot, depot, 0}, visit),
                                            route.distance, by...);
            }
        });
        return sum;
    }

    /// A lower bound on the violation of any route that drives a leg. It needs no summary.
    [[nodiscard]] double leg_bound(const leg& between) const
        requires has_fleet
    {
        double sum = 0;
        for_each_rule([&](const auto& rule, auto /*index*/) {
            if constexpr (requires { rule.leg_bound(between); }) {
                sum += fleet_.is_added(std::max(between.from, between.to)) ? 0 : rule.leg_bound(between);
            }
        });
        return sum;
    }

    /// The vehicle type of a whole route. It is 0 without a fleet.
    [[nodiscard]] static int type_of([[maybe_unused]] const summary& route) {
        if constexpr (has_fleet) {
            return route.type;
        } else {
            return 0;
        }
    }

    /// The network that a solution uses at this penalty weight. In a sparse graph that may be a twin, in
    /// which the barred arcs can be driven for a toll. A twin lives as long as its original.
    [[nodiscard]] const network& at_weight(double weight) const {
        const network& original = original_ != nullptr ? *original_ : *this;
        if constexpr ((std::copy_constructible<Rules> && ...)) {
            const bool tolled = original.sparse() && customers() < detail::most_tolled_nodes;
            if (const auto level = tolled ? detail::toll_level(weight) : std::nullopt) {
                auto& slot = original.twins_[*level];
                std::call_once(slot.first, [&] {
                    slot.second = std::make_unique<const network>(twin{}, original,
                                                                  detail::toll_at(*level) * typical_trip());
                });
                return *slot.second;
            }
        }
        return original;
    }

    /// Whether it is such a twin.
    [[nodiscard]] bool has_tolls() const { return original_ != nullptr; }

    /// Of a twin. A route that pays a toll is not feasible, since that is not its true cost.
    [[nodiscard]] HILLWALK_NOINLINE bool charges_toll(std::span<const stop> stops) const {
        const auto barred = [&](const stop& from, const stop& to) {
            return to.leg != original_->distance(from.node, to.node);
        };
        return std::adjacent_find(stops.begin(), stops.end(), barred) != stops.end();
    }

private:
    static instance searchable(instance data) {
        if constexpr (has_fleet) {
            return detail::with_all_missing_arcs(std::move(data));
        } else {
            return data;
        }
    }

    [[nodiscard]] double dearest_stop(double leg) const {
        if constexpr (has_fleet) {
            return fleet_.dearest_stop(leg);
        } else {
            return leg;
        }
    }

    [[nodiscard]] summary join_rules(const summary& first, const leg& between, const summary& second) const {
        return {first.distance + between.distance + second.distance,
                join_parts<0>(first.parts, between, second.parts), first.type};
    }

    // Each part is built in its place, since a large summary is slow to copy.
    template <std::size_t Index, class Parts>
    [[nodiscard]] Parts join_parts([[maybe_unused]] const Parts& first, [[maybe_unused]] const leg& between,
                                   [[maybe_unused]] const Parts& second) const {
        if constexpr (Index == sizeof...(Rules)) {
            return {};
        } else {
            return {static_cast<decltype(Parts::first)>(
                        std::get<Index>(rules_).join(first.first, between, second.first)),
                    join_parts<Index + 1>(first.rest, between, second.rest)};
        }
    }

    // The rules know only the instance's nodes.
    [[nodiscard]] HILLWALK_NOINLINE summary join_at_added_node(const summary& first, const leg& between,
                                                               const summary& second) const {
        if (between.to == fleet_.open_node()) {
            return first;
        }
        return join_rules(
            first, {fleet_.real_node(between.from), fleet_.real_node(between.to), between.distance}, second);
    }

    static instance with_distances(instance data, distance_table distances) {
        data.distances = std::move(distances);
        return data;
    }

    // The arcs that exist add up to less than half of a missing one, so a route's length tells their number.
    [[nodiscard]] double missing_arcs(const summary& route) const {
        const double missing = distances().missing_length();
        return 2 * route.distance < missing ? 0 : detail::whole_part((route.distance / missing) + 0.5);
    }

    void for_each_rule(auto visit_rule) const {
        [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            (visit_rule(std::get<Index>(rules_), std::integral_constant<std::size_t, Index>{}), ...);
        }(std::index_sequence_for<Rules...>{});
    }

    // With a fleet, each call gets the vehicle too.
    void for_each_rule([[maybe_unused]] int type, auto visit_rule) const {
        if constexpr (has_fleet) {
            const vehicle& by = fleet_.vehicle_of(type);
            for_each_rule([&](const auto& rule, auto index) { visit_rule(rule, index, by); });
        } else {
            for_each_rule(visit_rule);
        }
    }

    instance data_;
    [[no_unique_address]] std::conditional_t<has_fleet, detail::fleet_data, detail::without_fleet> fleet_;
    std::tuple<Rules...> rules_;
    neighbor_lists neighbors_;
    std::vector<summary> visits_;
    detail::distance_scales scales_;
    double vehicle_cost_;
    double forbidding_price_;
    bool ordered_ = false;
    const network* original_ = nullptr; // Of a twin.
    mutable std::array<std::pair<std::once_flag, std::unique_ptr<const network>>, detail::toll_levels> twins_;
};

/// A `network` of any rules.
template <class Network>
concept network_like = requires(const Network& rules, const typename Network::summary& stretch) {
    rules.join(stretch, leg{}, stretch);
    rules.violation(stretch);
    rules.neighbors();
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
