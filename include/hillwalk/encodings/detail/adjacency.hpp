#pragma once

#include <hillwalk/encodings/permutation.hpp>

#include <algorithm>

namespace hillwalk::detail {

// The attribute "the elements now at these two positions are next to each other". Positions -1 and n stand
// for the two ends. The numbers follow the placements, so that `any_of` can mix the two kinds.
inline attribute adjacency(const permutation& order, int one, int other) {
    const int size = order.size();
    const auto element = [&](int position) {
        return static_cast<attribute>(position < 0 || position == size ? position + 1 : order[position] + 1);
    };
    const attribute low = std::min(element(one), element(other));
    const attribute high = std::max(element(one), element(other));
    return placement_count(order) + (high * (high + 1) / 2) + low;
}

inline attribute adjacency_count(const permutation& order) {
    return adjacency(order, order.size(), order.size()) + 1;
}

} // namespace hillwalk::detail
