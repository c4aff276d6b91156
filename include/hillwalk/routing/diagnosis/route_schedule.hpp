#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/vehicle_type.hpp>

#include <optional>
#include <vector>

namespace hillwalk::routing {

/// When a vehicle is at a customer or a depot, and what it carries from there.
struct scheduled_stop {
    int node = depot;            ///< The customer or depot.
    double arrival = 0;          ///< When the vehicle gets there. At the first stop it is the departure.
    double start = 0;            ///< When the service or the reload starts, after any waiting.
    double departure = 0;        ///< When the vehicle is done there. At the last stop the route ends then.
    std::vector<double> loads{}; ///< How much of each kind of load it has on leaving.
    double lateness = 0;         ///< By how much the service starts after the stop's last window.
};

/// When and where the driver takes the break.
struct scheduled_break {
    double start = 0; ///< When it starts.
    double end = 0;   ///< When it ends.
    /// The position in `stops` of the last stop that is served before it. It is -1 if a route with a free
    /// start begins with the break.
    int after = 0;
    /// The share of the next leg that lies behind: 0 at the stop `after`, and 1 at the next, before its
    /// service.
    double driven = 0;
};

/// A route as its vehicle drives it.
struct route_schedule {
    /// The first depot unless the start is free, the customers and reloads, and the last depot unless the
    /// route is open. A route with no customer has no stops.
    std::vector<scheduled_stop> stops{};
    /// The distance. It is infinite if an arc is missing, and that leg then takes no time.
    double distance = 0;
    /// The time from the departure to the end, with waiting and the break.
    double duration = 0;
    /// The vehicle's fixed cost, its costs for the distance, the duration and overtime, and the late costs.
    double cost = 0;
    /// The break, if the route needs one.
    std::optional<scheduled_break> rest{};
    /// By how much the duration is above the vehicle's `regular_duration`.
    double overtime = 0;
    /// The rests after the first, which only a `time_rule` of your own can require.
    std::vector<scheduled_break> further_rests{};
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
