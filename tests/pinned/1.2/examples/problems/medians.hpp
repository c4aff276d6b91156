#pragma once

// The data of the p-median problem, read from the files of the OR-Library (Beasley 1990).

#include <cstdint>
#include <vector>

namespace hillwalk::io {
class document;
} // namespace hillwalk::io

namespace examples {

struct p_median_data {
    std::vector<std::vector<std::int64_t>> distances; ///< The shortest path between each two vertices.
    int p = 0;
};

/// The numbers of vertices and edges, and p; then each edge's ends, from 1, and its length. Of an edge that
/// is listed twice, the last line counts. The graph must be connected.
p_median_data read_p_median(const hillwalk::io::document& file);

/// The indices of the flags that are 1.
std::vector<int> members_of(const std::vector<int>& flags);

} // namespace examples
