#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <vector>

namespace hillwalk::detail {

// Knows which of its scores is the least, while any of them changes in logarithmic time. Each node of a
// complete binary tree holds the winner of its two children.
class tournament {
public:
    // All scores begin at infinity.
    void reset(int count) {
        leaves_ = std::bit_ceil(static_cast<std::size_t>(std::max(1, count)));
        nodes_.assign(2 * leaves_, {});
    }

    void set(int item, double score) {
        std::size_t node = leaves_ + item;
        nodes_[node] = {score, item};
        for (; node > 1; node /= 2) {
            nodes_[node / 2] = nodes_[nodes_[node ^ 1U].score <= nodes_[node].score ? node ^ 1U : node];
        }
    }

    [[nodiscard]] int winner() const { return nodes_[1].item; }
    [[nodiscard]] double least() const { return nodes_[1].score; }

private:
    struct entry {
        double score = HUGE_VAL;
        int item = 0;
    };

    std::size_t leaves_ = 1;
    std::vector<entry> nodes_;
};

} // namespace hillwalk::detail
