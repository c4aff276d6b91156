#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/plan_rows.hpp>
#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/routes_file.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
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
        : problem_(&problem), data_(&problem.data), extras_(problem.data),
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
        for (const auto& [title, is_shown] : extra_titles()) {
            if (is_shown) {
                taken.insert(upper_case(title));
                add(title);
            }
        }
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
        add(std::to_string(route.number_of(index)));
        add_names(stop.node);
        add(csv_text(route.vehicle));
        for (const double time : {stop.arrival, stop.start, stop.departure}) {
            add_time(time);
        }
        for (const double load : stop.loads) {
            add_number(tidied(load));
        }
        add_route(route, {}, stop.lateness);
        add_columns(stop.node);
        finish_row(route);
    }

    /// A break has no number as a stop or as a customer, which tells it from a customer called "break".
    void add_break(int number, const planned_route& route) {
        add(std::to_string(number));
        add_empty(2);
        add(csv_text("break"));
        add(csv_text(route.vehicle));
        for (const double time : {route.rest->start, route.rest->start, route.rest->end}) {
            add_time(time);
        }
        const std::vector<double> loads = route.loads_at_rest();
        for (const double load : loads) {
            add_number(tidied(load));
        }
        add_empty(data_->load_kinds() - loads.size());
        add_route(route, route.rest->driven, {});
        add_empty(problem_->columns.size() + (problem_->degrees.empty() ? 0 : 2));
        finish_row(route);
    }

    /// A stop that is left out has no route, and none of what a route would give it.
    void add_unserved(int customer) {
        constexpr std::size_t of_a_route = 6; // Its vehicle and five times.
        add_empty(2);
        add_names(customer);
        add_empty(of_a_route + data_->load_kinds() +
                  std::ranges::count(extra_titles(), true, &extra_title::is_shown));
        add_columns(customer);
        add_empty(problem_->vehicle_columns.size());
        text_.back() = '\n';
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    struct extra_title {
        const char* title;
        bool is_shown;
    };
    static constexpr std::size_t extra_columns = 4;

    [[nodiscard]] std::array<extra_title, extra_columns> extra_titles() const {
        return {{{"driven", extras_.breaks},
                 {"lateness", extras_.lateness},
                 {"route_overtime", extras_.overtime},
                 {"longest_route_cost", extras_.balance}}};
    }

    /// The route's times, and the columns of a working day.
    void add_route(const planned_route& route, std::optional<double> driven, std::optional<double> lateness) {
        add_time(route.start());
        add_time(route.stops.back().departure);
        const std::array<std::optional<double>, extra_columns> values{driven, lateness, route.overtime,
                                                                      route.balance_cost};
        for (std::size_t index = 0; index < extra_columns; ++index) {
            if (extra_titles()[index].is_shown) {
                values[index] ? add_number(tidied(*values[index])) : add_empty(1);
            }
        }
    }

    void finish_row(const planned_route& route) {
        for (const carried_column& column : problem_->vehicle_columns) {
            add_own(column.cells[route.vehicle_type]);
        }
        text_.back() = '\n';
    }

    void add_empty(std::size_t cells) { text_.append(cells, problem_->style.separator); }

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
    plan_extras extras_;
    std::string text_;
};

} // namespace detail

/// A plan to hand out, as CSV in the problem's `style`: a row for each stop, reload and break, with its
/// vehicle, its times, the load on leaving, and the user's own columns. The stops that are left out follow,
/// without a route. `read_routes` reads it back, also after it was edited. Throws `invalid_instance` for bad
/// data.
inline std::string plan_csv(const planning_problem& problem, const routes_file& solution) {
    const routing::instance& data = problem.data;
    const std::vector<detail::planned_route> routes = detail::planned_routes(data, solution);
    detail::plan_writer plan(problem);
    std::vector<bool> is_served(data.distances.size());
    int number = 0;
    for (const detail::planned_route& route : routes) {
        number += route.stops.empty() ? 0 : 1;
        for (std::size_t index = 0; index < route.stops.size(); ++index) {
            const int node = route.stops[index].node;
            is_served[node] = true;
            if (route.rests_before(index)) {
                plan.add_break(number, route);
            }
            if (route.number_of(index) > 0 && (index + 1 < route.stops.size() || !data.is_depot(node))) {
                plan.add_stop(number, route, index);
            }
        }
        if (route.rests_before(route.stops.size())) {
            plan.add_break(number, route);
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
