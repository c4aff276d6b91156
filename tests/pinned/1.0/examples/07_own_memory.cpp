// A tabu memory of one's own, the classic short list, on the coloring of a graph.
#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <iostream>

namespace hw = hillwalk;

// Forbids adding the attributes dropped last. It takes no room for the others, however many there are.
struct tabu_list {
    std::deque<hw::attribute> dropped{};

    void reset(hw::attribute /*count*/) { dropped.clear(); }
    void record(const hw::attribute_change& change) {
        if (!change.added) {
            dropped.push_front(change.attribute);
            dropped.resize(std::min<std::size_t>(dropped.size(), change.tenure));
        }
    }
    bool is_tabu(hw::attribute key, bool adding, std::int64_t /*iteration*/) const {
        return adding && std::ranges::find(dropped, key) != dropped.end();
    }
};

int main() {
    // Each of 30 vertices on a ring is joined to those 1, 4 and 5 places on.
    constexpr int vertices = 30;
    const auto conflicts = [](const hw::assignment& colors) {
        int count = 0;
        for (int vertex = 0; vertex < vertices; ++vertex) {
            for (const int offset : {1, 4, 5}) {
                count += colors[vertex] == colors[(vertex + offset) % vertices] ? 1 : 0;
            }
        }
        return count;
    };
    const hw::black_box problem{hw::assignment(vertices, 3), conflicts};

    const hw::tabu search{.moves = hw::reassignments{}, .memory = tabu_list{}};
    const auto result = hw::solve(problem, search, {.iterations = 2000, .target = 0});
    std::cout << result.cost << " conflicts with the colors " << result.solution << '\n';
}
