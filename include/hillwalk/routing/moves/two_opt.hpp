#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/moves/granular.hpp>

#include <algorithm>

namespace hillwalk::routing {
namespace detail {

struct two_opt_shape {
    static constexpr int variants = 2;
    static constexpr int distinct_variants = 1;
    static constexpr bool mirrored = true;
    static constexpr scope reach = scope::within_routes;

    // Variant 0 cuts the legs that leave the two stops, and variant 1 those that reach them. The stops
    // between the two cuts are reversed.
    static trade link(anchor from, anchor to, int variant) {
        const int first = std::min(from.position, to.position) + 1 - variant;
        const int last = std::max(from.position, to.position) + 1 - variant;
        return {{from.route, first, last, true}, {from.route, last, last}};
    }
};

} // namespace detail

/// 2-opt: the neighborhood that reverses a segment of a route, which replaces two legs with two others (Croes
/// 1958).
using two_opt = granular<detail::two_opt_shape>;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
