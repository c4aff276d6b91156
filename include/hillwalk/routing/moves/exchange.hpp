#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/moves/granular.hpp>

namespace hillwalk::routing {
namespace detail {

template <int Moved, int Displaced>
struct exchange_shape {
    static constexpr int variants = 2;
    static constexpr int distinct_variants = 1;
    static constexpr bool mirrored = Moved == Displaced;
    static constexpr scope reach = scope::anywhere;

    // The stretch that starts at `from` goes behind `to`, or the one that ends there goes before it.
    static trade link(anchor from, anchor to, int variant) {
        const int moved = variant == 0 ? from.position : from.position + 1 - Moved;
        const int displaced = variant == 0 ? to.position + 1 : to.position - Displaced;
        return {{from.route, moved, moved + Moved}, {to.route, displaced, displaced + Displaced}};
    }
};

} // namespace detail

/// The neighborhood in which `Moved` customers in a row change places with `Displaced` others in a row. The
/// literature calls it Swap(m, n), or Shift(m, 0).
template <int Moved, int Displaced>
    requires(Moved >= 1 && Displaced >= 0)
using exchange = granular<detail::exchange_shape<Moved, Displaced>>;

/// The neighborhood that moves one customer to another place, in its own route or in another.
using relocate = exchange<1, 0>;
/// The neighborhood in which two customers change places.
using swap = exchange<1, 1>;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
