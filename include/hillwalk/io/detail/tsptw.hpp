#pragma once

#include <hillwalk/io/detail/matrix.hpp>
#include <hillwalk/io/detail/plain_columns.hpp>
#include <hillwalk/io/detail/window.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

/// The traveling salesman problem with time windows: the number of nodes, a full matrix of travel times, and
/// a window for each node, the depot's first. Line breaks mean nothing.
///
/// Each row of the matrix includes its node's service time, which is why some files have it on the diagonal.
/// So the instance has no service times of its own, and they are part of the cost.
HILLWALK_LAZY routing::instance read_tsptw(reader& input, std::string_view text) {
    const std::string_view header = take_line(text);
    const int size = input.whole_number(header, "the number of nodes", 1, most_nodes);
    require_room_for_matrix(input, header, size);
    std::size_t found = 0;
    for (std::string_view rest = text, line; !(line = take_data_line(rest)).empty();) {
        found += count_words(line);
    }
    const auto nodes = static_cast<std::size_t>(size);
    if (const std::size_t needed = (nodes * nodes) + (2 * nodes); found != needed) {
        input.fail(header, "a TSPTW file of " + std::to_string(size) + " nodes has " +
                               std::to_string(needed) + " numbers in its matrix and its windows, but " +
                               std::to_string(found) + " follow");
    }

    word_stream words(text);
    routing::instance data{.distances = take_matrix(input, words, size, {}, [](int row) { return row; }),
                           .vehicles = 1};
    for (int node = 0; node < size; ++node) {
        const std::string_view earliest = words.next();
        data.windows.push_back(window_of(input, earliest, words.next()));
    }
    return data;
}

} // namespace hillwalk::io::detail
