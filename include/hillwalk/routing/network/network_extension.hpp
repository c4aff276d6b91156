#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/network/rule_set.hpp>
#include <hillwalk/routing/place.hpp>
#include <hillwalk/routing/validation/refuse.hpp>
#include <hillwalk/routing/validation/solvable.hpp>
#include <hillwalk/routing/validation/well_formed.hpp>

#include <utility>
#include <vector>

namespace hillwalk::routing {

/// Types that are each a `route_rule`. Unlike a constraint on each, a specialization can refine this.
template <class... Rules>
concept route_rules = (route_rule<Rules> && ...);

/// The members of a `network` that depend on its kind of vehicles. Here all are alike, and drive round trips
/// from the one depot. A rule that brings other vehicles specializes this extension point, as `fleet_rule`
/// does for `rich_vrp`.
///
/// To follow a CVRP, read no further than `join`. The members after it answer questions about other vehicles
/// and stops, each with a constant that the compiler folds away.
template <class... Rules>
    requires route_rules<Rules...>
class network_extension {
    struct only_type {};

protected:
    using rule_set = detail::rule_set<only_type, Rules...>;

public:
    /// What some visits in a row amount to: their `distance`, and each rule's own summary.
    using summary = typename rule_set::summary;

    /// Whether all vehicles are alike, and drive round trips from the one depot.
    static constexpr bool identical_vehicles = true;
    /// Whether no rule ever depends on the order of the visits; see `order_free_rule`.
    static constexpr bool order_free = ((order_free_rule<Rules> && !walking_rule<Rules>) && ...);
    /// Whether a route may cost more than its distance.
    static constexpr bool has_extra_cost = ((costing_rule<Rules> || walking_rule<Rules>) || ...);

    /// Throws `invalid_instance` for data that is bad, or that these rules would not enforce. Throws
    /// `unsolvable_instance` if it is plain that no solution exists.
    static void require_suitable(const instance& data) {
        detail::require_plain(data);
        detail::validate_plain_part(data);
        detail::require_kept<Rules...>(data);
        detail::require_plain_solvable(data);
    }

    /// The instance.
    [[nodiscard]] const instance& data() const { return data_; }
    /// The distances between the nodes that a route may hold.
    [[nodiscard]] HILLWALK_ALWAYS_INLINE const distance_table& distances() const { return data_.distances; }
    /// The most routes that a solution may have.
    [[nodiscard]] int most_vehicles() const { return data_.vehicles; }
    /// Whether a rule depends on the order of the visits in this instance.
    [[nodiscard]] static bool ordered() { return !order_free; }
    /// Whether every route is worth the same when driven backward.
    [[nodiscard]] bool reversible() const { return order_free && distances().symmetric(); }

    /// The summary of some visits followed by others, with a leg between them. It takes constant time.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        return rules_.join(first, between, second);
    }
    /// The same in the place of a third summary, which must be trivially destructible. It is quicker for a
    /// large one.
    void join_into(summary& both, const summary& first, const leg& between, const summary& second) const {
        rules_.join_into(both, first, between, second);
    }

    /// The vehicle type of a whole route. The only type is 0.
    [[nodiscard]] static int type_of(const summary& /*route*/) { return 0; }
    /// The first and the last node of a vehicle type's routes.
    [[nodiscard]] static std::pair<int, int> ends_of(int /*type*/) { return {depot, depot}; }
    /// The summary with which a route of a vehicle type begins.
    [[nodiscard]] summary departure(int /*type*/) const { return visits_[depot]; }
    /// What one unit of distance costs on a vehicle type.
    [[nodiscard]] static double distance_cost(int /*type*/) { return 1; }
    /// What one unit of distance typically costs, over all vehicle types.
    [[nodiscard]] static double typical_distance_cost() { return 1; }
    /// What a whole route costs on a vehicle type beyond its distance.
    [[nodiscard]] double extra_cost(const summary& route, int type) const {
        return rules_.charges(route, vehicle_of(type));
    }

    /// Whether a stop between a route's two ends is no customer but a reload: a return to a depot, to load
    /// for another trip.
    [[nodiscard]] static bool is_reload(int /*stop*/) { return false; }
    /// Whether any vehicle may reload.
    [[nodiscard]] static bool has_reloads() { return false; }
    /// Whether a stop is none of the instance's nodes, but a reload or `is_nowhere`.
    [[nodiscard]] static bool is_added(int /*stop*/) { return false; }
    /// Whether a stop only marks the end of an open route, or the start of a free one.
    [[nodiscard]] static bool is_nowhere(int /*stop*/) { return false; }
    /// The instance's node for a stop. Without reloads and open routes, the two numbers are the same.
    [[nodiscard]] static int node_of(int stop) { return stop; }
    /// The inverse of `node_of`, or 0 for a node that no route may have between its ends.
    [[nodiscard]] int stop_for(int node) const { return data_.is_customer(node) ? node : detail::nobody; }
    /// A customer's partner, or 0 if it has none. Partners must share a route, as the pickup and the delivery
    /// of a shipment do.
    [[nodiscard]] static int partner_of(int /*customer*/) { return detail::nobody; }
    /// Of a customer and its partner, the one that is visited first.
    [[nodiscard]] static int first_stop_of(int customer) { return customer; }
    /// The number of the hub at which a stop lies, or 0. A hub is a place where many shipments begin or end,
    /// such as a warehouse. A stop there goes wherever its partner goes.
    [[nodiscard]] static int hub_of(int /*stop*/) { return 0; }
    /// How many stops lie at hubs.
    [[nodiscard]] static int hub_stops() { return 0; }

protected:
    network_extension(instance data, rule_set rules)
        : data_(std::move(data)), rules_(std::move(rules)), visits_(data_.distances.size()) {
        for (int node = 0; node < data_.distances.size(); ++node) {
            visits_[node] = rules_.visit(node);
        }
    }

    // The instance as the search needs it.
    static const instance& prepared(const instance& data) { return data; }
    static const detail::any_vehicle& vehicle_of(int /*type*/) {
        static constexpr detail::any_vehicle all;
        return all;
    }
    // What a trip of this length typically costs.
    static double cost_of_trip(double length) { return length; }
    // The most that a stop at the end of a leg of this length may cost.
    static double dearest_stop(double length) { return length; }

    instance data_;
    rule_set rules_;
    std::vector<summary> visits_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
