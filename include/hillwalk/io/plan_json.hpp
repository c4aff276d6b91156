#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/plan_rows.hpp>
#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/routes_file.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

// This header needs nlohmann's JSON library, so no other includes it.
namespace hillwalk::io {
namespace detail {

using json = nlohmann::ordered_json;

/// A whole number has no ".0", and an infinite one is null.
inline json json_number(double value) {
    value = tidied(value);
    return value == std::floor(value) && std::abs(value) < 1e18 ? json(static_cast<std::int64_t>(value))
                                                                : json(value);
}

inline json json_time(const routing::instance& data, double time) {
    return data.clock ? json(data.clock(time, false)) : json_number(time);
}

/// Adds the user's own columns, which are all text. One whose title is taken gets another.
inline void add_columns(const planning_problem& problem, int node, json& object) {
    for (const carried_column& column : problem.columns) {
        std::string title = column.title;
        while (object.contains(title)) {
            title += "_input";
        }
        object[title] = column.cells[node];
    }
}

/// A list where there are several kinds of load, and null where there is none.
inline json loads_json(const std::vector<double>& loads) {
    json list;
    for (const double load : loads) {
        list.push_back(json_number(load));
    }
    return loads.size() == 1 ? list[0] : list;
}

inline json stop_json(const routing::instance& data, const plan_extras& extras,
                      const routing::scheduled_stop& stop) {
    json object = json::object();
    object["id"] = id_of(data, stop.node);
    object["customer"] = data.is_customer(stop.node) ? stop.node : 0;
    object["arrival"] = json_time(data, stop.arrival);
    object["start"] = json_time(data, stop.start);
    object["departure"] = json_time(data, stop.departure);
    object["load"] = loads_json(stop.loads);
    if (extras.lateness) {
        object["lateness"] = json_number(stop.lateness);
    }
    return object;
}

inline json break_json(const routing::instance& data, const planned_route& route) {
    json object = json::object();
    object["id"] = "break";
    object["customer"] = nullptr;
    object["arrival"] = json_time(data, route.rest->start);
    object["start"] = json_time(data, route.rest->start);
    object["departure"] = json_time(data, route.rest->end);
    object["load"] = loads_json(route.loads_at_rest());
    object["break"] = true;
    object["driven"] = json_number(route.rest->driven);
    return object;
}

/// GeoJSON has the longitude first, from -180 to 180.
inline json position_json(routing::point at) {
    return json::array({std::remainder(at.y, 360), at.x});
}

/// The lines through `places`. A map joins two positions without crossing the antimeridian, so a leg that
/// does cross it ends one line there, and starts the next (RFC 7946, 3.1.9).
inline json lines_json(const std::vector<routing::point>& places) {
    json lines = json::array({json::array()});
    routing::point last = places.front();
    for (routing::point next : places) {
        last.y = std::remainder(last.y, 360);
        next.y = std::remainder(next.y, 360);
        if (std::abs(next.y - last.y) > 180) {
            const double edge = std::copysign(180, last.y);
            const double width = next.y + (2 * edge) - last.y;
            const double latitude = last.x + (width == 0 ? 0 : (next.x - last.x) * (edge - last.y) / width);
            lines.back().push_back(position_json({latitude, edge}));
            lines.push_back(json::array({position_json({latitude, -edge})}));
        }
        lines.back().push_back(position_json(next));
        last = next;
    }
    return lines;
}

inline json feature(const char* kind, json coordinates, json properties) {
    json object = json::object();
    object["type"] = "Feature";
    object["geometry"]["type"] = kind;
    object["geometry"]["coordinates"] = std::move(coordinates);
    object["properties"] = std::move(properties);
    return object;
}

} // namespace detail

/// For each route a list of its stops, the depots included: `id`, `customer`, `arrival`, `start`,
/// `departure`, `load`, and the user's own `columns`. Times are text where the input has a clock. A break
/// stands among the stops, with the key `break`. Where the data provide for them, each stop has its
/// `lateness`, and the last has the route's `overtime`. Throws `invalid_instance` for bad data.
inline nlohmann::ordered_json plan_json(const planning_problem& problem, const routes_file& solution) {
    const detail::plan_extras extras(problem.data);
    detail::json routes = detail::json::array();
    for (const detail::planned_route& route : detail::planned_routes(problem.data, solution)) {
        detail::json& stops = routes.emplace_back(detail::json::array());
        const auto add = [&](detail::json entry) {
            if (!problem.understood.empty()) {
                entry["vehicle"] = route.vehicle;
            }
            stops.push_back(std::move(entry));
        };
        for (std::size_t index = 0; index < route.stops.size(); ++index) {
            if (route.rests_before(index)) {
                add(detail::break_json(problem.data, route));
            }
            add(detail::stop_json(problem.data, extras, route.stops[index]));
            if (extras.overtime && index + 1 == route.stops.size()) {
                stops.back()["overtime"] = detail::json_number(route.overtime);
            }
            if (!problem.columns.empty()) {
                detail::add_columns(problem, route.stops[index].node, stops.back()["columns"]);
            }
        }
        if (route.rests_before(route.stops.size())) {
            add(detail::break_json(problem.data, route));
        }
    }
    return routes;
}

/// What a working day adds to the cost, as an object with the keys that apply to `data`: `lateness` and
/// `late_cost`, `overtime` and `overtime_cost`, and the distance `longest_route` and `longest_route_cost`.
/// Throws `invalid_instance` for bad data.
inline nlohmann::ordered_json workday_json(const routing::instance& data, const routes_file& solution) {
    const detail::plan_extras extras(data);
    detail::json totals = detail::json::object();
    if (!extras.lateness && !extras.overtime && !extras.balance) {
        return totals;
    }
    double lateness = 0;
    double late_cost = 0;
    double overtime = 0;
    double overtime_cost = 0;
    double longest = 0;
    for (const detail::planned_route& route : detail::planned_routes(data, solution)) {
        for (const routing::scheduled_stop& stop : route.stops) {
            lateness += stop.lateness;
            late_cost += stop.lateness * data.late_cost(stop.node);
        }
        overtime += route.overtime;
        overtime_cost += route.overtime * routing::detail::type_at(data, route.vehicle_type).overtime_cost;
        longest = std::max(longest, route.distance);
    }
    if (extras.lateness) {
        totals["lateness"] = detail::json_number(lateness);
        totals["late_cost"] = detail::json_number(late_cost);
    }
    if (extras.overtime) {
        totals["overtime"] = detail::json_number(overtime);
        totals["overtime_cost"] = detail::json_number(overtime_cost);
    }
    if (extras.balance) {
        totals["longest_route"] = detail::json_number(longest);
        totals["longest_route_cost"] = detail::json_number(longest * data.longest_route_cost);
    }
    return totals;
}

/// A plan as GeoJSON: a line for each route, and a point for each stop, depot and unserved customer. Throws
/// `std::invalid_argument` if the problem has no `degrees`, and `invalid_instance` for bad data.
inline std::string plan_geojson(const planning_problem& problem, const routes_file& solution) {
    using detail::json;
    const routing::instance& data = problem.data;
    if (std::ssize(problem.degrees) != data.distances.size()) {
        throw std::invalid_argument("GeoJSON needs a latitude and a longitude for each stop");
    }
    const detail::plan_extras extras(data);
    json features = json::array();
    std::vector<bool> is_shown(problem.degrees.size());
    const auto add_point = [&](int node, json properties) {
        is_shown[node] = true;
        detail::add_columns(problem, node, properties);
        features.push_back(
            detail::feature("Point", detail::position_json(problem.degrees[node]), std::move(properties)));
    };
    int number = 0;
    for (const detail::planned_route& route : detail::planned_routes(data, solution)) {
        if (route.stops.empty()) {
            continue;
        }
        json about = json::object();
        about["kind"] = "stop";
        about["route"] = ++number;
        about["vehicle"] = route.vehicle;
        std::vector<routing::point> line;
        for (const routing::scheduled_stop& stop : route.stops) {
            if (data.is_customer(stop.node)) {
                json properties = about;
                properties["stop"] = route.number_of(line.size());
                properties.update(detail::stop_json(data, extras, stop));
                add_point(stop.node, std::move(properties));
            }
            line.push_back(problem.degrees[stop.node]);
        }
        about["kind"] = "route";
        about["route_start"] = detail::json_time(data, route.start());
        about["route_end"] = detail::json_time(data, route.stops.back().departure);
        about["distance"] = detail::json_number(route.distance);
        if (route.rest) {
            about["break_start"] = detail::json_time(data, route.rest->start);
            about["break_end"] = detail::json_time(data, route.rest->end);
        }
        if (extras.overtime) {
            about["overtime"] = detail::json_number(route.overtime);
        }
        // A line needs two positions, also that of a route with one stop and no depot.
        line.resize(std::max<std::size_t>(line.size(), 2), line.front());
        const json lines = detail::lines_json(line);
        features.push_back(lines.size() == 1 ? detail::feature("LineString", lines[0], std::move(about))
                                             : detail::feature("MultiLineString", lines, std::move(about)));
    }
    for (int node = 0; node < data.distances.size(); ++node) {
        if (!is_shown[node]) {
            json properties = json::object();
            properties["kind"] = data.is_depot(node) ? "depot" : "unserved";
            properties["id"] = id_of(data, node);
            add_point(node, std::move(properties));
        }
    }
    json collection = json::object();
    collection["type"] = "FeatureCollection";
    collection["features"] = std::move(features);
    // In ASCII, no name can steer a terminal or be misread in another code page.
    return collection.dump(-1, ' ', true, json::error_handler_t::replace) + '\n';
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
