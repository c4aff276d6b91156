#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Moves of any number of routes, for a neighborhood whose moves are no `trade`.

#include <hillwalk/routing/trade_cost.hpp>

#include <boost/container/small_vector.hpp>
#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>

namespace hillwalk::routing {

/// What a move does to one route: it cuts a hole, and fills it with stretches of the present solution.
///
/// A move is a list of splices, at most one for each route. Together, their parts must hold each customer of
/// their holes once, and no other. All positions count from before the move.
struct splice {
    stretch hole; ///< The customers that leave their positions. An empty hole only marks a place.
    /// Up to four stretches of any routes, each perhaps reversed, in the order in which they fill the hole.
    boost::container::static_vector<stretch, 4> parts{};

    friend bool operator==(const splice&, const splice&) = default;
};

namespace detail {

using spliced_stops = boost::container::small_vector<int, 64>;

int size_after(const auto& solution, const splice& change) {
    int size = solution.route(change.hole.route).size() - change.hole.size();
    for (const stretch& part : change.parts) {
        size += part.size();
    }
    return size;
}

void append_stops(const auto& solution, const stretch& part, spliced_stops& stops) {
    const auto& source = solution.route(part.route);
    for (int offset = 0; offset < part.size(); ++offset) {
        stops.push_back(source[part.reversed ? part.last - 1 - offset : part.first + offset]);
    }
}

// The customers of the spliced route, in order.
spliced_stops stops_after(const auto& solution, const splice& change) {
    const int index = change.hole.route;
    spliced_stops stops;
    append_stops(solution, {index, 1, change.hole.first}, stops);
    for (const stretch& part : change.parts) {
        append_stops(solution, part, stops);
    }
    append_stops(solution, {index, change.hole.last, solution.route(index).end()}, stops);
    return stops;
}

} // namespace detail

/// Whether these splices are a move that the model allows. They are not if a stretch reaches beyond its
/// route, if two are for one route, or if they lose or repeat a customer. Nor are they if they part a
/// shipment or turn one around, or open a route other than a `spare` one for which a vehicle is left. A move
/// that only breaks a rule is allowed, and pays the penalty.
template <route_solution Solution>
bool may_splice(const Solution& solution, std::span<const splice> move) {
    using extension = detail::move_extension<Solution>;
    const auto fits = [&](const stretch& part) {
        return part.route >= 0 && part.route < solution.slot_count() && part.first >= 1 &&
               part.first <= part.last && part.last <= solution.route(part.route).end();
    };
    boost::container::small_vector<stretch, 16> parts;
    for (const splice& change : move) {
        for (const stretch& part : change.parts) {
            if (!fits(part)) {
                return false;
            }
            parts.push_back(part);
        }
    }
    int unplaced = 0;
    for (const stretch& part : parts) {
        unplaced += part.size();
    }
    for (const splice& change : move) {
        const stretch& hole = change.hole;
        const auto same_route = [&](const splice& other) { return other.hole.route == hole.route; };
        if (!fits(hole) || std::count_if(move.begin(), move.end(), same_route) > 1) {
            return false;
        }
        // The parts that come from this hole must follow one another from its start to its end.
        for (int position = hole.first; position != hole.last;) {
            const auto next = std::find_if(parts.begin(), parts.end(), [&](const stretch& part) {
                return part.route == hole.route && part.first == position && !part.empty();
            });
            if (next == parts.end()) {
                return false;
            }
            position = next->last;
        }
        unplaced -= hole.size();
        const bool opens = solution.route(hole.route).empty() && detail::size_after(solution, change) > 0;
        if ((opens && (hole.route != solution.spare() || !solution.may_open_route() ||
                       !extension::has_vehicle(solution, hole.route))) ||
            !extension::may_visit(solution, [&] { return detail::stops_after(solution, change); })) {
            return false;
        }
    }
    return unplaced == 0;
}

/// Evaluates a move without making it: its distances, rules, penalties, vehicles and balance. It takes
/// time in proportion to the customers in the parts. The move must pass `may_splice`.
template <route_solution Solution>
trade_effect effect_of_splices(const Solution& solution, std::span<const splice> move) {
    assert(may_splice(solution, move) && "the splices must be a move that the model allows");
    using summary = typename Solution::route_type::summary;
    boost::container::small_vector<summary, 4> totals;
    trade_effect effect;
    for (const splice& change : move) {
        const bool used = detail::size_after(solution, change) > 0;
        const auto& before = solution.route(change.hole.route);
        totals.push_back(detail::summary_with(solution, change.hole, change.parts));
        detail::count_route(solution, before, totals.back(), used, effect);
        effect.vehicles += (used ? 1 : 0) - (before.empty() ? 0 : 1);
    }
    if constexpr (detail::is_balanced<Solution>) {
        boost::container::small_vector<detail::changed_route<summary>, 4> changed;
        for (std::size_t index = 0; index < move.size(); ++index) {
            const bool used = detail::size_after(solution, move[index]) > 0;
            changed.push_back({move[index].hole.route, used ? &totals[index] : nullptr});
        }
        effect.delta += solution.balance().change(solution, {changed.data(), changed.size()});
    }
    effect.delta += (solution.penalty_rate() * effect.violation) +
                    detail::vehicles_price_change(solution, effect.vehicles);
    return effect;
}

/// Makes the move, and updates the solution's cost. The move must pass `may_splice`.
template <route_solution Solution>
void apply_splices(Solution& solution, std::span<const splice> move) {
    assert(may_splice(solution, move) && "the splices must be a move that the model allows");
    boost::container::small_vector<detail::spliced_stops, 4> fillings(move.size());
    for (std::size_t index = 0; index < move.size(); ++index) {
        for (const stretch& part : move[index].parts) {
            detail::append_stops(solution, part, fillings[index]);
        }
    }
    // A new route is opened first. Once another is emptied, the spare slot may get that one's vehicle.
    const int spare = solution.spare();
    for (const bool opening : {true, false}) {
        for (std::size_t index = 0; index < move.size(); ++index) {
            if (opening == (move[index].hole.route == spare)) {
                solution.replace(move[index].hole, {fillings[index].data(), fillings[index].size()});
            }
        }
    }
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
