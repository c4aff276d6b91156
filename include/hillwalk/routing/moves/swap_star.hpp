#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/routing/evaluation/edges.hpp>
#include <hillwalk/routing/evaluation/route_price.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <array>
#include <optional>

namespace hillwalk::routing {

/// SWAP* (Vidal 2022): two customers of different routes trade routes, and each goes to its shortest detour
/// in the other, not only to the other's place. It finds exchanges between full routes that no relocation and
/// no plain swap can reach. The places are chosen by distance alone, so it gains little under time windows.
struct swap_star {
    /// A customer trades with every customer of the routes that hold one of its so many nearest. At least 1.
    int neighbors = 5;

    /// Each customer goes before the stop at its new position, counted before either has left.
    struct move_type {
        place one;
        place other;
        int one_goes_to = 0;
        int other_goes_to = 0;

        friend bool operator==(const move_type&, const move_type&) = default;
    };

    /// Lists the moves of all customers.
    template <route_problem Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        bool more = true;
        for (int customer = 1; more && customer <= problem.data().customers(); ++customer) {
            for_each_at(problem, solution, customer,
                        [&](const move_type& move) { return more = go_on(visit, move); });
        }
    }

    /// Lists the moves of one customer that may beat the visitor's limit; see `itemized_for`. Throws
    /// `invalid_setting` for `neighbors` below 1.
    template <route_problem Problem, visitor_of<move_type> Visitor>
    void for_each_at(const Problem& /*problem*/, const solution_of<Problem>& solution, int customer,
                     Visitor visit) const {
        hillwalk::detail::check_setting(neighbors >= 1, "swap_star needs at least 1 neighbor");
        if (customer == depot || solution.route_of(customer) == no_route ||
            !moves_alone(solution, customer)) {
            return;
        }
        const place from = solution.place_of(customer);
        boost::container::small_vector<int, 16> seen{from.route, no_route};
        for (const int nearby : solution.network().neighbors().nearest(customer, neighbors)) {
            if (const int index = solution.route_of(nearby);
                std::find(seen.begin(), seen.end(), index) == seen.end()) {
                seen.push_back(index);
                if (!trade_with_route(solution, from, index, visit)) {
                    return;
                }
            }
        }
    }

    /// The change in cost that the move would cause, penalties included.
    template <route_problem Problem>
    double delta(const Problem& /*problem*/, const solution_of<Problem>& solution,
                 const move_type& move) const {
        const auto change_in = [&](int index, const auto& after) {
            return detail::price_of(solution, after, solution.route(index).type()) -
                   detail::price_of(solution, index);
        };
        const auto first = total_after(solution, move.one, move.other, move.other_goes_to);
        const auto second = total_after(solution, move.other, move.one, move.one_goes_to);
        double change = change_in(move.one.route, first) + change_in(move.other.route, second);
        if constexpr (detail::is_balanced<solution_of<Problem>>) {
            change += detail::balance_change(solution, move.one.route, &first, move.other.route, &second);
        }
        return change;
    }

    /// Makes the move.
    template <route_problem Problem>
    void apply(const Problem& /*problem*/, solution_of<Problem>& solution, const move_type& move) const {
        const int one = solution.route(move.one.route)[move.one.position];
        const int other = solution.route(move.other.route)[move.other.position];
        solution.remove(one);
        solution.remove(other);
        const auto shifted = [](place left, int position) {
            return place{left.route, position > left.position ? position - 1 : position};
        };
        solution.insert(one, shifted(move.other, move.one_goes_to));
        solution.insert(other, shifted(move.one, move.other_goes_to));
    }

private:
    struct detour {
        double length = unlimited;
        int position = 0;
    };

    static bool moves_alone(const auto& solution, int node) {
        return solution.network().is_customer_stop(node) &&
               solution.network().partner_of(node) == detail::nobody;
    }

    static double detour_between(const auto& network, int before, int customer, int behind) {
        return network.distance(before, customer) + network.distance(customer, behind) -
               network.distance(before, behind);
    }

    // The shortest detour to a customer in a route that loses the stop at `leaving`.
    static detour shortest_detour(const auto& network, const auto& route, int leaving, int customer) {
        detour best{detour_between(network, route[leaving - 1], customer, route[leaving + 1]), leaving};
        for (int position = 1; position <= route.end(); ++position) {
            const auto [before, behind, cut] = route.leg_to(position);
            const double length =
                network.distance(before, customer) + network.distance(customer, behind) - cut;
            if (length < best.length && position != leaving && position != leaving + 1) {
                best = {length, position};
            }
        }
        return best;
    }

    // Says whether the visitor wants more.
    static bool trade_with_route(const auto& solution, place from, int index, auto& visit) {
        const auto& network = solution.network();
        const auto& source = solution.route(from.route);
        const auto& target = solution.route(index);
        const int customer = source[from.position];
        const double relief = detail::burden_of(solution, from.route) + detail::burden_of(solution, index);
        const double saved =
            detour_between(network, source[from.position - 1], customer, source[from.position + 1]);
        // The same for most partners, so it is found once.
        detour anywhere;
        for (int position = 1; position <= target.end(); ++position) {
            const double length = detour_between(network, target[position - 1], customer, target[position]);
            anywhere = length < anywhere.length ? detour{length, position} : anywhere;
        }
        for (int position = 1; position < target.end(); ++position) {
            const int other = target[position];
            if (!moves_alone(solution, other)) {
                continue;
            }
            detour in{detour_between(network, target[position - 1], customer, target[position + 1]),
                      position};
            if (anywhere.position == position || anywhere.position == position + 1) {
                in = shortest_detour(network, target, position, customer);
            } else if (anywhere.length < in.length) {
                in = anywhere;
            }
            const double bound =
                (target.distance_cost() *
                 (in.length - detour_between(network, target[position - 1], other, target[position + 1]))) -
                (source.distance_cost() * saved) - relief;
            // The second detour only adds to that, where the triangle inequality holds.
            if (const double limit = limit_of(visit); bound < limit) {
                const detour back = shortest_detour(network, source, from.position, other);
                if (bound + (source.distance_cost() * back.length) < limit &&
                    !go_on(visit, move_type{from, {index, position}, in.position, back.position})) {
                    return false;
                }
            }
        }
        return true;
    }

    // Of the route that loses one customer and gains another.
    static auto total_after(const auto& solution, place leaving, place arriving, int position) {
        const stretch newcomer{arriving.route, arriving.position, arriving.position + 1};
        const int index = leaving.route;
        return position <= leaving.position
                   ? detail::summary_with(solution, {index, position, leaving.position + 1},
                                          {newcomer, {index, position, leaving.position}})
                   : detail::summary_with(solution, {index, leaving.position, position},
                                          {{index, leaving.position + 1, position}, newcomer});
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
