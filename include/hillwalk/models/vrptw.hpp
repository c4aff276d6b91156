#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/rules/capacity.hpp>
#include <hillwalk/routing/rules/duration.hpp>
#include <hillwalk/routing/rules/time_windows.hpp>

namespace hillwalk {

/// Vehicle routing with time windows. Travel time equals distance.
struct vrptw : routing::model<routing::capacity_rule, routing::duration_rule, routing::time_window_rule> {
    /// Throws `invalid_instance` for data that is bad or has a constraint that this model lacks, and
    /// `unsolvable_instance` if it is plain that no solution exists.
    using model::model;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
