#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/network/rule_calls.hpp>
#include <hillwalk/routing/rule.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <new>
#include <tuple>
#include <type_traits>
#include <utility>

namespace hillwalk::routing::detail {

// What a walk has found for a whole route: each walking rule's charge, in the order of the rules. They hold
// for the vehicle type with which it was walked, and no join hands them on.
template <std::size_t Count>
struct walked_charges {
    std::array<route_charge, Count> of{};
    int type = no_type;
};

// The summary under all rules. `type` is that of the `departure` with which the visits begin.
template <class Parts, class Type, std::size_t WalkingRules>
struct rules_summary {
    double distance = 0;
    [[no_unique_address]] Type type{};
    Parts parts{};
    walked_charges<WalkingRules> walked{};
};

// Even an empty member `walked` would make g++ clear the whole summary in each join.
template <class Parts, class Type>
struct rules_summary<Parts, Type, 0> {
    double distance = 0;
    [[no_unique_address]] Type type{};
    Parts parts{};
};

// A model's rules as one. `Type` is what a summary holds of its vehicle type. `by` is always the vehicle that
// drives the route.
template <class Type, route_rule... Rules>
class rule_set {
public:
    static constexpr std::size_t walking_rules = (0 + ... + std::size_t{walking_rule<Rules>});

    // How many walking rules come before the rule with an index.
    static constexpr std::size_t walking_rank(std::size_t index) {
        [[maybe_unused]] std::size_t before = 0;
        std::size_t rank = 0;
        ((rank += before++ < index && walking_rule<Rules> ? 1 : 0), ...);
        return rank;
    }

    using summary = rules_summary<pack<summary_of<Rules>...>, Type, walking_rules>;

    explicit rule_set(Rules... rules) : rules_(std::move(rules)...) {}

    [[nodiscard]] const std::tuple<Rules...>& all() const { return rules_; }

    // Calls `visit_rule(rule, index)` for each rule.
    void for_each(auto visit_rule) const {
        [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            (visit_rule(std::get<Index>(rules_), std::integral_constant<std::size_t, Index>{}), ...);
        }(std::index_sequence_for<Rules...>{});
    }

    // The same, with the vehicle as a third argument unless all are alike.
    template <class Vehicle>
    void for_each([[maybe_unused]] const Vehicle& by, auto visit_rule) const {
        if constexpr (std::same_as<Vehicle, any_vehicle>) {
            for_each(visit_rule);
        } else {
            for_each([&](const auto& rule, auto index) { visit_rule(rule, index, by); });
        }
    }

    // The same for the rules that have something to do in this instance.
    void for_each_busy(const auto& vehicle, auto visit_rule) const {
        for_each(vehicle, [&](const auto& rule, auto index, const auto&... by) {
            if (!is_idle(rule)) {
                visit_rule(rule, index, by...);
            }
        });
    }

    [[nodiscard]] summary visit(int node) const {
        summary made;
        for_each([&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (has_summary<Rule>) {
                part_of<index>(made.parts) = rule.visit(node);
            }
        });
        return made;
    }

    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        const double distance = first.distance + between.distance + second.distance;
        if constexpr (walking_rules > 0) {
            // Any member that was left out here would make g++ clear the whole summary first.
            return {distance,
                    first.type,
                    join_parts<0>(first.parts, between, second.parts),
                    {first.walked.of, no_type}};
        } else {
            return {distance, first.type, join_parts<0>(first.parts, between, second.parts)};
        }
    }

    // The same in the place of a third summary. That saves copies, and touches no part of an idle rule.
    void join_into(summary& both, const summary& first, const leg& between, const summary& second) const {
        both.distance = first.distance + between.distance + second.distance;
        both.type = first.type;
        if constexpr (walking_rules > 0) {
            both.walked.type = no_type;
        }
        for_each_busy(any_vehicle{}, [&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (has_summary<Rule>) {
                auto* const part = &part_of<index>(both.parts);
                ::new (static_cast<void*>(part)) summary_of<Rule>(
                    rule.join(part_of<index>(first.parts), between, part_of<index>(second.parts)));
            }
        });
    }

