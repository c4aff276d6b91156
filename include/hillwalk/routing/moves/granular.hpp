#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/routing/evaluation/edges.hpp>
#include <hillwalk/routing/evaluation/move_engine.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

namespace hillwalk::routing {

/// Which moves of its kind a neighborhood has.
enum class scope : std::uint8_t {
    anywhere,      ///< All of them.
    within_routes, ///< Only those that change one route: the intra-route moves.
    between_routes ///< Only those that change two routes: the inter-route moves.
};

/// A stop, as a `move_shape` is told of it: its place, and where its route ends.
struct anchor : place {
    int end; ///< The position at which its route returns to the depot.
};

/// Defines a kind of move, of which `granular` makes a neighborhood. `link(from, to, variant)` returns the
/// `trade` that puts the customer at `from` next to the stop at `to`, in one of `variants` ways. It may
/// return stretches that make no sense; those are sorted out later. `reach` is the `scope` in which the move
/// exists.
///
/// Where every pair of stops is tried, the first `distinct_variants` alone give every move. `mirrored` says
/// that variant 0 then gives each move twice.
template <class Shape>
concept move_shape = requires(anchor from, anchor to) {
    { Shape::link(from, to, 0) } -> std::same_as<trade>;
    { Shape::variants } -> std::convertible_to<int>;
    { Shape::distinct_variants } -> std::convertible_to<int>;
    { Shape::mirrored } -> std::convertible_to<bool>;
    { Shape::reach } -> std::convertible_to<scope>;
};

namespace detail {

// Whether moves between two routes, which may be the same, lie in a scope.
inline bool in_scope(scope where, int one, int other) {
    return where != (one == other ? scope::between_routes : scope::within_routes);
}

// For the move engine: drafts the moves of a shape that put a customer behind any stop of a route.
template <class Shape>
struct every_link {
    bool once; // Whether a move that the other stop drafts too is left to one of them.

    void draft(place from, int index, const auto& pair) const {
        const auto& source = pair.source;
        const int end = pair.target.end();
        if (from.position == source.end() || pair.solution.network().is_reload(source[from.position])) {
            return;
        }
        for (int variant = 0; variant < Shape::distinct_variants; ++variant) {
            for (place to{index, 0}; to.position < end; ++to.position) {
                if (!once || !is_twin(from, {to, end}, variant)) {
                    pair.offer(Shape::link({from, source.end()}, {to, end}, variant));
                }
            }
        }
    }

    static bool is_twin(place from, anchor to, int variant) {
        const place behind{to.route, to.position + 1};
        return Shape::mirrored && variant == 0 && behind.position < to.end && behind > from;
    }
};

} // namespace detail

/// A granular neighborhood (Toth and Vigo 2003): the moves of a shape that put a customer next to one of its
/// nearest neighbors. It works with every search and on every route model. Its tabu attributes are the edges.
template <move_shape Shape>
struct granular {
    /// How many of a customer's nearest others count, at least 1, or `complete` for all. More finds more
    /// moves, and is slower.
    int neighbors = 20;
    /// Whether moves stay within a route, or go between two.
    routing::scope scope = scope::anywhere;

    /// Every move is a `trade` of two stretches.
    using move_type = trade;
    /// An enumeration may go on after a move is applied; see `resumable_neighborhood`.
    static constexpr bool resumable = true;

    /// Lists the moves, customer by customer. Throws `invalid_setting` for a negative `neighbors`.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        for_each_changed(problem, solution, 0, visit);
    }

