#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/evaluation/route_price.hpp>
#include <hillwalk/routing/solution.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace hillwalk::routing {

/// The best place found so far to insert a customer.
struct placement {
    /// What the insertion adds to the cost. Until a place is found, the most that it may add.
    double cost = unlimited;
    /// Where the customer would go.
    place at{};

    /// Whether there is a place yet.
    [[nodiscard]] bool found() const { return at.route != no_route; }
};

/// A `placement` to begin a search with, which admits only places that break no rule. The solution's
/// violations must be forbidden, as they are by default.
template <route_solution Solution>
placement feasible_placement(const Solution& solution) {
    return {solution.network().forbidding_price() / 2};
}

namespace detail {

// Makes the blinks of SISR: an insertion overlooks a share of the places at random. It draws how many places
// remain until the next blink, and so needs no random number for each place.
class blinker {
public:
    void prepare(double share, random_like auto& random) {
        if (left_ <= 0 || share != share_) {
            share_ = share;
            left_ =
                share > 0 ? 1 + static_cast<std::int64_t>(std::min(1e15, random.exponential() / share)) : 0;
        }
    }
    bool operator()() { return --left_ == 0; }

private:
    double share_ = 0;
    std::int64_t left_ = 0;
};

// The distances between one customer and the nodes, read from its row of a symmetric matrix. `to(node)` is
// the distance from the customer to a node. `from(node, back)` is the distance the other way, where `back` is
// `to(node)`, which the caller knows already.
struct stored_distances {
    const double* row;
    [[nodiscard]] double to(int node) const { return row[node]; }
    [[nodiscard]] static double from(int /*node*/, double back) { return back; }
};

// The same for distances that are asymmetric, or are not stored as a matrix.
struct any_distances {
    const distance_table& table;
    int customer;
    const double* row = table.row(customer);
    bool symmetric = table.symmetric();
    [[nodiscard]] double to(int node) const {
        return row != nullptr ? row[node] : table.length(customer, node);
    }
    [[nodiscard]] double from(int node, double back) const {
        return symmetric ? back : table.length(node, customer);
    }
};

// Calls `visit(position, in, out, detour)` for some places of a route; see `place_search`.
HILLWALK_FLAT_PART inline void for_each_detour(const auto& distances, const stop* stops,
                                               const stretch& places, auto visit) {
    int node = stops[places.first - 1].node;
    double out = distances.to(node);
    HILLWALK_UNROLL(1) // Unrolled, so short a loop would have a second end to mispredict.
    for (int position = places.first; position < places.last; ++position) {
        const double in = distances.from(node, out);
        node = stops[position].node;
        out = distances.to(node);
        visit(position, in, out, in + out - stops[position].leg);
    }
}

// The lower bounds by which a `place_search` passes over routes and places. These serve the plain models, and
// a model with vehicle types specializes the class.
template <class Solution>
struct insertion_bounds {
    // The least that a route's violation grows, given the change of its lower bound.
    static double least_added(const Solution& /*solution*/, double change) { return positive_part(change); }

    // Whether the penalty for these two new legs may stay below `most`.
    static bool may_pay(const Solution& /*solution*/, const auto& /*route*/, const leg& /*in*/,
                        const leg& /*out*/, double /*most*/) {
        return true;
    }
};

// What an insertion adds to the cost. `in` and `out` are the lengths of its two new legs, and `after` is
// the route's summary with it.
template <class Solution>
HILLWALK_FLAT_PART double insertion_cost(const Solution& solution, place at, double in, double out,
                                         const typename Solution::route_type::summary& after) {
    const auto& route = solution.route(at.route);
    double cost = (in + out - route.stops()[at.position].leg) +
                  (solution.network().extra_cost(after) - route.extra_cost()) +
                  (solution.penalty_rate() * (solution.network().violation(after) - route.violation()));
    if constexpr (is_balanced<Solution>) {
        cost += balance_change(solution, at.route, after);
    }
    return cost;
}

// The same for a customer, without a walk.
template <class Solution>
HILLWALK_FLAT_PART double insertion_cost(const Solution& solution, int customer, place at, double in,
                                         double out) {
    return insertion_cost(solution, at, in, out,
                          solution.route(at.route).joined_with(customer, at.position, in, out));
}

// The same under a walking rule. It is exact if it is below `most`.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN double
walked_insertion_cost(const Solution& solution, int customer, place at, double in, double out, double most) {
    const auto& route = solution.route(at.route);
    auto after = route.joined_with(customer, at.position, in, out);
    return walked_price(solution, after, {{at.route, at.position, at.position}, {&customer, 1}, route.type()},
                        most, [&](const auto& sum) { return insertion_cost(solution, at, in, out, sum); });
}

// The same without one, but compiled once and called, rather than inlined into each caller.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN double shared_insertion_cost(const Solution& solution, int customer,
                                                                place at, double in, double out) {
    return insertion_cost(solution, customer, at, in, out);
}

// The search for one customer's cheapest place, and so the inner loop of every recreation. A place's detour
// is the distance that an insertion there adds: the two new legs, `in` and `out`, less the leg that they
// replace. In a CVRP a route's `distance_cost` is 1, so the detour is also its cost before penalties.
template <class Solution, class Distances, class Placement = placement>
struct place_search {
    const Solution& solution;
    int customer;
    Distances distances;
    blinker& skip;
    Placement best;

    void keep(double cost, place at) { best = Placement{placement{cost, at}}; }

    // What an insertion into this route costs at least, beyond its detour.
    [[nodiscard]] double surcharge(const auto& route) const {
        const auto& network = solution.network();
        const double more =
            network.violation_bound(route.total(), network.visit(customer)) - route.violation();
        return insertion_bounds<Solution>::least_added(solution, more) * solution.penalty_rate();
    }

