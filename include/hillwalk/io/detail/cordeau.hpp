#pragma once

#include <hillwalk/io/detail/coordinates.hpp>
#include <hillwalk/io/detail/headers_of_numbers.hpp>
#include <hillwalk/io/detail/plain_columns.hpp>
#include <hillwalk/io/detail/window.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// Removes the frequency and the visit patterns from a row, and gives the number of patterns. With several
/// depots, each pattern stands for one depot that may serve the customer.
HILLWALK_LAZY HILLWALK_COLD int take_patterns(const reader& input, std::string_view& row, bool has_windows) {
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
HILLWALK_LAZY HILLWALK_COLD routing::instance read_cordeau(reader& input, std::string_view text) {
    std::string_view header = take_line(text);
    const bool has_windows = count_at(take_word(header), 0) == cordeau_depots_and_windows;
    const int vehicles = input.whole_number(take_word(header), "the number of vehicles", 0, most_nodes);
    const int customers = input.whole_number(take_word(header), "the number of customers", 0, most_nodes - 1);
    const int depots =
        input.whole_number(take_word(header), "the number of depots", 1, most_nodes - customers);
    routing::instance data;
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
    int rows = 0;
    for (std::string_view rest = text; !take_data_line(rest).empty();) {
        ++rows;
    }
    if (rows != customers + depots) {
        input.fail(header, sentence("the header promises % customers and % depots, but % rows follow",
                                    {customers, depots, rows}));
    }

    std::vector<routing::point> points(rows);
    data.ids.resize(rows);
    data.demands.resize(rows);
    data.service_times.resize(rows);
    data.windows.resize(rows);
    for (int id = 1; id <= rows; ++id) {
        std::string_view row = take_line(text);
        if (const int found = input.whole_number(take_word(row), "a node's id", 0, most_nodes); found != id) {
            input.fail(row, sentence("expected node %, but found node %", {id, found}));
        }
        const int node = id <= customers ? id : data.fleet[id - customers - 1].start;
        data.ids[node] = std::to_string(id);
        points[node] = {input.coordinate(take_word(row)), input.coordinate(take_word(row))};
        data.service_times[node] = input.number(take_word(row), "a service time");
        data.demands[node] = input.number(take_word(row), "a demand");
        if (take_patterns(input, row, has_windows) < depots && id <= customers) {
            input.warn(row, "ignored the visit patterns; any depot may serve this customer");
        }
        data.windows[node] = has_windows ? take_window(input, row) : routing::time_window{};
    }
    data.distances = measure(input, std::move(points));
    return data;
}

} // namespace hillwalk::io::detail
