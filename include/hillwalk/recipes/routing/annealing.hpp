#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Simulated annealing for routes, over relocations, swaps, 2-opt and 2-opt*. Violations get dearer as it
/// cools.
struct routing_annealing {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "annealing";
    /// What it does, in one line.
    static constexpr std::string_view summary = "simulated annealing over sampled moves";

    double start_acceptance = 0.1;
    double end_acceptance = 0.003;
    int neighbors = 20;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"start-acceptance", "the share of the worsening moves that the first temperature accepts",
               0.0001, 0.9999},
              start_acceptance);
        visit({"end-acceptance", "the share of the worsening moves that the last temperature accepts", 0.0001,
               0.9999},
              end_acceptance);
        visit(detail::neighbors_parameter, neighbors);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return routing::after_fleet_minimization(
            simulated_annealing{.moves = routing::route_moves<Problem>(neighbors),
                                .start_acceptance = start_acceptance,
                                .end_acceptance = end_acceptance,
                                .penalty = rising_penalty{2 * routing::tempting_weight(problem)}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
