#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validate.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <vector>

namespace hillwalk::routing {

/// When a vehicle is at a customer or a depot, and what it carries from there.
struct scheduled_stop {
    int node = depot;            ///< The customer or depot.
    double arrival = 0;          ///< When the vehicle gets there. At the first depot it is the departure.
    double start = 0;            ///< When the service or the reload starts, after any waiting.
    double departure = 0;        ///< When the vehicle leaves. At the last stop it is the end of the route.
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
    /// The first depot, the customers and reloads, and the last depot unless the route is open. A route with
    /// no customer has no stops.
    std::vector<scheduled_stop> stops{};
    /// The distance. It is infinite if an arc is missing, and that leg then takes no time.
    double distance = 0;
    /// The time from the departure to the end, with waiting.
    double duration = 0;
    /// The vehicle's fixed cost, its costs for the distance, the duration and overtime, and the late costs.
    double cost = 0;
    /// The break, if the route needs one.
    std::optional<scheduled_break> rest{};
    /// By how much the duration is above the vehicle's `regular_duration`.
    double overtime = 0;
};

namespace detail {

/// The latest release time among the customers of the trip that begins with the depot `stops[first]`.
inline double trip_release(const instance& data, const std::vector<scheduled_stop>& stops,
                           std::size_t first) {
    double release = 0;
    for (std::size_t next = first + 1; next < stops.size() && data.is_customer(stops[next].node); ++next) {
        release = std::max(release, data.release_time(stops[next].node));
    }
    return release;
}

/// Drives from the first stop at `departure`, and waits only where it must.
inline void fill_times(const instance& data, const vehicle_type& type, double departure,
                       std::vector<scheduled_stop>& stops) {
    stops.front().arrival = stops.front().start = stops.front().departure = departure;
    for (std::size_t index = 1; index < stops.size(); ++index) {
        scheduled_stop& stop = stops[index];
        const double leg = time_to_drive(data, stops[index - 1].node, stop.node);
        stop.arrival = stops[index - 1].departure + (leg == missing_arc ? 0 : leg);
        stop.start = std::max(stop.arrival, data.window(stop.node).earliest);
        stop.departure = stop.start + data.service_time(stop.node);
        const bool is_last_depot = index + 1 == stops.size() && type.end != open_end;
        if (data.is_depot(stop.node) && !is_last_depot) {
            stop.departure = std::max(stop.start + data.reload_time, trip_release(data, stops, index));
        }
    }
}

/// How much later the vehicle should leave: by as much as it waits on the way, but so that it misses no
/// window. This is Savelsbergh's forward time slack. It is 0 if the vehicle is late already.
inline double useful_delay(const instance& data, const vehicle_type& type,
                           const std::vector<scheduled_stop>& stops) {
    if (exceeds(stops.back().departure, type.shift.latest)) {
        return 0;
    }
    double waited = 0;
    double slack = unlimited;
    for (std::size_t index = 0; index < stops.size(); ++index) {
        const scheduled_stop& stop = stops[index];
        const double latest = data.window(stop.node).latest;
        if (exceeds(stop.arrival, latest)) {
            return 0;
        }
        slack = std::min(slack, waited + std::max(0.0, latest - stop.arrival));
        waited += stop.start - stop.arrival;
        if (data.is_depot(stop.node) && index > 0) {
            waited += std::max(0.0, stop.departure - (stop.start + data.reload_time));
        }
    }
    return std::min(slack, waited);
}

/// Sums what is on board anew for each trip, so that rounding errors do not outlive a reload.
HILLWALK_LAZY void fill_loads(const instance& data, const std::vector<int>& shipment_at, int kind,
                              std::vector<scheduled_stop>& stops) {
    double depot_goods = 0;
    double shipped = 0;
    for (std::size_t index = 0; index < stops.size(); ++index) {
        const int node = stops[index].node;
        if (data.is_depot(node)) {
            depot_goods = 0;
            for (std::size_t next = index + 1; next < stops.size() && data.is_customer(stops[next].node);
                 ++next) {
                depot_goods += data.demand_of(kind, stops[next].node);
            }
        }
        depot_goods += data.pickup_of(kind, node) - data.demand_of(kind, node);
        if (shipment_at[node] != no_shipment) {
            const shipment& goods = data.shipments[shipment_at[node]];
            shipped += node == goods.pickup ? amount_shipped(goods, kind) : -amount_shipped(goods, kind);
        }
        stops[index].loads.push_back(std::max(0.0, depot_goods + shipped));
    }
}

/// `schedule` for valid data, and a route of nodes that exist.
HILLWALK_LAZY route_schedule drive(const instance& data, const std::vector<int>& shipment_at,
                                   const std::vector<int>& route, const vehicle_type& type) {
    route_schedule plan;
    if (std::none_of(route.begin(), route.end(), [&](int node) { return data.is_customer(node); })) {
        return plan;
    }
    std::vector<scheduled_stop>& stops = plan.stops;
    stops = std::vector<scheduled_stop>(route.size() + (type.end == open_end ? 1 : 2));
    stops.front().node = type.start;
    stops.back().node = type.last_depot();
    for (std::size_t index = 0; index < route.size(); ++index) {
        stops[index + 1].node = route[index];
    }
    const double earliest =
        std::max({data.window(type.start).earliest, type.shift.earliest, trip_release(data, stops, 0)});
    fill_times(data, type, earliest, stops);
    fill_times(data, type, earliest + useful_delay(data, type, stops), stops);
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        fill_loads(data, shipment_at, kind, stops);
    }
    for (std::size_t index = 1; index < stops.size(); ++index) {
        const int from = stops[index - 1].node;
        const int to = stops[index].node;
        plan.distance +=
            time_to_drive(data, from, to) == missing_arc ? missing_arc : data.distances(from, to);
    }
    plan.duration = stops.back().departure - stops.front().departure;
    plan.cost = plan.distance == missing_arc ? missing_arc
                                             : type.fixed_cost + (type.distance_cost * plan.distance) +
                                                   (type.time_cost * plan.duration);
    return plan;
}

} // namespace detail

