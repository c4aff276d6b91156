#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/diagnosis/route_schedule.hpp>
#include <hillwalk/routing/diagnosis/timetable_writer.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validate.hpp>
#include <hillwalk/routing/workday/terms.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <stdexcept>
#include <vector>

namespace hillwalk::routing {

namespace detail {

/// The latest release time among the customers of the trip that begins with `stops[first]`.
inline double trip_release(const instance& data, const std::vector<scheduled_stop>& stops,
                           std::size_t first) {
    double release = data.release_time(stops[first].node);
    for (std::size_t next = first + 1; next < stops.size() && data.is_customer(stops[next].node); ++next) {
        release = std::max(release, data.release_time(stops[next].node));
    }
    return release;
}

/// Sums what is on board anew for each trip, so that rounding errors do not outlive a reload.
HILLWALK_LAZY void fill_loads(const instance& data, const std::vector<int>& shipment_at, int kind,
                              std::vector<scheduled_stop>& stops) {
    double depot_goods = 0;
    double shipped = 0;
    for (std::size_t index = 0; index < stops.size(); ++index) {
        const int node = stops[index].node;
        if (data.is_depot(node) || index == 0) {
            depot_goods = 0;
            for (std::size_t next = data.is_depot(node) ? index + 1 : index;
                 next < stops.size() && data.is_customer(stops[next].node); ++next) {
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
template <time_rule... Own>
route_schedule drive(const instance& data, const std::vector<int>& shipment_at, const std::vector<int>& route,
                     const vehicle_type& type, const Own&... own) {
    route_schedule plan;
    if (std::none_of(route.begin(), route.end(), [&](int node) { return data.is_customer(node); })) {
        return plan;
    }
    std::vector<scheduled_stop>& stops = plan.stops;
    const std::size_t first = type.start == free_start ? 0 : 1;
    stops = std::vector<scheduled_stop>(first + route.size() + (type.last_depot() == open_end ? 0 : 1));
    std::vector<stop_terms> terms(stops.size());
    for (std::size_t index = 0; index < stops.size(); ++index) {
        const int node = index < first                  ? type.start
                         : index - first < route.size() ? route[index - first]
                                                        : type.last_depot();
        stops[index].node = node;
        terms[index] = terms_of_stop(data, node, shipment_at[node], own...);
    }
    const vehicle_terms vehicle = terms_of_vehicle(data, type, own...);
    const double time_costs = timetable_writer(data, type, vehicle, terms, plan).write();
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        fill_loads(data, shipment_at, kind, stops);
    }
    for (std::size_t index = 1; index < stops.size(); ++index) {
        const int from = stops[index - 1].node;
        const int to = stops[index].node;
        plan.distance +=
            time_to_drive(data, from, to) == missing_arc ? missing_arc : data.distances(from, to);
    }
    plan.overtime = overrun(plan.duration, type.regular_duration);
    plan.cost = plan.distance == missing_arc
                    ? missing_arc
                    : type.fixed_cost + (type.distance_cost * plan.distance) + time_costs;
    return plan;
}

template <time_rule... Own>
std::vector<route_schedule> drive_all(const instance& data, const route_list& routes, const type_list& types,
                                      const Own&... own) {
    validate(data);
    if (types.size() != routes.size() && !(types.empty() && data.fleet.size() <= 1)) {
        refuse<std::invalid_argument>("there are % routes, but % vehicle types for them",
                                      {routes.size(), types.size()});
    }
    const std::vector<int> shipment_at = shipment_positions(data);
    std::vector<route_schedule> plans(routes.size());
    for (std::size_t index = 0; index < routes.size(); ++index) {
        const int type = types.empty() ? 0 : types[index];
        if (type < 0 || type >= count_of_types(data)) {
            refuse<std::invalid_argument>("there is no vehicle type %", {type});
        }
        for (const int node : routes[index]) {
            if (node < 0 || node >= data.distances.size()) {
                refuse<std::invalid_argument>("a route visits node %, which does not exist", {node});
            }
        }
        plans[index] = drive(data, shipment_at, routes[index], type_at(data, type), own...);
    }
    return plans;
}

} // namespace detail

/// The schedule of each route, as `schedule` gives it. `types` may be empty where there is only one.
HILLWALK_LAZY_PUBLIC std::vector<route_schedule> schedules(const instance& data, const route_list& routes,
                                                           const type_list& types = {}) {
    return detail::drive_all(data, routes, types);
}

/// The times and loads of a route that a vehicle of `type` drives. A depot inside the route is a reload.
///
/// The timetable is a cheapest one. Of several, it is the shortest, and of those the earliest; but the
/// vehicle does not leave late merely to evade its break. The break splits a leg only where that saves cost.
/// If the vehicle is late anyway, it leaves as early as it may. No constraint is verified, which is the job
/// of `check`. Throws `invalid_instance` for bad `data`, and `std::invalid_argument` for a node or type that
/// does not exist.
HILLWALK_LAZY_PUBLIC route_schedule schedule(const instance& data, const std::vector<int>& route,
                                             int type = 0) {
    return schedules(data, route_list(1, route), type_list(1, type)).front();
}

/// The same as `schedule`, with further rules of time such as were given to a `timetable_rule`.
template <time_rule... Own>
route_schedule schedule_with(const instance& data, const std::vector<int>& route, int type,
                             const Own&... own) {
    return detail::drive_all(data, route_list(1, route), type_list(1, type), own...).front();
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
