#pragma once

#include <hillwalk/routing/neighbor_lists.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

// No single leg is longer.
inline double longest_leg(const distance_table& distances) {
    double longest = 0;
    for (int from = 0; from < distances.size(); ++from) {
        const double* row = distances.row(from);
        // Computed distances keep the triangle inequality.
        longest = std::max(longest, row != nullptr ? *std::max_element(row, row + distances.size())
                                                   : 2 * distances(depot, from));
    }
    return longest;
}

// A power of ten above the distance of any sensible solution, so that both parts of a cost can be read off.
inline double fleet_first_cost(const instance& data) {
    double round_trips = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        round_trips += data.distances(depot, customer) + data.distances(customer, depot);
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
public:
    struct summary {
        double distance = 0;
        detail::pack<typename Rules::summary...> parts{};
    };

    static constexpr bool order_free = (order_free_rule<Rules> && ...);
    static constexpr bool has_extra_cost = (costing_rule<Rules> || ...);
    /// No route violates by less, so that even a hair too much can be priced out.
    static constexpr double least_violation = 0x1p-10;

    network(instance data, Rules... rules)
        : data_(std::move(data)), rules_(std::move(rules)...), neighbors_(data_),
          vehicle_cost_(data_.objective == objective::fleet ? detail::fleet_first_cost(data_) : 0),
          typical_trip_(detail::typical_trip(data_)),
          forbidding_price_(16 * (detail::longest_leg(data_.distances) + vehicle_cost_ + typical_trip_)) {
        visits_.resize(data_.distances.size());
        for (int node = 0; node <= data_.customers(); ++node) {
            for_each_rule([&](const auto& rule, auto index) {
                detail::part_of<index>(visits_[node].parts) = rule.visit(node);
            });
        }
    }

    [[nodiscard]] const instance& data() const { return data_; }
    [[nodiscard]] const neighbor_lists& neighbors() const { return neighbors_; }
    [[nodiscard]] int customers() const { return data_.customers(); }
    [[nodiscard]] double distance(int from, int to) const { return data_.distances(from, to); }
    /// Whether every route is worth the same when driven backward.
    [[nodiscard]] bool reversible() const { return order_free && data_.distances.symmetric(); }
    [[nodiscard]] double vehicle_cost() const { return vehicle_cost_; }
    /// The mean distance from the depot. At a penalty weight of 1, a violation of 1 costs this.
    [[nodiscard]] double typical_trip() const { return typical_trip_; }
    /// More than a move can gain: what the least violation costs where violations are forbidden.
    [[nodiscard]] double forbidding_price() const { return forbidding_price_; }

    [[nodiscard]] const summary& visit(int node) const { return visits_[node]; }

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

    /// Of a whole route, over all rules.
    [[nodiscard]] double violation(const summary& route) const {
        double sum = 0;
        for_each_rule([&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (limiting_rule<Rule>) {
                sum += rule.violation(detail::part_of<index>(route.parts), route.distance);
            }
        });
        // Passing through 2^32 rounds to a grid. A high price would magnify rounding noise into false gains.
        return sum > 0 ? (sum + (0x1p32 + least_violation)) - 0x1p32 : 0;
    }

    /// Of a whole route, for each rule in order.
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

private:
    void for_each_rule(auto visit_rule) const {
        [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            (visit_rule(std::get<Index>(rules_), std::integral_constant<std::size_t, Index>{}), ...);
        }(std::index_sequence_for<Rules...>{});
    }

    instance data_;
    std::tuple<Rules...> rules_;
    neighbor_lists neighbors_;
    std::vector<summary> visits_;
    double vehicle_cost_;
    double typical_trip_;
    double forbidding_price_;
};

template <class Network>
concept network_like = requires(const Network& rules, const typename Network::summary& stretch) {
    rules.join(stretch, leg{}, stretch);
    rules.violation(stretch);
    rules.neighbors();
};

} // namespace hillwalk::routing