/// The schedule of each route, as `schedule` gives it. `types` may be empty where there is only one.
HILLWALK_LAZY_PUBLIC std::vector<route_schedule> schedules(const instance& data, const route_list& routes,
                                                           const type_list& types = {}) {
    validate(data);
    if (types.size() != routes.size() && !(types.empty() && data.fleet.size() <= 1)) {
        detail::refuse<std::invalid_argument>("there are % routes, but % vehicle types for them",
                                              {routes.size(), types.size()});
    }
    const std::vector<int> shipment_at = detail::shipment_positions(data);
    std::vector<route_schedule> plans(routes.size());
    for (std::size_t index = 0; index < routes.size(); ++index) {
        const int type = types.empty() ? 0 : types[index];
        if (type < 0 || type >= detail::count_of_types(data)) {
            detail::refuse<std::invalid_argument>("there is no vehicle type %", {type});
        }
        for (const int node : routes[index]) {
            if (node < 0 || node >= data.distances.size()) {
                detail::refuse<std::invalid_argument>("a route visits node %, which does not exist", {node});
            }
        }
        plans[index] = detail::drive(data, shipment_at, routes[index], detail::type_at(data, type));
    }
    return plans;
}

/// The times and loads of a route that a vehicle of `type` drives. A depot inside the route is a reload.
///
/// The vehicle leaves at the earliest time that gives the least duration and makes nothing late. If it is
/// late anyway, it leaves as early as it may. No constraint is verified, which is the job of `check`. Throws
/// `invalid_instance` for bad `data`, and `std::invalid_argument` for a node or type that does not exist.
HILLWALK_LAZY_PUBLIC route_schedule schedule(const instance& data, const std::vector<int>& route,
                                             int type = 0) {
    return schedules(data, route_list(1, route), type_list(1, type)).front();
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
