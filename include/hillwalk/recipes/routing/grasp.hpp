#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/ils.hpp>

#include <cmath>
#include <cstdint>
#include <string_view>

namespace hillwalk::recipes {

namespace detail {

inline reactive_alpha route_alpha() {
    return reactive_alpha{{0.05, 0.1, 0.25, 0.5, 1}};
}

// The local search of a GRASP: a descent, and then a few kicks for each customer, of which none may worsen.
inline auto kicked_descent(const auto& problem, int neighbors, double kicks) {
    return ils{.perturb = string_kick(10),
               .improve = quick_descent(neighbors),
               .penalty = tempting_penalty(problem),
               .stop = iterations{static_cast<std::int64_t>(std::ceil(kicks * problem.data().customers()))}};
}

inline constexpr parameter kicks_parameter{
    "kicks", "ruins after each descent, for each customer; 0 for a plain descent", 0, 1000};

} // namespace detail

struct routing_grasp {
    static constexpr std::string_view name = "grasp";
    static constexpr std::string_view summary =
        "randomized savings or insertion with a reactive alpha, then a descent with a few kicks";

    int neighbors = 12;
    double kicks = 2;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit(detail::kicks_parameter, kicks);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            grasp{.construct = detail::route_construction<Problem>(),
                  .improve = detail::kicked_descent(problem, neighbors, kicks),
                  .alpha = detail::route_alpha()});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
