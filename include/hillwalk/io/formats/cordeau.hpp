#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/detail/window.hpp>
#include <hillwalk/io/format.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

/// Removes the frequency and the visit patterns from a row, and gives the number of patterns. With several
/// depots, each pattern stands for one depot that may serve the customer.
inline int take_patterns(const reader& input, std::string_view& row, bool has_windows) {
    static_cast<void>(input.whole_number(take_word(row), "a frequency", 0, 1));
    const int patterns = input.whole_number(take_word(row), "the number of visit patterns", 0, most_nodes);
    input.expect_words(row, static_cast<std::size_t>(patterns) + (has_windows ? 2 : 0),
                       has_windows ? "the visit patterns and the window" : "the visit patterns");
    for (int pattern = 0; pattern < patterns; ++pattern) {
        take_word(row);
    }
    return patterns;
}

/// Cordeau's problems with several depots. The header has the type, the vehicles at each depot, the customers
/// and the depots. Each depot's longest duration and capacity follow, then the customers, and last the
/// depots.
HILLWALK_LAZY void parse_cordeau(reader& input, std::string_view text, routing::instance& data) {
    std::string_view header = take_line(text);
    const bool has_windows = count_at(take_word(header), 0) == cordeau_depots_and_windows;
    const int vehicles = input.whole_number(take_word(header), "the number of vehicles", 0, most_nodes);
    const int customers = input.whole_number(take_word(header), "the number of customers", 0, most_nodes - 1);
    const int depots =
        input.whole_number(take_word(header), "the number of depots", 1, most_nodes - customers);
    if (vehicles > routing::unlimited_vehicles / depots) {
        input.fail(header, "the vehicles are too many to number");
    }
    data.further_depots = depots - 1;
    for (int index = 0; index < depots; ++index) {
        std::string_view row = take_line(text);
        routing::vehicle_type type;
        type.count = vehicles;
        type.start = index == 0 ? routing::depot : customers + index;
        const double limit = input.upper_limit(take_word(row), "the longest duration");
        type.longest_duration = limit == 0 ? routing::unlimited : limit;
        const double capacity = input.upper_limit(take_word(row), "the capacity");
        type.capacities.push_back(input.options().capacity.value_or(capacity));
        data.fleet.push_back(type);
    }
    const int rows = static_cast<int>(count_data_lines(text));
    if (rows != customers + depots) {
        input.fail(header, "the header promises % customers and % depots, but % rows follow",
                   {customers, depots, rows});
    }

    std::vector<routing::point> points(rows);
    data.ids = std::vector<std::string>(rows);
    data.demands = std::vector<double>(rows);
    data.service_times = std::vector<double>(rows);
    data.windows = std::vector<routing::time_window>(rows);
    for (int id = 1; id <= rows; ++id) {
        std::string_view row = take_line(text);
        if (const int found = input.whole_number(take_word(row), "a node's id", 0, most_nodes); found != id) {
            input.fail(row, "expected node %, but found node %", {id, found});
        }
        const int node = id <= customers ? id : data.fleet[id - customers - 1].start;
        data.ids[node] = figure(id);
        points[node] = {input.coordinate(take_word(row)), input.coordinate(take_word(row))};
        data.service_times[node] = input.number(take_word(row), "a service time");
        data.demands[node] = input.number(take_word(row), "a demand");
        if (const int patterns = take_patterns(input, row, has_windows);
            patterns > 0 && patterns < depots && id <= customers) {
            input.fail(row,
                       "the visit patterns allow only % of the % depots, which is not supported; to allow "
                       "all, write 0 in place of the count and the patterns",
                       {patterns, depots});
        }
        data.windows[node] = has_windows ? take_window(input, row) : routing::time_window{};
    }
    data.distances = measure(input, std::move(points));
}

} // namespace detail

/// Reads a problem with several depots in Cordeau's format, of type 2 or 6. Throws `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_cordeau(const document& source,
                                                    const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::parse_cordeau(input, detail::text_in(format::cordeau, input), data);
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
