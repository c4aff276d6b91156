#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/neighbor_lists.hpp>
#include <hillwalk/routing/network/network_extension.hpp>
#include <hillwalk/routing/network/relaxed_arcs.hpp>
#include <hillwalk/routing/network/rule_costs.hpp>
#include <hillwalk/routing/network/walker.hpp>
#include <hillwalk/routing/place.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

// What a route costs if the objective is the fewest vehicles. It is a power of ten above the cost of any
// sensible solution, so a vehicle saved outweighs any distance, and a cost's leading digits are the number of
// vehicles. `price` gives the most that a round trip of some length may cost.
double vehicles_first_cost(const instance& data, double longest_arc, auto price) {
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

/// What a model's solutions share and never change: the instance, its rules, and the neighbor lists. A rule
/// is a constraint or a cost on each route, such as `capacity_rule`, and the network applies all of them at
/// once.
///
/// A stop is one entry of a route, and a leg is the drive from one stop to the next. Where a function takes a
/// vehicle `type`, that is always 0 in a CVRP.
template <route_rule... Rules>
class network : public network_extension<Rules...> {
    using extension = network_extension<Rules...>;
    struct relaxing {};

public:
    /// What the rules need to know of some consecutive visits: their `distance`, and each rule's own summary,
    /// such as their load. Joining two summaries takes constant time, which makes moves quick to evaluate.
    using summary = typename extension::summary;

    /// It is added to the violation of every route that breaks a rule. So even a tiny excess has a size that
    /// a finite penalty can make too expensive.
    static constexpr double least_violation = 0x1p-10;

    /// The number of rules whose cost depends on all routes together, such as one on the longest route; see
    /// `balancing_rule`. A CVRP has none.
    static constexpr int balancing_rules = (0 + ... + int{balancing_rule<Rules>});

    /// Whether it has a `walking_rule`. The violation and the cost of a summary that was only joined are then
    /// lower bounds. Those of `total_of`, and of a route's `total` and `total_with`, are exact.
    static constexpr bool has_walks = (walking_rule<Rules> || ...);

    /// Takes a valid instance and its rules. A `model` does this for you.
    HILLWALK_NOINLINE network(const instance& data, Rules... rules)
        : extension(extension::prepared(data), typename extension::rule_set(std::move(rules)...)),
          neighbors_(this->data()), scales_(detail::scales_of(this->data())),
          rule_costs_(measured_rule_costs()),
          vehicle_cost_(data.objective == objective::fleet
                            ? detail::vehicles_first_cost(
                                  this->data(), scales_.longest_arc,
                                  [this](double trip) { return this->dearest_stop(trip) + rule_costs_.most; })
                            : 0),
          forbidding_price_(16 * (this->dearest_stop(scales_.longest_arc) + rule_costs_.most + vehicle_cost_ +
                                  typical_trip_cost())) {}

    /// The rules, as a tuple.
    [[nodiscard]] const auto& rules() const { return this->rules_.all(); }
    /// Each customer's nearest others.
    [[nodiscard]] const neighbor_lists& neighbors() const { return neighbors_; }
    /// The number of customers, who are the nodes from 1 on.
    [[nodiscard]] int customers() const { return this->data().customers(); }
    /// Whether a stop is a customer. Only those have a place in a solution, and neighbors.
    [[nodiscard]] bool is_customer(int node) const { return this->data().is_customer(node); }
    /// The same for a stop between a route's two ends. In a CVRP every such stop is a customer, so this is
    /// the constant true. In `rich_vrp` it may be a reload: a return to a depot between two trips.
    [[nodiscard]] bool is_customer_stop(int stop) const { return !this->is_reload(stop); }
    /// The number of nodes that a route may hold.
    [[nodiscard]] int nodes() const { return this->distances().size(); }
    /// The distance from one node to another. It is the table's `length`, which is finite even for a missing
    /// arc.
    [[nodiscard]] HILLWALK_ALWAYS_INLINE double distance(int from, int to) const {
        return this->distances().length(from, to);
    }
    /// Whether some arcs are forbidden: they are missing, or far longer than a detour by the depot. Taking a
    /// customer out of a route may then make it much longer. It is false for distances between points.
    [[nodiscard]] bool sparse() const { return scales_.sparse; }
    /// Whether a leg uses a forbidden arc.
    [[nodiscard]] bool forbids(const leg& drive) const {
        return sparse() && scales_.forbids(drive.from, drive.to, drive.distance);
    }
    /// What each route adds to the cost: 0 unless the objective is the fewest vehicles.
    [[nodiscard]] double vehicle_cost() const { return vehicle_cost_; }
    /// The mean distance from the nearest depot to a customer, outliers aside.
    [[nodiscard]] double typical_trip() const { return scales_.typical_trip; }
    /// What one unit of distance typically costs, with what your own rules charge for it.
    [[nodiscard]] double typical_distance_cost() const {
        return extension::typical_distance_cost() + rule_costs_.for_distance;
    }
    /// What the `typical_trip` costs, as one half of a route. At a penalty weight of 1, a violation of 1
    /// costs this much.
    [[nodiscard]] double typical_trip_cost() const {
        return this->cost_of_trip(typical_trip()) + (rule_costs_.for_distance * typical_trip()) +
               (rule_costs_.for_route / 2);
    }
    /// A cost that is higher than any move can gain. At an infinite penalty weight, this is what the
    /// `least_violation` costs, so breaking a rule never pays.
    [[nodiscard]] double forbidding_price() const { return forbidding_price_; }

    /// Whether a rule needs routes to be walked in this instance; see `sometimes_walking_rule`.
    [[nodiscard]] bool needs_walk() const { return has_walks && needs_walk_; }
    /// Whether a rule charges for imbalance in this instance; see `sometimes_balancing_rule`.
    [[nodiscard]] bool balances() const { return balancing_rules > 0 && balances_; }

    /// The summary of a visit to one node, under all the rules.
    [[nodiscard]] const summary& visit(int node) const {
        assert(node >= 0 && node < nodes() && "the node must exist");
        return this->visits_[node];
    }

    /// The summary of some visits that end at `from`, followed by others that begin at `to`.
    [[nodiscard]] summary join(const summary& first, int from, int to, const summary& second) const {
        return join(first, {from, to, distance(from, to)}, second);
    }
    using extension::join;

    /// Adds a visit to a customer to the summary of a whole route, which that makes longer by `detour`. The
    /// order of the visits must not matter.
    void add_to(summary& route, double detour, int customer) const {
        assert(!this->ordered() && "the order of the visits must not matter");
        this->rules_.append(route, {depot, customer, detour}, visit(customer));
    }

    /// The summary of the whole route on which a vehicle of a type visits these stops.
    [[nodiscard]] summary total_of(std::span<const int> stops, int type) const {
        summary total = joined_total(stops, type);
        if constexpr (has_walks) {
            walk(total, stops, type);
        }
        return total;
    }

    /// The same without a walk, and so a lower bound under a `walking_rule`.
    [[nodiscard]] HILLWALK_NOINLINE summary joined_total(std::span<const int> stops, int type) const {
        auto [last, end] = this->ends_of(type);
        summary total = this->departure(type);
        for (const int next : stops) {
            total = join(total, std::exchange(last, next), next, visit(next));
        }
        return join(total, last, end, visit(end));
    }

    /// Walks such a route, and so makes its summary exact, unless that plainly passes a limit.
    detail::walk_outcome walk(summary& total, std::span<const int> stops, int type,
                              detail::walk_limit limit = {}) const
        requires has_walks
    {
        if (!needs_walk() || stops.empty()) {
            return detail::walk_outcome::confirmed;
        }
        const stop first{this->ends_of(type).first, 0};
        const stop last{this->ends_of(type).second, 0};
        return walker(type).walk(total, {{&first, 1}, stops, {&last, 1}}, nullptr, limit);
    }

    /// What walks routes on a vehicle of a type, for the library's own operators.
    [[nodiscard]] auto walker(int type) const
        requires has_walks
    {
        using by = std::remove_cvref_t<decltype(this->vehicle_of(type))>;
        return detail::walker<network, by, decltype(summary::type), Rules...>(*this, this->rules_,
                                                                              this->vehicle_of(type), type);
    }
    /// What the stepping rules carry from one stop to the next.
    using walk_state = detail::pack<typename detail::state_type<Rules>::type...>;

    /// How far a whole route breaks the rules, summed over them: 0 if it keeps all. Each missing arc that it
    /// drives counts as 1.
    [[nodiscard]] double violation(const summary& route) const {
        return violation(route, this->type_of(route));
    }

    /// The same if a vehicle of another type drove it, between the same depots.
    [[nodiscard]] double violation(const summary& route, int type) const {
        const double sum = this->rules_.add_violations(missing_arcs(route), route, this->vehicle_of(type));
        // Adding 2^32 and subtracting it again rounds the sum to a multiple of 2^-20. Otherwise a high
        // penalty would magnify rounding errors into false gains.
        return sum > 0 ? (sum + (0x1p32 + least_violation)) - 0x1p32 : 0;
    }

    /// How far a whole route breaks each rule, in the order of the rules.
    [[nodiscard]] std::array<double, sizeof...(Rules)> violations(const summary& route) const {
        return this->rules_.violations(route, this->vehicle_of(this->type_of(route)));
    }

    /// What a whole route costs beyond its distance.
    [[nodiscard]] double extra_cost(const summary& route) const {
        return extra_cost(route, this->type_of(route));
    }
    using extension::extra_cost;

    /// What the rules alone charge for a whole route on a vehicle of a type.
    [[nodiscard]] double charges(const summary& route, int type) const {
        return this->rules_.charges(route, this->vehicle_of(type));
    }

    /// Calls `visit_rule(rule, rank, workload_of)` for each `balancing_rule`. The rank counts those from 0,
    /// and `workload_of` takes the summary of a whole route.
    void for_each_balancing_rule(auto visit_rule) const {
        int rank = 0;
        this->rules_.for_each([&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (balancing_rule<Rule>) {
                visit_rule(rule, rank++, [&rule](const summary& route) -> double {
                    return rule.workload(detail::part_of<decltype(index)::value>(route.parts),
                                         route.distance);
                });
            }
        });
    }

    /// A lower bound on the violation of a whole route with one more visit, wherever that goes.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added) const {
        return violation_bound(route, added, this->type_of(route));
    }

    /// The same if a vehicle of another type drove it, between the same depots.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added, int type) const {
        return this->rules_.violation_bound(route, added, this->vehicle_of(type));
    }

    /// The network that a solution uses at this penalty weight, which is the price of breaking a rule. It is
    /// the original one unless the graph is `sparse`. Then it may be a copy in which the forbidden arcs are
    /// relaxed: they can be driven for a penalty. A copy lives as long as its original.
    [[nodiscard]] const network& at_weight(double weight) const {
        const network& original = original_ != nullptr ? *original_ : *this;
        if constexpr ((std::copy_constructible<Rules> && ...)) {
            const bool may_relax = original.sparse() && customers() < detail::most_relaxed_nodes;
            if (const auto level = may_relax ? detail::arc_penalty_level(weight) : std::nullopt) {
                auto& copy = original.relaxed_[*level];
                std::call_once(copy.first, [&] {
                    copy.second.reset(
                        new network(relaxing{}, original, detail::arc_penalty_at(*level) * typical_trip()));
                });
                return *copy.second;
            }
        }
        return original;
    }

    /// Whether it is such a copy.
    [[nodiscard]] bool is_relaxed() const { return original_ != nullptr; }

    /// Whether these stops drive a relaxed arc of such a copy. They are then not feasible, since that is not
    /// their true cost.
    [[nodiscard]] HILLWALK_NOINLINE bool drives_relaxed_arc(std::span<const stop> stops) const {
        for (std::size_t position = 1; position < stops.size(); ++position) {
            if (stops[position].leg != original_->distance(stops[position - 1].node, stops[position].node)) {
                return true;
            }
        }
        return false;
    }

