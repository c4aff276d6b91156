#pragma once

#include <hillwalk/recipes/routing/common.hpp>
#include <hillwalk/search/lns.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// The tuned search for any route model.
struct routing_auto {
    static constexpr std::string_view name = "auto";
    static constexpr std::string_view summary =
        "string removal, tail crossing and greedy reinsertion under annealing";

    double removed = 10;
    int longest = 10;
    double growth = 0.9;
    double crossing = 0.3;
    double start_temperature = 1;
    double end_temperature = 0.016;
    double feasible_share = 0.3;
    int neighbors = 0;
    double blink = 0.01;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average", 1, 1000}, removed);
        visit({"longest", "the longest string removed", 1, 1000}, longest);
        visit({"growth", "", 0, 1}, growth);
        visit({"blink", "", 0, 1}, blink);
        visit({"crossing", "the share of the iterations that cross two tails", 0, 1}, crossing);
        visit({"start-temperature", "in typical legs", 0, 1000}, start_temperature);
        visit({"end-temperature", "in typical legs", 0, 1000}, end_temperature);
        visit({"feasible-share", "of the iterations", 0, 1}, feasible_share);
        visit({"neighbors", "a customer is tried in the routes of so many near ones; 0 for all", 0, 100},
              neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const double leg = problem.typical_leg();
        return detail::after_fleet_minimization(
            lns{.ruin = routing::tail_crossing{routing::string_removal{
                                                   .removed = removed, .longest = longest, .growth = growth},
                                               crossing},
                .recreate = routing::greedy_reinsertion{.blink = blink, .neighbors = neighbors},
                .accept = annealing{start_temperature * leg, end_temperature * leg},
                .penalty = detail::route_penalty(problem, {.feasible_share = feasible_share})});
    }
};

} // namespace hillwalk::recipes
