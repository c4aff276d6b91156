#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// A ruin, a user's own included, removes customers and knows nothing of fleets. So each recreation first puts
// right what that leaves behind, and at its end sees which vehicles now suit the routes.

#include <hillwalk/routing/fleet/vehicle_choice.hpp>

#include <cstddef>
#include <vector>

namespace hillwalk::routing::detail {

// Puts a vehicle's fixed first stops, its `beginning`, back at the front of its route.
template <class Solution>
void restore_beginning(Solution& solution, int type) {
    const std::vector<int>& beginning = solution.network().fleet().vehicle_of(type).beginning;
    for (const int customer : beginning) {
        solution.remove(customer);
    }
    for (int index = 0; index < solution.slot_count(); ++index) {
        if (!solution.route(index).empty() && solution.route(index).type() == type) {
            solution.replace({index, 1, 1}, beginning);
            return;
        }
    }
    open_route(solution, beginning, type);
}

// Drops the reloads that begin or end a trip without a customer.
template <class Solution>
void drop_empty_trips(Solution& solution, int index) {
    const auto& network = solution.network();
    for (int position = solution.route(index).size(); position >= 1; --position) {
        const auto& route = solution.route(index);
        if (network.is_reload(route[position]) &&
            (position == 1 || !network.is_customer(route[position + 1]))) {
            solution.replace({index, position, position + 1}, {});
        }
    }
}

// The route's price with one more reload, before a position. It is exact if it is below `most`.
template <class Solution>
double price_with_reload(const Solution& solution, place at, int reload, double most) {
    const auto& network = solution.network();
    const auto& route = solution.route(at.route);
    const auto front = extended(network, route.head(at.position), route[at.position - 1], reload);
    auto total = completed(network, front, reload, route, at.position);
    return walked_price(solution, total, {{at.route, at.position, at.position}, {&reload, 1}, route.type()},
                        most);
}

// A ruin that takes a reload makes one trip of two. If that is too much, it is cut again where that costs
// least.
template <class Solution>
HILLWALK_NOINLINE void mend_trips(Solution& solution, int index) {
    drop_empty_trips(solution, index);
    const auto& route = solution.route(index);
    double least = price_of(solution, index);
    int chosen = nobody;
    int chosen_position = 0;
    for (int position = 2; route.violation() > 0 && position < route.end(); ++position) {
        for (const int reload : solution.network().fleet().terms_of(route.type()).reload_nodes) {
            if (const double price = price_with_reload(solution, {index, position}, reload, least);
                price < least) {
                least = price;
                chosen = reload;
                chosen_position = position;
            }
        }
    }
    if (chosen_position > 0) {
        solution.replace({index, chosen_position, chosen_position}, {&chosen, 1});
    }
}

// Takes out the partners of the unassigned stops of shipments, puts the vehicles' fixed first stops back, and
// tidies the trips. Returns the routes that were ruined.
template <class Solution>
HILLWALK_NOINLINE node_list clear_up(Solution& solution) {
    const fleet_data& fleet = solution.network().fleet();
    for (std::size_t next = 0; fleet.has_shipments() && next < solution.unassigned().size(); ++next) {
        if (const int partner = fleet.order_of(solution.unassigned()[next]).partner; partner != nobody) {
            solution.remove(partner);
        }
    }
    node_list ruined;
    for (const place gap : solution.gaps()) {
        ruined.push_back(gap.route);
    }
    // Each restored beginning shortens the list, and changes its order.
    for (std::size_t next = 0; fleet.has_beginnings() && next < solution.unassigned().size(); ++next) {
        while (next < solution.unassigned().size() &&
               fleet.order_of(solution.unassigned()[next]).begins != no_type) {
            restore_beginning(solution, fleet.order_of(solution.unassigned()[next]).begins);
            next = 0;
        }
    }
    for (std::size_t next = 0; fleet.has_reloads() && next < ruined.size(); ++next) {
        mend_trips(solution, ruined[next]);
    }
    return ruined;
}

// About the most by which a ruined route's cost can still fall: by another vehicle, a reload or a delivery.
template <class Solution>
double most_savings(const Solution& solution, int index) {
    const auto& network = solution.network();
    const fleet_data& fleet = network.fleet();
    const double now = price_of(solution, index);
    const bool mendable = fleet.has_reloads() || network.data().backhauls == backhauls::last_never_alone;
    double least = now - (mendable ? solution.penalty_rate() * solution.route(index).violation() : 0);
    for (int type = 0; fleet.types() > 1 && type < fleet.types() && !solution.route(index).empty(); ++type) {
        if (solution.has_free(type)) {
            const double balance = rebalancing(solution, index, type);
            least = std::min(least, price_on(solution, index, type, least - balance) + balance);
        }
    }
    return now - least;
}

// The same for several routes together.
template <class Solution>
double most_savings(const Solution& solution, const node_list& routes) {
    double sum = 0;
    for (const int index : routes) {
        sum += most_savings(solution, index);
    }
    return sum;
}

// Has each of some routes take a cheaper vehicle that is free, or exchange its vehicle with another of them.
template <class Solution>
HILLWALK_NOINLINE void reconsider_vehicles(Solution& solution, const node_list& routes) {
    constexpr std::size_t most_swapped = 8; // Swaps take quadratic time.
    for (std::size_t rank = 0; solution.network().fleet().types() > 1 && rank < routes.size(); ++rank) {
        const int index = routes[rank];
        if (solution.route(index).empty()) {
            continue;
        }
        take_cheapest_vehicle(solution, index);
        for (std::size_t earlier = 0; earlier < rank && rank < most_swapped; ++earlier) {
            const int own = solution.route(index).type();
            const int other = solution.route(routes[earlier]).type();
            if (own != other && !solution.route(routes[earlier]).empty() &&
                !(solution.has_free(own) && solution.has_free(other)) &&
                vehicle_swap_change(solution, index, routes[earlier], 0) < 0) {
                solution.set_type(index, other);
                solution.set_type(routes[earlier], own);
            }
        }
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
