#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/data/tolls.hpp>
#include <hillwalk/routing/fleet.hpp>
#include <hillwalk/routing/neighbor_lists.hpp>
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
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

// A power of ten above the distance of any sensible solution, so that both parts of a cost can be read off.
inline double fleet_first_cost(const instance& data, double longest_arc) {
    double round_trips = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        round_trips += std::min(data.distances(depot, customer), longest_arc) +
                       std::min(data.distances(customer, depot), longest_arc);
    }
    double cost = 1;
    while (cost < 2 * round_trips) {
        cost *= 10;
    }
    return cost;
}

// A plain aggregate, unlike std::tuple: it is trivially copyable, and stays in registers.
template <class... Parts>
struct pack {};
template <class First, class... Rest>
struct pack<First, Rest...> {
    First first{};
    [[no_unique_address]] pack<Rest...> rest{};
};

template <std::size_t Index>
auto& part_of(auto& parts) {
    if constexpr (Index == 0) {
        return parts.first;
    } else {
        return part_of<Index - 1>(parts.rest);
    }
}

} // namespace detail

/// What a model's solutions share and never change: the instance, its rules as one, and the neighbor lists.
template <route_rule... Rules>
class network {
    struct twin {};

public:
    /// What a stretch of visits amounts to: its distance, and each rule's own summary.
    struct summary {
        double distance = 0;
        detail::pack<typename Rules::summary...> parts{};
    };

    /// Whether no rule depends on the order of the visits; see `order_free_rule`.
    static constexpr bool order_free = (order_free_rule<Rules> && ...);
    static constexpr bool has_extra_cost = (costing_rule<Rules> || ...);
    /// No route violates by less, so that even a hair too much can be priced out.
    static constexpr double least_violation = 0x1p-10;

    /// Takes a valid instance and its rules. A `model` does this for you.
    HILLWALK_NOINLINE network(instance data, Rules... rules)
        : data_(std::move(data)), rules_(std::move(rules)...), neighbors_(data_),
          scales_(detail::scales_of(data_)),
          vehicle_cost_(
              data_.objective == objective::fleet ? detail::fleet_first_cost(data_, scales_.longest_arc) : 0),
          forbidding_price_(16 * (scales_.longest_arc + vehicle_cost_ + scales_.typical_trip)) {
        visits_.resize(data_.distances.size());
        for (int node = 0; node <= data_.customers(); ++node) {
            for_each_rule([&](const auto& rule, auto index) {
                detail::part_of<index>(visits_[node].parts) = rule.visit(node);
            });
        }
    }

    // A twin of `original` in which the barred arcs have a toll.
    HILLWALK_NOINLINE network(twin /*only_from_within*/, const network& original, double toll)
        : data_(with_distances(original.data_,
                               detail::tolled_distances(original.data_, original.scales_, toll))),
          rules_(original.rules_), neighbors_(data_), visits_(original.visits_),
          scales_{.typical_trip = original.typical_trip()}, vehicle_cost_(original.vehicle_cost_),
          forbidding_price_(original.forbidding_price_), original_(&original) {}

    /// The instance.
    [[nodiscard]] const instance& data() const { return data_; }
    /// Each customer's nearest others.
    [[nodiscard]] const neighbor_lists& neighbors() const { return neighbors_; }
    /// The number of customers, who are the nodes from 1 on.
    [[nodiscard]] int customers() const { return data_.customers(); }
    /// Whether a stop is a customer. Only those have a place in a solution, and neighbors.
    [[nodiscard]] bool is_customer(int node) const { return data_.is_customer(node); }
    /// Whether a stop between a route's two ends is a reload, and so no customer.
    [[nodiscard]] bool is_reload(int /*node*/) const { return false; }
    /// The number of nodes that a route may hold.
    [[nodiscard]] int nodes() const { return distances().size(); }
    /// The distances between those nodes.
    [[nodiscard]] const distance_table& distances() const { return data_.distances; }
    /// The most routes that a solution may have.
    [[nodiscard]] int most_vehicles() const { return data_.vehicles; }
    /// The distance from one node to another. It is the table's `length`, which is finite even for a missing
    /// arc.
    [[nodiscard]] HILLWALK_ALWAYS_INLINE double distance(int from, int to) const {
        return data_.distances.length(from, to);
    }
    /// Whether some arcs are missing, or far longer than the way round. Taking a customer out of a route may
    /// then make it much longer.
    [[nodiscard]] bool sparse() const { return scales_.sparse; }
    /// Whether every route is worth the same when driven backward.
    [[nodiscard]] bool reversible() const { return order_free && data_.distances.symmetric(); }
    /// What each route adds to the cost: 0 unless the objective is the fleet.
    [[nodiscard]] double vehicle_cost() const { return vehicle_cost_; }
    /// The mean distance from the depot to a customer, outliers aside. At a penalty weight of 1, a violation
    /// of 1 costs this much.
    [[nodiscard]] double typical_trip() const { return scales_.typical_trip; }
    /// More than a move can gain: what the least violation costs where violations are forbidden.
    [[nodiscard]] double forbidding_price() const { return forbidding_price_; }

