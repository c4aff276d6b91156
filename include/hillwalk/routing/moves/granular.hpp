#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/routing/evaluation/edges.hpp>
#include <hillwalk/routing/moves/granular_scan.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <optional>

namespace hillwalk::routing {

/// A granular neighborhood (Toth and Vigo 2003): the moves of one kind, such as 2-opt, that put a customer
/// next to one of its nearest neighbors. `Shape` defines that kind; see `move_shape`. It works with every
/// search and on every route model. Its tabu attributes are the edges.
template <move_shape Shape>
struct granular {
    /// How many of a customer's nearest others count, at least 1, or `complete` for all. More finds more
    /// moves, and is slower.
    int neighbors = 20;
    /// Whether moves stay within a route, or go between two.
    routing::scope scope = scope::anywhere;

    /// Every move is a `trade`: an exchange of two segments, of which one may be empty.
    using move_type = trade;
    /// An enumeration may go on after a move is applied; see `resumable_neighborhood`.
    static constexpr bool resumable = true;

    /// Lists the moves, customer by customer. Throws `invalid_setting` for a negative `neighbors`.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        for_each_changed(problem, solution, 0, visit);
    }

    /// Lists the moves that involve a route that has changed since a revision, which is a version number of
    /// the solution; see `incremental_for`.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each_changed(const Problem& /*problem*/, const solution_of<Problem>& solution, revision since,
                          Visitor visit) const {
        scan(solution).show_changed(since, detail::trade_visitor::of<trade>(visit));
    }

    /// Lists the moves that put one customer next to a neighbor; see `itemized_for`. The visitor is the
    /// search's callback for each move, and its limit is the delta that a move must stay below; see
    /// `visitor_with_limit`. A move that gains must add a leg that is shorter than one that it cuts (Lin and
    /// Kernighan 1973). So a neighbor is skipped if the leg to it would exceed the longest of the four legs
    /// at the two customers by that limit or more.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each_at(const Problem& /*problem*/, const solution_of<Problem>& solution, int customer,
                     Visitor visit) const {
        scan(solution).show_at(customer, detail::trade_visitor::of<trade>(visit));
    }

    /// Draws a random move, or nothing if this draw found none.
    template <route_problem Problem>
    std::optional<trade> sample(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                random_like auto& random) const {
        const int customers = solution.network().customers();
        return customers > 0 ? draw_move(solution, random.between(1, customers), random) : std::nullopt;
    }

    /// Draws a move of one of the ten customers nearest to this one.
    template <route_problem Problem>
    std::optional<trade> sample_near(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                     int customer, random_like auto& random) const {
        constexpr int surroundings = 10;
        const auto nearby = solution.network().neighbors().nearest(customer, surroundings);
        return customer == depot || nearby.empty()
                   ? std::nullopt
                   : draw_move(solution, nearby[random.below(nearby.size())], random);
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
    /// missing arcs for a penalty, it does not see a move that adds or drops such an arc.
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
    // Identifies this neighborhood, with its settings, in the solution's record of where descents have ended.
    [[nodiscard]] detail::change_log::key key() const {
        return {&hillwalk::detail::type_tag<Shape>,
                (std::min(neighbors, 1000) * 3) + static_cast<int>(scope)};
    }

    // Draws a stop to put the customer next to: one of its neighbors, or the start of a new route. With
    // `complete` it may be any customer, or the start of any route.
    std::optional<trade> draw_move(const auto& solution, int customer, auto& random) const {
        if (!solution.unassigned().empty() || solution.route_of(customer) == no_route) {
            return std::nullopt;
        }
        const int customers = solution.network().customers();
        const auto nearby = solution.network().neighbors().nearest(customer, std::max(0, neighbors));
        const int choices =
            neighbors == complete ? customers + solution.slot_count() : static_cast<int>(nearby.size());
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

    std::optional<trade> make_move(const auto& solution, place from, place to, int variant) const {
        const anchor target{to, solution.route(to.route).end()};
        if (!detail::scopes{scope, Shape::reach}.allow(from.route, to.route) ||
            (neighbors == complete && detail::every_link<Shape>::is_duplicate(from, target, variant))) {
            return std::nullopt;
        }
        const auto [one, other] = Shape::link({from, solution.route(from.route).end()}, target, variant);
        return make_trade(solution, one, other);
    }

    template <class Solution>
    detail::granular_scan<Solution> scan(const Solution& solution) const {
        hillwalk::detail::check_setting(neighbors >= 0,
                                        "a routing neighborhood cannot have fewer than 0 neighbors");
        using finder = detail::shape_finder<Shape, Solution>;
        return {solution, neighbors, {scope, Shape::reach}, &finder::find_near, &finder::find_in};
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
