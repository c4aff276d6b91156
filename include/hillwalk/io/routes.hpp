#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/solutions/route_lines.hpp>
#include <hillwalk/io/solutions/route_numbers.hpp>
#include <hillwalk/io/solutions/stop_table.hpp>
#include <hillwalk/io/solutions/tour.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io {

/// What the user calls `node`: its id, or else its number.
inline std::string id_of(const routing::instance& data, int node) {
    assert((data.ids.empty() || (node >= 0 && node < std::ssize(data.ids))) && "the node must exist");
    return data.ids.empty() ? std::to_string(node) : data.ids[node];
}

/// Reads the routes of a solution to `data`: CVRPLIB's lines, an LKH or TSPLIB tour, or a table of stops,
/// in which the ids count. Throws `read_error`.
HILLWALK_LAZY_PUBLIC routes_file read_routes(const document& source, const routing::instance& data,
                                             const read_options& options = {}) {
    assert((data.ids.empty() || std::ssize(data.ids) == data.distances.size()) &&
           "the instance must have an id for each node, or none");
    detail::reader input(source, options);
    std::string_view rest = source.text();
    for (auto line = detail::take_line(rest); !line.empty(); line = detail::take_line(rest)) {
        if (detail::entry_of(line).name == "TOUR_SECTION") {
            return detail::read_tour(input, data);
        }
        if (const auto columns = detail::stop_columns_of(line)) {
            return detail::read_stop_table(input, rest, *columns, data);
        }
    }
    return detail::read_route_lines(input, data);
}

/// A solution in CVRPLIB's format. Empty routes are left out. With a fleet, use `solution_text`.
inline std::string routes_text(const routing::route_list& routes, double cost) {
    std::string text;
    int number = 0;
    for (const auto& route : routes) {
        if (!route.empty()) {
            text += "Route #" + std::to_string(++number) + ":";
            for (const int customer : route) {
                text += ' ' + std::to_string(customer);
            }
            text += "\n";
        }
    }
    return text + "Cost " + detail::figure(cost) + "\n";
}

/// A solution to `data` in the published numbering, which `read_routes` reads back. With several types,
/// "Route #k" is the k-th vehicle's, and the unused ones before it have empty routes. Where `solution` names
/// no vehicles, the routes of each type get its vehicles in turn. Throws `std::invalid_argument` if it needs
/// types and has none.
HILLWALK_LAZY_PUBLIC std::string solution_text(const routing::instance& data, const routes_file& solution) {
    // Other programs count the lines, but a huge fleet must not make a huge file.
    constexpr int most_lines = 100'000;
    const std::vector<int> numbers = detail::published_numbers(data);
    std::string text;
    int lines = 0;
    for (const auto& [vehicle, index] : detail::routes_by_vehicle(data, solution)) {
        while (lines < vehicle && vehicle < most_lines) {
            text += detail::sentence("Route #%:\n", {++lines});
        }
        lines = std::min(vehicle, most_lines) + 1;
        text += detail::sentence("Route #%:", {vehicle + 1.0});
        for (const int node : solution.routes[index]) {
            text += ' ' + std::to_string(node >= 0 && node < std::ssize(numbers) ? numbers[node] : node);
        }
        text += "\n";
    }
    return solution.cost ? text + "Cost " + detail::figure(*solution.cost) + "\n" : text;
}

/// A solution as a table with one row for each stop, which has the user's own ids too. Each stop
/// must be a node of `data`.
inline std::string routes_csv(const routing::instance& data, const routing::route_list& routes) {
    std::string text = "route,stop,customer,id\n";
    for (std::size_t route = 0; route < routes.size(); ++route) {
        for (std::size_t stop = 0; stop < routes[route].size(); ++stop) {
            const int customer = routes[route][stop];
            text += std::to_string(route + 1) + "," + std::to_string(stop + 1) + "," +
                    std::to_string(customer) + "," + detail::csv_text(id_of(data, customer)) + "\n";
        }
    }
    return text;
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
