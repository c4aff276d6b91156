#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/rules/capacity.hpp>
#include <hillwalk/routing/rules/duration.hpp>

namespace hillwalk {

/// The capacitated vehicle routing problem: identical vehicles serve all customers from one depot. Service
/// times, a limit on a route's duration and a limit on the number of vehicles are optional.
struct cvrp : routing::model<routing::capacity_rule, routing::duration_rule> {
    /// Throws `invalid_instance` for data that is bad or has a constraint that this model lacks, and
    /// `unsolvable_instance` if it is plain that no solution exists.
    using model::model;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
