#pragma once

#include <hillwalk/routing/network.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/testing/detail/hook_finder.hpp>

#include <span>
#include <typeinfo>

// The optional members of a routing rule, as docs/concepts.md lists them.
namespace hillwalk::testing::detail {

template <class R>
void find_walking_hooks(hook_finder& finder) {
    using namespace routing;
    using stops = std::span<const stop>;
    if constexpr (requires { typename R::state; }) {
        using T = typename R::state;
        constexpr const char* start = "state start(node) const";
        constexpr const char* step = "route_charge step(state&, leg) const";
        constexpr const char* finish = "route_charge finish(state, stops) const";
        finder.look(
            "stepping_rule", stepping_rule<R>,
            {start_name::function<R, int>(start) | start_name::function<R, int, const vehicle&>(start),
             step_name::function<R, T&, const leg&>(step) |
                 step_name::function<R, T&, const leg&, const vehicle&>(step),
             finish_name::function<R, T&, stops>(finish) |
                 finish_name::function<R, T&, stops, const vehicle&>(finish)},
            "all three must take the vehicle if one does");
    }
    if constexpr (!stepping_rule<R>) {
        constexpr const char* walk = "route_charge walk(stops) const";
        finder.look(
            "walking_rule", walking_rule<R>,
            {walk_name::function<R, stops>(walk) | walk_name::function<R, stops, const vehicle&>(walk)});
    }
    finder.look("sometimes_walking_rule", sometimes_walking_rule<R>,
                {needs_walk_name::function<R>("bool needs_walk() const")});
}

template <class R>
void find_rule_hooks(report& found) {
    using namespace routing;
    using S = routing::detail::summary_of<R>;
    constexpr const char* violation = "double violation(route, distance) const";
    constexpr const char* cost = "double cost(route, distance) const";
    constexpr const char* bound = "double violation_bound(route, visit) const";
    hook_finder finder(typeid(R), found);
    finder.look("limiting_rule", limiting_rule<R>,
                {violation_name::function<R, const S&, double>(violation) |
                 violation_name::function<R, const S&, double, const vehicle&>(violation)});
    finder.look("costing_rule", costing_rule<R>,
                {cost_name::function<R, const S&, double>(cost) |
                 cost_name::function<R, const S&, double, const vehicle&>(cost)});
    constexpr const char* balance = "double balance_cost(largest) const, or of (largest, smallest)";
    finder.look("balancing_rule", balancing_rule<R>,
                {workload_name::function<R, const S&, double>("double workload(route, distance) const"),
                 balance_cost_name::function<R, double>(balance) |
                     balance_cost_name::function<R, double, double>(balance)});
    finder.look("bounded_rule", bounded_rule<R>,
                {violation_bound_name::function<R, const S&, const S&>(bound) |
                 violation_bound_name::function<R, const S&, const S&, const vehicle&>(bound)});
    finder.look_at_flag("order_free_rule",
                        order_free_name::flag<R>("static constexpr bool order_free = true"));
    finder.look("sometimes_order_free_rule", sometimes_order_free_rule<R>,
                {order_matters_name::function<R>("bool order_matters() const")});
    finder.look("sometimes_idle_rule", sometimes_idle_rule<R>,
                {is_idle_name::function<R>("bool is_idle() const")});
    finder.look("leg_bounded_rule", leg_bounded_rule<R>,
                {leg_bound_name::function<R, const leg&>("double leg_bound(leg) const")});
    finder.look("reloading_rule", reloading_rule<R>,
                {reload_name::function<R, int>("summary reload(depot) const")});
    find_walking_hooks<R>(finder);
    finder.look("sometimes_balancing_rule", sometimes_balancing_rule<R>,
                {balances_name::function<R>("bool balances() const")});
    finder.look_at_flag("keeps_capacity",
                        keeps_capacity_name::flag<R>("static constexpr bool keeps_capacity = true"));
    finder.look_at_flag("keeps_pickups",
                        keeps_pickups_name::flag<R>("static constexpr bool keeps_pickups = true"));
    finder.look_at_flag("keeps_windows",
                        keeps_windows_name::flag<R>("static constexpr bool keeps_windows = true"));
    finder.look_at_flag("keeps_duration_limit", keeps_duration_limit_name::flag<R>(
                                                    "static constexpr bool keeps_duration_limit = true"));
    finder.look_at_flag("keeps_vehicle_loads", keeps_vehicle_loads_name::flag<R>(
                                                   "static constexpr bool keeps_vehicle_loads = true"));
    finder.look_at_flag("keeps_schedule",
                        keeps_schedule_name::flag<R>("static constexpr bool keeps_schedule = true"));
    finder.look_at_flag("keeps_backhauls",
                        keeps_backhauls_name::flag<R>("static constexpr bool keeps_backhauls = true"));
    finder.look_at_flag("keeps_later_windows", keeps_later_windows_name::flag<R>(
                                                   "static constexpr bool keeps_later_windows = true"));
    finder.look_at_flag("keeps_late_costs",
                        keeps_late_costs_name::flag<R>("static constexpr bool keeps_late_costs = true"));
    finder.look_at_flag("keeps_breaks",
                        keeps_breaks_name::flag<R>("static constexpr bool keeps_breaks = true"));
    finder.look_at_flag("keeps_overtime",
                        keeps_overtime_name::flag<R>("static constexpr bool keeps_overtime = true"));
    finder.look_at_flag("keeps_latest_start",
                        keeps_latest_start_name::flag<R>("static constexpr bool keeps_latest_start = true"));
    finder.look_at_flag("keeps_speed_factors", keeps_speed_factors_name::flag<R>(
                                                   "static constexpr bool keeps_speed_factors = true"));
    finder.look_at_flag("keeps_ride_times",
                        keeps_ride_times_name::flag<R>("static constexpr bool keeps_ride_times = true"));
    finder.look_at_flag("keeps_most_stops",
                        keeps_most_stops_name::flag<R>("static constexpr bool keeps_most_stops = true"));
    finder.look_at_flag("keeps_longest_distance", keeps_longest_distance_name::flag<R>(
                                                      "static constexpr bool keeps_longest_distance = true"));
    finder.look_at_flag("keeps_free_start",
                        keeps_free_start_name::flag<R>("static constexpr bool keeps_free_start = true"));
    finder.look_at_flag(
        "keeps_longest_route_cost",
        keeps_longest_route_cost_name::flag<R>("static constexpr bool keeps_longest_route_cost = true"));
}

template <class... Rules>
void find_hooks_of_rules(const routing::network<Rules...>& /*network*/, report& found) {
    (find_rule_hooks<Rules>(found), ...);
}

} // namespace hillwalk::testing::detail
