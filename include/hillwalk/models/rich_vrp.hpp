#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/backhaul_rule.hpp>
#include <hillwalk/routing/fleet/fleet_rule.hpp>
#include <hillwalk/routing/fleet/load_rule.hpp>
#include <hillwalk/routing/fleet/schedule_rule.hpp>
#include <hillwalk/routing/model.hpp>

namespace hillwalk {
namespace routing {

/// The rules of `rich_vrp`, followed by rules of your own.
template <route_rule... Rules>
using rich_model = model<fleet_rule, load_rule, schedule_rule, backhaul_rule, Rules...>;

} // namespace routing

/// Vehicle routing with any mix of what a `routing::instance` can state: vehicle types, depots, open routes,
/// time windows, durations, several loads, backhauls, optional stops, shipments, reloads and fixed first
/// stops.
struct rich_vrp : routing::rich_model<> {
    /// Throws `invalid_instance` for bad data, and `unsolvable_instance` if it is plain that no solution
    /// exists.
    using model::model;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
