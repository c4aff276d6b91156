#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

namespace hillwalk::routing::detail {

class absences;

// What a repair may do. Here it may remove any customer. A rule that prescribes some places, or knows a
// better way to make room, specializes this extension point.
template <class Solution>
struct repair_extension {
    // Whether a stop would only be put back where it is, and whether the route in a slot has such a stop.
    static bool is_fixed(const Solution& /*solution*/, int /*stop*/) { return false; }
    static bool has_fixed_stops(const Solution& /*solution*/, int /*index*/) { return false; }

    // Makes a step of `absences` in a way of its own, and says whether it has.
    static bool step(absences& /*waiting*/, Solution& /*solution*/, int /*vehicles*/, auto& /*run*/) {
        return false;
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
