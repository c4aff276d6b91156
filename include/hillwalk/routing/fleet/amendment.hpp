#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The moves that no trade can express: those that change a vehicle, or which stops there are, or that move
// two stops which lie apart.

#include <hillwalk/routing/evaluation/edges.hpp>
#include <hillwalk/routing/fleet/fleet_search.hpp>

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <array>
#include <cstddef>

namespace hillwalk::routing::detail {

// Inserts a node before a position, or with `nobody` removes the stop there.
struct stop_change {
    int position = 0;
    int node = nobody;
    friend bool operator==(const stop_change&, const stop_change&) = default;
};

struct route_change {
    int route = no_route;
    int type = no_type; // The vehicle to which it changes.
    // In the order of their positions, which count from before the move.
    boost::container::static_vector<stop_change, 2> stops{};
    friend bool operator==(const route_change&, const route_change&) = default;
};

// Changes to one route or two. A customer that only leaves is skipped, and one that only arrives was skipped.
using amendment = std::array<route_change, 2>;

inline route_change change_at(int route, stop_change stop) {
    route_change change{route};
    change.stops.push_back(stop);
    return change;
}

inline route_change change_for(int customer, const fleet_placement& found) {
    route_change change{found.at.route, found.type, {{found.at.position, customer}}};
    if (found.companion != nobody) {
        const bool in_front = found.companion_at <= found.at.position;
        change.stops.insert(in_front ? change.stops.begin() : change.stops.end(),
                            {in_front ? found.companion_at : found.companion_at - 1, found.companion});
    }
    return change;
}

// Lists the nodes that take the place of the stretch that it returns.
stretch rewritten(const auto& route, const route_change& change, bool whole, node_list& nodes) {
    const int first = whole || change.stops.empty() ? 1 : change.stops.front().position;
    int next = first;
    const auto keep_up_to = [&](int position) {
        while (next < position) {
            nodes.push_back(route[next++]);
        }
    };
    for (const auto [position, node] : change.stops) {
        keep_up_to(position);
        if (node == nobody) {
            ++next;
        } else {
            nodes.push_back(node);
        }
    }
    keep_up_to(whole ? route.end() : next);
    return {change.route, first, next};
}

// The prizes that a change gives up, less those that it collects. Those of a customer that only moves cancel.
double prizes_lost(const auto& solution, const route_change& change) {
    const fleet_data& fleet = solution.network().fleet();
    double lost = 0;
    for (const auto [position, node] : change.stops) {
        const int stop = node == nobody ? solution.route(change.route)[position] : node;
        lost += fleet.is_optional(stop) ? (node == nobody ? 1 : -1) * fleet.order_of(stop).prize : 0;
    }
    return lost;
}

template <class Solution>
HILLWALK_NOINLINE trade_effect effect_of_amendment(const Solution& solution, const amendment& move) {
    const auto& network = solution.network();
    using summary = typename Solution::route_type::summary;
    trade_effect effect;
    // Only a balancing rule needs both routes' totals at once.
    [[maybe_unused]] std::array<summary, is_balanced<Solution> ? 2 : 0> totals{};
    [[maybe_unused]] std::array<changed_route<summary>, is_balanced<Solution> ? 2 : 0> changed{};
    [[maybe_unused]] std::size_t count = 0;
    for (const route_change& change : move) {
        if (change.route == no_route) {
            continue;
        }
        const auto& route = solution.route(change.route);
        const int type = change.type == no_type ? route.type() : change.type;
        const bool other_depots = network.ends_of(type) != network.ends_of(route.type());
        node_list nodes;
        const stretch hole = rewritten(route, change, other_depots, nodes);
        const bool used = route.size() - hole.size() + std::ssize(nodes) > 0;
        auto total = other_depots ? network.total_of(span_of(nodes), type) : route.head(hole.first);
        if (!other_depots) {
            int last = route[hole.first - 1];
            for (const int node : nodes) {
                total = extended(network, total, std::exchange(last, node), node);
            }
            total = completed(network, total, last, route, hole.last);
            route.walk(total, hole.first, hole.last, span_of(nodes), type);
        }
        const double violation = used ? network.violation(total, type) : 0;
        effect.delta += (used ? total.distance + network.extra_cost(total, type) : 0) -
                        (route.distance() + route.extra_cost()) + prizes_lost(solution, change);
        effect.violation += violation - route.violation();
        effect.violating += (violation > 0 ? 1 : 0) - (route.violation() > 0 ? 1 : 0);
        effect.vehicles += (used ? 1 : 0) - (route.empty() ? 0 : 1);
        if constexpr (is_balanced<Solution>) {
            totals[count] = total;
            changed[count] = {change.route, used ? &totals[count] : nullptr};
            ++count;
        }
    }
    if constexpr (is_balanced<Solution>) {
        effect.delta += solution.balance().change(solution, {changed.data(), count});
    }
    effect.delta +=
        (solution.penalty_rate() * effect.violation) + vehicles_price_change(solution, effect.vehicles);
    return effect;
}

template <class Solution>
HILLWALK_NOINLINE void apply_amendment(Solution& solution, const amendment& move) {
    node_list leaving;
    for (const route_change& change : move) {
        if (change.type != no_type) {
            solution.set_type(change.route, change.type);
        }
        // From the back, so that the positions still hold.
        for (auto each = change.stops.rbegin(); each != change.stops.rend(); ++each) {
            if (each->node == nobody) {
                leaving.push_back(solution.route(change.route)[each->position]);
                solution.remove({change.route, each->position, each->position + 1});
            } else {
                solution.replace({change.route, each->position, each->position}, {&each->node, 1});
            }
        }
    }
    for (const int node : leaving) {
        if (!solution.network().is_reload(node) && solution.route_of(node) == no_route) {
            solution.skip(node);
        }
    }
}

// For a tabu list: the edges at the stops that arrive, or at those that leave. A change of vehicle counts as
// dropping the route's first edge and adding it again, so that it cannot be undone at once either.
void for_each_amended_edge(const auto& solution, const amendment& move, bool added, auto visit) {
    for (const route_change& change : move) {
        if (change.route == no_route) {
            continue;
        }
        const auto& route = solution.route(change.route);
        if (change.stops.empty()) {
            visit(edge_attribute(depot, route[1]));
        }
        for (const auto [position, node] : change.stops) {
            const int middle = node == nobody ? route[position] : node;
            const int before = route[position - 1];
            const int behind = route[node == nobody ? position + 1 : position];
            if (added == (node != nobody)) {
                visit(edge_attribute(before, middle));
                visit(edge_attribute(middle, behind));
            } else if (before != behind) {
                visit(edge_attribute(before, behind));
            }
        }
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
