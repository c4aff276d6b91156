#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// How a network holds its rules' summaries, and calls the members that a rule may have in several forms.

#include <hillwalk/routing/rule.hpp>

#include <cstddef>

namespace hillwalk::routing::detail {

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

// Stands for the summary or the state of a rule that has none.
struct nothing {};

template <class Rule>
struct summary_type {
    using type = nothing;
};
template <has_summary Rule>
struct summary_type<Rule> {
    using type = typename Rule::summary;
};
template <class Rule>
using summary_of = typename summary_type<Rule>::type;

// Stands for the vehicle where all are alike, and the rules are not told of it.
struct any_vehicle {};

// In these, `by` is the vehicle, or nothing in a model without a fleet.
template <class Rule, class... Vehicle>
double violation_of(const Rule& rule, const typename Rule::summary& route, double distance,
                    const Vehicle&... by) {
    if constexpr (limits<Rule, Vehicle...>) {
        return rule.violation(route, distance, by...);
    } else {
        static_assert(limits<Rule>, "hillwalk: a rule that takes the vehicle needs a model with fleet_rule");
        return rule.violation(route, distance);
    }
}

template <class Rule, class... Vehicle>
double charge_of(const Rule& rule, const typename Rule::summary& route, double distance,
                 const Vehicle&... by) {
    if constexpr (costs<Rule, Vehicle...>) {
        return rule.cost(route, distance, by...);
    } else {
        static_assert(costs<Rule>, "hillwalk: a rule that takes the vehicle needs a model with fleet_rule");
        return rule.cost(route, distance);
    }
}

template <class Rule, class... Vehicle>
double bound_of(const Rule& rule, const typename Rule::summary& route, const typename Rule::summary& added,
                const Vehicle&... by) {
    if constexpr (bounds<Rule, Vehicle...>) {
        return rule.violation_bound(route, added, by...);
    } else {
        return rule.violation_bound(route, added);
    }
}

// What a rule's summary alone holds against a route.
template <class Rule, class... Vehicle>
route_charge summarized_charge([[maybe_unused]] const Rule& rule,
                               [[maybe_unused]] const summary_of<Rule>& route,
                               [[maybe_unused]] double distance, [[maybe_unused]] const Vehicle&... by) {
    route_charge charge;
    if constexpr (limiting_rule<Rule>) {
        charge.violation = violation_of(rule, route, distance, by...);
    }
    if constexpr (costing_rule<Rule>) {
        charge.cost = charge_of(rule, route, distance, by...);
    }
    return charge;
}

template <class Rule>
bool is_walked([[maybe_unused]] const Rule& rule) {
    if constexpr (walking_rule<Rule> && sometimes_walking_rule<Rule>) {
        return rule.needs_walk();
    } else {
        return walking_rule<Rule>;
    }
}

template <class Rule>
bool is_balancing([[maybe_unused]] const Rule& rule) {
    if constexpr (balancing_rule<Rule> && sometimes_balancing_rule<Rule>) {
        return rule.balances();
    } else {
        return balancing_rule<Rule>;
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
