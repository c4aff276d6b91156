#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/vehicle_choice.hpp>
#include <hillwalk/routing/insertion.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <array>

namespace hillwalk::routing::detail {

// A placement with what else it takes in a model with a fleet.
struct fleet_placement : placement {
    int type = no_type;     // The vehicle to which the route changes.
    int companion = nobody; // A reload, or the delivery of a shipment, that is inserted too.
    int companion_at = 0;   // Its position, once the customer is in.
};

template <fleet_solution Solution>
struct insertion_bounds<Solution> {
    // A delivery mends a route of backhauls, so there the violation may fall.
    static double least_added(const Solution& solution, double change) {
        return solution.network().data().backhauls == backhauls::last_never_alone ? change
                                                                                  : positive_part(change);
    }

    // A fleet's summaries are large, and this turns most hopeless places down without one.
    static bool may_pay(const Solution& solution, const auto& route, const leg& in, const leg& out,
                        double most) {
        const double bound = solution.network().leg_bound(in) + solution.network().leg_bound(out);
        return (bound - route.violation()) * solution.penalty_rate() < most;
    }
};

// The search for a customer's cheapest place in a model with a fleet. A route that has no room for it may
// take a larger vehicle or make another trip, and a new route may take any vehicle. A pickup brings its
// delivery.
template <class Solution>
struct fleet_search : place_search<Solution, any_distances, fleet_placement> {
    using base = place_search<Solution, any_distances, fleet_placement>;
    using base::best;
    using base::customer;
    using base::solution;

    const fleet_data& fleet = solution.network().fleet();
    int delivery = fleet.order_of(customer).partner;
    int pickup_hub = fleet.order_of(customer).hub;
    int delivery_hub = fleet.order_of(delivery).hub;
    int walks = 0; // For a shipment, in the route that is being tried; see `most_walks`.

    // Of a route that is in use. A shipment is tried from the first of the places to the route's end.
    void try_places(const stretch& places) {
        const auto& route = solution.route(places.route);
        if (delivery != nobody) {
            try_shipment({places.route, places.first});
            return;
        }
        const double least = base::surcharge(route);
        base::try_places(places, least);
        if (fleet.types() > 1 && (least > 0 || route.violation() > 0)) {
            try_larger_vehicle(places, least);
        }
        if (fleet.has_reloads()) {
            try_with_reloads(places);
        }
    }

    void try_alone(int index) {
        // One more trip from a hub at the depot costs the same as a new route, and short routes are quicker
        // to search. So the new route wins a tie.
        if (best.found() && (pickup_hub != 0 || delivery_hub != 0)) {
            const fleet_placement found = best;
            best = {{found.cost + allowance(found.cost)}};
            try_each_vehicle(index);
            best = best.found() ? best : found;
        } else if (fleet.order_of(customer).least_alone + solution.network().vehicle_cost() < best.cost) {
            try_each_vehicle(index);
        }
    }

private:
    using route_type = typename Solution::route_type;
    using summary = typename route_type::summary;

    // What the delivery's detour costs at a position, and the least of that from there on, as far as the
    // shipment can stay on board.
    struct detour_bound {
        double here = unlimited;
        double ahead = unlimited;
    };
    // For the positions from `first` on.
    struct detour_bounds {
        int first = 0;
        boost::container::small_vector<detour_bound, usual_route_length> list{};

        detour_bound& operator[](int position) { return list[position - first]; }
    };

    // A place for the pickup, with what its detour costs, and what it costs with the delivery right behind.
    struct pickup_place {
        int position;
        double cost;
        double at_once;
    };

    [[nodiscard]] double distance(int from, int to) const { return solution.network().distance(from, to); }

    [[nodiscard]] const auto& network() const { return solution.network(); }

    // What the solution costs more if a route gets this total, on a vehicle of a type.
    [[nodiscard]] double added_price(int index, const summary& total, int type) const {
        double added = price_of(solution, total, type) - price_of(solution, index);
        if constexpr (is_balanced<Solution>) {
            added += balance_change(solution, index, total);
        }
        return added;
    }

    // The same for a total that was only joined. It is exact if it is below the cost of the best place.
    [[nodiscard]] double added_price(summary total, const route_edit& change) const {
        return walked_price(solution, total, change, best.cost, [&](const summary& sum) {
            return added_price(change.hole.route, sum, change.type);
        });
    }

