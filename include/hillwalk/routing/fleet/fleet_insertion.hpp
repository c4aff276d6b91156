#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/aftermath.hpp>
#include <hillwalk/routing/fleet/fleet_search.hpp>
#include <hillwalk/routing/fleet/string_steps.hpp>
#include <hillwalk/routing/insertion/insertion_extension.hpp>

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace hillwalk::routing::detail {

// What it costs to leave a customer out, with its partner. Unlimited if it must be served.
template <class Solution>
double price_of_skipping(const Solution& solution, int customer) {
    const fleet_data::order& order = solution.network().fleet().order_of(customer);
    return order.partner != nobody ? 2 * order.prize : order.prize;
}

template <class Solution>
HILLWALK_NOINLINE void skip_order(Solution& solution, int customer) {
    solution.skip(customer);
    if (const int partner = solution.network().partner_of(customer); partner != nobody) {
        solution.skip(partner);
    }
}

// A shipment that is alone in its route may be cheaper, or only possible, on a vehicle that reloads between
// its two stops.
template <class Solution>
HILLWALK_NOINLINE void try_reloading_vehicles(Solution& solution, int index) {
    const auto& network = solution.network();
    const auto& route = solution.route(index);
    const stretch whole{index, 1, route.end()};
    double least = price_of(solution, index);
    std::array stops{route[1], nobody, route[route.size()]};
    std::pair chosen{no_type, nobody};
    for (int type = 0; type < network.fleet().types(); ++type) {
        for (const int reload : network.fleet().terms_of(type).reload_nodes) {
            stops[1] = reload;
            if (!solution.has_free(type)) {
                break;
            }
            if (const double price = price_of(solution, network.total_of(stops, type), type);
                improves(price, least)) {
                least = price;
                chosen = {type, reload};
            }
        }
    }
    if (chosen.first != no_type) {
        stops[1] = chosen.second;
        solution.set_type(index, chosen.first);
        solution.replace(whole, stops);
    }
}

// Begins a route for a random order that waits, on a random vehicle, unless that is not free or breaks a
// rule.
template <class Solution>
HILLWALK_NOINLINE bool open_at_random(Solution& solution, auto& random) {
    const fleet_data& fleet = solution.network().fleet();
    const int type = random.below(fleet.types());
    if (solution.unassigned().empty() || !solution.may_open_route() || !solution.has_free(type)) {
        return false;
    }
    const int first = first_stop_of(fleet, solution.unassigned()[random.below(solution.unassigned().size())]);
    const std::array both{first, fleet.order_of(first).partner};
    const auto stops = std::span(both).first(both[1] != nobody ? 2 : 1);
    const int index = solution.network().violation(solution.network().total_of(stops, type)) == 0
                          ? open_route(solution, stops, type)
                          : no_route;
    if (index != no_route) {
        solution.mark_gap({index, 1});
    }
    return index != no_route;
}

// An insertion may take another vehicle or a reload, a shipment's two stops go in together, and an optional
// customer is skipped if that is cheaper.
template <fleet_solution Solution>
struct insertion_extension<Solution> {
    using placement_type = fleet_placement;

    static boost::container::static_vector<int, 2> stops_of(const Solution& solution, int customer) {
        const fleet_data& fleet = solution.network().fleet();
        boost::container::static_vector<int, 2> stops;
        stops.push_back(first_stop_of(fleet, customer));
        if (const int delivery = fleet.order_of(stops.front()).partner; delivery != nobody) {
            stops.push_back(delivery);
        }
        return stops;
    }

    static bool places_several(const Solution& solution) {
        return !solution.network().data().shipments.empty();
    }

    // A stop at a hub goes wherever its partner goes.
    static bool is_anchor(const Solution& solution, int stop) { return solution.network().hub_of(stop) == 0; }

    // The customer must be the first stop of its order.
    static fleet_placement search(const Solution& solution, int customer, placement most, blinker& skip,
                                  auto work) {
        fleet_search<Solution> search{
            {solution, customer, {solution.network().distances(), customer}, skip, {most}}};
        work(search);
        return search.best;
    }

    static void carry_out(Solution& solution, int customer, const fleet_placement& found) {
        detail::carry_out(solution, customer, found);
    }

    static bool is_possible(const Solution& solution, const fleet_placement& found) {
        return found.type == no_type || solution.has_free(found.type);
    }

    static double price_of_skipping(const Solution& solution, int customer) {
        return detail::price_of_skipping(solution, customer);
    }
    static void skip(Solution& solution, int customer) { skip_order(solution, customer); }

    // Prizes count `eagerness` times.
    HILLWALK_INLINE_CALLS static bool serve(Solution& solution, int customer, placement most,
                                            double eagerness, auto find) {
        if (solution.route_of(customer) != no_route || solution.is_skipped(customer)) {
            return true; // It went with its partner.
        }
        const fleet_data& fleet = solution.network().fleet();
        customer = first_stop_of(fleet, customer);
        const bool may_skip = price_of_skipping(solution, customer) < most.cost;
        most.cost = std::min(most.cost, eagerness * price_of_skipping(solution, customer));
        if (const fleet_placement best = find(customer, most); best.found()) {
            carry_out(solution, customer, best);
            // The search for a shipment's places tries no reloads.
            if (fleet.has_reloads() && fleet.order_of(customer).is_pickup) {
                const bool alone = solution.route(best.at.route).size() == 2;
                mend_trips(solution, best.at.route);
                if (alone) {
                    try_reloading_vehicles(solution, best.at.route);
                }
            }
            return true;
        }
        if (may_skip) {
            skip(solution, customer);
        }
        return may_skip;
    }

    static int open_route(Solution& solution, std::span<const int> stops, int type) {
        return detail::open_route(solution, stops, type);
    }

    static void clear_up(Solution& solution, int index) { drop_empty_trips(solution, index); }
    static void clear_up(Solution& solution) { detail::clear_up(solution); }

    static bool recreate(Solution& solution, double ceiling, auto insert_all) {
        const node_list ruined = detail::clear_up(solution);
        const bool done = insert_all(ceiling + most_savings(solution, ruined));
        reconsider_vehicles(solution, ruined);
        return done;
    }

    static bool recreate(Solution& solution, double ceiling, auto& random, auto insert_all) {
        constexpr double shrinking_share = 0.5; // Of the recreations.
        constexpr double reopening_share = 0.1; // Of those after a ruin that has emptied a route.
        constexpr double eager_share = 0.8;
        constexpr double mean_eagerness = 0.6; // By how many times over an eager one overrates the prizes.
        const fleet_data& fleet = solution.network().fleet();
        node_list ruined = detail::clear_up(solution);
        // A ruined route that changes to a smaller vehicle now tends to stay small, and one that keeps its
        // vehicle tends to fill up again. Either may be best, so chance decides.
        if (fleet.types() > 1 && random.chance(shrinking_share)) {
            reconsider_vehicles(solution, ruined);
        }
        // A new route takes the vehicle that suits its first order, and so would never get one that pays only
        // with further orders.
        const auto is_empty = [&](int index) { return solution.route(index).empty(); };
        if (fleet.types() > 1 && std::ranges::any_of(ruined, is_empty) && random.chance(reopening_share)) {
            if (const int index = solution.spare();
                open_at_random(solution, random) && std::ranges::count(ruined, index) == 0) {
                ruined.push_back(index);
            }
        }
        const double slack = most_savings(solution, ruined);
        // Customers that pay only as a group get in only if the first of them is taken at a loss.
        const bool eager = fleet.has_prizes() && random.chance(eager_share);
        if (!insert_all(ceiling + slack, eager ? 1 + (mean_eagerness * random.exponential()) : 1)) {
            return false;
        }
        reconsider_vehicles(solution, ruined);
        return true;
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
