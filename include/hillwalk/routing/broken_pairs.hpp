#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <cassert>

namespace hillwalk::routing {
namespace detail {

// The nodes on either side of a customer.
struct flanks {
    int before = no_route;
    int after = no_route;
};

template <class Solution>
flanks flanks_of(const Solution& solution, int customer) {
    if (solution.route_of(customer) == no_route) {
        return {};
    }
    const auto [index, position] = solution.place_of(customer);
    return {solution.route(index)[position - 1], solution.route(index)[position + 1]};
}

inline int mismatch(flanks one, flanks other, bool reversible) {
    const int forward = (one.before != other.before ? 1 : 0) + (one.after != other.after ? 1 : 0);
    const int backward = (one.before != other.after ? 1 : 0) + (one.after != other.before ? 1 : 0);
    return reversible ? std::min(forward, backward) : forward;
}

template <class Solution>
int broken_at(const Solution& one, const Solution& other, int customer) {
    return mismatch(flanks_of(one, customer), flanks_of(other, customer), one.network().reversible());
}

} // namespace detail

/// The broken pairs distance, which says how different two solutions are. For each customer it counts which
/// of its two neighbors differ, from 0 to 2, and sums that up. A route and its reverse count as the same only
/// where the model is the same both ways.
template <route_solution Solution>
HILLWALK_NOINLINE int broken_pairs(const Solution& one, const Solution& other) {
    assert(one.network().customers() == other.network().customers() &&
           "both solutions must have the same customers");
    int count = 0;
    for (int customer = 1; customer <= one.network().customers(); ++customer) {
        count += detail::broken_at(one, other, customer);
    }
    return count;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
