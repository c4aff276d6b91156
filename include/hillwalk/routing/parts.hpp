#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/queued_moves.hpp>
#include <hillwalk/routing/bundles.hpp>
#include <hillwalk/routing/cross_shake.hpp>
#include <hillwalk/routing/moves/relinking_steps.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/problem_parts.hpp>

namespace hillwalk {

/// The parts of every route model, the user's own too. The values are empirical.
template <routing::route_problem Problem>
    requires problem_like<Problem>
struct usual_parts<Problem> {
    /// The `problem_parts` for an instance.
    static auto of(const Problem& problem) {
        constexpr int neighbors = 10;
        constexpr int shaking_neighbors = 20;
        constexpr double removed = 10;
        constexpr int customers_for_each_broken_pair = 50;
        constexpr double opening_share = 0.4;
        constexpr double frequency = 0.03; // In typical legs.
        // Cross-exchanges change no vehicle, and skip no customer.
        const int further_moves = routing::fleet_problem<Problem> ? 1 : 0;
        const auto cooling = routing::cooling_acceptance(problem, 1);
        return problem_parts{
            .construction = routing::route_construction<Problem>(),
            .moves = routing::tabu_moves(problem, neighbors),
            .descent = routing::quick_descent(problem, neighbors),
            .shakes = in_turn{routing::cross_shake{},
                              random_moves{routing::route_moves<Problem>(shaking_neighbors), further_moves}},
            .kick = routing::string_kick<Problem>(removed),
            .steps = routing::relinking_steps{},
            .penalty = routing::tempting_penalty(problem),
            .acceptance = cooling,
            // From nearly greedy to wholly random. The search learns which suits the instance.
            .alpha = reactive_alpha{{0.05, 0.1, 0.25, 0.5, 1}},
            // A walk stays in one region, so the tenure need not grow with the instance.
            .tenure = drawn_tenure{4, 12},
            .candidates = queued_moves{.refresh = 1, .local = true},
            .oscillation = routing::oscillating_penalty(problem),
            .returns = elite_returns{.after = 200, .accept = cooling},
            .controller = trajectory_controller{.stage = 10,
                                                .tightening = 0,
                                                .frequency_weight = frequency * problem.typical_leg()},
            .opening = routing::fleet_minimization{budget_share{opening_share}},
            .least_distance = 1 + (problem.data().customers() / customers_for_each_broken_pair)};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
