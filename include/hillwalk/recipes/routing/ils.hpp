#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/recipes/methods/ils.hpp>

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
        constexpr double cooling_ratio = 60;
        auto parts = usual_parts<Problem>::of(problem);
        parts.kick = routing::string_kick<Problem>(removed);
        parts.descent = routing::quick_descent(problem, neighbors);
        parts.acceptance = routing::cooling_acceptance(problem, temperature, cooling_ratio);
        return ils_recipe{strongest}.built_of(parts);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
