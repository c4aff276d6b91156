#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/amendment.hpp>
#include <hillwalk/routing/fleet/fleet_insertion.hpp>
#include <hillwalk/routing/insertion/place_finder.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <span>

namespace hillwalk::routing::detail {

struct priced_amendment {
    amendment changes;
    double delta = 0;
    friend bool operator==(const priced_amendment& left, const priced_amendment& right) {
        return left.changes == right.changes;
    }
};

using priced_amendments = boost::container::small_vector<priced_amendment, 8>;

// Lists one customer's amendments whose delta is below a limit.
template <class Solution>
struct amendment_lister {
    const Solution& solution;
    int customer;
    std::span<const int> near;
    double limit;
    priced_amendments& found;
    const fleet_data& fleet = solution.network().fleet();

    HILLWALK_NOINLINE void list() {
        const int partner = fleet.order_of(customer).partner;
        if (solution.is_skipped(customer)) {
            if (first_stop_of(fleet, customer) == customer) {
                move_order({}, -price_of_skipping(solution, customer));
            }
            return;
        }
        const place at = solution.place_of(customer);
        route_change leaving = change_at(at.route, {at.position});
        if (partner != nobody) {
            const int other = solution.place_of(partner).position;
            leaving.stops.insert(other < at.position ? leaving.stops.begin() : leaving.stops.end(), {other});
        }
        if (first_stop_of(fleet, customer) == customer) {
            if (fleet.is_optional(customer)) {
                offer({leaving});
            }
            if (partner != nobody) {
                const double lost = prizes_lost(solution, leaving);
                move_order(leaving, effect_of_amendment(solution, {leaving}).delta - lost);
            }
        }
        if (fleet.has_prizes()) {
            visit_skipped_neighbors(at);
        }
        if (fleet.has_reloads()) {
            change_reload(at);
        }
        if (fleet.types() > 1 && at.position == 1) {
            change_vehicle(at.route);
        }
    }

private:
    void offer(const amendment& move) {
        if (const double delta = effect_of_amendment(solution, move).delta; delta < limit) {
            found.push_back({move, delta});
        }
    }

    // To its cheapest place in each near route, and in a new one. `change` is what its leaving is worth.
    void move_order(const route_change& leaving, double change) {
        node_list tried{leaving.route, no_route};
        const auto try_route = [&](int index) {
            if (std::find(tried.begin(), tried.end(), index) != tried.end()) {
                return;
            }
            tried.push_back(index);
            if (const auto best = best_in_slot(solution, customer, index, {limit - change}); best.found()) {
                offer({leaving, change_for(customer, best)});
            }
        };
        for (const int other : near) {
            try_route(solution.route_of(other));
        }
        try_route(solution.spare());
    }

    // A skipped neighbor is visited before this customer or after it, or in its place.
    void visit_skipped_neighbors(place at) {
        const auto& network = solution.network();
        const auto& route = solution.route(at.route);
        const double room = limit + burden_of(solution, at.route);
        const bool replaceable = fleet.is_optional(customer) && fleet.order_of(customer).partner == nobody;
        for (const int other : near) {
            if (!solution.is_skipped(other) || fleet.order_of(other).partner != nobody) {
                continue;
            }
            const auto net_detour = [&](int from, int to) {
                const double detour = network.distance(route[from], other) +
                                      network.distance(other, route[to]) - length_between(route, from, to);
                return (route.distance_cost() * detour) - fleet.order_of(other).prize;
            };
            for (const int position : {at.position, at.position + 1}) {
                if (net_detour(position - 1, position) < room) {
                    offer({change_at(at.route, {position, other})});
                }
            }
            if (replaceable &&
                net_detour(at.position - 1, at.position + 1) + fleet.order_of(customer).prize < room) {
                offer({route_change{at.route, no_type, {{at.position, other}, {at.position}}}});
            }
        }
    }

    // The reload behind this customer is dropped, or there is to be one.
    void change_reload(place at) {
        const auto& route = solution.route(at.route);
        const int next = at.position + 1;
        if (next < route.end() && solution.network().is_reload(route[next])) {
            offer({change_at(at.route, {next})});
        } else if (next < route.end() && (limit > 0 || route.violation() > 0)) {
            for (const int reload : fleet.terms_of(route.type()).reload_nodes) {
                offer({change_at(at.route, {next, reload})});
            }
        }
    }

    // To each free vehicle, or else to that of each other route.
    void change_vehicle(int index) {
        const int own = solution.route(index).type();
        const double most = price_of(solution, index) + limit;
        for (int type = 0; type < fleet.types(); ++type) {
            if (type != own && solution.has_free(type)) {
                if (const double bar = most - rebalancing(solution, index, type);
                    price_on(solution, index, type, bar) < bar) {
                    offer({route_change{index, type}});
                }
            }
        }
        for (int other = 0; other < solution.slot_count(); ++other) {
            const int type = solution.route(other).type();
            if (!solution.route(other).empty() && type != own && !solution.has_free(type) &&
                vehicle_swap_change(solution, index, other, limit) < limit) {
                offer({route_change{index, type}, route_change{other, own}});
            }
        }
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