    HILLWALK_NOINLINE void try_each_vehicle(int index) {
        const std::array stops{customer, delivery};
        const int last = delivery != nobody ? delivery : customer;
        const double opening = vehicles_price_change(solution, 1);
        for (int type = 0; type < fleet.types(); ++type) {
            const fleet_data::terms& terms = fleet.terms_of(type);
            if (solution.has_free(type) && opening + terms.price(distance(terms.first_node, customer) +
                                                                 distance(last, terms.last_node)) <
                                               best.cost) {
                const summary total =
                    solution.network().total_of({stops.data(), delivery != nobody ? 2U : 1U}, type);
                if (const double cost = opening + added_price(index, total, type); cost < best.cost) {
                    best = {{cost, {index, 1}}, type, delivery, 2};
                }
            }
        }
    }

    // Only the free vehicle that promises most is tried.
    HILLWALK_NOINLINE void try_larger_vehicle(const stretch& places, double own_surcharge) {
        const auto& route = solution.route(places.route);
        const fleet_data::terms& own = fleet.terms_of(route.type());
        const double now = own.price(route.distance()) + (solution.penalty_rate() * route.violation());
        double least = std::min(best.cost, own_surcharge);
        int chosen = no_type;
        for (int type = 0; type < fleet.types(); ++type) {
            const fleet_data::terms& terms = fleet.terms_of(type);
            double bound = terms.price(route.distance()) - now;
            if (bound < least && solution.has_free(type) && terms.same_depots(own) && type != route.type()) {
                bound += solution.penalty_rate() *
                         network().violation_bound(route.total(), network().visit(customer), type);
                chosen = bound < least ? type : chosen;
                least = std::min(least, bound);
            }
        }
        if (chosen == no_type) {
            return;
        }
        base::for_each_place(places, [&](int position, double in, double out, double detour) {
            if (least + (fleet.terms_of(chosen).distance_cost * detour) < best.cost) {
                const double cost = added_price(route.joined_with(customer, position, in, out),
                                                {{places.route, position, position}, {&customer, 1}, chosen});
                if (cost < best.cost && !base::skip()) {
                    best = {{cost, {places.route, position}}, chosen};
                }
            }
        });
    }

    // A reload goes just before or just behind the customer. It may also relieve an overloaded trip.
    HILLWALK_NOINLINE void try_with_reloads(const stretch& places) {
        const auto& route = solution.route(places.route);
        const double relief = burden_of(solution, places.route);
        for (const int reload : fleet.terms_of(route.type()).reload_nodes) {
            for (int position = places.first; position < places.last; ++position) {
                const auto [from, to, cut] = route.leg_to(position);
                for (const bool reload_first : {true, false}) {
                    const int first = reload_first ? reload : customer;
                    const int second = reload_first ? customer : reload;
                    const double detour =
                        distance(from, first) + distance(first, second) + distance(second, to) - cut;
                    if ((route.distance_cost() * detour) - relief >= best.cost ||
                        !solution.network().is_customer(reload_first ? from : to)) {
                        continue;
                    }
                    const summary both = extended(
                        network(), extended(network(), route.head(position), from, first), first, second);
                    const std::array nodes{first, second};
                    const double cost =
                        added_price(completed(network(), both, second, route, position),
                                    {{places.route, position, position}, nodes, route.type()});
                    if (cost < best.cost && !base::skip()) {
                        best = {{cost, {places.route, position}},
                                no_type,
                                reload,
                                position + (reload_first ? 0 : 1)};
                    }
                }
            }
        }
    }

    // What a route with half of a shipment costs more in penalties at least, once it has the other half too.
    [[nodiscard]] double least_penalty(const summary& partial, const route_type& route) const {
        return solution.penalty_rate() *
               positive_part(solution.network().violation_apart_from_loads(partial, route.type()) -
                             route.violation());
    }

    // The same from the first part of the route alone, with the shipment on board. Here the loads count too:
    // a vehicle that is overloaded by now was so, wherever the delivery comes.
    [[nodiscard]] HILLWALK_NOINLINE HILLWALK_FLATTEN double penalty_so_far(const summary& driven,
                                                                           const route_type& route) const {
        return solution.penalty_rate() *
               positive_part(network().violation(driven, route.type()) - route.violation());
    }

