#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/moves/exchange.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>

namespace hillwalk::routing {

namespace detail {

template <class Pattern>
struct among_changed;

} // namespace detail

struct interchange;
struct two_legs;

// A pattern has `for_each(solution, one, other, visit)`, which calls `visit(trade, distance_change)` until
// that says false, and is asked for both orders of two routes; `draw(solution, one, other, random)`, which
// gives a trade that need not make sense; and `key()`, which tells its settings apart.

/// A kind of move for `exhaustive`: `interchange` or `two_legs`. To write a move of your own, see
/// `move_shape`.
template <class Pattern>
concept pair_pattern = std::same_as<Pattern, interchange> || std::same_as<Pattern, two_legs>;

/// The whole neighborhood of a pattern, with no neighbor lists: every move among the routes in use, a pair of
/// routes at a time. Published searches scan whole neighborhoods, and these plain loops do so much faster
/// than going customer by customer.
template <pair_pattern Pattern>
struct exhaustive {
    Pattern pattern{};                      ///< The kind of move.
    routing::scope scope = scope::anywhere; ///< Whether moves stay within a route, or go between two.
    bool opens_route = false;               ///< Whether a scan also moves customers to the spare route.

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

    // A group is an ordered pair of routes.
    template <route_problem Problem, std::copy_constructible Visitor>
    void for_each_group(const Problem& /*problem*/, const solution_of<Problem>& solution, revision since,
                        Visitor visit) const {
        for (int one = 0; one < solution.slots(); ++one) {
            const bool within = scope == scope::within_routes;
            const int end = solution.route(one).empty() ? 0 : within ? one + 1 : solution.slots();
            const bool one_changed = solution.changes().changed(one, since);
            for (int other = within ? one : 0; other < end; ++other) {
                if (reaches(one, other) && takes_customers(solution, other)) {
                    // It stays the same when slots are added.
                    const std::size_t high = std::max(one, other);
                    visit((high * high) + high + one - other,
                          one_changed || solution.changes().changed(other, since),
                          [&](auto hopeless, auto show) { scan_pair(solution, one, other, show, hopeless); });
                }
            }
        }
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
        return reaches(one, other) ? priced(solution, pattern.draw(solution, one, other, random))
                                   : std::nullopt;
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
    /// barred arcs for a toll, it does not see a move that adds or drops such an arc.
    template <route_problem Problem>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const trade& move) const {
        const bool breaks_a_route = !move.within_route() && (overruns(solution, move.other, move.one) ||
                                                             overruns(solution, move.one, move.other));
        return !breaks_a_route && trades.feasible_after(problem, solution, move);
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

    // The moves that touch no route but those that have changed.
    template <route_problem Problem, visitor_of<move_type> Visitor>
    void for_each_among_changed(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                revision since, Visitor visit) const {
        scan(solution, since, 2, visit);
    }

    // What is done with a trade is the same in every neighborhood.
    static constexpr relocate trades{};

    [[nodiscard]] detail::change_log::key key() const {
        return {&hillwalk::detail::type_tag<Pattern>,
                (((pattern.key() * 3) + static_cast<int>(scope)) * 2) + (opens_route ? 1 : 0)};
    }

    static auto edges_to(auto& visit) {
        return [&visit](int from, int to, auto... /*distance*/) {
            if (from != to) {
                visit(detail::edge(from, to));
            }
        };
    }

    [[nodiscard]] bool reaches(int one, int other) const {
        return scope != (one == other ? scope::between_routes : scope::within_routes);
    }

    [[nodiscard]] bool takes_customers(const auto& solution, int index) const {
        return !solution.route(index).empty() ||
               (opens_route && index == solution.spare() && solution.may_open_route());
    }

    // A quick test, which turns down most infeasible moves: whether a route breaks a rule with one or two
    // customers in place of `hole`.
    HILLWALK_FLATTEN static bool overruns(const auto& solution, const stretch& hole, const stretch& part) {
        if (part.empty() || part.size() > 2 || part.reversed) {
            return false;
        }
        const auto& network = solution.network();
        const auto& kept = solution.route(hole.route);
        const auto& source = solution.route(part.route);
        const int front = source[part.first];
        const int back = source[part.last - 1];
        auto sum = network.join(kept.head(hole.first), kept[hole.first - 1], front, network.visit(front));
        if (front != back) {
            sum = network.join(sum, source.leg_to(part.first + 1), network.visit(back));
        }
        return network.violation(network.join(sum, back, kept[hole.last], kept.tail(hole.last))) > 0;
    }

    HILLWALK_NOINLINE static std::optional<move_type> priced(const auto& solution, trade draft) {
        const auto move = make_trade(solution, draft.one, draft.other);
        return move ? std::optional(move_type{*move, detail::least_delta(solution, *move)}) : std::nullopt;
    }

    void scan(const auto& solution, revision since, int fewest_changed, auto& visit) const {
        const auto changed = [&](int index) { return solution.changes().changed(index, since) ? 1 : 0; };
        for (int one = 0; one < solution.slots(); ++one) {
            for (int other = 0; other < solution.slots() && !solution.route(one).empty(); ++other) {
                if (reaches(one, other) && changed(one) + changed(other) >= fewest_changed &&
                    takes_customers(solution, other) &&
                    !scan_pair(solution, one, other, visit, [](double /*bound*/) { return false; })) {
                    return;
                }
            }
        }
    }

    HILLWALK_NOINLINE bool scan_pair(const auto& solution, int one, int other, auto& visit,
                                     auto hopeless) const {
        const double relief =
            detail::burden_of(solution, one) + (one == other ? 0 : detail::burden_of(solution, other));
        const int one_size = solution.route(one).size();
        const int other_size = solution.route(other).size();
        const bool symmetric = solution.network().data().distances.symmetric();
        const auto show_priced = [&](const trade& draft) {
            const auto move = priced(solution, draft);
            return !move || go_on(visit, *move);
        };
        const auto show = [&](const trade& draft, double change) HILLWALK_INLINE_LAMBDA {
            // Moving a whole route may free a vehicle, and a reversal may change the legs inside.
            if (draft.one.size() == one_size || draft.other.size() == other_size ||
                (draft.one.reversed && !symmetric)) [[unlikely]] {
                return show_priced(trade{draft.one, draft.other});
            }
            if (hopeless(change - relief)) [[likely]] {
                return true;
            }
            return go_on(visit, move_type{draft, change - relief});
        };
        return pattern.for_each(solution, one, other, show);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
