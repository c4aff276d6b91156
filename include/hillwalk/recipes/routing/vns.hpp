#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/vns.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct routing_vns {
    static constexpr std::string_view name = "vns";
    static constexpr std::string_view summary =
        "ever stronger shakes in one place, each followed by a descent";

    int strongest = 3;
    int moves = 0;
    int neighbors = 12;
    double removed = 7;
    double temperature = 1;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the last strength before it starts over", 1, 1000}, strongest);
        visit({"moves", "random moves for each unit of strength, after the removals", 0, 1000}, moves);
        visit(detail::neighbors_parameter, neighbors);
        visit({"removed", "customers removed for each unit of strength, on average", 1, 1000}, removed);
        visit({"temperature", "at the start, in typical legs", 0, 1000}, temperature);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            vns{.perturb = in_turn{detail::string_kick(removed),
                                   random_moves{detail::route_moves(neighbors), moves}},
                .improve = detail::quick_descent(neighbors),
                .strongest = strongest,
                .accept = detail::cooling_acceptance(problem, temperature),
                .penalty = detail::tempting_penalty(problem)});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
