#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/evaluation/move_extension.hpp>
#include <hillwalk/routing/solution.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <utility>

namespace hillwalk::routing {

/// A move that exchanges two segments of consecutive customers, each a `stretch`. The literature calls it a
/// CROSS exchange, and most routing moves are special cases of it. With one empty stretch it is a relocation,
/// and with the tails of two routes a 2-opt*. A reversed stretch with an empty one right behind it is a
/// 2-opt.
struct trade {
    stretch one;   ///< The stretch that goes where `other` is. Within a route, it is the earlier one.
    stretch other; ///< The stretch that goes where `one` is.

    /// Whether both stretches lie in the same route.
    [[nodiscard]] bool within_route() const { return one.route == other.route; }
    /// Whether `other` follows directly on `one`.
    [[nodiscard]] bool adjacent() const { return within_route() && one.last == other.first; }
    friend bool operator==(const trade&, const trade&) = default;
};

/// The trade of two stretches, in either order. Nothing if they overlap, reach beyond their routes, or would
/// change nothing. Nothing either if the model forbids the move, which only `rich_vrp` and its like do: they
/// keep the two stops of a shipment together.
template <route_solution Solution>
std::optional<trade> make_trade(const Solution& solution, stretch one, stretch other) {
    using extension = detail::move_extension<Solution>;
    const auto fits = [&](const stretch& part) {
        return part.first >= 1 && part.first <= part.last && part.last <= solution.route(part.route).end();
    };
    const auto turns = [](const stretch& part) { return part.reversed && part.size() > 1; };
    if (!fits(one) || !fits(other) || (one.empty() && other.empty())) {
        return std::nullopt;
    }
    if (one.route != other.route) {
        const bool whole_routes = one.size() == solution.route(one.route).size() &&
                                  other.size() == solution.route(other.route).size();
        return whole_routes || !extension::may_exchange(solution, one, other)
                   ? std::nullopt
                   : std::optional(trade{one, other});
    }
    if (other.last <= one.first) {
        std::swap(one, other);
    }
    const bool in_place = one.last == other.first && (one.empty() || other.empty());
    if (one.last > other.first || (in_place && !turns(one) && !turns(other)) ||
        !extension::may_exchange(solution, one, other)) {
        return std::nullopt;
    }
    return trade{one, other};
}

/// Calls `dropped(from, to, distance)` for each leg that a move cuts, and `added(from, to)` for each that it
/// makes. The legs inside a reversed stretch count as neither.
template <route_solution Solution, std::invocable<int, int, double> Dropped, std::invocable<int, int> Added>
void for_each_changed_leg(const Solution& solution, const trade& move, Dropped dropped, Added added) {
    const auto cut = [&](int route, int position) {
        const leg old = solution.route(route).leg_to(position);
        dropped(old.from, old.to, old.distance);
    };
    const auto cut_behind = [&](const stretch& part) {
        if (!part.empty()) {
            cut(part.route, part.last);
        }
    };
    // Drives from a node through a stretch, and says where that ends.
    const auto pass = [&](int from, const stretch& part) {
        if (part.empty()) {
            return from;
        }
        const auto& source = solution.route(part.route);
        added(from, source[part.reversed ? part.last - 1 : part.first]);
        return source[part.reversed ? part.first : part.last - 1];
    };
    const auto& [one, other] = move;
    const auto& first = solution.route(one.route);
    const auto& second = solution.route(other.route);
    cut(one.route, one.first);
    cut_behind(one);
    cut_behind(other);
    if (move.adjacent()) {
        added(pass(pass(first[one.first - 1], other), one), first[other.last]);
    } else {
        cut(other.route, other.first);
        added(pass(first[one.first - 1], other), first[one.last]);
        added(pass(second[other.first - 1], one), second[other.last]);
    }
}

/// Makes the move, and updates the solution's cost.
template <route_solution Solution>
HILLWALK_NOINLINE void apply_trade(Solution& solution, const trade& move) {
    assert((!move.within_route() || move.one.last <= move.other.first) &&
           "within a route, `one` must come before `other`; make_trade sees to that");
    using customers = boost::container::small_vector<int, 256>;
    const auto append = [&](customers& list, const stretch& part) {
        const auto& source = solution.route(part.route);
        for (int offset = 0; offset < part.size(); ++offset) {
            list.push_back(source[part.reversed ? part.last - 1 - offset : part.first + offset]);
        }
    };
    const auto& [one, other] = move;
    customers for_one;
    append(for_one, other);
    if (move.within_route()) {
        append(for_one, {one.route, one.last, other.first});
        append(for_one, one);
        solution.replace({one.route, one.first, other.last}, {for_one.data(), for_one.size()});
    } else {
        customers for_other;
        append(for_other, one);
        solution.replace(one, {for_one.data(), for_one.size()});
        solution.replace(other, {for_other.data(), for_other.size()});
    }
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
