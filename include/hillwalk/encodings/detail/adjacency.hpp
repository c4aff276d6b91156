#pragma once

#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>

namespace hillwalk::detail {

// A `permutation` or a `multipermutation`.
using ordering = values<int>;

// The attribute "the elements now at these two positions are next to each other". Positions -1 and n stand
// for the two ends. The numbers follow the placements, so that `any_of` can mix the two kinds.
inline attribute adjacency(const ordering& order, int one, int other) {
    const auto element = [&](int position) -> attribute {
        if (position < 0) {
            return 0;
        }
        return 1 + static_cast<attribute>(position == order.size() ? order.value_count() : order[position]);
    };
    const attribute low = std::min(element(one), element(other));
    const attribute high = std::max(element(one), element(other));
    return placement_count(order) + (high * (high + 1) / 2) + low;
}

inline attribute adjacency_count(const ordering& order) {
    return adjacency(order, order.size(), order.size()) + 1;
}

// Calls `visit` with each two positions that the move parts.
inline void for_each_cut(const block_move& move, auto visit) {
    visit(move.first - 1, move.first);
    if (move.middle < move.end) {
        visit(move.middle - 1, move.middle);
    }
    visit(move.end - 1, move.end);
}

// Calls `visit` with each two positions whose elements the move joins, in their new order.
inline void for_each_seam(const block_move& move, auto visit) {
    int last = move.first - 1;
    if (move.middle < move.end) {
        visit(last, move.reverse_right ? move.end - 1 : move.middle);
        last = move.reverse_right ? move.middle : move.end - 1;
    }
    visit(last, move.reverse_left ? move.middle - 1 : move.first);
    visit(move.reverse_left ? move.first : move.middle - 1, move.end);
}

} // namespace hillwalk::detail
