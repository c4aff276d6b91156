#pragma once

#include "answer.hpp"
#include "console.hpp"

#include <hillwalk/io/routes.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/fleet.hpp>
#include <hillwalk/routing/schedule.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

// The JSON keys of a routing solution. The solution may be any that a file holds, however wrong.
namespace cli {

/// The ids of a route's stops. A node that does not exist has an empty one.
inline std::vector<std::string> ids_of(const hw::routing::instance& data, const std::vector<int>& nodes) {
    std::vector<std::string> ids;
    ids.reserve(nodes.size());
    for (const int node : nodes) {
        ids.push_back(node < data.distances.size() ? hw::io::id_of(data, node) : "");
    }
    return ids;
}

inline json amount(double value) {
    return std::isfinite(value) ? number(tidy(value)) : json();
}

inline json stops_of(const hw::routing::instance& data, const hw::routing::route_schedule& route) {
    json stops = json::array();
    for (const hw::routing::scheduled_stop& stop : route.stops) {
        json loads = json::array();
        for (const double load : stop.loads) {
            loads.push_back(amount(load));
        }
        json& added = stops.emplace_back(json::object());
        added["id"] = hw::io::id_of(data, stop.node);
        added["customer"] = data.is_customer(stop.node) ? stop.node : 0;
        added["arrival"] = amount(stop.arrival);
        added["start"] = amount(stop.start);
        added["departure"] = amount(stop.departure);
        added["load"] = loads.size() == 1 ? loads[0] : loads;
    }
    return stops;
}

/// A route whose vehicle is unknown has no schedule.
inline json schedule_of(const hw::routing::instance& data, hw::io::routes_file solution) {
    const int types = std::max(1, static_cast<int>(data.fleet.size()));
    solution.types.resize(solution.routes.size(), types == 1 ? 0 : types);
    for (std::size_t index = 0; index < solution.routes.size(); ++index) {
        const bool has_vehicle = solution.types[index] < types;
        std::erase_if(solution.routes[index], [&](int node) {
            return !has_vehicle || !(data.is_customer(node) || (data.is_depot(node) && !data.fleet.empty()));
        });
        solution.types[index] = has_vehicle ? solution.types[index] : 0;
    }
    json routes = json::array();
    for (const auto& route : hw::routing::schedules(data, solution.routes, solution.types)) {
        routes.push_back(stops_of(data, route));
    }
    return routes;
}

/// `solution` has no empty routes.
inline json routing_fields(const hw::routing::instance& data, const hw::io::routes_file& solution,
                           const hw::routing::check_result& verdict) {
    hw::routing::route_list routes = solution.routes;
    json route_ids = json::array();
    for (std::vector<int>& route : routes) {
        route_ids.push_back(ids_of(data, route));
        std::ranges::replace_if(route, [&](int node) { return data.is_depot(node); }, 0);
    }
    return {{"vehicles", verdict.vehicles},
            {"objective", data.objective == hw::routing::objective::fleet ? "fleet" : "distance"},
            {"routes", routes},
            {"depot_id", hw::io::id_of(data, hw::routing::depot)},
            {"route_ids", route_ids},
            {"route_vehicles", solution.vehicles},
            {"distance", amount(verdict.distance)},
            {"unserved", verdict.unserved},
            {"unserved_ids", ids_of(data, verdict.unserved)},
            {"schedule", schedule_of(data, solution)}};
}

} // namespace cli
