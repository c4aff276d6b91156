#pragma once

#include <hillwalk/io/detail/coordinates.hpp>
#include <hillwalk/io/detail/pairs.hpp>
#include <hillwalk/io/detail/plain_columns.hpp>
#include <hillwalk/io/detail/window.hpp>

#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// Li and Lim's pickup and delivery problems: vehicles, capacity and speed, and then a row for each node,
/// numbered from the depot's 0. The speed means nothing: some published files have 0.
HILLWALK_LAZY HILLWALK_COLD routing::instance read_li_lim(reader& input, std::string_view text) {
    std::string_view header = take_line(text);
    routing::instance data;
    data.vehicles =
        input.whole_number(take_word(header), "the number of vehicles", 0, routing::unlimited_vehicles);
    data.capacity = input.upper_limit(take_word(header), "the capacity");
    std::vector<routing::point> points;
    std::vector<pair_row> rows;
    for (auto row = take_data_line(text); !row.empty() && (row != "-1" || count_lines(text) > 0);
         row = take_data_line(text)) {
        input.expect_words(row, 9, "id, x, y, demand, earliest, latest, service, pickup, delivery");
        const int id = input.whole_number(take_word(row), "a node's id", 0, most_nodes - 1);
        if (id != std::ssize(rows)) {
            input.fail(row, sentence("expected node %, but found node %", {rows.size(), id}));
        }
        data.ids.push_back(std::to_string(id));
        points.push_back({input.coordinate(take_word(row)), input.coordinate(take_word(row))});
        const double load = input.number(take_word(row), "a demand", -routing::detail::largest_amount);
        data.windows.push_back(take_window(input, row));
        data.service_times.push_back(input.number(take_word(row), "a service time"));
        rows.push_back({row, load, input.whole_number(take_word(row), "a pickup's id", 0, most_nodes),
                        input.whole_number(take_word(row), "a delivery's id", 0, most_nodes)});
    }
    if (rows.size() < 2) {
        input.fail({}, "the file has a depot, but no customers");
    }
    data.shipments = shipments_of(input, rows, static_cast<int>(rows.size()) - 1);
    data.distances = measure(input, std::move(points));
    return data;
}

} // namespace hillwalk::io::detail
