#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The inner loop of every descent and tabu search: it rejects most moves by their change of distance alone,
// before any rule is asked.

#include <hillwalk/routing/trade_cost.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace hillwalk::routing::detail {

using priced_trades = boost::container::small_vector<priced_trade, 64>;

inline double longer_leg_at(const auto& route, int position) {
    return std::max(route.stops()[position].leg, route.stops()[position + 1].leg);
}

// How much longer the legs at the two ends of `hole` get, if a route drives through `part` in its place.
HILLWALK_FLAT_PART inline double splice_change(const stop* kept, const stretch& hole, const stop* giving,
                                               const stretch& part, const auto& distance) {
    const int before = kept[hole.first - 1].node;
    const int behind = kept[hole.last].node;
    const double cut = kept[hole.first].leg + (hole.empty() ? 0 : kept[hole.last].leg);
    if (part.empty()) {
        return distance(before, behind) - cut;
    }
    return distance(before, giving[part.reversed ? part.last - 1 : part.first].node) +
           distance(giving[part.reversed ? part.first : part.last - 1].node, behind) - cut;
}

HILLWALK_NOINLINE inline void keep(const trade& move, double bound, priced_trades& found) {
    found.push_back({move, bound});
}

// Lists the move if it makes sense, and its `least_delta` is below the limit.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN void keep_if_valid(double limit, const Solution& solution, trade draft,
                                                      priced_trades& found) {
    if (const auto move = make_trade(solution, draft.one, draft.other)) {
        if (const double bound = least_delta(solution, *move); bound < limit) {
            keep(*move, bound, found);
        }
    }
}

// The same for a draft that lies within two different routes. Most fail by their bound, so that comes first.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN void keep_between_routes(double limit, const Solution& solution,
                                                            const trade& draft, priced_trades& found) {
    if (const double bound = least_delta(solution, draft);
        bound < limit && make_trade(solution, draft.one, draft.other)) {
        keep(draft, bound, found);
    }
}

// The same for any draft, with a quick test first. Inlined into its caller, the sizes of the two stretches
// are constants. The move's routes are `source` and `target`, in either order. `relief` is their penalties
// and charges, which is the most that the move can save besides distance.
template <class Solution, class Route>
HILLWALK_FLAT_PART HILLWALK_INLINE_CALLS void
keep_below(double limit, const Solution& solution, const trade& draft, const Route& source,
           const Route& target, double relief, priced_trades& found) {
    const auto& [one, other] = draft;
    const auto& network = solution.network();
    const bool as_given = &solution.route(one.route) == &source;
    const Route& first = as_given ? source : target;
    const Route& second = draft.within_route() ? first : as_given ? target : source;
    if (one.first < 1 || other.first < 1 || one.last > first.end() || other.last > second.end() ||
        one.size() < 0 || other.size() < 0) {
        return;
    }
    // The quick test assumes that distance costs the same on both routes, as it does if all vehicles are
    // alike.
    if (first.distance_cost() != second.distance_cost()) {
        keep_between_routes(limit, solution, draft, found);
        return;
    }
    const auto change = [&](const Route& kept, const stretch& hole, const Route& giving,
                            const stretch& part) {
        return splice_change(kept.stops().data(), hole, giving.stops().data(), part,
                             [&](int from, int to) { return network.distance(from, to); });
    };
    // The test knows nothing of a vehicle's price, of the legs inside a stretch, or of stretches that meet.
    const bool turns = (one.reversed || other.reversed) && !network.distances().symmetric();
    const bool frees_vehicle =
        (one.size() == first.size() && other.empty()) || (other.size() == second.size() && one.empty());
    double estimate = -unlimited;
    if (!draft.within_route() || one.last < other.first || other.last < one.first) {
        estimate = change(first, one, second, other) + change(second, other, first, one);
    } else if (one.last > other.first && other.last > one.first) {
        return;
    } else if (one.empty() || other.empty()) {
        const stretch& turned = one.empty() ? other : one;
        if (!turned.reversed || turned.size() < 2) {
            return;
        }
        estimate = change(first, turned, first, turned);
    }
    estimate = estimate > -unlimited ? estimate * first.distance_cost() : estimate;
    if (estimate - relief >= limit && !turns && !frees_vehicle) {
        return;
    }
    // Between two routes that both stay in use, with something of theirs left, the test was exact.
    if (!draft.within_route() && !turns && one.size() < first.size() && other.size() < second.size() &&
        one.size() + other.size() > 0) {
        if (move_extension<Solution>::may_exchange(solution, one, other)) {
            keep(draft, estimate - relief, found);
        }
    } else {
        keep_if_valid(limit, solution, draft, found);
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
