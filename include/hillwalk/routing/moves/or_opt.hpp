#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/moves/granular.hpp>

namespace hillwalk::routing {
namespace detail {

struct or_opt_shape {
    static constexpr int variants = 8;
    static constexpr int distinct_variants = 4;
    static constexpr bool mirrored = false;
    static constexpr scope reach = scope::anywhere;

    // The variants are two or three customers, which start or end at `from`, and go behind or before `to`.
    // They are reversed where that puts `from` next to `to`.
    static trade link(anchor from, anchor to, int variant) {
        const int length = 2 + (variant % 2);
        const bool starts_at_from = variant % 4 < 2;
        const bool behind = variant < 4;
        const int first = starts_at_from ? from.position : from.position + 1 - length;
        const int target = behind ? to.position + 1 : to.position;
        return {{from.route, first, first + length, starts_at_from != behind}, {to.route, target, target}};
    }
};

} // namespace detail

/// Or-opt: the neighborhood that moves two or three customers in a row elsewhere, either way round (Or 1976).
/// For one customer, use `relocate`.
using or_opt = granular<detail::or_opt_shape>;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
