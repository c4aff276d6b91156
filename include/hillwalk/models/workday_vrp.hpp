#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/backhaul_rule.hpp>
#include <hillwalk/routing/fleet/fleet_rule.hpp>
#include <hillwalk/routing/fleet/load_rule.hpp>
#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/workday/free_start_rule.hpp>
#include <hillwalk/routing/workday/longest_distance_rule.hpp>
#include <hillwalk/routing/workday/longest_route_cost_rule.hpp>
#include <hillwalk/routing/workday/most_stops_rule.hpp>
#include <hillwalk/routing/workday/timetable_rule.hpp>
#include <hillwalk/routing/workday_needs.hpp>

namespace hillwalk {
namespace routing {

/// The rules of `workday_vrp`, followed by rules of your own.
template <route_rule... Rules>
using workday_model = model<fleet_rule, load_rule, timetable_rule, backhaul_rule, most_stops_rule,
                            longest_distance_rule, free_start_rule, longest_route_cost_rule, Rules...>;

} // namespace routing

/// All that `rich_vrp` takes, and a driver's working day: breaks, several or soft windows, ride times,
/// overtime, speed factors, a latest or a free start, limits on a route's stops and its distance, and
/// balanced routes. `routing::needs_workday` tells whether an instance has any of these.
struct workday_vrp : routing::workday_model<> {
    /// Throws `invalid_instance` for bad data, and `unsolvable_instance` if it is plain that no solution
    /// exists.
    using model::model;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
