#pragma once

#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/io/solutions/vehicle_labels.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

// What a plan's table, its JSON and its map have in common.
namespace hillwalk::io::detail {

struct planned_route : routing::route_schedule {
    std::string vehicle{};
    int vehicle_type = 0;
};

/// One for each route of `solution`, which may be any that a file holds. A route whose vehicle is unknown has
/// no stops, and a node that does not exist is left out.
inline std::vector<planned_route> planned_routes(const routing::instance& data, routes_file solution) {
    const int types = routing::detail::count_of_types(data);
    solution.types.resize(solution.routes.size(), types == 1 ? 0 : types);
    routing::type_list used;
    for (std::size_t index = 0; index < solution.routes.size(); ++index) {
        const bool has_vehicle = solution.types[index] >= 0 && solution.types[index] < types;
        std::erase_if(solution.routes[index], [&](int node) {
            return !has_vehicle || !(data.is_customer(node) || (data.is_depot(node) && !data.fleet.empty()));
        });
        solution.types[index] = has_vehicle ? solution.types[index] : 0;
        if (!solution.routes[index].empty()) {
            used.push_back(solution.types[index]);
        }
    }
    const std::vector<int> in_turn = routing::route_vehicles(data, used);
    std::vector<planned_route> routes;
    std::size_t next = 0;
    for (const routing::route_schedule& route : routing::schedules(data, solution.routes, solution.types)) {
        const std::size_t index = routes.size();
        routes.push_back({route});
        if (!solution.routes[index].empty()) {
            const bool is_named = solution.vehicles.size() == solution.routes.size();
            routes.back().vehicle = vehicle_label(data, is_named ? solution.vehicles[index] : in_turn[next]);
            routes.back().vehicle_type = solution.types[index];
            ++next;
        }
    }
    return routes;
}

/// Hides the noise that a sum of decimals gathers.
inline double tidied(double value) {
    constexpr double scale = 1e6;
    return std::abs(value) < 1e9 ? std::round(value * scale) / scale : value;
}

} // namespace hillwalk::io::detail
