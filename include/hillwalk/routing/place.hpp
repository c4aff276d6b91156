#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <compare>

namespace hillwalk::routing {

/// The route of a customer that has none.
inline constexpr int no_route = -1;

/// A visit, with the distance of the leg that leads to it.
struct stop {
    int node;
    double leg;
};

/// A position in a route. To insert there is to go before the stop that holds it now.
struct place {
    int route = no_route;
    int position = 0;
    friend auto operator<=>(const place&, const place&) = default;
};

/// The customers of a route from `first` up to, and without, `last`. An empty one marks a place.
struct stretch {
    int route = no_route;
    int first = 0;
    int last = 0;
    bool reversed = false; ///< Whether a move turns it around.

    [[nodiscard]] int size() const { return last - first; }
    [[nodiscard]] bool empty() const { return first == last; }
    friend bool operator==(const stretch&, const stretch&) = default;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
