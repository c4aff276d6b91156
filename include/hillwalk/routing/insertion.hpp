#pragma once

#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <concepts>

namespace hillwalk::routing {

/// A place for a customer, and what it adds to the cost there. Until one is found, `cost` is the most to pay.
struct placement {
    double cost = unlimited;
    place at{};

    [[nodiscard]] bool found() const { return at.route != no_route; }
};

/// The most to pay for a place that breaks no rule, in a solution whose violations are forbidden.
template <route_solution Solution>
placement feasible_placement(const Solution& solution) {
    return {solution.network().forbidding_price() / 2};
}

namespace detail {

struct never {
    bool operator()() const { return false; }
};

// What an insertion into this route costs at least, beyond its detour.
template <class Solution>
double least_surcharge(const Solution& solution, int index, int customer) {
    const auto& route = solution.route(index);
    const double violation =
        solution.network().violation_bound(route.total(), solution.network().visit(customer));
    return positive_part(violation - route.violation()) * solution.penalty_rate();
}

// The inner loop of every recreation. The detour alone turns most places down, so it is tested first.
template <class Solution, class Skip>
void scan_places(const Solution& solution, int customer, const stretch& places, double surcharge,
                 placement& best, Skip& skip) {
    const auto& network = solution.network();
    const auto& route = solution.route(places.route);
    const stop* const stops = route.stops().data();
    const auto consider = [&](int position, double in, double out) {
        const auto after = route.total_with(customer, position, in, out);
        const double cost = (in + out - stops[position].leg) +
                            (network.extra_cost(after) - route.extra_cost()) +
                            (solution.penalty_rate() * (network.violation(after) - route.violation()));
        if (cost < best.cost && !skip()) {
            best = {cost, {places.route, position}};
        }
    };
    const auto scan = [&](auto to_node, auto from_node) {
        double bar = best.cost - surcharge;
        int node = stops[places.first - 1].node;
        double out = to_node(node);
        for (int position = places.first; position < places.last; ++position) {
            const double in = from_node(node, out);
            node = stops[position].node;
            out = to_node(node);
            if (in + out - stops[position].leg < bar) {
                consider(position, in, out);
                bar = best.cost - surcharge;
            }
        }
    };
    const distance_table& distances = network.data().distances;
    const bool symmetric = distances.symmetric();
    if (const double* row = distances.row(customer); row != nullptr && symmetric) {
        scan([row](int node) { return row[node]; }, [](int /*node*/, double back) { return back; });
    } else {
        scan([&](int node) { return distances(customer, node); },
             [&](int node, double back) { return symmetric ? back : distances(node, customer); });
    }
}

} // namespace detail

/// Makes `best` a place in this route, if one is cheaper. `skip` is asked before each such place is taken.
template <route_solution Solution, std::predicate Skip = detail::never>
void try_route(const Solution& solution, int customer, int index, placement& best, Skip skip = {}) {
    const auto& route = solution.route(index);
    if (route.empty()) {
        const double opening =
            solution.fleet_price(solution.vehicles() + 1) - solution.fleet_price(solution.vehicles());
        placement alone{best.cost - opening};
        detail::scan_places(solution, customer, {index, 1, 2}, 0, alone, skip);
        best = alone.found() ? placement{alone.cost + opening, alone.at} : best;
    } else if (const double surcharge = detail::least_surcharge(solution, index, customer);
               surcharge <= std::max(0.0, best.cost)) {
        detail::scan_places(solution, customer, {index, 1, route.end() + 1}, surcharge, best, skip);
    }
}

} // namespace hillwalk::routing
