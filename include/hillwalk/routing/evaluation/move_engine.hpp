#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// How every neighborhood whose moves are of the type `trade` lists them. A kind of move only proposes drafts:
// moves that are not yet checked, and may overlap or reach beyond a route. The visitor is the search's
// callback for each move, and its limit is the delta that a move must stay below to interest it. The engine
// drops the drafts that make no sense or cannot beat that limit, and shows the visitor the rest. None of this
// depends on the visitor's type, so all searches share one copy of it, which can be compiled ahead.

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/routing/evaluation/trade_filter.hpp>

#include <boost/container/small_vector.hpp>

#include <cstddef>
#include <span>
#include <utility>

namespace hillwalk::routing::detail {

// Takes the drafts between two routes, which may be the same, and lists those whose bound is below a limit.
template <class Solution>
struct route_pair {
    const Solution& solution;
    const typename Solution::route_type& source;
    const typename Solution::route_type& target;
    double relief; // Their penalties and charges: the most that a move can save besides distance.
    double limit;
    priced_trades& found;

    void offer(const trade& draft) const {
        keep_below(limit, solution, draft, source, target, relief, found);
    }

    // Offers to exchange `part`, which lies in the source and is not empty, with `other`, and then with each
    // later stretch of that size in the target. It skips those that overlap or adjoin `part`.
    void slide(const stretch part, stretch other) const {
        const distance_table& table = solution.network().distances();
        const double* const entries = table.row(0);
        // Where the change of distance is all that the bound needs, a loop without a call passes over nearly
        // every draft. The compiler then looks up what belongs to `part` only once.
        const bool plain = Solution::network_type::identical_vehicles && entries != nullptr &&
                           part.route != other.route && part.size() < source.size();
        const auto distance = [entries, size = static_cast<std::ptrdiff_t>(table.size())](int from, int to) {
            return entries[(from * size) + to];
        };
        const stop* const own = source.stops().data();
        const stop* const others = target.stops().data();
        const double bar = limit + relief;
        const int size = other.size();
        for (int first = other.first, last = target.end() - size; first <= last; ++first) {
            const auto at = [&] { return stretch{other.route, first, first + size}; };
            if (plain) {
                while (splice_change(own, part, others, at(), distance) +
                           splice_change(others, at(), own, part, distance) >=
                       bar) {
                    if (++first > last) {
                        return;
                    }
                }
            }
            if (part.route != other.route || first + size < part.first || first > part.last) {
                offer({part, at()});
            }
        }
    }
};

// Prices the drafts between the stop at `from` and each of some routes. `kind.draft(from, route, pair)`
// offers them to the `route_pair`. `from` may be a route's last stop, but not its first.
template <class Kind, class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN void find_in_routes(const Kind kind, const Solution& solution, place from,
                                                       std::span<const int> routes, double limit,
                                                       priced_trades& found) {
    const auto& source = solution.route(from.route);
    const double own_burden = burden_of(solution, from.route);
    for (const int index : routes) {
        const double relief = own_burden + (index == from.route ? 0 : burden_of(solution, index));
        kind.draft(from, index,
                   route_pair<Solution>{solution, source, solution.route(index), relief, limit, found});
    }
}

// Refers to any visitor of moves. The call through a pointer costs little, since only the few moves that pass
// the engine's tests get this far, and each of them is then evaluated in full.
class trade_visitor {
public:
    // The visitor sees each move as a `Move`.
    template <class Move, class Visitor>
    static trade_visitor of(Visitor& visit) {
        return {&visit, [](void* target) { return limit_of(*static_cast<Visitor*>(target)); },
                [](void* target, const priced_trade& move) {
                    Visitor& self = *static_cast<Visitor*>(target);
                    return go_on(self, static_cast<const Move&>(move)) ? limit_of(self) : -unlimited;
                }};
    }

    [[nodiscard]] double limit() const { return limit_(target_); }
    // Shows it a move, and returns its new limit.
    [[nodiscard]] double show(const priced_trade& move) const { return show_(target_, move); }

private:
    trade_visitor(void* target, double (*get_limit)(void*), double (*show_move)(void*, const priced_trade&))
        : target_(target), limit_(get_limit), show_(show_move) {}

    void* target_;
    double (*limit_)(void*);
    double (*show_)(void*, const priced_trade&);
};

// Shows a visitor what `find(limit, found)` lists. Returns whether it wants more.
template <class Solution>
bool show_found(const Solution& solution, const trade_visitor& visit, const auto& find) {
    priced_trades found;
    revision found_at = 0;
    double limit = visit.limit();
    for (std::size_t next = 0; limit > -unlimited; ++next) {
        // A visitor may apply a move, after which the others no longer fit.
        if (std::exchange(found_at, solution.changes().now()) != solution.changes().now()) {
            found.clear();
            find(limit, found);
        }
        if (next >= found.size()) {
            return true;
        }
        if (found[next].bound < limit && is_worth_walking(solution, found[next], limit)) {
            limit = visit.show(found[next]);
        }
    }
    return false;
}

// Lists the moves from a stop to some routes whose bound is below a limit, as `find_in_routes` does.
using route_finder =
    hillwalk::detail::function_ref<void(place, std::span<const int>, double, priced_trades&)>;

// Shows a visitor the moves from each stop to each route, for the pairs of routes that are `wanted`.
template <class Solution>
HILLWALK_NOINLINE void scan_routes(const Solution& solution,
                                   hillwalk::detail::function_ref<bool(int, int)> wanted,
                                   route_finder find_from, const trade_visitor& visit) {
    boost::container::small_vector<int, 64> targets;
    for (place from{0, 1}; from.route < solution.slot_count(); from = {from.route + 1, 1}) {
        revision listed_at = 0;
        const auto has_targets = [&] {
            const auto& source = solution.route(from.route);
            if (source.empty() || from.position > source.end()) {
                return false;
            }
            if (std::exchange(listed_at, solution.changes().now()) != solution.changes().now()) {
                targets.clear();
                for (int other = 0; other < solution.slot_count(); ++other) {
                    if (wanted(from.route, other)) {
                        targets.push_back(other);
                    }
                }
            }
            return !targets.empty();
        };
        const auto find = [&](double limit, priced_trades& found) {
            if (has_targets()) {
                find_from(from, {targets.data(), targets.size()}, limit, found);
            }
        };
        for (; has_targets(); ++from.position) {
            if (!show_found(solution, visit, find)) {
                return;
            }
        }
    }
}

// Whether a route is in use, or is the one that a move may open.
inline bool takes_customers(const auto& solution, int index) {
    return !solution.route(index).empty() || (index == solution.spare() && solution.may_open_route());
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