    /// The summary of a visit to one node, under all the rules.
    [[nodiscard]] const summary& visit(int node) const {
        assert(node >= 0 && node < std::ssize(visits_) && "the node must exist");
        return visits_[node];
    }

    /// The summary of one stretch followed by another, with a leg between them. It takes constant time.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        summary joined{first.distance + between.distance + second.distance};
        for_each_rule([&](const auto& rule, auto index) {
            detail::part_of<index>(joined.parts) =
                rule.join(detail::part_of<index>(first.parts), between, detail::part_of<index>(second.parts));
        });
        return joined;
    }

    [[nodiscard]] summary join(const summary& first, int from, int to, const summary& second) const {
        return join(first, {from, to, distance(from, to)}, second);
    }

    /// How far a whole route breaks the rules, summed over them: 0 if it keeps all. Each missing arc that it
    /// drives counts as 1.
    [[nodiscard]] double violation(const summary& route) const {
        double sum = missing_arcs(route);
        for_each_rule([&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (limiting_rule<Rule>) {
                sum += rule.violation(detail::part_of<index>(route.parts), route.distance);
            }
        });
        // Passing through 2^32 rounds to a grid. A high price would magnify rounding noise into false gains.
        return sum > 0 ? (sum + (0x1p32 + least_violation)) - 0x1p32 : 0;
    }

    /// How far a whole route breaks each rule, in the order of the rules.
    [[nodiscard]] std::array<double, sizeof...(Rules)> violations(const summary& route) const {
        std::array<double, sizeof...(Rules)> amounts{};
        for_each_rule([&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (limiting_rule<Rule>) {
                amounts[index] = rule.violation(detail::part_of<index>(route.parts), route.distance);
            }
        });
        return amounts;
    }

    /// What the rules charge for a whole route, beyond its distance.
    [[nodiscard]] double extra_cost(const summary& route) const {
        double sum = 0;
        for_each_rule([&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (costing_rule<Rule>) {
                sum += rule.cost(detail::part_of<index>(route.parts), route.distance);
            }
        });
        return sum;
    }

    /// A lower bound on the violation of a whole route with one more visit, wherever that goes.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added) const {
        double sum = 0;
        for_each_rule([&]<class Rule>(const Rule& rule, auto index) {
            const auto& whole = detail::part_of<index>(route.parts);
            const auto& visit = detail::part_of<index>(added.parts);
            if constexpr (bounded_rule<Rule>) {
                sum += rule.violation_bound(whole, visit);
            } else if constexpr (order_free_rule<Rule> && limiting_rule<Rule>) {
                sum += rule.violation(rule.join(whole, leg{depot, depot, 0}, visit), route.distance);
            }
        });
        return sum;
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
    static instance with_distances(instance data, distance_table distances) {
        data.distances = std::move(distances);
        return data;
    }

    // The arcs that exist add up to less than half of a missing one, so a route's length tells their number.
    [[nodiscard]] double missing_arcs(const summary& route) const {
        const double missing = data_.distances.missing_length();
        return 2 * route.distance < missing ? 0 : detail::whole_part((route.distance / missing) + 0.5);
    }

    void for_each_rule(auto visit_rule) const {
        [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            (visit_rule(std::get<Index>(rules_), std::integral_constant<std::size_t, Index>{}), ...);
        }(std::index_sequence_for<Rules...>{});
    }

    instance data_;
    std::tuple<Rules...> rules_;
    neighbor_lists neighbors_;
    std::vector<summary> visits_;
    detail::distance_scales scales_;
    double vehicle_cost_;
    double forbidding_price_;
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
