#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/methods/grasp_relinking.hpp>
#include <hillwalk/recipes/routing/grasp.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// GRASP with path relinking for routes: `routing_grasp`, which also combines each new solution with an elite
/// one by `local_relinking`.
struct routing_grasp_relinking {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp-pr";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "GRASP that relinks each solution with one of an elite pool, by short paths";

    int neighbors = 10;
    int elite = 4;
    double margin = 0;
    double kicks = 0;
    double paths = 1;
    double most_kicks = 30;
    double temperature = 0.2;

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
        visit({"temperature",
               "the first temperature in each relinking for accepting a worse solution, in typical legs", 0,
               1000},
              temperature);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        auto parts = usual_parts<Problem>::of(problem);
        parts.descent = routing::quick_descent(problem, neighbors);
        parts.acceptance = detail::mild_acceptance(problem, temperature);
        return grasp_relinking_recipe{elite, margin, paths}.built_of<Problem>(
            parts, detail::grasp_improver(problem, {neighbors, kicks, most_kicks}),
            detail::grasp_improver(problem, {neighbors, kicks, most_kicks, /*polishes=*/true}));
    }
};

/// A hybrid for routes: `routing_grasp_ils`, which also relinks each new solution with the best one.
struct routing_grasp_ils_relinking {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp-ils-pr";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "a hybrid: grasp-ils that relinks each solution with the best one";

    /// The settings, whose defaults make it the hybrid.
    routing_grasp_relinking settings{.elite = 1, .kicks = 2, .paths = 3, .temperature = 0.5};

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        settings.parameters(visit);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return settings(problem);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
