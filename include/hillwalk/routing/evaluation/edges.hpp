#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/routing/trade.hpp>

#include <boost/container/static_vector.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// The tabu attribute of the edge between two nodes, whichever way it is driven. All built-in routing
/// neighborhoods use these numbers, so one that shares a tabu list with them must too. A node may be paired
/// with itself: all reloads at one depot are the same node, and a move can put two of them side by side.
inline attribute edge_attribute(int from, int to) {
    const auto high = static_cast<attribute>(std::max(from, to));
    return (high * (high + 1) / 2) + static_cast<attribute>(std::min(from, to));
}

/// How many edges `edge_attribute` numbers in a problem: a routing neighborhood's `attribute_count`.
template <route_problem Problem>
attribute edge_count(const Problem& problem) {
    return edge_attribute(depot, problem.network().nodes());
}

/// The edges that a move changes, each as its `edge_attribute`.
struct edge_changes {
    boost::container::static_vector<attribute, 4> added;   ///< Those that it makes.
    boost::container::static_vector<attribute, 4> dropped; ///< Those that it cuts.
};

/// The edges that a move, not yet made, adds and drops. One that it cuts and makes again is in neither list.
template <route_solution Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN edge_changes changed_edges(const Solution& solution, const trade& move) {
    edge_changes changes;
    const auto note = [](auto& list, auto& opposite, int from, int to) {
        if (from == to) {
            return;
        }
        // Unlike `std::find`, this loop is not unrolled for a list of four at most.
        const attribute edge = edge_attribute(from, to);
        for (attribute& undone : opposite) {
            if (undone == edge) {
                undone = opposite.back();
                opposite.pop_back();
                return;
            }
        }
        list.push_back(edge);
    };
    for_each_changed_leg(
        solution, move,
        [&](int from, int to, double /*distance*/) { note(changes.dropped, changes.added, from, to); },
        [&](int from, int to) { note(changes.added, changes.dropped, from, to); });
    return changes;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
