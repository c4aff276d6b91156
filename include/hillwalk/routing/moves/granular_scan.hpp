#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// How `granular` lists its moves. To link two stops is to make them adjacent. A draft is a move that is not
// yet checked, a move's bound is a lower bound on its delta, and a route's burden is the most that a move can
// save on it besides its distance and its vehicle, such as its penalty; see evaluation/move_engine.hpp.

#include <hillwalk/routing/evaluation/move_engine.hpp>
#include <hillwalk/routing/moves/move_shape.hpp>

#include <algorithm>
#include <span>
#include <utility>

namespace hillwalk::routing::detail {

// Whether moves between two routes, which may be the same, lie in a scope.
inline bool in_scope(scope where, int one, int other) {
    return where != (one == other ? scope::between_routes : scope::within_routes);
}

// The scope that a user has asked for, and the one in which this kind of move exists.
struct scopes {
    scope wanted;
    scope possible;

    [[nodiscard]] bool allow(int route, int other) const {
        return other != no_route && in_scope(wanted, route, other) && in_scope(possible, route, other);
    }
};

// For the move engine: drafts the moves of one kind that put a customer behind any stop of a route.
template <class Shape>
struct every_link {
    bool once; // Whether to list only once a move that each of its two stops would give.

    void draft(place from, int index, const auto& pair) const {
        const auto& source = pair.source;
        const int end = pair.target.end();
        if (from.position == source.end() ||
            !pair.solution.network().is_customer_stop(source[from.position])) {
            return;
        }
        for (int variant = 0; variant < Shape::distinct_variants; ++variant) {
            for (place to{index, 0}; to.position < end; ++to.position) {
                if (!once || !is_duplicate(from, {to, end}, variant)) {
                    pair.offer(Shape::link({from, source.end()}, {to, end}, variant));
                }
            }
        }
    }

    static bool is_duplicate(place from, anchor to, int variant) {
        const place behind{to.route, to.position + 1};
        return Shape::mirrored && variant == 0 && behind.position < to.end && behind > from;
    }
};

// The two inner loops that depend on the kind of move. Each adds to `found` the moves whose bound is below
// `limit`.
template <class Shape, class Solution>
struct shape_finder {
    // Links the stop at `from` to every stop of some routes.
    HILLWALK_NOINLINE static void find_in(const Solution& solution, place from, std::span<const int> routes,
                                          bool once, double limit, priced_trades& found) {
        find_in_routes(every_link<Shape>{once}, solution, from, routes, limit, found);
    }

    // Links a customer to others. It skips those whose distance exceeds the longest leg at either of the two
    // by `excess` or more.
    HILLWALK_NOINLINE HILLWALK_FLATTEN static void find_near(const Solution& solution, scope wanted,
                                                             int customer, std::span<const int> others,
                                                             double excess, double limit,
                                                             priced_trades& found) {
        const auto& network = solution.network();
        const place from = solution.place_of(customer);
        const auto& source = solution.route(from.route);
        const double own_burden = burden_of(solution, from.route);
        const double own_leg = longer_leg_at(source, from.position);
        for (const int other : others) {
            if (!scopes{wanted, Shape::reach}.allow(from.route, solution.route_of(other))) {
                continue;
            }
            const place to = solution.place_of(other);
            const auto& target = solution.route(to.route);
            const double apart =
                network.distances().symmetric()
                    ? network.distance(customer, other)
                    : std::min(network.distance(customer, other), network.distance(other, customer));
            if (apart >= std::max(own_leg, longer_leg_at(target, to.position)) + excess) {
                continue;
            }
            const double relief = own_burden + (to.route == from.route ? 0 : burden_of(solution, to.route));
            [&]<int... Variant>(std::integer_sequence<int, Variant...>) {
                (keep_below(limit, solution, Shape::link({from, source.end()}, {to, target.end()}, Variant),
                            source, target, relief, found),
                 ...);
            }(std::make_integer_sequence<int, Shape::variants>{});
        }
    }
};

// Decides which customers and routes to link. It calls the `shape_finder` through pointers, so that one
// compiled copy of it serves all kinds of move.
template <class Solution>
struct granular_scan {
    const Solution& solution;
    int neighbors;
    scopes where;
    void (*find_near)(const Solution&, scope, int, std::span<const int>, double, double, priced_trades&);
    void (*find_in)(const Solution&, place, std::span<const int>, bool, double, priced_trades&);

