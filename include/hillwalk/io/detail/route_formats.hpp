#pragma once

#include <hillwalk/io/detail/csv.hpp>
#include <hillwalk/io/detail/tsplib_layout.hpp>
#include <hillwalk/io/document.hpp>
#include <hillwalk/io/routes_file.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

inline int customer_number(const reader& input, std::string_view word) {
    return input.whole_number(word, "a customer", 0, std::numeric_limits<int>::max());
}

/// What follows the colon of "Route #1:" or "Route 1 :", if `line` is a route.
inline std::optional<std::string_view> stops_of(const reader& input, std::string_view line) {
    std::string_view rest = line;
    if (upper_case(take(rest, 5)) != "ROUTE") {
        return std::nullopt;
    }
    take(rest, rest.find_first_not_of(" \t#_"));
    if (take_digits(rest).empty() && !rest.starts_with(':')) {
        return std::nullopt;
    }
    rest = trimmed(rest);
    if (take(rest, 1) != ":") {
        input.fail(line, "expected a colon after the route's number in " + excerpt(line));
    }
    return rest;
}

/// Some tools write the depot, 0, at both ends of a route, and commas between the stops.
inline std::vector<int> read_stops(const reader& input, std::string_view stops) {
    constexpr std::string_view separators = " \t,;[]";
    std::vector<int> route;
    while (take(stops, stops.find_first_not_of(separators)), !stops.empty()) {
        route.push_back(customer_number(input, take(stops, stops.find_first_of(separators))));
    }
    if (!route.empty() && route.back() == routing::depot) {
        route.pop_back();
    }
    if (!route.empty() && route.front() == routing::depot) {
        route.erase(route.begin());
    }
    return route;
}

inline routes_file read_route_lines(const reader& input) {
    routes_file result;
    std::string_view rest = input.text();
    for (auto line = take_line(rest); !line.empty(); line = take_line(rest)) {
        if (const auto stops = stops_of(input, line)) {
            result.routes.push_back(read_stops(input, *stops));
        } else if (upper_case(line.substr(0, line.find_first_of(" \t:="))) == "COST") {
            take(line, line.find_first_not_of(" \t:=", 4));
            const std::string_view cost = first_word(line);
            result.cost = parse_number(cost, '.') ? parse_number(cost, '.') : parse_number(cost, ',');
        } else if (!result.routes.empty() && is_number(first_word(line))) {
            input.fail(line,
                       "the row " + excerpt(line) + " belongs to no route; keep each route on one line");
        }
    }
    if (result.routes.empty() && result.cost != 0) {
        input.fail({}, "found no routes: expected lines such as 'Route #1: 3 1 2', or a TOUR_SECTION");
    }
    return result;
}

/// One cycle over the nodes' ids. LKH writes each further visit to the depot as an id past the last node.
inline routes_file read_tour(reader& input, const routing::instance& data) {
    const tsplib_layout file(input);
    if (file.find("TOUR_SECTION") == nullptr) {
        input.fail({}, "TOUR_SECTION comes after EOF");
    }
    std::map<std::string, int, std::less<>> node_of;
    for (int node = 0; node <= data.customers(); ++node) {
        node_of.emplace(data.ids.empty() ? std::to_string(node + 1) : data.ids[node], node);
    }
    routing::route_list routes(1);
    word_stream words(file.find("TOUR_SECTION")->value);
    for (auto word = words.next(); !word.empty() && parse_number(word) != -1; word = words.next()) {
        const int id = customer_number(input, word);
        const auto found = node_of.find(std::to_string(id));
        if (found == node_of.end() && id <= data.distances.size()) {
            input.fail(word, "the instance has no node " + std::to_string(id));
        }
        if (found == node_of.end() || found->second == routing::depot) {
            routes.emplace_back();
        } else {
            routes.back().push_back(found->second);
        }
    }
    if (routes.size() > 1) {
        routes.back().insert(routes.back().end(), routes.front().begin(), routes.front().end());
        routes.front().clear();
    }
    std::erase_if(routes, [](const auto& route) { return route.empty(); });
    return {routes};
}

/// Where a table of stops, as `routes_csv` writes it, has its route, stop and customer.
struct stop_columns {
    char separator = ',';
    std::array<std::size_t, 3> positions{};
};

inline std::optional<stop_columns> stop_columns_of(std::string_view line) {
    for (const char separator : csv_separators) {
        std::string_view rest = line.substr(0, 1000);
        const std::vector<csv_cell> cells = take_csv_row(rest, separator).cells;
        const auto position = [&](std::string_view title) {
            const auto is_it = [&](const csv_cell& cell) { return column_key(cell.text) == title; };
            return static_cast<std::size_t>(std::ranges::find_if(cells, is_it) - cells.begin());
        };
        const std::array positions{position("ROUTE"), position("STOP"), position("CUSTOMER")};
        if (std::ranges::max(positions) < cells.size()) {
            return stop_columns{separator, positions};
        }
    }
    return std::nullopt;
}

inline routes_file read_stop_table(const reader& input, std::string_view text, const stop_columns& columns) {
    std::map<int, std::map<int, int>> customers;
    while (!text.empty()) {
        const csv_row row = take_csv_row(text, columns.separator);
        if (row.cells.empty()) {
            continue;
        }
        if (row.cells.size() <= std::ranges::max(columns.positions) || !row.well_quoted) {
            input.fail(row.place, "expected a route, a stop and a customer");
        }
        const auto cell = [&](std::size_t index) { return row.cells[columns.positions[index]].text; };
        const int route = input.whole_number(cell(0), "a route", 0, most_nodes);
        const int stop = input.whole_number(cell(1), "a stop", 0, most_nodes);
        if (!customers[route].emplace(stop, customer_number(input, cell(2))).second) {
            input.fail(row.place,
                       "route " + std::to_string(route) + " has two stops numbered " + std::to_string(stop));
        }
    }
    routes_file result;
    for (const auto& [route, stops] : customers) {
        result.routes.emplace_back();
        for (const auto& [stop, customer] : stops) {
            result.routes.back().push_back(customer);
        }
    }
    return result;
}

} // namespace hillwalk::io::detail