    /// Lists the moves that involve a route that has changed since a revision; see `incremental_for`.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each_changed(const Problem& /*problem*/, const solution_of<Problem>& solution, revision since,
                          Visitor visit) const {
        hillwalk::detail::check_setting(neighbors >= 0,
                                        "a routing neighborhood cannot have fewer than 0 neighbors");
        const auto changed = [&](int route) { return solution.changes().changed(route, since); };
        if (neighbors == complete) {
            const auto wanted = [&](int one, int other) {
                return reaches(one, other) && (changed(one) || changed(other)) &&
                       detail::takes_customers(solution, other);
            };
            detail::scan_routes<trade>(detail::every_link<Shape>{true}, solution, wanted, visit);
            return;
        }
        for (int index = 0; index < solution.slots(); ++index) {
            for (int position = 1;
                 position < solution.route(index).end() && (changed(index) || changed(solution.spare()));
                 ++position) {
                const int customer = solution.route(index)[position];
                const auto find = [&](double limit, detail::priced_trades& found) {
                    find_changed(solution, customer, since, limit, found);
                };
                if (!solution.network().is_reload(customer) &&
                    !detail::show_found<trade>(solution, visit, find)) {
                    return;
                }
            }
        }
    }

    /// Lists the moves that put one customer next to a neighbor; see `itemized_for`. A move that gains must
    /// add a leg that is shorter than one that it cuts (Lin and Kernighan 1973). So a neighbor is skipped if
    /// its distance exceeds the longest leg at either customer by the visitor's limit or more.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each_at(const Problem& /*problem*/, const solution_of<Problem>& solution, int customer,
                     Visitor visit) const {
        if (solution.network().is_customer(customer) && solution.route_of(customer) != no_route) {
            detail::show_found<trade>(solution, visit, [&](double limit, detail::priced_trades& found) {
                find_promising(solution, customer, limit, found);
            });
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    template <route_problem Problem>
    std::optional<trade> sample(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                random_like auto& random) const {
        const int customers = solution.network().customers();
        return customers > 0 ? sample_at(solution, random.between(1, customers), random) : std::nullopt;
    }

    /// Draws a move of one of the ten customers nearest to this one.
    template <route_problem Problem>
    std::optional<trade> sample_near(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                     int customer, random_like auto& random) const {
        constexpr int surroundings = 10;
        const auto nearby = solution.network().neighbors().nearest(customer, surroundings);
        return customer == depot || nearby.empty()
                   ? std::nullopt
                   : sample_at(solution, nearby[random.below(nearby.size())], random);
    }

    /// The change in cost that the move would cause, penalties included.
    template <route_problem Problem>
    double delta(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move) const {
        return effect_of(solution, move).delta;
    }

    /// A lower bound on `delta`, from the distances alone: as if the move freed its routes of all penalties.
    template <route_problem Problem>
    double delta_bound(const Problem& /*problem*/, const solution_of<Problem>& solution,
                       const trade& move) const {
        return detail::least_delta(solution, move);
    }

    /// Whether the solution would be feasible after the move. While a low penalty weight lets routes drive
    /// barred arcs for a toll, it does not see a move that adds or drops such an arc.
    template <route_problem Problem>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const trade& move) const {
        const trade_effect effect = effect_of(solution, move);
        return solution.violating() + effect.violating == 0 && solution.unassigned().empty() &&
               solution.vehicles() + effect.vehicles <= problem.network().most_vehicles();
    }

    /// Makes the move.
    template <route_problem Problem>
    void apply(const Problem& /*problem*/, solution_of<Problem>& solution, const trade& move) const {
        apply_trade(solution, move);
    }

    /// How many attributes there are, for a tabu list: one for each edge.
    template <route_problem Problem>
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& /*solution*/) const {
        return edge_count(problem);
    }

    /// Lists the edges that the move would add to the solution.
    template <route_problem Problem, visitor_of<attribute> Visitor>
    void for_each_added(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                        Visitor visit) const {
        for (const attribute edge : changed_edges(solution, move).added) {
            visit(edge);
        }
    }

    /// Lists the edges that the move would drop from the solution.
    template <route_problem Problem, visitor_of<attribute> Visitor>
    void for_each_dropped(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                          Visitor visit) const {
        for (const attribute edge : changed_edges(solution, move).dropped) {
            visit(edge);
        }
    }

    /// Whether a route of the move has changed since a revision.
    template <route_problem Problem>
    bool changed(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                 revision since) const {
        return solution.changes().changed(move.one.route, since) ||
               solution.changes().changed(move.other.route, since);
    }

    /// The revision at which a descent last found no improving move in this neighborhood.
    template <route_problem Problem>
    revision settled(const Problem& /*problem*/, const solution_of<Problem>& solution) const {
        return solution.changes().settled(key());
    }

    /// Records that this neighborhood had no improving move at a revision.
    template <route_problem Problem>
    void settle(const Problem& /*problem*/, solution_of<Problem>& solution, revision at) const {
        solution.changes().settle(key(), at);
    }