    // The same in the place of the first.
    void append(summary& first, const leg& between, const summary& second) const {
        first.distance = first.distance + between.distance + second.distance;
        for_each_busy(any_vehicle{}, [&]<class Rule>(const Rule& rule, auto index) {
            if constexpr (has_summary<Rule>) {
                auto& part = part_of<index>(first.parts);
                part = rule.join(part, between, part_of<index>(second.parts));
            }
        });
    }

    // Adds each rule's violation to `sum`.
    [[nodiscard]] double add_violations(double sum, const summary& route, const auto& vehicle) const {
        for_each_busy(vehicle, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (walking_rule<Rule>) {
                if (was_walked(route, by...)) {
                    sum += walked_charge(route, index).violation;
                    return;
                }
            }
            if constexpr (limiting_rule<Rule>) {
                sum += violation_of(rule, part_of<index>(route.parts), route.distance, by...);
            }
        });
        return sum;
    }

    [[nodiscard]] std::array<double, sizeof...(Rules)> violations(const summary& route,
                                                                  const auto& vehicle) const {
        std::array<double, sizeof...(Rules)> amounts{};
        for_each_busy(vehicle, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (walking_rule<Rule>) {
                if (was_walked(route, by...)) {
                    amounts[index] = walked_charge(route, index).violation;
                    return;
                }
            }
            if constexpr (limiting_rule<Rule>) {
                amounts[index] = violation_of(rule, part_of<index>(route.parts), route.distance, by...);
            }
        });
        return amounts;
    }

    [[nodiscard]] double charges(const summary& route, const auto& vehicle) const {
        double sum = 0;
        for_each_busy(vehicle, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (walking_rule<Rule>) {
                if (was_walked(route, by...)) {
                    sum += walked_charge(route, index).cost;
                    return;
                }
            }
            if constexpr (costing_rule<Rule>) {
                sum += charge_of(rule, part_of<index>(route.parts), route.distance, by...);
            }
        });
        return sum;
    }

    [[nodiscard]] double violation_bound(const summary& route, const summary& added,
                                         const auto& vehicle) const {
        double sum = 0;
        for_each_busy(vehicle, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            const auto& whole = part_of<index>(route.parts);
            const auto& one_more = part_of<index>(added.parts);
            if constexpr (bounded_rule<Rule>) {
                sum += bound_of(rule, whole, one_more, by...);
            } else if constexpr (order_free_rule<Rule> && limiting_rule<Rule>) {
                sum += violation_of(rule, rule.join(whole, leg{depot, depot, 0}, one_more), route.distance,
                                    by...);
            }
        });
        return sum;
    }

private:
    template <class Rule>
    static bool is_idle([[maybe_unused]] const Rule& rule) {
        if constexpr (sometimes_idle_rule<Rule>) {
            return rule.is_idle();
        } else {
            return false;
        }
    }

    static const route_charge& walked_charge(const auto& route, auto index) {
        return route.walked.of[walking_rank(index)];
    }

    static bool was_walked(const auto& route, const auto&... by) {
        return route.walked.type == (0 + ... + by.type);
    }

    // Each part is built in its place, since a large summary is slow to copy.
    template <std::size_t Index, class Parts>
    [[nodiscard]] Parts join_parts([[maybe_unused]] const Parts& first, [[maybe_unused]] const leg& between,
                                   [[maybe_unused]] const Parts& second) const {
        if constexpr (Index == sizeof...(Rules)) {
            return {};
        } else if constexpr (std::same_as<decltype(Parts::first), nothing>) {
            return {{}, join_parts<Index + 1>(first.rest, between, second.rest)};
        } else {
            return {static_cast<decltype(Parts::first)>(
                        std::get<Index>(rules_).join(first.first, between, second.first)),
                    join_parts<Index + 1>(first.rest, between, second.rest)};
        }
    }

    std::tuple<Rules...> rules_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