    // The positions at which a stop comes after none that it must precede, and before none that it must
    // follow.
    [[nodiscard]] stretch plausible_places(place from, int node) const {
        const auto& route = solution.route(from.route);
        if (network().data().windows.empty()) {
            return {from.route, from.position, route.end() + 1}; // Few would be ruled out.
        }
        const any_distances ways{network().distances(), node};
        const double most = route.violation() + (best.cost / solution.penalty_rate());
        const auto may_follow = [&](int other) {
            return network().leg_bound({other, node, ways.from(other, ways.to(other))}) <= most;
        };
        int last = from.position;
        while (last < route.end() && may_follow(route[last])) {
            ++last;
        }
        int first = last + 1;
        while (first > from.position &&
               network().leg_bound({node, route[first - 1], ways.to(route[first - 1])}) <= most) {
            --first;
        }
        return {from.route, first, last + 1};
    }

    void find_shortest_detours(place start, detour_bounds& bounds) const {
        const auto& route = solution.route(start.route);
        const stretch places = plausible_places(start, delivery);
        const any_distances ways{network().distances(), delivery};
        const bool has_hub = pickup_hub != 0 || delivery_hub != 0;
        bounds.first = start.position;
        bounds.list.resize(route.end() + 2 - start.position);
        double least = unlimited;
        for (int position = places.last - 1; position >= start.position; --position) {
            const auto [from, to, cut] = route.leg_to(position);
            const double here =
                position < places.first
                    ? unlimited
                    : route.distance_cost() * (ways.from(from, ways.to(from)) + ways.to(to) - cut);
            least = has_hub && (may_pick_up_at(to) || may_deliver_at(to)) ? here : std::min(least, here);
            bounds[position] = {here, least};
        }
    }

    // If the vehicle is too full for the shipment behind the stop at a position, no pickup before that stop
    // has its delivery after it.
    HILLWALK_NOINLINE void note_if_full(const route_type& route, int position, detour_bounds& bounds) const {
        const summary loaded = extended(network(), route.head(position + 1), route[position], customer);
        if (network().sparse() || penalty_so_far(loaded, route) < best.cost ||
            network().violation_apart_from_loads(loaded, route.type()) > 0) {
            return;
        }
        for (double least = unlimited; position >= bounds.first; --position) {
            least = std::min(least, bounds[position].here);
            if (least <= bounds[position].ahead) {
                return;
            }
            bounds[position].ahead = least;
        }
    }

    // Whether the pickup could as well be made together with a stop, which lies further along. The goods
    // would then be on board for less of the way. A walking rule, as for several windows, may know better.
    [[nodiscard]] bool may_pick_up_at(int stop) const {
        return pickup_hub != 0 && fleet.order_of(stop).hub == pickup_hub && !network().needs_walk() &&
               network().data().window(customer).latest >= network().data().window(stop).latest;
    }

    // Whether the delivery can be made together with a stop, so that no later place would be better.
    [[nodiscard]] bool may_deliver_at(int stop) const {
        return delivery_hub != 0 && fleet.order_of(stop).hub == delivery_hub && !network().needs_walk() &&
               network().data().window(delivery).earliest <= network().data().window(stop).earliest;
    }

