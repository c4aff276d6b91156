#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/detail/window.hpp>
#include <hillwalk/io/format.hpp>

#include <cstddef>
#include <numeric>
#include <string_view>
#include <vector>

namespace hillwalk::io {
namespace detail {

/// The traveling salesman problem with time windows: the number of nodes, a full matrix of travel times, and
/// a window for each node, the depot's first. Line breaks mean nothing.
///
/// Each row of the matrix includes its node's service time, which is why some files have it on the diagonal.
/// So the instance has no service times of its own, and they are part of the cost.
HILLWALK_LAZY void parse_tsptw(reader& input, std::string_view text, routing::instance& data) {
    const std::string_view header = take_line(text);
    const int size = input.whole_number(header, "the number of nodes", 1, most_nodes);
    require_room_for_matrix(input, header, size);
    const std::size_t found = count_data_words(text);
    const auto nodes = static_cast<std::size_t>(size);
    if (const std::size_t needed = (nodes * nodes) + (2 * nodes); found != needed) {
        input.fail(header,
                   "a TSPTW file of % nodes has % numbers in its matrix and its windows, but % follow",
                   {size, needed, found});
    }

    word_stream words(text);
    std::vector<int> in_turn(nodes);
    std::iota(in_turn.begin(), in_turn.end(), 0);
    data.distances = take_matrix(input, words, {}, in_turn);
    data.vehicles = 1;
    data.windows = std::vector<routing::time_window>(nodes);
    for (routing::time_window& window : data.windows) {
        const std::string_view earliest = words.next();
        window = window_of(input, earliest, words.next());
    }
}

} // namespace detail

/// Reads a traveling salesman problem with time windows, as plain numbers. Throws `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_tsptw(const document& source, const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::parse_tsptw(input, detail::text_in(format::tsptw, input), data);
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
