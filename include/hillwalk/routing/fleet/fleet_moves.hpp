#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/routing/fleet/amendments.hpp>

#include <optional>

namespace hillwalk::routing {

/// The neighborhood of what only a model with a fleet has. Its moves give a route another vehicle, or have
/// two routes exchange theirs. They skip an optional customer, visit a skipped one, or do both. They carry a
/// shipment to its cheapest places in another route, and they add or drop a reload. It has the same tabu
/// attributes as `granular`, so the two go together in an `any_of`.
struct fleet_moves {
    /// A customer goes next to one of its so many nearest, or into their routes. At least 1.
    int neighbors = 10;

    /// A change to one route or two, with its delta.
    using move_type = detail::priced_amendment;

    /// Lists the moves, customer by customer. There are none while a customer is unassigned.
    template <fleet_problem Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& /*problem*/, const solution_of<Problem>& solution, Visitor visit) const {
        for (int customer = 1; customer <= solution.network().customers(); ++customer) {
            for (const move_type& move : moves_at(solution, customer, limit_of(visit))) {
                if (!go_on(visit, move)) {
                    return;
                }
            }
        }
    }

    /// Lists the moves of one customer that beat the visitor's limit; see `itemized_for`. A route's vehicle
    /// belongs to its first customer.
    template <fleet_problem Problem, visitor_of<move_type> Visitor>
    void for_each_at(const Problem& /*problem*/, const solution_of<Problem>& solution, int customer,
                     Visitor visit) const {
        for (const move_type& move : moves_at(solution, customer, limit_of(visit))) {
            if (move.delta < limit_of(visit) && !go_on(visit, move)) {
                return;
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    template <fleet_problem Problem>
    std::optional<move_type> sample(const Problem& problem, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        const int customers = solution.network().customers();
        return sample_near(problem, solution, customers > 0 ? random.between(1, customers) : depot, random);
    }

    /// Draws a move of this customer.
    template <fleet_problem Problem>
    std::optional<move_type> sample_near(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                         int customer, random_like auto& random) const {
        const auto moves = moves_at(solution, customer, unlimited);
        return moves.empty() ? std::nullopt : std::optional(moves[random.below(moves.size())]);
    }

    /// The change in cost that the move would cause, penalties included.
    template <fleet_problem Problem>
    double delta(const Problem& /*problem*/, const solution_of<Problem>& solution,
                 const move_type& move) const {
        return detail::effect_of_amendment(solution, move.changes).delta;
    }

    /// The delta that the move had when it was listed.
    template <fleet_problem Problem>
    double delta_bound(const Problem& /*problem*/, const solution_of<Problem>& /*solution*/,
                       const move_type& move) const {
        return move.delta;
    }

    /// Whether the solution would be feasible after the move.
    template <fleet_problem Problem>
    bool feasible_after(const Problem& /*problem*/, const solution_of<Problem>& solution,
                        const move_type& move) const {
        const trade_effect effect = detail::effect_of_amendment(solution, move.changes);
        return solution.violating() + effect.violating == 0 &&
               solution.vehicles() + effect.vehicles <= solution.network().most_vehicles();
    }

    /// Makes the move.
    template <fleet_problem Problem>
    void apply(const Problem& /*problem*/, solution_of<Problem>& solution, const move_type& move) const {
        detail::apply_amendment(solution, move.changes);
    }

    /// How many attributes there are, for a tabu list: one for each edge.
    template <fleet_problem Problem>
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& /*solution*/) const {
        return edge_count(problem);
    }

    /// Lists the edges that the move would add. A change of vehicle drops the route's first edge, and adds it
    /// again.
    template <fleet_problem Problem, visitor_of<attribute> Visitor>
    void for_each_added(const Problem& /*problem*/, const solution_of<Problem>& solution,
                        const move_type& move, Visitor visit) const {
        detail::for_each_amended_edge(solution, move.changes, /*added=*/true, visit);
    }

    /// Lists the edges that the move would drop from the solution.
    template <fleet_problem Problem, visitor_of<attribute> Visitor>
    void for_each_dropped(const Problem& /*problem*/, const solution_of<Problem>& solution,
                          const move_type& move, Visitor visit) const {
        detail::for_each_amended_edge(solution, move.changes, /*added=*/false, visit);
    }

private:
    template <class Solution>
    detail::priced_amendments moves_at(const Solution& solution, int customer, double limit) const {
        hillwalk::detail::check_setting(neighbors >= 1, "fleet_moves needs at least 1 neighbor");
        detail::priced_amendments found;
        if (customer != depot && solution.unassigned().empty()) {
            const auto near = solution.network().neighbors().nearest(customer, neighbors);
            detail::amendment_lister<Solution>{solution, customer, near, limit, found}.list();
        }
        return found;
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
