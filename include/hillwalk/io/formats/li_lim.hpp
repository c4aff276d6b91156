#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/detail/window.hpp>
#include <hillwalk/io/format.hpp>
#include <hillwalk/io/formats/detail/pairs.hpp>

#include <iterator>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

/// Li and Lim's pickup and delivery problems: vehicles, capacity and speed, and then a row for each node,
/// numbered from the depot's 0. Some published files have the speed 0 for 1.
HILLWALK_LAZY void parse_li_lim(reader& input, std::string_view text, routing::instance& data) {
    std::string_view header = take_line(text);
    data.vehicles =
        input.whole_number(take_word(header), "the number of vehicles", 0, routing::unlimited_vehicles);
    data.capacity = input.upper_limit(take_word(header), "the capacity");
    if (const double speed = input.number(take_word(header), "the speed"); speed != 0 && speed != 1) {
        input.fail(header, "the speed is %, but only 1 is supported: a unit of distance takes a unit of time",
                   {speed});
    }
    std::vector<routing::point> points;
    std::vector<pair_row> rows;
    for (auto row = take_data_line(text); !row.empty() && (row != "-1" || count_lines(text) > 0);
         row = take_data_line(text)) {
        input.expect_words(row, 9, "id, x, y, demand, earliest, latest, service, pickup, delivery");
        const int id = input.whole_number(take_word(row), "a node's id", 0, most_nodes - 1);
        if (id != std::ssize(rows)) {
            input.fail(row, "expected node %, but found node %", {rows.size(), id});
        }
        data.ids.push_back(figure(id));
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
}

} // namespace detail

/// Reads a pickup and delivery problem in Li and Lim's format. Throws `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_li_lim(const document& source, const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::parse_li_lim(input, detail::text_in(format::li_lim, input), data);
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
