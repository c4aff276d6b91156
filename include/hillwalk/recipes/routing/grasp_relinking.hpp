#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/routing/grasp.hpp>
#include <hillwalk/search/local_relinking.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct routing_grasp_relinking {
    static constexpr std::string_view name = "grasp-pr";
    static constexpr std::string_view summary =
        "GRASP that relinks each solution with an elite one, by short paths";

    int neighbors = 12;
    int elite = 1;
    double margin = 0;
    double kicks = 1;
    double paths = 1;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit({"elite", "solutions in the pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path that is passed over", 0, 0.24}, margin);
        visit(detail::kicks_parameter, kicks);
        visit({"paths", "short paths in a relinking, for each unit of distance", 0.01, 100}, paths);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(grasp{
            .construct = detail::route_construction<Problem>(),
            .improve = detail::kicked_descent(problem, neighbors, kicks),
            .memory = elite_pool{.size = elite, .least_distance = 1 + (problem.data().customers() / 10)},
            .relink = local_relinking{.steps = routing::relinking_steps{},
                                      .improve = detail::quick_descent(neighbors),
                                      .paths = paths,
                                      .margin = margin,
                                      .penalty = detail::tempting_penalty(problem)},
            .alpha = detail::route_alpha()});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
