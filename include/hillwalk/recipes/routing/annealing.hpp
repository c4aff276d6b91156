#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct routing_annealing {
    static constexpr std::string_view name = "annealing";
    static constexpr std::string_view summary = "simulated annealing over sampled moves";

    double start_acceptance = 0.1;
    double end_acceptance = 0.003;
    int neighbors = 20;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"start-acceptance", "the share of the worsening moves accepted at first", 0.0001, 0.9999},
              start_acceptance);
        visit({"end-acceptance", "the same at the end", 0.0001, 0.9999}, end_acceptance);
        visit(detail::neighbors_parameter, neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            simulated_annealing{.moves = detail::route_moves(neighbors),
                                .start_acceptance = start_acceptance,
                                .end_acceptance = end_acceptance,
                                .penalty = rising_penalty{2 * detail::tempting_weight(problem)}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
