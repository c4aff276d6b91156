#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/routing/tabu.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct routing_adaptive_tabu {
    static constexpr std::string_view name = "adaptive-tabu";
    static constexpr std::string_view summary =
        "tabu walks from a changing elite solution, driven away on stagnation";

    routing_tabu plain{.tenure = 6, .return_after = 90};
    int stage = 20;
    double band = 0.002;
    int tightening = 0;
    double tenure_factor = 2;
    double penalty_factor = 1;
    double frequency = 0.05;
    double temperature = 10;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        plain.parameters(visit);
        visit({"stage", "iterations between two looks at the cost", 1, 100000}, stage);
        visit({"band", "a change of the mean cost by at most this share is stagnation", 0, 1}, band);
        visit({"tightening", "on stagnation, the tolerance falls by this", 0, 4}, tightening);
        visit({"tenure-factor", "on stagnation, the tenure is multiplied by this", 1, 100}, tenure_factor);
        visit({"penalty-factor", "on stagnation, the price of violations is divided by this", 1, 100},
              penalty_factor);
        visit(
            {"frequency", "the penalty on frequent edges, in typical legs for each stagnant stage", 0, 1000},
            frequency);
        visit({"temperature", "for a worse solution to become the elite one: at the start, in typical legs",
               0, 1000},
              temperature);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const trajectory_controller controller{.stage = stage,
                                               .band = band,
                                               .tightening = tightening,
                                               .tenure_factor = tenure_factor,
                                               .penalty_factor = penalty_factor,
                                               .frequency_weight = frequency * problem.typical_leg()};
        const elite_returns returns{.after = plain.return_after,
                                    .depth = plain.return_after / 3,
                                    .accept = detail::cooling_acceptance(problem, temperature)};
        return detail::after_fleet_minimization(
            sequence{detail::first_optimum<Problem>(),
                     adaptive_tabu{detail::walking_tabu(problem, plain, returns), controller}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