private:
    network(relaxing /*tag*/, const network& original, double arc_penalty)
        requires(std::copy_constructible<Rules> && ...)
        : extension(with_distances(original.data(),
                                   detail::relaxed_distances(original.data(), original.scales_, arc_penalty)),
                    original.rules_),
          neighbors_(this->data()), scales_{.typical_trip = original.typical_trip()},
          rule_costs_(original.rule_costs_), vehicle_cost_(original.vehicle_cost_),
          forbidding_price_(original.forbidding_price_), original_(&original) {}

    // Estimates how much the rules charge, for the scales of penalties and temperatures. It is all 0 for a
    // CVRP. A rule that charges for a vehicle's time is no reason to measure, since `network_extension`
    // accounts for that cost already.
    [[nodiscard]] detail::rule_costs measured_rule_costs() const {
        detail::rule_costs costs;
        if constexpr ((((costing_rule<Rules> || walking_rule<Rules>) && !keeps_schedule<Rules>) || ...)) {
            costs = detail::measure_rule_costs(*this);
        } else if constexpr (has_walks) {
            // Lateness may cost any amount, and breaking a rule must still cost more.
            costs.most = needs_walk() ? detail::measure_rule_costs(*this).most : 0;
        }
        if constexpr (balancing_rules > 0) {
            costs.most += detail::dearest_balance(*this, scales_.longest_arc);
        }
        return costs;
    }

    static instance with_distances(instance data, distance_table distances) {
        data.distances = std::move(distances);
        return data;
    }

    // How many missing arcs a route uses. Each has a huge finite length, and the arcs that exist add up to
    // less than half of that, so the route's length tells their number.
    [[nodiscard]] double missing_arcs(const summary& route) const {
        const double missing = this->distances().missing_length();
        return 2 * route.distance < missing ? 0 : detail::whole_part((route.distance / missing) + 0.5);
    }

    [[nodiscard]] bool any_rule_walks() const {
        bool any = false;
        if constexpr (has_walks) {
            this->rules_.for_each(
                [&](const auto& rule, auto /*index*/) { any = any || detail::is_walked(rule); });
        }
        return any;
    }

    [[nodiscard]] bool any_rule_balances() const {
        bool any = false;
        if constexpr (balancing_rules > 0) {
            this->rules_.for_each(
                [&](const auto& rule, auto /*index*/) { any = any || detail::is_balancing(rule); });
        }
        return any;
    }

    neighbor_lists neighbors_;
    detail::distance_scales scales_;
    bool needs_walk_ = any_rule_walks();
    bool balances_ = any_rule_balances();
    detail::rule_costs rule_costs_;
    double vehicle_cost_;
    double forbidding_price_;
    const network* original_ = nullptr; // Of a relaxed copy.
    mutable std::array<std::pair<std::once_flag, std::unique_ptr<const network>>, detail::arc_penalty_levels>
        relaxed_;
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
