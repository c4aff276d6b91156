#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/network/scales.hpp>
#include <hillwalk/routing/place.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>

namespace hillwalk::routing {

/// The drive from the last visit of one stretch to the first of the next.
struct leg {
    int from;        ///< The node that it leaves.
    int to;          ///< The node that it reaches.
    double distance; ///< Its length. It is the travel time too, unless the instance has `durations`.
};

/// What a `walking_rule` holds against a route.
struct route_charge {
    double violation = 0; ///< 0 if the route keeps the rule, and about 1 for one customer too many.
    double cost = 0;      ///< What it adds to the route's cost. It is never negative.
};

namespace detail {

template <class Rule, class... Vehicle>
concept limits = requires(const Rule& rule, const typename Rule::summary& route, const Vehicle&... by) {
    { rule.violation(route, 0.0, by...) } -> std::convertible_to<double>;
};

template <class Rule, class... Vehicle>
concept costs = requires(const Rule& rule, const typename Rule::summary& route, const Vehicle&... by) {
    { rule.cost(route, 0.0, by...) } -> std::convertible_to<double>;
};

template <class Rule, class... Vehicle>
concept bounds = requires(const Rule& rule, const typename Rule::summary& stretch, const Vehicle&... by) {
    { rule.violation_bound(stretch, stretch, by...) } -> std::convertible_to<double>;
};

template <class Rule, class... Vehicle>
concept walks = requires(const Rule& rule, std::span<const stop> stops, const Vehicle&... by) {
    { rule.walk(stops, by...) } -> std::convertible_to<route_charge>;
};

template <class Rule, class... Vehicle>
concept steps = std::semiregular<typename Rule::state> &&
                requires(const Rule& rule, typename Rule::state& now, const leg& drive,
                         std::span<const stop> stops, const Vehicle&... by) {
                    { rule.start(depot, by...) } -> std::convertible_to<typename Rule::state>;
                    { rule.step(now, drive, by...) } -> std::convertible_to<route_charge>;
                    { rule.finish(now, stops, by...) } -> std::convertible_to<route_charge>;
                };

template <class Rule>
concept has_summary = requires { typename Rule::summary; };

template <class Rule>
concept summarizes = std::semiregular<typename Rule::summary> &&
                     requires(const Rule& rule, const typename Rule::summary& stretch, const leg& between) {
                         { rule.visit(depot) } -> std::convertible_to<typename Rule::summary>;
                         {
                             rule.join(stretch, between, stretch)
                         } -> std::convertible_to<typename Rule::summary>;
                     };

template <class Rule>
concept costs_largest = requires(const Rule& rule) {
    { rule.balance_cost(0.0) } -> std::convertible_to<double>;
};

template <class Rule>
concept costs_both_extremes = requires(const Rule& rule) {
    { rule.balance_cost(0.0, 0.0) } -> std::convertible_to<double>;
};

template <class Rule>
double balance_cost_of(const Rule& rule, double largest, [[maybe_unused]] double smallest) {
    if constexpr (costs_both_extremes<Rule>) {
        return rule.balance_cost(largest, smallest);
    } else {
        return rule.balance_cost(largest);
    }
}

} // namespace detail

/// A rule that is a constraint. Its `violation(summary, distance)` is 0 for a whole route that keeps it, and
/// should be about 1 for one customer too many. In a model with a fleet it may take the `vehicle` third.
template <class Rule>
concept limiting_rule = detail::limits<Rule> || detail::limits<Rule, vehicle>;

/// A rule that is a part of the objective. Its `cost(summary, distance)`, which is never negative, is added
/// to a whole route's. In a model with a fleet it may take the `vehicle` third.
template <class Rule>
concept costing_rule = detail::costs<Rule> || detail::costs<Rule, vehicle>;

/// A rule that is a cost across the routes. Its `workload(summary, distance)` measures a whole route, by its
/// distance or its load, say. Its `balance_cost(largest)` or `balance_cost(largest, smallest)`, of the
/// workloads of the routes in use, is added to the solution's cost. That is never negative, and never falls
/// as the largest grows or the smallest shrinks.
template <class Rule>
concept balancing_rule = requires(const Rule& rule, const typename Rule::summary& route) {
    { rule.workload(route, 0.0) } -> std::convertible_to<double>;
} && (detail::costs_largest<Rule> || detail::costs_both_extremes<Rule>);

/// A `walking_rule` that goes stop by stop, and carries a `state` along, such as a battery's charge.
/// `start(node)` gives the state at a route's first stop. `step(state, leg)` drives on to the next stop and
/// serves it, and returns a lower bound on the `route_charge` of any route that begins so. After the last
/// stop, `finish(state, stops)` gives the exact charge. In a model with a fleet all three may take the
/// `vehicle` last.
///
/// A route keeps the state behind each stop. So a move is walked only from the first stop that it changes,
/// and only until that bound makes it too dear. If states have `==`, a walk also ends where it arrives at the
/// state that the route had there.
template <class Rule>
concept stepping_rule = detail::steps<Rule> || detail::steps<Rule, vehicle>;

/// A rule that needs a route's stops in order, since no summary of constant size tells what it charges. Its
/// `walk(stops)` gives the `route_charge` of a whole route, and in a model with a fleet may take the
/// `vehicle` second. Or else it is a `stepping_rule`. The stops include the depots at both ends, where the
/// route has them.
///
/// It needs no summary. If it has one, then its `violation` and its `cost` are lower bounds on those of the
/// walk, and only the moves that these bounds leave a chance are walked.
template <class Rule>
concept walking_rule = detail::walks<Rule> || detail::walks<Rule, vehicle> || stepping_rule<Rule>;

namespace detail {

template <class... Arguments>
void returns_charge(route_charge (*)(Arguments...));
template <class Rule, class... Arguments>
void returns_charge(route_charge (Rule::*)(Arguments...));
template <class Rule, class... Arguments>
void returns_charge(route_charge (Rule::*)(Arguments...) const);

template <class Rule>
concept means_to_walk = requires { returns_charge(&Rule::walk); } || requires {
    returns_charge(&Rule::step);
} || requires { returns_charge(&Rule::finish); };

template <class Rule, class... Vehicle>
concept steps_a_copy = requires(const Rule& rule, const leg& drive, const Vehicle&... by) {
    rule.step(typename Rule::state(), drive, by...);
};

// A rule with a summary would be a rule without its misshapen walk too, and be held to the lower bound alone.
template <class Rule>
constexpr bool require_sound_walk() {
    if constexpr (stepping_rule<Rule>) {
        static_assert(!steps_a_copy<Rule> && !steps_a_copy<Rule, vehicle>,
                      "hillwalk: a rule's 'step' must change its state, and so take it as 'state&'");
    } else {
        static_assert(
            walking_rule<Rule> || !means_to_walk<Rule>,
            "hillwalk: this rule would never be walked. It needs 'walk(stops) const', or a 'state' that can "
            "be made by default and copied, with 'start(node) const', 'step(state&, leg) const' and "
            "'finish(state, stops) const'. All three take the vehicle last, or none does");
    }
    return true;
}

} // namespace detail

/// A constraint or a cost on each route. It sums up a stretch of visits in a `summary` of constant size, such
/// as its load, so that a move is evaluated by joining a few summaries. `visit` gives the summary of one
/// node. `join` gives that of two stretches in a row, and must be associative. A whole route starts and ends
/// with the `visit` of a depot, but an open route ends with its last customer. A reload is a visit to a depot
/// too, unless the rule has `reload(depot)` for it. A route with a free start begins with its first customer.
/// What no summary can tell is left to a `walking_rule`.
///
/// A rule that enforces a constraint of the instance says so with a true `keeps_capacity`, `keeps_pickups`,
/// `keeps_windows` or `keeps_duration_limit`. A model refuses data that none of its rules enforces.
template <class Rule>
concept route_rule = detail::require_sound_walk<Rule>() &&
                     ((detail::summarizes<Rule> && (limiting_rule<Rule> || costing_rule<Rule> ||
                                                    balancing_rule<Rule> || walking_rule<Rule>)) ||
                      (!detail::has_summary<Rule> && walking_rule<Rule>));

/// A `walking_rule` whose summary is exact for some instances. Its `needs_walk()` is false for those, and no
/// route is then walked for it.
template <class Rule>
concept sometimes_walking_rule = requires(const Rule& rule) {
    { rule.needs_walk() } -> std::convertible_to<bool>;
};

/// A `balancing_rule` that charges nothing for some instances. Its `balances()` is false for those, and a
/// solution then keeps no track of the workloads.
template <class Rule>
concept sometimes_balancing_rule = requires(const Rule& rule) {
    { rule.balances() } -> std::convertible_to<bool>;
};

/// A rule that declares `order_free = true`: its summary depends on neither the order of the visits nor the
/// legs, and the depot adds nothing to it. It is checked once for a whole route, rather than at each
/// position.
template <class Rule>
concept order_free_rule = Rule::order_free;

/// A rule with a `violation_bound`: a lower bound on a route's violation with one more visit, wherever that
/// goes. It lets an insertion pass over a full route.
template <class Rule>
concept bounded_rule = detail::bounds<Rule> || detail::bounds<Rule, vehicle>;

/// A rule that is order-free for some instances only. Its `order_matters()` is false for those.
template <class Rule>
concept sometimes_order_free_rule = requires(const Rule& rule) {
    { rule.order_matters() } -> std::convertible_to<bool>;
};

/// A rule that some instances give nothing to do. Its `is_idle()` is true for those, and then no route breaks
/// it or pays for it, whatever its summary. So a search may leave that summary out of date.
template <class Rule>
concept sometimes_idle_rule = requires(const Rule& rule) {
    { rule.is_idle() } -> std::convertible_to<bool>;
};

/// A rule whose `leg_bound(leg)` is a lower bound on the violation of any route that visits the leg's two
/// ends in that order. In a model with a fleet it lets an insertion pass over a position.
template <class Rule>
concept leg_bounded_rule = requires(const Rule& rule, const leg& between) {
    { rule.leg_bound(between) } -> std::convertible_to<double>;
};

/// A rule whose `reload(depot)` gives the summary of a reload. Otherwise a reload is a `visit` of the depot.
template <class Rule>
concept reloading_rule = requires(const Rule& rule) {
    { rule.reload(depot) } -> std::convertible_to<typename Rule::summary>;
};

/// A rule that declares `keeps_capacity = true`: it enforces the capacity, as `capacity_rule` does.
template <class Rule>
concept keeps_capacity = Rule::keeps_capacity;

/// A rule that declares `keeps_pickups = true`: it enforces pickups, as `pickup_and_delivery_rule` does.
template <class Rule>
concept keeps_pickups = Rule::keeps_pickups;

/// A rule that declares `keeps_windows = true`: it enforces time windows, as `time_window_rule` does.
template <class Rule>
concept keeps_windows = Rule::keeps_windows;

/// A rule that declares `keeps_duration_limit = true`: it enforces the duration limit, as `duration_rule`
/// does.
template <class Rule>
concept keeps_duration_limit = Rule::keeps_duration_limit;

/// A rule that declares `keeps_vehicle_loads = true`: it enforces the vehicle types' capacities, further
/// loads, shipments and reloads, as `load_rule` does.
template <class Rule>
concept keeps_vehicle_loads = Rule::keeps_vehicle_loads;

/// A rule that declares `keeps_schedule = true`: it enforces durations, release times, shifts and costs of
/// time, as `schedule_rule` does.
template <class Rule>
concept keeps_schedule = Rule::keeps_schedule;

/// A rule that declares `keeps_backhauls = true`: it enforces backhauls, as `backhaul_rule` does.
template <class Rule>
concept keeps_backhauls = Rule::keeps_backhauls;

/// A rule that declares `keeps_later_windows = true`: it enforces the later windows of customers, as
/// `timetable_rule` does.
template <class Rule>
concept keeps_later_windows = Rule::keeps_later_windows;

/// A rule that declares `keeps_late_costs = true`: it charges for services that start late, as
/// `timetable_rule` does.
template <class Rule>
concept keeps_late_costs = Rule::keeps_late_costs;

/// A rule that declares `keeps_breaks = true`: it enforces the drivers' breaks, as `timetable_rule` does.
template <class Rule>
concept keeps_breaks = Rule::keeps_breaks;

/// A rule that declares `keeps_overtime = true`: it charges for overtime, as `timetable_rule` does.
template <class Rule>
concept keeps_overtime = Rule::keeps_overtime;

/// A rule that declares `keeps_latest_start = true`: it enforces each vehicle's latest start, as
/// `timetable_rule` does.
template <class Rule>
concept keeps_latest_start = Rule::keeps_latest_start;

/// A rule that declares `keeps_speed_factors = true`: it heeds each vehicle's speed factor, as
/// `timetable_rule` does.
template <class Rule>
concept keeps_speed_factors = Rule::keeps_speed_factors;

/// A rule that declares `keeps_ride_times = true`: it enforces each shipment's longest ride, as
/// `timetable_rule` does.
template <class Rule>
concept keeps_ride_times = Rule::keeps_ride_times;

/// A rule that declares `keeps_most_stops = true`: it enforces each vehicle's most stops, as
/// `most_stops_rule` does.
template <class Rule>
concept keeps_most_stops = Rule::keeps_most_stops;

/// A rule that declares `keeps_longest_distance = true`: it enforces each vehicle's longest distance, as
/// `longest_distance_rule` does.
template <class Rule>
concept keeps_longest_distance = Rule::keeps_longest_distance;

/// A rule that declares `keeps_free_start = true`: it sees to it that a route with a free start begins at a
/// customer, as `free_start_rule` does.
template <class Rule>
concept keeps_free_start = Rule::keeps_free_start;

/// A rule that declares `keeps_longest_route_cost = true`: it charges the instance's cost of the longest
/// route, as `longest_route_cost_rule` does.
template <class Rule>
concept keeps_longest_route_cost = Rule::keeps_longest_route_cost;

namespace detail {

// The violation for a fault that has no degrees, such as a missing skill. Nothing would lead a search out of
// it again, so it is too dear to be tempting.
inline constexpr double outright = 1000;

// Half of what `check` forgives, so that the search never takes a route that `check` would refuse. It is
// finite, for `positive_part`.
inline double lenient(double limit) {
    return std::min(1e300, limit + (allowance(limit) / 2));
}

// The mean over the customers, or 1 where that is 0: it serves as a unit.
inline double typical(const instance& data, const auto& amount_of) {
    double sum = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        sum += amount_of(customer);
    }
    return sum > 0 ? sum / data.customers() : 1;
}

// Of a finite amount. g++ makes a branch of `max(amount, 0)`, and no processor can predict that one.
inline double positive_part(double amount) {
    return (amount + std::abs(amount)) / 2;
}

} // namespace detail
} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
