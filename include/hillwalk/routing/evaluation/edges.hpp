#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/routing/trade.hpp>

#include <boost/container/static_vector.hpp>

#include <algorithm>

namespace hillwalk::routing::detail {

// Numbers the pairs of nodes, whichever way they are driven. A node may be paired with itself: all reloads at
// one depot are the same node, and a move can put two of them side by side. With n nodes, `edge(0, n)` is the
// count of the numbers.
inline attribute edge(int from, int to) {
    const auto high = static_cast<attribute>(std::max(from, to));
    return (high * (high + 1) / 2) + static_cast<attribute>(std::min(from, to));
}

struct edge_changes {
    boost::container::static_vector<attribute, 4> added;
    boost::container::static_vector<attribute, 4> dropped;
};

// An edge that a move cuts and makes again is in neither list.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN edge_changes changed_edges(const Solution& solution, const trade& move) {
    edge_changes changes;
    const auto note = [](auto& list, auto& opposite, int from, int to) {
        if (from == to) {
            return;
        }
        if (const auto undone = std::find(opposite.begin(), opposite.end(), edge(from, to));
            undone != opposite.end()) {
            *undone = opposite.back();
            opposite.pop_back();
        } else {
            list.push_back(edge(from, to));
        }
    };
    for_each_changed_leg(
        solution, move,
        [&](int from, int to, double /*distance*/) { note(changes.dropped, changes.added, from, to); },
        [&](int from, int to) { note(changes.added, changes.dropped, from, to); });
    return changes;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
