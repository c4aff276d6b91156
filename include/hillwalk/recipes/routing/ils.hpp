#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/ils.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Iterated local search for routes. It perturbs by string removal and reinsertion, at a strength that
/// adapts, descends near the change, and accepts as annealing does.
struct routing_ils {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "ils";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "string removals of adaptive strength, a descent near them, and annealing's acceptance";

    double removed = 10;
    double temperature = 2;
    int neighbors = 10;
    int strongest = 3;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed by a perturbation of strength 1, on average", 1, 1000}, removed);
        visit(
            {"temperature", "the first temperature for accepting a worse solution, in typical legs", 0, 1000},
            temperature);
        visit(detail::neighbors_parameter, neighbors);
        visit({"strongest", "the most that the perturbation's strength adapts to", 1, 1000}, strongest);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        // Many weak kicks gain more than a few strong ones, so the strength rises only while nearly all of
        // them fall back.
        constexpr double return_share = 0.75;
        constexpr double cooling_ratio = 60;
        return detail::after_fleet_minimization(
            ils{.perturb = adaptive_strength{detail::string_kick<Problem>(removed), strongest, return_share},
                .improve = detail::quick_descent(problem, neighbors),
                .accept = detail::cooling_acceptance(problem, temperature, cooling_ratio),
                .penalty = detail::tempting_penalty(problem)});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