    [[nodiscard]] bool may_pay(const auto& route, int position, double in, double out, double driving) const {
        return insertion_bounds<Solution>::may_pay(solution, route, {route[position - 1], customer, in},
                                                   {customer, route[position], out}, best.cost - driving);
    }

    [[nodiscard]] double detour_at(const auto& route, int position) const {
        const stop* const stops = route.stops().data();
        const int before = stops[position - 1].node;
        return distances.from(before, distances.to(before)) + distances.to(stops[position].node) -
               stops[position].leg;
    }

    void for_each_place(const stretch& places, auto visit) const {
        for_each_detour(distances, solution.route(places.route).stops().data(), places, visit);
    }

    // The same for a `visit` so brief that asking at each place how the distances are kept would slow it
    // down.
    HILLWALK_FLAT_PART void for_each_place_quickly(const stretch& places, auto visit) const {
        if constexpr (std::same_as<Distances, any_distances> && fleet_solution<Solution>) {
            if (distances.row != nullptr && distances.symmetric) {
                for_each_detour(stored_distances{distances.row}, solution.route(places.route).stops().data(),
                                places, visit);
                return;
            }
        }
        for_each_place(places, visit);
    }

    // Each inlined copy is slow to compile. It pays only where the call is frequent, and the rules do little.
    template <bool Frequent>
    [[nodiscard]] HILLWALK_FLAT_PART double cost_at(int index, int position, double in, double out) const {
        constexpr std::size_t small_summary = 128; // In bytes.
        if constexpr (Solution::network_type::has_walks) {
            return walked_insertion_cost(solution, customer, {index, position}, in, out, best.cost);
        } else if constexpr (Frequent && sizeof(typename Solution::network_type::summary) <= small_summary) {
            return insertion_cost(solution, customer, {index, position}, in, out);
        } else {
            return shared_insertion_cost(solution, customer, {index, position}, in, out);
        }
    }

    // Tries some places of a route that is not empty, and keeps the best in `best`.
    HILLWALK_FLAT_PART void try_places(const stretch& places) {
        try_places(places, surcharge(solution.route(places.route)));
    }

    HILLWALK_FLAT_PART void try_places(const stretch& places, double least) {
        const auto& route = solution.route(places.route);
        if (least > 0 && least >= best.cost) {
            return;
        }
        const double rate = route.distance_cost();
        int overlooked = 0;
        if (!solution.network().ordered()) {
            // No rule depends on the order of the visits, so the shortest detour is the best place. The bit
            // mask sets `overlooked` to its position without a branch, which the processor would often
            // mispredict. If a blink overlooks that place, the loop further down tries the others.
            double shortest = unlimited;
            for_each_place_quickly(places, [&](int position, double /*in*/, double /*out*/, double detour) {
                overlooked += (position - overlooked) & -static_cast<int>(detour < shortest);
                shortest = std::min(shortest, detour);
            });
            if ((rate * shortest) + least >= best.cost) {
                return;
            }
            if (!skip()) {
                const double cost =
                    cost_at<true>(places.route, overlooked, shortest + route.stops()[overlooked].leg, 0);
                if (cost < best.cost) {
                    keep(cost, {places.route, overlooked});
                }
                return;
            }
        }
        for_each_place(places, [&](int position, double in, double out, double detour) {
            if ((rate * detour) + least < best.cost && position != overlooked &&
                may_pay(route, position, in, out, rate * detour)) {
                if (const double cost =
                        cost_at<!Solution::network_type::order_free>(places.route, position, in, out);
                    cost < best.cost && !skip()) {
                    keep(cost, {places.route, position});
                }
            }
        });
    }

    // Tries the customer as the only one of a new route, in the empty slot `index`.
    void try_alone(int index) {
        const auto& route = solution.route(index);
        const double out = distances.to(route[1]);
        const double in = distances.from(
            route[0], Solution::network_type::identical_vehicles ? out : distances.to(route[0]));
        if ((route.distance_cost() * (in + out)) + solution.network().vehicle_cost() < best.cost) {
            if (const double cost = cost_at<false>(index, 1, in, out) + vehicles_price_change(solution, 1);
                cost < best.cost) {
                keep(cost, {index, 1});
            }
        }
    }
};

// Makes a `place_search` with the quickest access to the distances that the instance allows, and calls `work`
// with it, which chooses the places to try.
template <class Solution, class Work>
placement search_places(const Solution& solution, int customer, placement best, blinker& skip, Work work) {
    const auto with = [&]<class Distances>(Distances distances) {
        place_search<Solution, Distances> search{solution, customer, distances, skip, best};
        work(search);
        return search.best;
    };
    const distance_table& table = solution.network().distances();
    const double* const row = table.row(customer);
    return row != nullptr && table.symmetric() ? with(stored_distances{row})
                                               : with(any_distances{table, customer});
}

} // namespace detail

/// Looks for the cheapest place for an unassigned customer in route `index`, and stores it in `best` if it is
/// cheaper than that. It places this one stop, and changes nothing else about the route.
template <route_solution Solution>
void try_route(const Solution& solution, int customer, int index, placement& best) {
    assert(solution.route_of(customer) == no_route && "the customer must be unassigned");
    detail::blinker skip;
    best = detail::search_places(solution, customer, best, skip, [&](auto& search) {
        if (solution.route(index).empty()) {
            search.try_alone(index);
        } else {
            search.try_places({index, 1, solution.route(index).end() + 1});
        }
    });
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
