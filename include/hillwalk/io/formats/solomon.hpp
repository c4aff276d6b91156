#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/detail/window.hpp>
#include <hillwalk/io/formats/detail/read_instance.hpp>

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

/// Whether `line` is the heading above the vehicles, which no other format has.
inline bool is_solomon_line(std::string_view line) {
    const std::string start = upper_case(line.substr(0, 14));
    return start == "VEHICLE" || start == "VEHICLE NUMBER";
}

inline bool is_customer_heading(std::string_view line) {
    return upper_case(line.substr(0, 4)) == "CUST";
}

/// The name, the number of vehicles and their capacity, and then a row for each node. Says whether the file
/// has this format.
HILLWALK_LAZY bool parse_solomon(reader& input, routing::instance& data) {
    std::string_view text = input.text();
    std::string_view name;
    std::string_view line = take_line(text);
    for (int titles = 0; !is_solomon_line(line); ++titles) {
        if (line.empty() || titles == most_lines_above) {
            return false;
        }
        name = std::exchange(line, take_line(text));
    }
    data.name = name;
    const std::string_view heading = line;
    std::array<std::string_view, 3> numbers;
    std::size_t count = 0;
    for (; !line.empty() && !is_customer_heading(line); line = take_line(text)) {
        for (auto word = take_word(line); !word.empty() && count < numbers.size(); word = take_word(line)) {
            if (!is_letter(word.front()) && word != ":") {
                numbers[count++] = word;
            }
        }
    }
    if (count != 2 || line.empty()) {
        input.fail(heading, "expected the number of vehicles and their capacity, and then CUSTOMER");
    }
    data.capacity = input.upper_limit(numbers[1], "the capacity");
    data.vehicles = input.whole_number(numbers[0], "the number of vehicles", 0, routing::unlimited_vehicles);
    while (is_customer_heading(line)) {
        line = take_data_line(text);
    }
    if (line.empty() || count_lines(text) >= most_nodes) {
        input.fail(line, "expected 1 to % rows of nodes, the depot's first", {most_nodes});
    }

    std::vector<routing::point> points(count_data_lines(text) + 1);
    std::map<double, int> uses;
    data.windows = std::vector<routing::time_window>(points.size());
    for (std::size_t node = 0; node < points.size(); ++node) {
        input.expect_words(line, 7, "number, x, y, demand, ready time, due date, service time");
        const double id =
            input.whole_number(take_word(line), "a customer's number", 0, routing::unlimited_vehicles);
        if (++uses[id] > 1 || (id == 0 && node > 0)) {
            input.fail(line,
                       id == 0 ? "only the first row can be the depot, number 0"
                               : "the number % is given twice",
                       {id});
        }
        data.ids.push_back(figure(id));
        points[node] = {input.coordinate(take_word(line)), input.coordinate(take_word(line))};
        data.demands.push_back(input.number(take_word(line), "a demand"));
        data.windows[node] = take_window(input, line);
        data.service_times.push_back(input.number(take_word(line), "a service time"));
        line = take_data_line(text);
    }
    data.distances = measure(input, std::move(points));
    return true;
}

} // namespace detail

/// Reads a problem with time windows in the format of Solomon, and of Gehring and Homberger. Throws
/// `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_solomon(const document& source,
                                                    const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        if (!detail::parse_solomon(input, data)) {
            input.fail({}, "this is no Solomon file: it has no line VEHICLE");
        }
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
