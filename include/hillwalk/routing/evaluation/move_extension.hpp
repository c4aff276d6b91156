#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/solution.hpp>

#include <initializer_list>

namespace hillwalk::routing::detail {

// What a model adds to the evaluation of moves, which here is nothing. A rule that forbids moves, or prices
// them in a way that no summary can, specializes this extension point.
template <class Solution>
struct move_extension {
    using route_type = typename Solution::route_type;
    using summary = typename route_type::summary;

    // Whether two stretches may change places.
    static bool may_exchange(const Solution& /*solution*/, const stretch& /*one*/, const stretch& /*other*/) {
        return true;
    }

    // Whether stretches that lie side by side in one route may be driven in this order.
    static bool may_reorder(const Solution& /*solution*/, std::initializer_list<stretch> /*parts*/) {
        return true;
    }

    // Whether one route may visit the customers that `stops()` lists, in that order.
    static bool may_visit(const Solution& /*solution*/, const auto& /*stops*/) { return true; }

    // Whether the vehicle of an empty slot is free.
    static bool has_vehicle(const Solution& /*solution*/, int /*index*/) { return true; }

    // What the rules charge for a route.
    static double charges(const Solution& /*solution*/, const route_type& route) {
        return route.extra_cost();
    }

    // The total of a route that gets longer, where no rule depends on the order of the visits.
    static summary lengthened(const Solution& /*solution*/, summary total, double change) {
        total.distance += change;
        return total;
    }

    // What an exchange changes in the cost of driving. `at_one_rate()` gives that if the distance costs the
    // same on both routes.
    static double driving_change(const Solution& /*solution*/, const stretch& /*one*/,
                                 const stretch& /*other*/, const auto& at_one_rate) {
        return at_one_rate();
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
