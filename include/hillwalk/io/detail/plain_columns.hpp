#pragma once

#include <hillwalk/io/detail/coordinates.hpp>
#include <hillwalk/io/detail/window.hpp>

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The two formats that are little more than columns of numbers.
namespace hillwalk::io::detail {

inline bool is_row_of_numbers(std::string_view line) {
    std::string_view word = take_word(line);
    while (is_number(word) && !line.empty()) {
        word = take_word(line);
    }
    return is_number(word);
}

/// The next line that has something on it, up to an optional EOF.
inline std::string_view take_data_line(std::string_view& text) {
    const std::string_view line = take_line(text);
    return line.size() == 3 && upper_case(line) == "EOF" && count_lines(text) == 0 ? take_line(text) : line;
}

/// OR-Library: customers, capacity, duration limit and service time; the depot; x, y and demand for each.
HILLWALK_LAZY HILLWALK_COLD routing::instance read_or_library(reader& input, std::string_view text) {
    std::string_view header = take_line(text);
    const int customers =
        input.whole_number(first_word(header), "the number of customers", 0, most_nodes - 1);
    std::size_t rows = 0;
    for (std::string_view rest = text; !take_data_line(rest).empty();) {
        ++rows;
    }
    if (rows != static_cast<std::size_t>(customers) + 1) {
        input.fail(header, "the header promises a depot and " + std::to_string(customers) +
                               " customers, but " + std::to_string(rows) + " rows follow");
    }
    take_word(header);
    routing::instance data{.capacity = input.upper_limit(take_word(header), "the capacity")};
    const double limit = input.upper_limit(take_word(header), "the duration limit");
    data.duration_limit = limit == 0 || limit == 999999 ? routing::unlimited : limit;
    data.service_times.assign(rows, input.number(take_word(header), "the service time"));

    std::vector<routing::point> points;
    for (int node = 0; node <= customers; ++node) {
        std::string_view row = take_line(text);
        const bool is_depot = node == routing::depot;
        input.expect_words(row, is_depot ? 2 : 3, is_depot ? "the depot's x and y" : "x, y, demand");
        points.push_back({input.coordinate(take_word(row)), input.coordinate(take_word(row))});
        data.demands.push_back(is_depot ? 0 : input.number(take_word(row), "a demand"));
        data.ids.push_back(std::to_string(node));
    }
    data.distances = measure(input, std::move(points));
    return data;
}

/// Solomon: the number of vehicles and their capacity, then a row for each node. `text` starts at VEHICLE.
HILLWALK_LAZY HILLWALK_COLD routing::instance read_solomon(reader& input, std::string_view text) {
    const std::string_view heading = first_word(text);
    std::vector<std::string_view> fleet;
    std::string_view line = take_line(text);
    for (; !line.empty() && !upper_case(line.substr(0, 4)).starts_with("CUST"); line = take_line(text)) {
        for (auto word = take_word(line); !word.empty() && fleet.size() < 3; word = take_word(line)) {
            if (!is_letter(word.front()) && word != ":") {
                fleet.push_back(word);
            }
        }
    }
    if (fleet.size() != 2 || line.empty()) {
        input.fail(heading, "expected the number of vehicles and their capacity, and then CUSTOMER");
    }
    routing::instance data{
        .capacity = input.upper_limit(fleet[1], "the capacity"),
        .vehicles = input.whole_number(fleet[0], "the number of vehicles", 0, routing::unlimited_vehicles)};
    while (upper_case(line.substr(0, 4)) == "CUST") {
        line = take_data_line(text);
    }
    if (line.empty() || count_lines(text) >= most_nodes) {
        input.fail(line, "expected 1 to " + std::to_string(most_nodes) + " rows of nodes, the depot's first");
    }

    std::vector<routing::point> points;
    std::set<int> ids;
    for (; !line.empty(); line = take_data_line(text)) {
        input.expect_words(line, 7, "number, x, y, demand, ready time, due date, service time");
        const int id =
            input.whole_number(take_word(line), "a customer's number", 0, routing::unlimited_vehicles);
        if (!ids.insert(id).second || (id == 0 && !points.empty())) {
            input.fail(line, id == 0 ? "only the first row can be the depot, number 0"
                                     : "the number " + std::to_string(id) + " is given twice");
        }
        data.ids.push_back(std::to_string(id));
        points.push_back({input.coordinate(take_word(line)), input.coordinate(take_word(line))});
        data.demands.push_back(input.number(take_word(line), "a demand"));
        data.windows.push_back(take_window(input, line));
        data.service_times.push_back(input.number(take_word(line), "a service time"));
    }
    data.distances = measure(input, std::move(points));
    return data;
}

} // namespace hillwalk::io::detail
