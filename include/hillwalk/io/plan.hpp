#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/plan_rows.hpp>
#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/routes_file.hpp>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io {
namespace detail {

/// A column of the user's own that has the title of one of the plan's gets another.
HILLWALK_LAZY std::string plan_titles(const planning_problem& problem) {
    std::string text = "route,stop,customer,id,vehicle,arrival,start,departure,load";
    std::set<std::string> taken{"ROUTE", "STOP",      "CUSTOMER", "ID",          "VEHICLE",  "ARRIVAL",
                                "START", "DEPARTURE", "LOAD",     "ROUTE_START", "ROUTE_END"};
    const auto add = [&](std::string title) {
        while (!taken.insert(upper_case(title)).second) {
            title += "_input";
        }
        text += ',' + csv_text(title);
    };
    for (int kind = 1; kind < problem.data.load_kinds(); ++kind) {
        const std::string& name = problem.data.further_loads[kind - 1].name;
        add("load " + (name.empty() ? std::to_string(kind + 1) : name));
    }
    text += ",route_start,route_end";
    for (const carried_column& column : problem.columns) {
        add(column.title);
    }
    return text + (problem.degrees.empty() ? "\n" : ",latitude,longitude\n");
}

} // namespace detail

/// A plan to hand out, as CSV: a row for each stop and reload, with its vehicle, its times, the load on
/// leaving, and the user's own columns. `read_routes` reads it back, also after it was edited. Throws
/// `invalid_instance` for bad data.
HILLWALK_LAZY_PUBLIC std::string plan_csv(const planning_problem& problem, const routes_file& solution) {
    const routing::instance& data = problem.data;
    const auto time = [&](double at) {
        return data.clock ? data.clock(at, false) : detail::figure(detail::tidied(at));
    };
    std::string text = detail::plan_titles(problem);
    int number = 0;
    for (const detail::planned_route& route : detail::planned_routes(data, solution)) {
        number += route.stops.empty() ? 0 : 1;
        for (std::size_t index = 1; index < route.stops.size(); ++index) {
            const routing::scheduled_stop& stop = route.stops[index];
            if (index + 1 == route.stops.size() && data.is_depot(stop.node)) {
                break;
            }
            text += detail::sentence(
                "%,%,%,%,%,%,%,%", {number, index, data.is_customer(stop.node) ? stop.node : 0,
                                    detail::csv_text(id_of(data, stop.node)), detail::csv_text(route.vehicle),
                                    time(stop.arrival), time(stop.start), time(stop.departure)});
            for (const double load : stop.loads) {
                text += ',' + detail::figure(detail::tidied(load));
            }
            text += ',' + time(route.stops.front().departure) + ',' + time(route.stops.back().departure);
            for (const carried_column& column : problem.columns) {
                text += ',' + detail::csv_text(column.cells[stop.node]);
            }
            if (!problem.degrees.empty()) {
                text +=
                    detail::sentence(",%,%", {problem.degrees[stop.node].x, problem.degrees[stop.node].y});
            }
            text += '\n';
        }
    }
    return text;
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
