#pragma once

#include <hillwalk/routing/network.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/testing/detail/hook_finder.hpp>

#include <typeinfo>

// The optional members of a routing rule, as docs/concepts.md lists them.
namespace hillwalk::testing::detail {

template <class R>
void find_rule_hooks(report& found) {
    using namespace routing;
    using S = typename R::summary;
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
    finder.look("leg_bounded_rule", leg_bounded_rule<R>,
                {leg_bound_name::function<R, const leg&>("double leg_bound(leg) const")});
    finder.look("reloading_rule", reloading_rule<R>,
                {reload_name::function<R, int>("summary reload(depot) const")});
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
}

template <class... Rules>
void find_hooks_of_rules(const routing::network<Rules...>& /*network*/, report& found) {
    (find_rule_hooks<Rules>(found), ...);
}

} // namespace hillwalk::testing::detail
