#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/routing/grasp.hpp>
#include <hillwalk/routing/moves/relinking_steps.hpp>
#include <hillwalk/search/local_relinking.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// GRASP with path relinking for routes: `routing_grasp`, which also combines each new solution with an elite
/// one by `local_relinking`.
struct routing_grasp_relinking {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp-pr";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "GRASP that relinks each solution with an elite one, by short paths";

    int neighbors = 10;
    int elite = 1;
    double margin = 0;
    double kicks = 2;
    double paths = 3;
    double most_kicks = 30;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit({"elite", "solutions in the elite pool", 1, 1000}, elite);
        visit(
            {"margin", "keeps the paths' lengths this share away from the shortest and the longest", 0, 0.24},
            margin);
        visit(detail::kicks_parameter, kicks);
        visit({"paths", "short paths in a relinking, for each unit of distance between the two solutions",
               0.01, 100},
              paths);
        visit(detail::most_kicks_parameter, most_kicks);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        // Elite solutions must differ, or no path lies between them.
        constexpr int customers_for_each_broken_pair = 10;
        // A little heat lets the paths pass through worse solutions.
        constexpr double path_temperature = 0.5;
        return detail::after_fleet_minimization(
            grasp{.construct = detail::route_construction<Problem>(),
                  .improve = detail::deepening_descent{neighbors, kicks, most_kicks},
                  .memory = elite_pool{.size = elite,
                                       .least_distance =
                                           1 + (problem.data().customers() / customers_for_each_broken_pair)},
                  .relink = local_relinking{.steps = routing::relinking_steps{},
                                            .improve = detail::quick_descent(problem, neighbors),
                                            .paths = paths,
                                            .margin = margin,
                                            .accept = detail::mild_acceptance(problem, path_temperature),
                                            .penalty = detail::tempting_penalty(problem),
                                            .polish = detail::deepening_descent{neighbors, kicks, most_kicks,
                                                                                /*polishes=*/true}},
                  .alpha = detail::route_alpha()});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
