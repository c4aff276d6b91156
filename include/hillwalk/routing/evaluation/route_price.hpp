#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/solution.hpp>

namespace hillwalk::routing::detail {

// What a whole route costs on a vehicle of a type, its penalty included.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN double
price_of(const Solution& solution, const typename Solution::route_type::summary& total, int type) {
    const auto& network = solution.network();
    return total.distance + network.extra_cost(total, type) +
           (solution.penalty_rate() * network.violation(total, type));
}

template <class Solution>
double price_of(const Solution& solution, int index) {
    const auto& route = solution.route(index);
    return route.distance() + route.extra_cost() + (solution.penalty_rate() * route.violation());
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
