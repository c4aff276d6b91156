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
    bool has_free_start = false; ///< Then its first stop is a customer.
    double balance_cost = 0;     ///< The cost of the longest route, if it is that one.

    /// What the plan numbers the stop at `index`. The depot that a route leaves from is 0.
    [[nodiscard]] std::size_t number_of(std::size_t index) const { return index + (has_free_start ? 1 : 0); }
    [[nodiscard]] double start() const {
        return has_free_start ? stops.front().arrival : stops.front().departure;
    }
    /// Whether the break comes between the service at `index` and the one before. It may be past the last.
    [[nodiscard]] bool rests_before(std::size_t index) const {
        return rest && rest->after + 1 == static_cast<int>(index);
    }
    /// What is on board during the break. A route with a free start may begin with it, and then has no load
    /// on leaving yet.
    [[nodiscard]] std::vector<double> loads_at_rest() const {
        return rest->after < 0 ? std::vector<double>() : stops[rest->after].loads;
    }
};

/// Which of the entries for a working day a plan has. Its data decide, so all its plans have the same.
struct plan_extras {
    bool breaks = false;
    bool lateness = false;
    bool overtime = false;
    bool balance = false;

    explicit plan_extras(const routing::instance& data) : balance(data.longest_route_cost > 0) {
        for (const routing::vehicle_type& type : data.fleet) {
            breaks = breaks || type.break_duration > 0;
            overtime = overtime || type.regular_duration < routing::unlimited;
        }
        for (const double cost : data.late_costs) {
            lateness = lateness || cost > 0;
        }
    }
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
            routes.back().has_free_start =
                routing::detail::type_at(data, solution.types[index]).start == routing::free_start;
            ++next;
        }
    }
    if (data.longest_route_cost > 0 && !routes.empty()) {
        planned_route& longest = *std::ranges::max_element(routes, {}, &planned_route::distance);
        longest.balance_cost = data.longest_route_cost * longest.distance;
    }
    return routes;
}

/// Hides the noise that a sum of decimals gathers.
inline double tidied(double value) {
    constexpr double scale = 1e6;
    return std::abs(value) < 1e9 ? std::round(value * scale) / scale : value;
}

} // namespace hillwalk::io::detail
