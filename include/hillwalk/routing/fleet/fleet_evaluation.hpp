#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_solution.hpp>
#include <hillwalk/routing/fleet/shipments.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <initializer_list>

namespace hillwalk::routing::detail {

double length_between(const auto& route, int from, int to) {
    const double up_to_start = route.head(from + 1).distance;
    return route.head(to + 1).distance - up_to_start;
}

// How much more a route's vehicle costs with `part` in place of `hole`.
template <class Solution>
double vehicle_cost_change(const Solution& solution, const stretch& hole, const stretch& part) {
    const auto& network = solution.network();
    const auto& kept = solution.route(hole.route);
    const auto& source = solution.route(part.route);
    const auto& terms = network.fleet().terms_of(kept.type());
    if (hole.size() == kept.size() && part.empty()) {
        return -terms.price(kept.distance());
    }
    const int before = kept[hole.first - 1];
    const int behind = kept[hole.last];
    double longer = -length_between(kept, hole.first - 1, hole.last);
    if (part.empty()) {
        longer += network.distance(before, behind);
    } else {
        longer += network.distance(before, source[part.reversed ? part.last - 1 : part.first]) +
                  length_between(source, part.first, part.last - 1) +
                  network.distance(source[part.reversed ? part.first : part.last - 1], behind) +
                  (network.distances().symmetric() ? 0 : reversal_change(solution, part));
    }
    return (terms.distance_cost * longer) + (kept.empty() ? terms.fixed_cost : 0);
}

// Whether a list has both stops of each of its shipments, the pickup first.
template <class Stops>
bool pairs_up(const auto& network, const Stops& stops) {
    Stops awaited;
    for (const int node : stops) {
        if (network.is_reload(node) || network.partner_of(node) == nobody) {
            continue;
        }
        if (network.first_stop_of(node) == node) {
            awaited.push_back(network.partner_of(node));
        } else if (const auto found = std::find(awaited.begin(), awaited.end(), node);
                   found != awaited.end()) {
            awaited.erase(found);
        } else {
            return false;
        }
    }
    return awaited.empty();
}

// A move keeps the shipments together and in order, opens no route for a vehicle that is in use, and pays
// each vehicle's own price.
template <fleet_solution Solution>
struct move_extension<Solution> {
    using route_type = typename Solution::route_type;
    using summary = typename route_type::summary;

    static bool may_exchange(const Solution& solution, const stretch& one, const stretch& other) {
        if (one.route == other.route) {
            return may_reorder(solution, {other, {one.route, one.last, other.first}, one});
        }
        const auto suits = [&](const stretch& part) {
            const auto& route = solution.route(part.route);
            return route.empty()
                       ? has_vehicle(solution, part.route)
                       : !solution.network().fleet().has_shipments() || holds_whole_shipments(solution, part);
        };
        return suits(one) && suits(other);
    }

    static bool may_reorder(const Solution& solution, std::initializer_list<stretch> parts) {
        return keeps_shipments_in_order(solution, parts);
    }

    static bool may_visit(const Solution& solution, const auto& stops) {
        return !solution.network().fleet().has_shipments() || pairs_up(solution.network(), stops());
    }

    static bool has_vehicle(const Solution& solution, int index) {
        return solution.has_free(solution.route(index).type());
    }

    static double charges(const Solution& solution, const route_type& route) {
        return route.empty() ? 0 : solution.network().charges(route.total(), route.type());
    }

    // A rule may count the legs' distances too, as time. So the change is joined on as a leg.
    static summary lengthened(const Solution& solution, const summary& total, double change) {
        return solution.network().join(total, {depot, depot, change}, solution.network().visit(depot));
    }

    static double driving_change(const Solution& solution, const stretch& one, const stretch& other,
                                 const auto& at_one_rate) {
        return one.route == other.route
                   ? at_one_rate()
                   : vehicle_cost_change(solution, one, other) + vehicle_cost_change(solution, other, one);
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
