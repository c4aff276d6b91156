#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/trade.hpp>

#include <boost/container/small_vector.hpp>

#include <initializer_list>
#include <iterator>
#include <span>

namespace hillwalk::routing {

/// What a move would change.
struct trade_effect {
    double delta = 0;     ///< The change in cost, penalties included.
    double violation = 0; ///< The change in the sum of the routes' violations.
    int violating = 0;    ///< The change in the number of routes that break a rule.
    int vehicles = 0;     ///< The change in the number of routes in use.
};

namespace detail {

// A trade, with the lower bound on its delta that was computed when it was listed; see `least_delta`.
struct priced_trade : trade {
    double bound = 0;

    friend bool operator==(const priced_trade& left, const priced_trade& right) {
        return static_cast<const trade&>(left) == right;
    }
};

// A route's burden: the most that a move can save on it besides its vehicle and its distance. In a CVRP that
// is its penalty. Other models add what their rules charge for it, and what a balancing rule may charge less
// if it changes.
template <class Solution>
double burden_of(const Solution& solution, int index) {
    const auto& route = solution.route(index);
    double burden =
        (solution.penalty_rate() * route.violation()) + move_extension<Solution>::charges(solution, route);
    if constexpr (is_balanced<Solution>) {
        burden += solution.balance().relief(index);
    }
    return burden;
}

// The summary that a route would have if the stretches `parts` replaced its stretch `hole`. The summaries of
// a route's heads and tails are cached, and so take constant time. So do most long stretches in a fleet. Any
// other is summed up stop by stop. Under a walking rule it is a lower bound.
template <class Solution, class Parts = std::initializer_list<stretch>>
auto joined_with(const Solution& solution, const stretch& hole, const Parts& parts) {
    const auto& network = solution.network();
    const auto& kept = solution.route(hole.route);
    auto sum = kept.head(hole.first);
    int last = kept[hole.first - 1];
    // A cached head or tail includes its route's depot, so it can stand in here only if this route has the
    // same depot at that end. In a CVRP it always has.
    const auto same_depot = [&](const auto& source, int position, int own_position) {
        return Solution::network_type::identical_vehicles || source[position] == kept[own_position];
    };
    for (const stretch& part : parts) {
        const auto& source = solution.route(part.route);
        if (&part == &*(parts.end() - 1) && hole.last == kept.end() && !part.empty()) {
            if (!part.reversed && part.last == source.end() && same_depot(source, source.end(), kept.end())) {
                return network.join(sum, last, source[part.first], source.tail(part.first));
            }
            if (part.reversed && part.first == 1 && network.reversible() &&
                same_depot(source, 0, kept.end())) {
                return network.join(sum, last, source[part.last - 1], source.head(part.last));
            }
        }
        if (hole.first == 1 && parts.size() == 1 && !part.empty() && part.reversed &&
            part.last == source.end() && network.reversible() && same_depot(source, source.end(), 0)) {
            sum = source.tail(part.first);
            sum.type = kept.total().type;
            last = source[part.first];
            continue;
        }
        if constexpr (!Solution::network_type::identical_vehicles) {
            if (part.size() > segment_cache<decltype(sum)>::spacing) {
                sum = network.join(sum, last, source[part.reversed ? part.last - 1 : part.first],
                                   source.long_segment(part));
                last = source[part.reversed ? part.first : part.last - 1];
                continue;
            }
        }
        for (int offset = 0; offset < part.size(); ++offset) {
            const int next = source[part.reversed ? part.last - 1 - offset : part.first + offset];
            sum = network.join(sum, last, next, network.visit(next));
            last = next;
        }
    }
    return network.join(sum, last, kept[hole.last], kept.tail(hole.last));
}

template <class Solution>
HILLWALK_NOINLINE void walk_with(const Solution& solution, typename Solution::route_type::summary& sum,
                                 const stretch& hole, std::span<const stretch> parts) {
    boost::container::small_vector<int, 128> nodes;
    for (const stretch& part : parts) {
        const auto& source = solution.route(part.route);
        for (int offset = 0; offset < part.size(); ++offset) {
            nodes.push_back(source[part.reversed ? part.last - 1 - offset : part.first + offset]);
        }
    }
    const auto& kept = solution.route(hole.route);
    kept.walk(sum, hole.first, hole.last, {nodes.data(), nodes.size()}, kept.type());
}

// The same summary, made exact unless `walking` is false.
template <class Solution, class Parts = std::initializer_list<stretch>>
auto summary_with(const Solution& solution, const stretch& hole, const Parts& parts,
                  [[maybe_unused]] bool walking = true) {
    if constexpr (Solution::network_type::has_walks) {
        auto sum = joined_with(solution, hole, parts);
        if (walking && solution.network().needs_walk()) {
            walk_with(solution, sum, hole, {std::data(parts), std::size(parts)});
        }
        return sum;
    } else {
        return joined_with(solution, hole, parts);
    }
}

template <class Solution>
double reversal_change(const Solution& solution, const stretch& part) {
    double change = 0;
    for (int position = part.first + 1; part.reversed && position < part.last; ++position) {
        const leg forward = solution.route(part.route).leg_to(position);
        change += solution.network().distance(forward.to, forward.from) - forward.distance;
    }
    return change;
}

template <class Solution>
int vehicles_change(const Solution& solution, const trade& move) {
    const auto change = [&](const stretch& out, const stretch& in) {
        const int size = solution.route(out.route).size();
        return (size - out.size() + in.size() > 0 ? 1 : 0) - (size > 0 ? 1 : 0);
    };
    return move.within_route() ? 0 : change(move.one, move.other) + change(move.other, move.one);
}

template <class Solution>
double vehicles_price_change(const Solution& solution, int vehicles) {
    return vehicles == 0 ? 0
                         : solution.vehicles_price(solution.vehicles() + vehicles) -
                               solution.vehicles_price(solution.vehicles());
}

// In constant time, unless a stretch is reversed on asymmetric distances.
template <route_solution Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN double distance_change(const Solution& solution, const trade& move) {
    const auto& network = solution.network();
    double change = 0;
    for_each_changed_leg(
        solution, move, [&](int /*from*/, int /*to*/, double distance) { change -= distance; },
        [&](int from, int to) { change += network.distance(from, to); });
    if (!network.distances().symmetric()) {
        change += detail::reversal_change(solution, move.one) + detail::reversal_change(solution, move.other);
    }
    return change;
}

// What a move changes in the cost of the vehicles and their distances.
template <route_solution Solution>
double driving_change(const Solution& solution, const trade& move) {
    const auto at_one_rate = [&] {
        return solution.route(move.one.route).distance_cost() * distance_change(solution, move);
    };
    return move_extension<Solution>::driving_change(solution, move.one, move.other, at_one_rate);
}

// A lower bound on a move's delta: the delta if the move freed its routes of all penalties and charges. It is
// quick, since it joins no summaries.
template <route_solution Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN double least_delta(const Solution& solution, const trade& move) {
    return driving_change(solution, move) +
           detail::vehicles_price_change(solution, detail::vehicles_change(solution, move)) -
           burden_of(solution, move.one.route) -
           (move.within_route() ? 0 : burden_of(solution, move.other.route));
}

// Adds one route's share to an effect, all but the price of its violation. `used` says whether it then has a
// customer.
template <class Solution, class Route>
void count_route(const Solution& solution, const Route& before, const typename Route::summary& after,
                 bool used, trade_effect& effect) {
    const auto& network = solution.network();
    const double violation = used ? network.violation(after) : 0;
    effect.delta +=
        ((used || Solution::network_type::identical_vehicles ? after.distance : 0) - before.distance()) +
        ((used ? network.extra_cost(after) : 0) - before.extra_cost());
    effect.violation += violation - before.violation();
    effect.violating += (violation > 0 ? 1 : 0) - (before.violation() > 0 ? 1 : 0);
}

// Without `walking`, the delta is a lower bound under a walking rule.
template <class Solution>
trade_effect effect_of_trade(const Solution& solution, const trade& move, bool walking) {
    const auto& network = solution.network();
    const auto& [one, other] = move;
    trade_effect effect{.vehicles = detail::vehicles_change(solution, move)};
    const auto& first = solution.route(one.route);
    const auto count_alone = [&](const auto& after) {
        detail::count_route(solution, first, after, !first.empty(), effect);
        if constexpr (detail::is_balanced<Solution>) {
            effect.delta += detail::balance_change(solution, move.one.route, after);
        }
    };
    if (!move.within_route()) {
        const auto& second = solution.route(other.route);
        const bool first_used = first.size() - one.size() + other.size() > 0;
        const bool second_used = second.size() - other.size() + one.size() > 0;
        const auto first_after = detail::summary_with(solution, one, {other}, walking);
        detail::count_route(solution, first, first_after, first_used, effect);
        const auto second_after = detail::summary_with(solution, other, {one}, walking);
        detail::count_route(solution, second, second_after, second_used, effect);
        if constexpr (detail::is_balanced<Solution>) {
            effect.delta += detail::balance_change(solution, one.route, first_used ? &first_after : nullptr,
                                                   other.route, second_used ? &second_after : nullptr);
        }
    } else if (!network.ordered()) {
        count_alone(detail::move_extension<Solution>::lengthened(solution, first.total(),
                                                                 detail::distance_change(solution, move)));
    } else {
        const stretch between{one.route, one.last, other.first};
        count_alone(detail::summary_with(solution, {one.route, one.first, other.last}, {other, between, one},
                                         walking));
    }
    effect.delta += (solution.penalty_rate() * effect.violation) +
                    detail::vehicles_price_change(solution, effect.vehicles);
    return effect;
}

// One copy of it for the bound and the exact effect.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN trade_effect shared_effect(const Solution& solution, const trade& move,
                                                              bool walking) {
    return effect_of_trade(solution, move, walking);
}

// Whether a move's delta may be below a limit, for all that can be told without walking its routes.
template <class Solution>
bool is_worth_walking([[maybe_unused]] const Solution& solution, [[maybe_unused]] const trade& move,
                      [[maybe_unused]] double limit) {
    if constexpr (Solution::network_type::has_walks) {
        return !solution.network().needs_walk() || limit == unlimited ||
               shared_effect(solution, move, false).delta < limit;
    } else {
        return true;
    }
}

} // namespace detail

/// Evaluates a move without making it, by joining the summaries of the routes' pieces.
template <route_solution Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN trade_effect effect_of(const Solution& solution, const trade& move) {
    if constexpr (Solution::network_type::has_walks) {
        return detail::shared_effect(solution, move, true);
    } else {
        return detail::effect_of_trade(solution, move, true);
    }
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