private:
    [[nodiscard]] detail::change_log::key key() const {
        return {&hillwalk::detail::type_tag<Shape>,
                (std::min(neighbors, 1000) * 3) + static_cast<int>(scope)};
    }

    std::optional<trade> sample_at(const auto& solution, int customer, auto& random) const {
        if (!solution.unassigned().empty() || solution.route_of(customer) == no_route) {
            return std::nullopt;
        }
        const int customers = solution.network().customers();
        const auto nearby = solution.network().neighbors().nearest(customer, std::max(0, neighbors));
        const int choices =
            neighbors == complete ? customers + solution.slots() : static_cast<int>(nearby.size());
        const int drawn = random.below(choices + 1);
        place target{solution.spare(), 0};
        if (drawn < choices && (neighbors != complete || drawn < customers)) {
            const int other = neighbors == complete ? drawn + 1 : nearby[drawn];
            if (solution.route_of(other) == no_route) {
                return std::nullopt;
            }
            return make_move(
                solution, solution.place_of(customer), solution.place_of(other),
                random.below(neighbors == complete ? Shape::distinct_variants : Shape::variants));
        }
        if (drawn < choices) {
            target = {drawn - customers, 0};
        }
        if (solution.route(target.route).empty() &&
            (target.route != solution.spare() || !solution.may_open_route())) {
            return std::nullopt;
        }
        return make_move(solution, solution.place_of(customer), target,
                         random.below(Shape::distinct_variants));
    }

    [[nodiscard]] bool reaches(int route, int other) const {
        return other != no_route && detail::in_scope(scope, route, other) &&
               detail::in_scope(Shape::reach, route, other);
    }

    std::optional<trade> make_move(const auto& solution, place from, place to, int variant) const {
        const anchor target{to, solution.route(to.route).end()};
        if (!reaches(from.route, to.route) ||
            (neighbors == complete && detail::every_link<Shape>::is_twin(from, target, variant))) {
            return std::nullopt;
        }
        const auto [one, other] = Shape::link({from, solution.route(from.route).end()}, target, variant);
        return make_trade(solution, one, other);
    }

    // For a customer of a changed route: its own moves, and those of the customers in unchanged routes that
    // count it as a neighbor. For any other, the moves to the spare route.
    template <class Solution>
    HILLWALK_NOINLINE void find_changed(const Solution& solution, const int customer, revision since,
                                        double limit, detail::priced_trades& found) const {
        const place from = solution.place_of(customer);
        find_in_route(solution, from, solution.spare(), limit, found);
        if (!solution.changes().changed(from.route, since)) {
            return;
        }
        const neighbor_lists& lists = solution.network().neighbors();
        find_near(solution, customer, lists.nearest(customer, neighbors), unlimited, limit, found);
        for (const auto& [other, rank] : lists.listings()[customer]) {
            if (rank >= neighbors) {
                break;
            }
            if (const int route = solution.route_of(other);
                reaches(from.route, route) && !solution.changes().changed(route, since)) {
                find_near(solution, other, {&customer, 1}, unlimited, limit, found);
            }
        }
    }

    template <class Solution>
    void find_promising(const Solution& solution, int customer, double limit,
                        detail::priced_trades& found) const {
        const place from = solution.place_of(customer);
        if (neighbors == complete) {
            for (int index = 0; index < solution.slots(); ++index) {
                find_in_route(solution, from, index, limit, found);
            }
            return;
        }
        // A new route seldom pays, unless it mends a violation or splits a route at its end.
        if (limit + detail::burden_of(solution, from.route) > 0 || from.position == 1 ||
            from.position == solution.route(from.route).size()) {
            find_in_route(solution, from, solution.spare(), limit, found);
        }
        find_near(solution, customer, solution.network().neighbors().nearest(customer, neighbors), limit,
                  limit, found);
    }

    void find_in_route(const auto& solution, place from, const int index, double limit,
                       detail::priced_trades& found) const {
        if (reaches(from.route, index) && detail::takes_customers(solution, index)) {
            detail::find_in_routes(detail::every_link<Shape>{false}, solution, from, {&index, 1}, limit,
                                   found);
        }
    }

    // Links a customer to others. It skips those whose distance exceeds the longest leg at either of the two
    // by `excess` or more.
    template <class Solution>
    HILLWALK_NOINLINE HILLWALK_FLATTEN void find_near(const Solution& solution, int customer,
                                                      std::span<const int> others, double excess,
                                                      double limit, detail::priced_trades& found) const {
        const auto& network = solution.network();
        const place from = solution.place_of(customer);
        const auto& source = solution.route(from.route);
        const double own_burden = detail::burden_of(solution, from.route);
        const double own_leg = detail::longer_leg_at(source, from.position);
        for (const int other : others) {
            if (!reaches(from.route, solution.route_of(other))) {
                continue;
            }
            const place to = solution.place_of(other);
            const auto& target = solution.route(to.route);
            const double apart =
                network.distances().symmetric()
                    ? network.distance(customer, other)
                    : std::min(network.distance(customer, other), network.distance(other, customer));
            if (apart >= std::max(own_leg, detail::longer_leg_at(target, to.position)) + excess) {
                continue;
            }
            const double relief =
                own_burden + (to.route == from.route ? 0 : detail::burden_of(solution, to.route));
            [&]<int... Variant>(std::integer_sequence<int, Variant...>) {
                (detail::keep_below(limit, solution,
                                    Shape::link({from, source.end()}, {to, target.end()}, Variant), source,
                                    target, relief, found),
                 ...);
            }(std::make_integer_sequence<int, Shape::variants>{});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
