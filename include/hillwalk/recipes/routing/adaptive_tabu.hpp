#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/routing/tabu.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>

#include <algorithm>
#include <string_view>

namespace hillwalk::recipes {

/// Adaptive tabu search for routes: `routing_tabu` under a `trajectory_controller`, which diversifies when
/// the cost stagnates. Each walk begins at a perturbation of the elite solution, whose strength adapts. A
/// worse solution may become the elite one, as in annealing.
struct routing_adaptive_tabu {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "adaptive-tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "tabu walks from perturbations of an elite solution, driven on when they stagnate";

    /// The settings of the tabu search itself.
    routing_tabu plain{.tenure = 6, .return_after = 10};
    int stage = 4;
    double band = 0.002;
    int tightening = 0;
    double tenure_factor = 2;
    double penalty_factor = 1;
    double frequency = 0.05;
    double temperature = 2;
    double removed = 10;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        plain.parameters(visit);
        visit({"stage", "iterations between two looks at the mean cost; a walk lasts at least two stages", 1,
               100000},
              stage);
        visit({"band", "a change of the mean cost by at most this share is stagnation", 0, 1}, band);
        visit({"tightening", "on stagnation, the tolerance falls by this", 0, 4}, tightening);
        visit({"tenure-factor", "on stagnation, the tenure is multiplied by this", 1, 100}, tenure_factor);
        visit({"penalty-factor", "on stagnation, the price of violations is divided by this", 1, 100},
              penalty_factor);
        visit(
            {"frequency", "the penalty on frequent edges, in typical legs for each stagnant stage", 0, 1000},
            frequency);
        visit({"temperature",
               "the first temperature for a worse solution to become the elite one, in typical legs", 0,
               1000},
              temperature);
        visit(
            {"removed", "customers removed by the weakest perturbation after a return, on average", 1, 1000},
            removed);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const trajectory_controller controller{.stage = stage,
                                               .band = band,
                                               .tightening = tightening,
                                               .tenure_factor = tenure_factor,
                                               .penalty_factor = penalty_factor,
                                               .frequency_weight = frequency * problem.typical_leg()};
        // The price swings gently, since a short walk has few moves in which to mend a violation.
        constexpr double swing = 1.03;
        constexpr double deepest_fall = 2;
        constexpr double cooling_ratio = 40;
        constexpr int strongest = 3;
        constexpr double return_share = 0.75;
        // The controller counts the start of a walk as a gain. So a walk must last at least two stages.
        // Otherwise every stage might contain a start, and none would count as stagnation.
        const int walk =
            plain.return_after > 0 ? std::max(plain.return_after, 2 * stage) : plain.return_after;
        const elite_returns returns{
            .after = walk,
            .depth = 0,
            .accept = detail::cooling_acceptance(problem, temperature, cooling_ratio),
            .perturb = adaptive_strength{detail::string_kick<Problem>(removed), strongest, return_share}};
        const auto walks =
            detail::walking_tabu(problem, plain, detail::oscillation(problem, swing, deepest_fall), returns);
        return detail::after_fleet_minimization(
            sequence{detail::first_optimum(problem), adaptive_tabu{walks, controller}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
