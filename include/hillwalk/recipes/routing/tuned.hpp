#pragma once

#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/repeat.hpp>

#include <algorithm>
#include <cmath>
#include <string_view>

namespace hillwalk::recipes {

/// The tuned search for any route model.
struct routing_auto {
    static constexpr std::string_view name = "auto";
    static constexpr std::string_view summary =
        "string removal, tail crossing and greedy reinsertion under annealing";

    double removed = 11;
    int longest = 8;
    double crossing = 0.4;
    int neighbors = 13;
    double start_temperature = 2.5;
    double end_temperature = 0.035;
    double penalty = 1;
    double cooling = 1;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average; more on small instances", 1, 1000},
              removed);
        visit({"longest", "the longest string removed; more on small instances", 1, 1000}, longest);
        visit({"crossing", "the share of the iterations that try to cross two tails", 0, 1}, crossing);
        visit({"neighbors", "a customer is tried near so many others, twice where order matters; 0 for all",
               0, 100},
              neighbors);
        visit({"start-temperature", "in typical legs", 0, 1000}, start_temperature);
        visit({"end-temperature", "in typical legs", 0, 1000}, end_temperature);
        visit(detail::penalty_parameter, penalty);
        visit({"cooling", "a factor on the iterations after which it heats up again", 0.001, 1e6}, cooling);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const double customers = std::max(1, problem.data().customers());
        // A small instance gains more from several coolings than from a long one.
        const double longest_cooling = cooling * ((40 * customers) + (0.06 * std::pow(customers, 3)));
        // A brief cold search comes first, so that a run that is cut short still has a good answer.
        return detail::after_fleet_minimization(
            sequence{anneal(problem, cooling_length{300 * customers, 10 * customers}),
                     repeat{anneal(problem, cooling_length{std::min(300 * customers, longest_cooling),
                                                           longest_cooling})}});
    }

    /// One cooling.
    template <routing::route_problem Problem, stop_rule Stop>
    auto anneal(const Problem& problem, Stop stop) const {
        const double leg = problem.typical_leg();
        const double size = problem.typical_route();
        // Few long routes change their shape only by long strings, and a small instance has the time for
        // them.
        const double boldness =
            std::clamp(std::min(size / 10, 300.0 / std::max(1, problem.data().customers())), 1.0, 2.0);
        // It also has the time to recover from cheap violations, which lead it out of deep valleys.
        const double caution = std::clamp(problem.data().customers() / 200.0, 0.25, 1.0);
        return lns{.ruin =
                       routing::tail_crossing{routing::string_removal{removed * std::sqrt(boldness),
                                                                      static_cast<int>(longest * boldness)},
                                              crossing},
                   .recreate =
                       routing::greedy_reinsertion{.neighbors = problem.network().order_free ? neighbors
                                                                                             : 2 * neighbors},
                   .accept = metropolis{start_temperature * leg, end_temperature * leg},
                   .penalty = rising_penalty{penalty * caution * detail::tempting_weight(problem)},
                   .stop = stop};
    }
};

} // namespace hillwalk::recipes