    // The moves that involve a route that has changed since a revision.
    HILLWALK_NOINLINE void show_changed(revision since, const trade_visitor& visit) const {
        const auto changed = [&](int route) { return solution.changes().changed(route, since); };
        if (neighbors == complete) {
            const auto wanted = [&](int one, int other) {
                return where.allow(one, other) && (changed(one) || changed(other)) &&
                       takes_customers(solution, other);
            };
            const auto find = [&](place from, std::span<const int> routes, double limit,
                                  priced_trades& found) {
                find_in(solution, from, routes, true, limit, found);
            };
            scan_routes(solution, wanted, find, visit);
            return;
        }
        for (int index = 0; index < solution.slot_count(); ++index) {
            for (int position = 1;
                 position < solution.route(index).end() && (changed(index) || changed(solution.spare()));
                 ++position) {
                const int customer = solution.route(index)[position];
                const auto find = [&](double limit, priced_trades& found) {
                    find_changed(customer, since, limit, found);
                };
                if (solution.network().is_customer_stop(customer) && !show_found(solution, visit, find)) {
                    return;
                }
            }
        }
    }

    // The moves of one customer, without those whose new leg is too long to gain; see
    // `granular::for_each_at`.
    HILLWALK_NOINLINE void show_at(int customer, const trade_visitor& visit) const {
        if (solution.network().is_customer(customer) && solution.route_of(customer) != no_route) {
            show_found(solution, visit,
                       [&](double limit, priced_trades& found) { find_promising(customer, limit, found); });
        }
    }

private:
    // For a customer of a changed route: its own moves, and those of the customers in unchanged routes that
    // count it as a neighbor. For any other, the moves to a new route.
    void find_changed(const int customer, revision since, double limit, priced_trades& found) const {
        const place from = solution.place_of(customer);
        find_in_route(from, solution.spare(), limit, found);
        if (!solution.changes().changed(from.route, since)) {
            return;
        }
        const neighbor_lists& lists = solution.network().neighbors();
        find_near(solution, where.wanted, customer, lists.nearest(customer, neighbors), unlimited, limit,
                  found);
        for (const auto& [other, rank] : lists.listings()[customer]) {
            if (rank >= neighbors) {
                break;
            }
            if (const int route = solution.route_of(other);
                where.allow(from.route, route) && !solution.changes().changed(route, since)) {
                find_near(solution, where.wanted, other, {&customer, 1}, unlimited, limit, found);
            }
        }
    }

    void find_promising(int customer, double limit, priced_trades& found) const {
        const place from = solution.place_of(customer);
        if (neighbors == complete) {
            for (int index = 0; index < solution.slot_count(); ++index) {
                find_in_route(from, index, limit, found);
            }
            return;
        }
        // A new route seldom pays, unless it mends a violation or splits a route at its end.
        if (limit + burden_of(solution, from.route) > 0 || from.position == 1 ||
            from.position == solution.route(from.route).size()) {
            find_in_route(from, solution.spare(), limit, found);
        }
        find_near(solution, where.wanted, customer,
                  solution.network().neighbors().nearest(customer, neighbors), limit, limit, found);
    }

    void find_in_route(place from, const int index, double limit, priced_trades& found) const {
        if (where.allow(from.route, index) && takes_customers(solution, index)) {
            find_in(solution, from, {&index, 1}, false, limit, found);
        }
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
