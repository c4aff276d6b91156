#pragma once

#include "answer.hpp"
#include "console.hpp"
#include "planning.hpp"

#include <hillwalk/io/routes.hpp>
#include <hillwalk/routing/check.hpp>

#include <algorithm>
#include <cmath>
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

/// `solution` has no empty routes.
inline json routing_fields(const hw::io::planning_problem& problem, const hw::io::routes_file& solution,
                           const hw::routing::check_result& verdict) {
    const hw::routing::instance& data = problem.data;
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
            {"why_not", json::array()},
            {"understood", problem.understood},
            {"schedule", plan_schedule(problem, solution)}};
}

} // namespace cli
