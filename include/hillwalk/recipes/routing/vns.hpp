#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/vns.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// General variable neighborhood search for routes. It shakes ever harder by string removal and reinsertion,
/// descends near the change, and accepts as annealing does.
struct routing_vns {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "vns";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "ever stronger shakes in one place, each followed by a descent";

    int strongest = 3;
    int moves = 0;
    int neighbors = 12;
    double removed = 7;
    double temperature = 1;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the strongest shaking, after which it starts over", 1, 1000}, strongest);
        visit({"moves", "random moves for each unit of strength, after the removals", 0, 1000}, moves);
        visit(detail::neighbors_parameter, neighbors);
        visit({"removed", "customers removed for each unit of strength, on average", 1, 1000}, removed);
        visit(
            {"temperature", "the first temperature for accepting a worse solution, in typical legs", 0, 1000},
            temperature);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            vns{.perturb = in_turn{detail::string_kick<Problem>(removed),
                                   random_moves{detail::route_moves<Problem>(neighbors), moves}},
                .improve = detail::quick_descent(problem, neighbors),
                .strongest = strongest,
                .accept = detail::cooling_acceptance(problem, temperature),
                .penalty = detail::tempting_penalty(problem)});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
