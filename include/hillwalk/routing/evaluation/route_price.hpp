#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/solution.hpp>

#include <span>

namespace hillwalk::routing::detail {

// What a whole route costs on a vehicle of a type, its penalty included.
template <class Solution>
HILLWALK_NOINLINE HILLWALK_FLATTEN double
price_of(const Solution& solution, const typename Solution::route_type::summary& total, int type) {
    const auto& network = solution.network();
    return total.distance + network.extra_cost(total, type) +
           (solution.penalty_rate() * network.violation(total, type));
}

template <class Solution>
double price_of(const Solution& solution, int index) {
    const auto& route = solution.route(index);
    return route.distance() + route.extra_cost() + (solution.penalty_rate() * route.violation());
}

// A change to a route that keeps its depots: `nodes` take the place of `hole`, on a vehicle of a type.
struct route_edit {
    stretch hole;
    std::span<const int> nodes;
    int type;
};

// What `price(total)` gives for a changed route, whose summary was joined. Under a walking rule that is a
// lower bound at first, and the route is walked only if it is below `most`. So the result is exact if it is
// below `most`, and otherwise only known not to be.
template <class Solution, class Summary>
double walked_price([[maybe_unused]] const Solution& solution, Summary& total,
                    [[maybe_unused]] const route_edit& change, [[maybe_unused]] double most, auto price) {
    const double bound = price(total);
    if constexpr (Solution::network_type::has_walks) {
        if (bound < most && solution.network().needs_walk()) {
            const auto& [hole, nodes, type] = change;
            switch (solution.route(hole.route)
                        .walk(total, hole.first, hole.last, nodes, type,
                              {solution.penalty_rate(), most - bound})) {
            case walk_outcome::confirmed:
                return bound;
            case walk_outcome::changed:
                return price(total);
            case walk_outcome::given_up:
                return unlimited;
            }
        }
    }
    return bound;
}

// The same for what the whole route costs.
template <class Solution, class Summary>
double walked_price(const Solution& solution, Summary& total, const route_edit& change, double most) {
    return walked_price(solution, total, change, most,
                        [&](const auto& sum) { return price_of(solution, sum, change.type); });
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
