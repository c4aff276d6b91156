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

    /// How many near customers a move may link to, from 1 to 100, or 0 for all. Under time windows, all moves
    /// but the 2-opt* take fewer.
    int neighbors = 10;
    /// The solutions in the elite pool, at least 1.
    int elite = 1;
    /// Keeps the paths' lengths this share away from the shortest and the longest. From 0 to 0.24.
    double margin = 0;
    /// The iterations of the first local search for each customer. 0 leaves a plain descent.
    double kicks = 2;
    /// The short paths in one relinking, for each unit of distance between the two solutions. Above 0.
    double paths = 3;
    /// Under a time limit alone, each local search gets twice the kicks of the last, up to so many.
    double most_kicks = 30;

    /// Shows each setting, with its name and range, to a visitor that may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit({"elite", "solutions in the pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path that is passed over", 0, 0.24}, margin);
        visit(detail::kicks_parameter, kicks);
        visit({"paths", "short paths in a relinking, for each unit of distance", 0.01, 100}, paths);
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
