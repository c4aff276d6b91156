#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/routes_file.hpp>
#include <hillwalk/io/solutions/route_numbers.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// CVRPLIB's solutions, with a line for each route.
namespace hillwalk::io::detail {

struct route_line {
    std::string_view number; ///< It may be empty.
    std::string_view stops;
};

/// The parts of a line such as "Route #1: 3 1 2" or "Route 1 : 3 1 2", if `line` is a route.
inline std::optional<route_line> route_line_of(const reader& input, std::string_view line) {
    std::string_view rest = line;
    if (upper_case(take(rest, 5)) != "ROUTE") {
        return std::nullopt;
    }
    take(rest, rest.find_first_not_of(" \t#_"));
    const std::string_view number = take_digits(rest);
    if (number.empty() && !rest.starts_with(':')) {
        return std::nullopt;
    }
    rest = trimmed(rest);
    if (take(rest, 1) != ":") {
        input.fail(line, "expected a colon after the route's number in " + excerpt(line));
    }
    return route_line{number, rest};
}

/// Some tools write commas between the stops.
inline std::vector<int> read_stops(const reader& input, std::string_view stops) {
    constexpr std::string_view separators = " \t,;[]";
    std::vector<int> route;
    while (take(stops, stops.find_first_not_of(separators)), !stops.empty()) {
        route.push_back(customer_number(input, take(stops, stops.find_first_of(separators))));
    }
    return route;
}

/// The program prints lines such as "Ids #1: bakery > kiosk" below its routes. They are only for reading, but
/// they show when the numbers have come to mean other customers. Says whether `line` is one that does.
HILLWALK_LAZY bool contradicts_route(std::string_view line, const routes_file& file,
                                     const routing::instance& data) {
    take(line, std::string_view("Ids #").size());
    const double number = parse_number(take_digits(line)).value_or(0);
    const auto found = std::find(file.vehicles.begin(), file.vehicles.end(), number - 1);
    if (data.ids.empty() || found == file.vehicles.end()) {
        return false;
    }
    std::string expected = ":";
    for (const int node : file.routes[found - file.vehicles.begin()]) {
        expected += expected.size() == 1 ? " " : " > ";
        expected += node < data.distances.size() ? printable(data.ids[node]) : "";
    }
    return line != trimmed(expected);
}

/// "Route #k" is the k-th vehicle's, unless the file counts from 0. A route with no number is the next one's.
HILLWALK_LAZY routes_file read_route_lines(reader& input, const routing::instance& data) {
    constexpr double last_vehicle = std::numeric_limits<int>::max();
    routes_file result;
    std::vector<std::string_view> id_lines;
    double number = 0;
    std::string_view rest = input.text();
    for (auto line = take_line(rest); !line.empty(); line = take_line(rest)) {
        if (const auto route = route_line_of(input, line)) {
            result.routes.push_back(read_stops(input, route->stops));
            number = std::min(parse_number(route->number).value_or(number + 1), last_vehicle);
            result.vehicles.push_back(static_cast<int>(number));
        } else if (upper_case(line.substr(0, line.find_first_of(" \t:="))) == "COST") {
            take(line, line.find_first_not_of(" \t:=", 4));
            const std::string_view cost = first_word(line);
            result.cost = parse_number(cost, '.') ? parse_number(cost, '.') : parse_number(cost, ',');
        } else if (line.starts_with("Ids #")) {
            id_lines.push_back(line);
        } else if (!result.routes.empty() && is_number(first_word(line))) {
            input.fail(line,
                       "the row " + excerpt(line) + " belongs to no route; keep each route on one line");
        }
    }
    if (result.routes.empty() && result.cost != 0 &&
        !(result.cost && routing::detail::required_customers(data).empty())) {
        input.fail({}, "found no routes: expected lines such as 'Route #1: 3 1 2', or a TOUR_SECTION");
    }
    const int first = routing::detail::is_among(result.vehicles, 0) ? 0 : 1;
    for (int& vehicle : result.vehicles) {
        vehicle -= first;
    }
    number_as_nodes(data, result.routes);
    assign_types(input, data, result);
    for (std::size_t index = 0; index < result.routes.size(); ++index) {
        drop_end_depots(data, result.types.empty() ? 0 : result.types[index], result.routes[index]);
    }
    for (const std::string_view line : id_lines) {
        if (contradicts_route(line, result, data)) {
            input.fail(line, "these are not the ids of that route's customers; if its numbers are right, "
                             "delete the lines that start with 'Ids'");
        }
    }
    return result;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
