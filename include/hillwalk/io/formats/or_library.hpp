#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/format.hpp>

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

/// The header has the customers, the capacity, the duration limit and the service time. The depot's x and y
/// follow, and then each customer's x, y and demand.
HILLWALK_LAZY void parse_or_library(reader& input, std::string_view text, routing::instance& data) {
    std::string_view header = take_line(text);
    const int customers = input.whole_number(take_word(header), "the number of customers", 0, most_nodes - 1);
    const std::size_t rows = count_data_lines(text);
    if (rows != static_cast<std::size_t>(customers) + 1) {
        input.fail(header, "the header promises a depot and % customers, but % rows follow",
                   {customers, rows});
    }
    data.capacity = input.upper_limit(take_word(header), "the capacity");
    const double limit = input.upper_limit(take_word(header), "the duration limit");
    data.duration_limit = limit == 0 || limit == 999999 ? routing::unlimited : limit;
    data.service_times = std::vector<double>(rows, input.number(take_word(header), "the service time"));

    std::vector<routing::point> points(rows);
    for (int node = 0; node <= customers; ++node) {
        std::string_view row = take_line(text);
        const bool is_depot = node == routing::depot;
        input.expect_words(row, is_depot ? 2 : 3, is_depot ? "the depot's x and y" : "x, y, demand");
        points[node] = {input.coordinate(take_word(row)), input.coordinate(take_word(row))};
        data.demands.push_back(is_depot ? 0 : input.number(take_word(row), "a demand"));
        data.ids.push_back(figure(node));
    }
    data.distances = measure(input, std::move(points));
    drop_idle_limit(data);
}

} // namespace detail

/// Reads a capacitated problem in the OR-Library's format. Throws `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_or_library(const document& source,
                                                       const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::parse_or_library(input, detail::text_in(format::or_library, input), data);
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
