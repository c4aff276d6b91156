#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/moves/granular.hpp>

namespace hillwalk::routing {
namespace detail {

struct two_opt_star_shape {
    static constexpr int variants = 4;
    static constexpr int distinct_variants = 2;
    static constexpr bool mirrored = true;
    static constexpr scope reach = scope::between_routes;

    // Variants 0 and 2 exchange the tails, so that `from` comes behind or before `to`. Variants 1 and 3 join
    // head to head and tail to tail.
    static trade link(anchor from, anchor to, int variant) {
        switch (variant) {
        case 0:
            return {{from.route, from.position, from.end}, {to.route, to.position + 1, to.end}};
        case 1:
            return {{from.route, 1, from.position + 1, true}, {to.route, to.position + 1, to.end, true}};
        case 2:
            return {{from.route, from.position + 1, from.end}, {to.route, to.position, to.end}};
        default:
            return {{from.route, from.position, from.end, true}, {to.route, 1, to.position, true}};
        }
    }
};

} // namespace detail

/// 2-opt*: the neighborhood that cuts two routes and joins each head to the other's tail (Potvin and Rousseau
/// 1995), or head to head and tail to tail. It also splits a route in two, and makes one of two.
using two_opt_star = granular<detail::two_opt_star_shape>;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
