#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/routing/broken_pairs.hpp>
#include <hillwalk/routing/moves/two_opt.hpp>
#include <hillwalk/routing/moves/two_opt_star.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <boost/container/static_vector.hpp>

#include <algorithm>

namespace hillwalk::routing {

namespace detail {

// The work of `relinking_steps`, which does not depend on the visitor's type.
template <class Solution>
struct steps_toward {
    HILLWALK_NOINLINE static void list(const Solution& solution, const Solution& guide, int customer,
                                       hillwalk::detail::function_ref<bool(const trade&)> visit) {
        if (customer == depot || !solution.unassigned().empty() || !guide.unassigned().empty() ||
            solution.route_of(customer) == no_route || guide.route_of(customer) == no_route) {
            return;
        }
        const auto& network = solution.network();
        const bool reversible = network.reversible();
        // A customer's flanks are the stops before and after it.
        const flanks wanted = flanks_of(guide, customer);
        if (mismatch(flanks_of(solution, customer), wanted, reversible) == 0) {
            return;
        }
        bool more = true;
        const auto offer = [&](const trade& parts) {
            const auto move = make_trade(solution, parts.one, parts.other);
            if (more && move && (reversible || !parts.one.reversed) && gain(solution, guide, *move) > 0) {
                more = visit(*move);
            }
        };
        const place at = solution.place_of(customer);
        for (const int other : {wanted.before, wanted.after}) {
            if (network.is_customer(other) && solution.route_of(other) != no_route) {
                offer_links(solution, guide, solution.place_of(other), at, offer);
            }
        }
        if (!network.is_customer(wanted.before) || !network.is_customer(wanted.after)) {
            offer({{at.route, at.position + 1, solution.route(at.route).end()}, {solution.spare(), 1, 1}});
        }
    }

private:
    // Every way to put the customer at `from` next to the one at `to`.
    static void offer_links(const Solution& solution, const Solution& guide, place from, place to,
                            const auto& offer) {
        const auto& source = solution.route(from.route);
        if (from.route == to.route && std::abs(from.position - to.position) == 1 &&
            solution.network().reversible()) {
            return;
        }
        const auto in_guide = [&](int position) {
            if (!solution.network().is_customer_stop(source[position])) {
                return false;
            }
            const flanks wanted = flanks_of(guide, source[position]);
            return wanted.after == source[position + 1] ||
                   (solution.network().reversible() && wanted.before == source[position + 1]);
        };
        int first = from.position;
        int last = from.position + 1;
        while (first > 1 && in_guide(first - 1)) {
            --first;
        }
        while (last < source.end() && in_guide(last - 1)) {
            ++last;
        }
        for (const int target : {to.position, to.position + 1}) {
            const bool behind = target > to.position;
            offer({{from.route, from.position, last, !behind && last - from.position > 1},
                   {to.route, target, target}});
            if (last - first > 1) {
                offer({{from.route, first, from.position + 1, behind && first < from.position},
                       {to.route, target, target}});
            }
        }
        const anchor one{from, source.end()};
        const anchor other{to, solution.route(to.route).end()};
        const bool same = from.route == to.route;
        for (int variant = 0; variant < (same ? two_opt_shape::variants : two_opt_star_shape::variants);
             ++variant) {
            offer(same ? two_opt_shape::link(one, other, variant)
                       : two_opt_star_shape::link(one, other, variant));
        }
    }

    // By how much the move lowers the distance to the guide.
    static int gain(const Solution& solution, const Solution& guide, const trade& move) {
        const bool reversible = solution.network().reversible();
        boost::container::static_vector<leg, 4> dropped;
        boost::container::static_vector<leg, 4> added;
        for_each_changed_leg(
            solution, move, [&](int from, int to, double /*distance*/) { dropped.push_back({from, to, 0}); },
            [&](int from, int to) { added.push_back({from, to, 0}); });

        boost::container::static_vector<int, 8> seen;
        int total = 0;
        for (const leg& cut : dropped) {
            for (const int customer : {cut.from, cut.to}) {
                if (solution.network().is_customer(customer) &&
                    std::find(seen.begin(), seen.end(), customer) == seen.end()) {
                    seen.push_back(customer);
                    const flanks now = flanks_of(solution, customer);
                    const flanks wanted = flanks_of(guide, customer);
                    total += mismatch(now, wanted, reversible) -
                             mismatch(flanks_after(customer, now, dropped, added), wanted, reversible);
                }
            }
        }
        return total;
    }

    static flanks flanks_after(int customer, flanks now, const auto& dropped, const auto& added) {
        // The move cuts at least one of the customer's two legs. If the other stays and its segment is
        // reversed, that neighbor changes sides. So it is put on both, and an added leg overwrites one.
        const bool before_stays =
            std::none_of(dropped.begin(), dropped.end(), [&](const leg& cut) { return cut.to == customer; });
        const int staying = before_stays ? now.before : now.after;
        flanks after{staying, staying};
        for (const leg& made : added) {
            after.before = made.to == customer ? made.from : after.before;
            after.after = made.from == customer ? made.to : after.after;
        }
        return after;
    }
};

} // namespace detail

/// The neighborhood for path relinking on routes. Each move makes two customers adjacent that are adjacent in
/// the guiding solution, so the two solutions have fewer `broken_pairs`.
///
/// Such a move always exists. Take a customer whose successor in the guide is elsewhere. That successor can
/// move behind it, together with all who already follow the successor as they do in the guide. This cuts no
/// leg that the two solutions share. Where the guide ends a route, the route is split.
///
/// That holds for a CVRP. In a model such as `rich_vrp` the path may end short of the guide, since the moves
/// change no vehicle, reload or skipped customer, and never separate the two stops of a shipment.
struct relinking_steps {
    /// Every move is a `trade`: an exchange of two segments, of which one may be empty.
    using move_type = trade;

    /// Lists the moves toward the guide, for all customers. There are none while either solution has an
    /// unassigned customer.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each_step(const Problem& problem, const solution_of<Problem>& solution,
                       const solution_of<Problem>& guide, Visitor visit) const {
        bool more = true;
        for (int customer = 1; more && customer <= problem.data().customers(); ++customer) {
            for_each_step_at(problem, solution, guide, customer,
                             [&](const trade& move) { return more = go_on(visit, move); });
        }
    }

    /// Lists the moves that give one customer a neighbor that it has in the guide.
    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each_step_at(const Problem& /*problem*/, const solution_of<Problem>& solution,
                          const solution_of<Problem>& guide, int customer, Visitor visit) const {
        detail::steps_toward<solution_of<Problem>>::list(
            solution, guide, customer, [&](const trade& move) { return go_on(visit, move); });
    }

    /// The change in cost that the move would cause, penalties included.
    template <route_problem Problem>
    double delta(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move) const {
        return effect_of(solution, move).delta;
    }

    /// Makes the move.
    template <route_problem Problem>
    void apply(const Problem& /*problem*/, solution_of<Problem>& solution, const trade& move) const {
        apply_trade(solution, move);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
