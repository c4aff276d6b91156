#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/moves/exchange.hpp>

#include <concepts>
#include <optional>
#include <span>

namespace hillwalk::routing {

namespace detail {

template <class Pattern>
struct among_changed;

} // namespace detail

struct interchange;
struct two_legs;

// A pattern has `draft`, for the move engine; `draw(solution, one, other, random)`, which gives a random move
// that may be invalid; `check()` for its settings; and `key()`, which tells them apart.

/// A kind of move for `exhaustive`: `interchange` or `two_legs`. To write a move of your own, see
/// `move_shape`.
template <class Pattern>
concept pair_pattern = std::same_as<Pattern, interchange> || std::same_as<Pattern, two_legs>;

/// The whole neighborhood of a pattern, with no neighbor lists: every move among the routes in use. Published
/// searches scan such neighborhoods.
template <pair_pattern Pattern>
struct exhaustive {
    Pattern pattern{};                      ///< The kind of move.
    routing::scope scope = scope::anywhere; ///< Whether moves stay within a route, or go between two.
    bool opens_route = false;               ///< Whether a scan also moves customers to a new route.

    /// A `trade` of two stretches, with a lower bound on its delta.
    using move_type = detail::priced_trade;

    /// Lists every move.
    template <route_problem Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& /*problem*/, const solution_of<Problem>& solution, Visitor visit) const {
        scan(solution, 0, 0, visit);
    }

    /// Lists the moves that involve a route that has changed since a revision; see `incremental_for`.
    template <route_problem Problem, visitor_of<move_type> Visitor>
    void for_each_changed(const Problem& /*problem*/, const solution_of<Problem>& solution, revision since,
                          Visitor visit) const {
        scan(solution, since, 1, visit);
    }

    /// Draws a random move, or nothing if this draw found none.
    template <route_problem Problem>
    std::optional<move_type> sample(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        const int customers = solution.network().customers();
        if (customers == 0 || !solution.unassigned().empty()) {
            return std::nullopt;
        }
        const int one = solution.route_of(random.between(1, customers));
        const int other =
            scope == scope::within_routes ? one : solution.route_of(random.between(1, customers));
        if (one == no_route || other == no_route || !detail::in_scope(scope, one, other)) {
            return std::nullopt;
        }
        pattern.check();
        const trade draft = pattern.draw(solution, one, other, random);
        const auto move = make_trade(solution, draft.one, draft.other);
        return move ? std::optional(move_type{*move, detail::least_delta(solution, *move)}) : std::nullopt;
    }

    /// The change in cost that the move would cause, penalties included.
    template <route_problem Problem>
    double delta(const Problem& problem, const solution_of<Problem>& solution, const trade& move) const {
        return trades.delta(problem, solution, move);
    }

    /// A lower bound on `delta`, from the distances alone: as if the move freed its routes of all penalties.
    template <route_problem Problem>
    double delta_bound(const Problem& /*problem*/, const solution_of<Problem>& /*solution*/,
                       const move_type& move) const {
        return move.bound;
    }

    /// Whether the solution would be feasible after the move. While a low penalty weight lets routes drive
    /// forbidden arcs for a penalty, it does not see a move that adds or drops such an arc.
    template <route_problem Problem>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const trade& move) const {
        return trades.feasible_after(problem, solution, move);
    }

    /// Makes the move.
    template <route_problem Problem>
    void apply(const Problem& problem, solution_of<Problem>& solution, const trade& move) const {
        trades.apply(problem, solution, move);
    }

    /// How many attributes there are, for a tabu list: one for each edge.
    template <route_problem Problem>
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& solution) const {
        return trades.attribute_count(problem, solution);
    }

    /// Lists the edges that the move would add. An edge that it cuts and makes again, as at the depot, is
    /// both dropped and added. So a swap always has eight attributes, and a tabu tolerance means the same for
    /// all swaps.
    template <route_problem Problem, visitor_of<attribute> Visitor>
    void for_each_added(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                        Visitor visit) const {
        for_each_changed_leg(solution, move, [](auto...) {}, edges_to(visit));
    }

    /// Lists the edges that the move would drop from the solution.
    template <route_problem Problem, visitor_of<attribute> Visitor>
    void for_each_dropped(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                          Visitor visit) const {
        for_each_changed_leg(solution, move, edges_to(visit), [](auto...) {});
    }

    /// Whether a route of the move has changed since a revision.
    template <route_problem Problem>
    bool changed(const Problem& problem, const solution_of<Problem>& solution, const trade& move,
                 revision since) const {
        return trades.changed(problem, solution, move, since);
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
    friend detail::among_changed<Pattern>;

    // Every routing neighborhood prices and applies its moves in the same way, so this one borrows that.
    static constexpr relocate trades{};

    [[nodiscard]] detail::change_log::key key() const {
        return {&hillwalk::detail::type_tag<Pattern>,
                (((pattern.key() * 3) + static_cast<int>(scope)) * 2) + (opens_route ? 1 : 0)};
    }

    static auto edges_to(auto& visit) {
        return [&visit](int from, int to, auto... /*distance*/) {
            if (from != to) {
                visit(edge_attribute(from, to));
            }
        };
    }

    struct drafts {
        Pattern pattern;

        void draft(place from, int index, const auto& pair) const { pattern.draft(from, index, pair); }
    };

    void scan(const auto& solution, revision since, int fewest_changed, auto& visit) const {
        pattern.check();
        const auto changed = [&](int index) { return solution.changes().changed(index, since) ? 1 : 0; };
        const auto wanted = [&](int one, int other) {
            return detail::in_scope(scope, one, other) && changed(one) + changed(other) >= fewest_changed &&
                   (opens_route ? detail::takes_customers(solution, other) : !solution.route(other).empty());
        };
        const auto find = [&](place from, std::span<const int> routes, double limit,
                              detail::priced_trades& found) {
            detail::find_in_routes(drafts{pattern}, solution, from, routes, limit, found);
        };
        detail::scan_routes(solution, wanted, find, detail::trade_visitor::of<move_type>(visit));
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
