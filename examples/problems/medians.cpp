#include "medians.hpp"

#include "number_reader.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <queue>
#include <string>
#include <utility>

namespace examples {
namespace {

using neighbor_lists = std::vector<std::vector<std::pair<int, int>>>; // Each with the edge's length.
constexpr std::int64_t unreached = INT64_MAX;

// Dijkstra's algorithm.
std::vector<std::int64_t> distances_from(int source, const neighbor_lists& neighbors) {
    using entry = std::pair<std::int64_t, int>;
    std::vector<std::int64_t> distances(neighbors.size(), unreached);
    std::priority_queue<entry, std::vector<entry>, std::greater<>> queue;
    distances[source] = 0;
    for (queue.emplace(0, source); !queue.empty();) {
        const auto [distance, vertex] = queue.top();
        queue.pop();
        if (distance > distances[vertex]) {
            continue;
        }
        for (const auto& [other, length] : neighbors[vertex]) {
            if (distance + length < distances[other]) {
                distances[other] = distance + length;
                queue.emplace(distance + length, other);
            }
        }
    }
    return distances;
}

} // namespace

p_median_data read_p_median(const hillwalk::io::document& file) {
    // The distances of so many take 3 GB.
    constexpr int most_vertices = 10'000;
    number_reader input(file);
    const auto vertices = static_cast<int>(input.next("the number of vertices", 0, most_vertices));
    const int edges = read_count(input, "the number of edges");
    p_median_data data{
        {}, static_cast<int>(input.next("the number of medians", std::min(1, vertices), vertices))};
    std::map<std::pair<int, int>, int> lengths;
    for (int edge = 0; edge < edges; ++edge) {
        const std::vector<int> ends = read_list(input, 2, "a vertex", 1, vertices);
        lengths[std::minmax({ends[0] - 1, ends[1] - 1})] = read_list(input, 1, "a length").front();
    }
    input.expect_end("its " + std::to_string(edges) + " edges");
    neighbor_lists neighbors(vertices);
    for (const auto& [ends, length] : lengths) {
        neighbors[ends.first].emplace_back(ends.second, length);
        neighbors[ends.second].emplace_back(ends.first, length);
    }
    for (int source = 0; source < vertices; ++source) {
        const auto& found = data.distances.emplace_back(distances_from(source, neighbors));
        if (const auto cut_off = std::ranges::find(found, unreached); cut_off != found.end()) {
            input.fail("no path leads from vertex 1 to vertex " +
                       std::to_string(cut_off - found.begin() + 1));
        }
    }
    return data;
}

std::vector<int> members_of(const std::vector<int>& flags) {
    std::vector<int> members;
    for (int index = 0; index < std::ssize(flags); ++index) {
        if (flags[index] == 1) {
            members.push_back(index);
        }
    }
    return members;
}

} // namespace examples
