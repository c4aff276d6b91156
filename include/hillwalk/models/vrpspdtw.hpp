#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/rules/duration.hpp>
#include <hillwalk/routing/rules/pickup_and_delivery.hpp>
#include <hillwalk/routing/rules/time_windows.hpp>

namespace hillwalk {

/// Vehicle routing with simultaneous pickup and delivery, and time windows.
struct vrpspdtw
    : routing::model<routing::pickup_and_delivery_rule, routing::duration_rule, routing::time_window_rule> {
    /// Throws `invalid_instance` for data that is bad or has a constraint that this model lacks, and
    /// `unsolvable_instance` if it is plain that no solution exists.
    using model::model;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