    // No summary may tell that a walking rule refuses a shipment's places, and a walk for each pair of them
    // would take hours on a long route. So after this many, the delivery is only tried right behind the
    // pickup, where it rides least. After as many again, the search leaves the route.
    static int most_walks(const route_type& route) {
        return std::max(4, 200'000 / route.end() / route.end());
    }

    // The place for the pickup that promises most comes first. The shortest detours then rule out most
    // others, and end the walk from the rest soon. So this takes about linear time.
    HILLWALK_NOINLINE void try_shipment(place start) {
        const auto& route = solution.route(start.route);
        const double rate = route.distance_cost();
        const any_distances ways{network().distances(), delivery};
        const double direct = distance(customer, delivery);
        boost::container::small_vector<pickup_place, usual_route_length> pickups;
        base::for_each_place(
            plausible_places(start, customer), [&](int position, double /*in*/, double out, double detour) {
                if (rate * detour < best.cost &&
                    !(may_pick_up_at(route[position - 1]) && may_pick_up_at(route[position]))) {
                    pickups.push_back(
                        {position, rate * detour, rate * (detour + direct + ways.to(route[position]) - out)});
                }
            });
        if (pickups.empty()) {
            return;
        }
        detour_bounds bounds;
        find_shortest_detours({start.route, pickups.front().position}, bounds);
        const auto least_cost = [&](const pickup_place& at) {
            return bounds[at.position].ahead < unlimited
                       ? std::min(at.at_once, at.cost + bounds[at.position + 1].ahead)
                       : unlimited;
        };
        const auto promising = std::ranges::min_element(pickups, {}, least_cost);
        std::rotate(pickups.begin(), promising, promising + 1);
        walks = 0;
        for (const pickup_place& at : pickups) {
            if (walks > 0 && walks >= 2 * most_walks(route) && best.cost < unlimited) {
                return;
            }
            if (const double least = least_cost(at); least < best.cost) {
                const summary picked =
                    extended(network(), route.head(at.position), route[at.position - 1], customer);
                if (least + penalty_so_far(picked, route) < best.cost &&
                    least + least_penalty(completed(network(), picked, customer, route, at.position), route) <
                        best.cost &&
                    !base::skip()) {
                    try_deliveries(start.route, at, picked, bounds);
                }
            }
        }
    }

    // What a shipment adds with its delivery before a position, given the joined total.
    [[nodiscard]] double shipment_price(const summary& total, place pickup, int position) {
        const auto& route = solution.route(pickup.route);
        const double bound = added_price(pickup.route, total, route.type());
        if constexpr (Solution::network_type::has_walks) {
            if (bound < best.cost && network().needs_walk()) {
                ++walks;
                node_list nodes{customer};
                for (int between = pickup.position; between < position; ++between) {
                    nodes.push_back(route[between]);
                }
                nodes.push_back(delivery);
                return added_price(total,
                                   {{pickup.route, pickup.position, position}, span_of(nodes), route.type()});
            }
        }
        return bound;
    }

    // Tries the delivery at each place after one for the pickup. `driven` is the route up to the pickup.
    void try_deliveries(int index, const pickup_place& pickup, summary driven, detour_bounds& bounds) {
        const auto& route = solution.route(index);
        // A walk from every pickup to the end of a very long route would take quadratic time.
        constexpr int most_steps = 100'000; // For all pickups together.
        constexpr int shortest_walk = 16;
        const int farthest = pickup.position + std::max(shortest_walk, most_steps / route.end());
        const place at{index, pickup.position};
        int last = customer;
        for (int position = pickup.position;; ++position) {
            const int next = route[position];
            if ((last == customer ? pickup.at_once : pickup.cost + bounds[position].here) < best.cost) {
                const summary delivered = extended(network(), driven, last, delivery);
                // A delivery that is late here is later still further on.
                if (pickup.cost + least_penalty(delivered, route) >= best.cost) {
                    return;
                }
                const double cost =
                    shipment_price(completed(network(), delivered, delivery, route, position), at, position);
                if (cost < best.cost) {
                    best = {{cost, at}, no_type, delivery, position + 1};
                }
            }
            const double least = pickup.cost + bounds[position + 1].ahead;
            if (least >= best.cost || position == farthest || (walks > 0 && walks >= most_walks(route)) ||
                may_pick_up_at(next) || may_deliver_at(next)) {
                return;
            }
            driven = extended(network(), driven, std::exchange(last, next), next);
            if (least + penalty_so_far(driven, route) >= best.cost) {
                // Under time windows the walks are short anyway.
                if (network().data().windows.empty()) {
                    note_if_full(route, position, bounds);
                }
                return;
            }
        }
    }
};

template <class Solution>
HILLWALK_NOINLINE void carry_out(Solution& solution, int customer, const fleet_placement& found) {
    if (found.type != no_type) {
        solution.set_type(found.at.route, found.type);
    }
    solution.insert(customer, found.at);
    if (found.companion != nobody) {
        solution.replace({found.at.route, found.companion_at, found.companion_at}, {&found.companion, 1});
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
