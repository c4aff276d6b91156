#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <compare>

namespace hillwalk::routing {

/// In place of a route's number: the customer is unassigned, or no place was found.
inline constexpr int no_route = -1;

namespace detail {

inline constexpr int no_type = -1; // In place of a vehicle type.
inline constexpr int nobody = 0;   // In place of a customer.

} // namespace detail

/// One entry of a route.
struct stop {
    int node;   ///< The customer, or the depot.
    double leg; ///< The distance from the stop before it.
};

/// A position in a route. To insert there is to go before the stop that holds it now.
struct place {
    int route = no_route; ///< The route's index in the solution.
    int position = 0;     ///< The stop's position. The first customer is at 1.
    friend auto operator<=>(const place&, const place&) = default;
};

/// Consecutive customers of one route, which the literature calls a segment or a string. An empty one marks
/// the place before `first`.
struct stretch {
    int route = no_route;  ///< The route's index in the solution.
    int first = 0;         ///< The position of its first customer.
    int last = 0;          ///< The position after its last customer.
    bool reversed = false; ///< Whether a move turns it around.

    /// The number of its customers.
    [[nodiscard]] int size() const { return last - first; }
    /// Whether it has no customer.
    [[nodiscard]] bool empty() const { return first == last; }
    friend bool operator==(const stretch&, const stretch&) = default;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
