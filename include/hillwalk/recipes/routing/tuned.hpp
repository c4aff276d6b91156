#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing_plan.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// The tuned search for any route model, and the one to use if in doubt. It is a large neighborhood search by
/// string removal with annealing (SISR). With a tight budget it cools once; with more, it breeds a population
/// of short coolings by `route_exchange`. Long routes also get a chained Lin-Kernighan search, and a single
/// tour nothing else.
struct routing_auto {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "auto";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "annealed string removal and reinsertion; given time, bred by route exchange";

    double removed = 8.5;
    int longest = 7;
    double crossing = 0.4;
    int neighbors = 11;
    double start_temperature = 2.2;
    double end_temperature = 0.035;
    double penalty = 1;
    double population = 1;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average; more on small instances", 1, 1000},
              removed);
        visit({"longest", "the longest string removed; more on small instances, and large ones with windows",
               1, 1000},
              longest);
        visit({"crossing",
               "the share of the iterations that try to cross two tails; more on long routes with windows", 0,
               1},
              crossing);
        visit({"neighbors", "a customer is tried near so many others, more where order matters; 0 for all", 0,
               100},
              neighbors);
        visit({"start-temperature",
               "the first temperature, in typical legs; more on long routes with windows, or many short ones",
               0, 1000},
              start_temperature);
        visit(
            {"end-temperature", "the last temperature, in typical legs; more on many short routes", 0, 1000},
            end_temperature);
        visit(detail::penalty_parameter, penalty);
        visit({"population", "a factor on the population size that suits the budget; 0 for one cooling", 0,
               100},
              population);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::tuned_routing_search<routing_auto>{*this, detail::instance_shape(problem)};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
