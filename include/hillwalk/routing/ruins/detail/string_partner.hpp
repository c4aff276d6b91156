#pragma once

#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <optional>
#include <span>

// The best exchange of a short string with one of another route, where no rule depends on the order of the
// visits. It counts the distance and the capacities; a search judges the result by its full cost.
namespace hillwalk::routing::detail {

inline constexpr int longest_exchanged = 2;

// Where a string goes in the other route. The position is counted once that route's own string has left.
struct landing {
    double detour = unlimited;
    int position = 0;
    bool reversed = false;
};

struct string_pair {
    stretch one;
    stretch other;
    landing one_lands;
    landing other_lands;
};

// A string, and its route without it.
template <class Solution>
struct lifted_string {
    using route_type = typename Solution::route_type;

    lifted_string(const Solution& solution, const stretch& taken)
        : route(solution.route(taken.route)), part(taken), front(route[part.first]),
          back(route[part.last - 1]),
          bridge(solution.network().distance(route[part.first - 1], route[part.last])),
          saving(route.stops()[part.first].leg + route.stops()[part.last].leg - bridge),
          visits(solution.network().visit(front)),
          rest(solution.network().join(route.head(part.first),
                                       {route[part.first - 1], route[part.last], bridge},
                                       route.tail(part.last))) {
        assert(!part.empty() && part.size() <= longest_exchanged && "a string has one or two customers");
        if (front != back) {
            visits =
                solution.network().join(visits, route.leg_to(part.first + 1), solution.network().visit(back));
            saving += visits.distance;
        }
    }

    // The shortest detour by which the rest of this route takes another string.
    [[nodiscard]] landing take(const auto& network, const lifted_string& other) const {
        landing best;
        const auto consider = [&](int before, int behind, double cut, int position) {
            const double forward =
                network.distance(before, other.front) + network.distance(other.back, behind) - cut;
            const double backward = network.reversible() ? network.distance(other.back, before) +
                                                               network.distance(other.front, behind) - cut
                                                         : unlimited;
            if (std::min(forward, backward) < best.detour) {
                best = {std::min(forward, backward), position, backward < forward};
            }
        };
        consider(route[part.first - 1], route[part.last], bridge, part.first);
        for (int position = 1; position <= route.end(); ++position) {
            if (position < part.first || position > part.last) {
                const auto [before, behind, cut] = route.leg_to(position);
                consider(before, behind, cut, position < part.first ? position : position - part.size());
            }
        }
        best.detour += other.visits.distance;
        return best;
    }

    const route_type& route;
    stretch part;
    int front;
    int back;
    double bridge; // The leg that closes the gap.
    double saving; // By how much the route gets shorter.
    typename route_type::summary visits;
    typename route_type::summary rest;
};

// Nothing if all of the string's neighbors lie in its own route.
template <class Solution>
HILLWALK_FLATTEN std::optional<string_pair> best_partner(const Solution& solution, const stretch& part,
                                                         int neighbors) {
    const auto& network = solution.network();
    const lifted_string<Solution> one(solution, part);
    std::optional<string_pair> best;
    double least = unlimited;
    for (const int nearby : network.neighbors().nearest(one.front, neighbors)) {
        if (solution.route_of(nearby) == no_route || solution.route_of(nearby) == part.route) {
            continue;
        }
        const auto [index, first] = solution.place_of(nearby);
        const int furthest = std::min(first + longest_exchanged, solution.route(index).end());
        for (int last = first + 1; last <= furthest; ++last) {
            const lifted_string<Solution> other(solution, {index, first, last});
            const double violation = network.violation_bound(one.rest, other.visits) +
                                     network.violation_bound(other.rest, one.visits) - one.route.violation() -
                                     other.route.violation();
            // Detours only add to this, so most pairs that overload a route need no search for them.
            const double bound = (solution.penalty_rate() * violation) - one.saving - other.saving;
            if (bound >= least) {
                continue;
            }
            const landing there = other.take(network, one);
            if (bound + there.detour >= least) {
                continue;
            }
            if (const landing here = one.take(network, other); bound + there.detour + here.detour < least) {
                least = bound + there.detour + here.detour;
                best = {part, other.part, there, here};
            }
        }
    }
    return best;
}

template <class Solution>
void apply_exchange(Solution& solution, const string_pair& pair) {
    const auto customers_of = [&](const stretch& part, const landing& lands) {
        const auto& route = solution.route(part.route);
        return lands.reversed ? std::array{route[part.last - 1], route[part.first]}
                              : std::array{route[part.first], route[part.last - 1]};
    };
    const auto put = [&](int index, const landing& lands, const auto& customers, int size) {
        solution.replace({index, lands.position, lands.position},
                         std::span(customers).first(static_cast<std::size_t>(size)));
    };
    const std::array one = customers_of(pair.one, pair.one_lands);
    const std::array other = customers_of(pair.other, pair.other_lands);
    solution.replace(pair.one, {});
    solution.replace(pair.other, {});
    put(pair.other.route, pair.one_lands, one, pair.one.size());
    put(pair.one.route, pair.other_lands, other, pair.other.size());
}

} // namespace hillwalk::routing::detail
