#pragma once

#include <hillwalk/recipes/detail/routing.hpp>

#include <algorithm>

namespace hillwalk::recipes::detail {

// All that the tuned routing search's settings depend on. It is a copy, so the search may outlive the
// problem.
struct instance_shape {
    template <routing::route_problem Problem>
    explicit instance_shape(const Problem& problem)
        : customers(std::max(1, problem.data().customers())), leg(problem.typical_leg()),
          route(problem.typical_route()), weight(tempting_weight(problem)),
          ordered(!problem.network().order_free), timed(!problem.data().windows.empty()) {}

    double customers;
    double leg;
    double route;
    double weight;
    bool ordered;
    bool timed;
};

} // namespace hillwalk::recipes::detail
