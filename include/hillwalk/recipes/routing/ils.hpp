#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/ils.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct routing_ils {
    static constexpr std::string_view name = "ils";
    static constexpr std::string_view summary =
        "string removals of adaptive strength, a descent near them, and annealing's acceptance";

    double removed = 7;
    double temperature = 1;
    int neighbors = 12;
    int strongest = 3;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed by a perturbation of strength 1, on average", 1, 1000}, removed);
        visit({"temperature", "at the start, in typical legs", 0, 1000}, temperature);
        visit(detail::neighbors_parameter, neighbors);
        visit({"strongest", "the most that the strength adapts to", 1, 1000}, strongest);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            ils{.perturb = adaptive_strength{detail::string_kick(removed), strongest},
                .improve = detail::quick_descent(neighbors),
                .accept = detail::cooling_acceptance(problem, temperature),
                .penalty = detail::tempting_penalty(problem)});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
