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

/// Writes a plan row by row, in the style of its input.
class plan_writer {
public:
    explicit plan_writer(const planning_problem& problem)
        : problem_(&problem), data_(&problem.data),
          text_(problem.style.has_byte_order_mark ? "\xEF\xBB\xBF" : "") {
        for (const char* const title :
             {"route", "stop", "customer", "id", "vehicle", "arrival", "start", "departure", "load"}) {
            add(title);
        }
        // A column of the user's own gets another title if its own is taken.
        std::set<std::string> taken{"ROUTE", "STOP",      "CUSTOMER", "ID",          "VEHICLE",  "ARRIVAL",
                                    "START", "DEPARTURE", "LOAD",     "ROUTE_START", "ROUTE_END"};
        const auto add_title = [&](std::string title) {
            while (!taken.insert(upper_case(title)).second) {
                title += "_input";
            }
            add(csv_text(title));
        };
        for (int kind = 1; kind < data_->load_kinds(); ++kind) {
            const std::string& name = data_->further_loads[kind - 1].name;
            add_title("load " + (name.empty() ? std::to_string(kind + 1) : name));
        }
        add("route_start");
        add("route_end");
        for (const carried_column& column : problem.columns) {
            add_title(column.title);
        }
        for (const char* const title : {"latitude", "longitude"}) {
            if (!problem.degrees.empty()) {
                taken.insert(upper_case(title));
                add(title);
            }
        }
        for (const carried_column& column : problem.vehicle_columns) {
            add_title((taken.contains(upper_case(column.title)) ? "vehicle " : "") + column.title);
        }
        text_.back() = '\n';
    }

    void add_stop(int number, const planned_route& route, std::size_t index) {
        const routing::scheduled_stop& stop = route.stops[index];
        add(std::to_string(number));
        add(std::to_string(index));
        add_names(stop.node);
        add(csv_text(route.vehicle));
        for (const double time : {stop.arrival, stop.start, stop.departure}) {
            add_time(time);
        }
        for (const double load : stop.loads) {
            add_number(tidied(load));
        }
        add_time(route.stops.front().departure);
        add_time(route.stops.back().departure);
        add_columns(stop.node);
        for (const carried_column& column : problem_->vehicle_columns) {
            add_own(column.cells[route.vehicle_type]);
        }
        text_.back() = '\n';
    }

    /// A stop that is left out has no route, and none of what a route would give it.
    void add_unserved(int customer) {
        constexpr std::size_t of_a_route = 6; // Its vehicle and five times.
        text_.append(2, problem_->style.separator);
        add_names(customer);
        text_.append(of_a_route + data_->load_kinds(), problem_->style.separator);
        add_columns(customer);
        text_.append(problem_->vehicle_columns.size(), problem_->style.separator);
        text_.back() = '\n';
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    void add(const std::string& cell) { text_ += cell + problem_->style.separator; }

    void add_number(double value) {
        std::string cell = figure(value);
        std::ranges::replace(cell, '.', problem_->style.decimal_mark == decimal_mark::comma ? ',' : '.');
        add(cell.find(problem_->style.separator) == std::string::npos ? cell : csv_quoted(cell));
    }

    void add_time(double time) { data_->clock ? add(data_->clock(time, false)) : add_number(tidied(time)); }

    /// A negative number is no formula.
    void add_own(const std::string& cell) {
        add(cell.starts_with('-') && is_number(cell) ? csv_quoted(cell) : csv_text(cell));
    }

    void add_names(int node) {
        add(std::to_string(data_->is_customer(node) ? node : 0));
        add(csv_text(id_of(*data_, node)));
    }

    void add_columns(int node) {
        for (const carried_column& column : problem_->columns) {
            add_own(column.cells[node]);
        }
        if (!problem_->degrees.empty()) {
            add_number(problem_->degrees[node].x);
            add_number(problem_->degrees[node].y);
        }
    }

    const planning_problem* problem_;
    const routing::instance* data_;
    std::string text_;
};

} // namespace detail

/// A plan to hand out, as CSV in the problem's `style`: a row for each stop and reload, with its vehicle, its
/// times, the load on leaving, and the user's own columns. The stops that are left out follow, without a
/// route. `read_routes` reads it back, also after it was edited. Throws `invalid_instance` for bad data.
inline std::string plan_csv(const planning_problem& problem, const routes_file& solution) {
    const routing::instance& data = problem.data;
    const std::vector<detail::planned_route> routes = detail::planned_routes(data, solution);
    detail::plan_writer plan(problem);
    std::vector<bool> is_served(data.distances.size());
    int number = 0;
    for (const detail::planned_route& route : routes) {
        number += route.stops.empty() ? 0 : 1;
        for (std::size_t index = 1; index < route.stops.size(); ++index) {
            is_served[route.stops[index].node] = true;
            if (index + 1 < route.stops.size() || !data.is_depot(route.stops[index].node)) {
                plan.add_stop(number, route, index);
            }
        }
    }
    for (int customer = 1; customer <= data.customers(); ++customer) {
        if (!is_served[customer]) {
            plan.add_unserved(customer);
        }
    }
    return plan.text();
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
