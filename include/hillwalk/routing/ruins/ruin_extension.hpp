#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/place.hpp>

namespace hillwalk::routing::detail {

// The steps of a `string_removal`. Here every stop of a route is a customer, and any may be removed. A rule
// that brings other kinds of stops specializes this extension point.
template <class Solution>
struct ruin_extension {
    // Whether a ruin has work to do on a solution without routes.
    static constexpr bool works_without_routes = false;

    // The customer around which to ruin, given the one whose turn it is.
    static int center_for(const Solution& /*solution*/, int customer) { return customer; }

    // Whether a string may hold a customer, and of how many that is true.
    static bool is_removable(const Solution& /*solution*/, int /*customer*/) { return true; }
    static int removable_customers(const Solution& solution) { return solution.network().customers(); }

    // Identifies the trip on which a customer is served. Each trip loses one string at most. Here a route is
    // one trip.
    static int trip_of(const Solution& solution, int customer) { return solution.route_of(customer); }

    // What comes before the strings, in a ruin that removes about so many customers.
    static void begin(Solution& /*solution*/, int /*center*/, double /*removed*/, auto& /*random*/) {}

    // Removes the removable customers of `part`.
    static void remove(Solution& solution, const stretch& part) {
        if (!part.empty()) {
            solution.remove(part);
        }
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
