#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <array>
#include <optional>

namespace hillwalk::routing {

/// 3-opt: the neighborhood that cuts three legs of a route, and joins the pieces in one of the four ways that
/// are no 2-opt (Lin 1965). A scan takes cubic time in the length of a route.
struct three_opt {
    /// The two stretches between the cuts, in their new order.
    struct move_type {
        stretch front;
        stretch back;

        [[nodiscard]] stretch hole() const {
            return {front.route, std::min(front.first, back.first), std::max(front.last, back.last)};
        }
        friend bool operator==(const move_type&, const move_type&) = default;
    };

    /// An enumeration may go on after a move is applied; see `resumable_neighborhood`.
    static constexpr bool resumable = true;

    /// Lists every move of every route.
    template <route_problem Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& /*problem*/, const solution_of<Problem>& solution, Visitor visit) const {
        for (int index = 0; index < solution.slot_count(); ++index) {
            const int end = solution.route(index).end();
            for (int first = 1; first < end; ++first) {
                for (int middle = first + 1; middle < end; ++middle) {
                    for (int last = middle + 1; last <= end; ++last) {
                        for (const move_type& move : ways(index, first, middle, last)) {
                            if (detail::move_extension<solution_of<Problem>>::may_reorder(
                                    solution, {move.front, move.back}) &&
                                !go_on(visit, move)) {
                                return;
                            }
                        }
                    }
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    template <route_problem Problem>
    std::optional<move_type> sample(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        const int index = random.below(solution.slot_count());
        std::array<int, 3> cuts{};
        for (int& cut : cuts) {
            cut = random.between(1, solution.route(index).end());
        }
        std::sort(cuts.begin(), cuts.end());
        if (cuts[0] == cuts[1] || cuts[1] == cuts[2]) {
            return std::nullopt;
        }
        const move_type move = ways(index, cuts[0], cuts[1], cuts[2])[random.below(4)];
        return detail::move_extension<solution_of<Problem>>::may_reorder(solution, {move.front, move.back})
                   ? std::optional(move)
                   : std::nullopt;
    }

    /// The change in cost that the move would cause, penalties included.
    template <route_problem Problem>
    double delta(const Problem& /*problem*/, const solution_of<Problem>& solution,
                 const move_type& move) const {
        const auto& network = solution.network();
        const auto& route = solution.route(move.front.route);
        const auto after = detail::summary_with(solution, move.hole(), {move.front, move.back});
        double change = (after.distance - route.distance()) +
                        (network.extra_cost(after) - route.extra_cost()) +
                        (solution.penalty_rate() * (network.violation(after) - route.violation()));
        if constexpr (detail::is_balanced<solution_of<Problem>>) {
            change += detail::balance_change(solution, move.front.route, after);
        }
        return change;
    }

    /// A lower bound on `delta`, from the distances alone: as if the move freed its routes of all penalties.
    template <route_problem Problem>
    double delta_bound(const Problem& /*problem*/, const solution_of<Problem>& solution,
                       const move_type& move) const {
        const auto& network = solution.network();
        const auto& route = solution.route(move.front.route);
        const stretch hole = move.hole();
        double change = -route.leg_to(hole.last).distance;
        int from = route[hole.first - 1];
        for (const stretch& part : {move.front, move.back}) {
            change += network.distance(from, route[part.reversed ? part.last - 1 : part.first]) -
                      route.leg_to(part.first).distance +
                      (network.distances().symmetric() ? 0 : detail::reversal_change(solution, part));
            from = route[part.reversed ? part.first : part.last - 1];
        }
        return (route.distance_cost() * (change + network.distance(from, route[hole.last]))) -
               detail::burden_of(solution, hole.route);
    }

    /// Makes the move.
    template <route_problem Problem>
    void apply(const Problem& /*problem*/, solution_of<Problem>& solution, const move_type& move) const {
        boost::container::small_vector<int, 256> customers;
        for (const stretch& part : {move.front, move.back}) {
            for (int offset = 0; offset < part.size(); ++offset) {
                customers.push_back(
                    solution.route(part.route)[part.reversed ? part.last - 1 - offset : part.first + offset]);
            }
        }
        solution.replace(move.hole(), {customers.data(), customers.size()});
    }

private:
    static std::array<move_type, 4> ways(int index, int first, int middle, int last) {
        const auto early = [&](bool reversed) { return stretch{index, first, middle, reversed}; };
        const auto late = [&](bool reversed) { return stretch{index, middle, last, reversed}; };
        return {{{early(true), late(true)},
                 {late(false), early(false)},
                 {late(false), early(true)},
                 {late(true), early(false)}}};
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
