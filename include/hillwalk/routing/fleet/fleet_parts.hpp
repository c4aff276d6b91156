#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_moves.hpp>
#include <hillwalk/routing/fleet/shipping/coolings.hpp>
#include <hillwalk/routing/ruins/fleet_changes.hpp>

namespace hillwalk::routing::detail {

// The parts that the recipes add on a model with a fleet. The recipes only declare this template, so a
// program without a fleet does not compile them.
template <class Problem>
struct fleet_parts {
    using moves = fleet_moves;
    using shipping = shipping_coolings;

    template <class Ruin>
    static fleet_changes<Ruin> added_to(const Ruin& ruin) {
        return {ruin};
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
