#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/queued_moves.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <string_view>

// The routing recipes that walk on through worse solutions, a step at a time.

namespace hillwalk::recipes {

struct routing_tabu {
    static constexpr std::string_view name = "tabu";
    static constexpr std::string_view summary = "tabu search over edges, crossing the border of feasibility";

    int tenure = 10;
    int tolerance = 0;
    int neighbors = 8;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure", "the mean; each is drawn from half to one and a half times it", 0, 100000}, tenure);
        visit({"tolerance", "how many tabu edges a move may add", 0, 4}, tolerance);
        visit(detail::neighbors_parameter, neighbors);
    }

    /// The search without its start.
    template <routing::route_problem Problem>
    auto improver(const Problem& problem) const {
        const double weight = detail::tempting_weight(problem);
        // With so short a tenure, only a penalty on the edges that it has long used keeps the search moving
        // on.
        const frequency_penalty long_term_memory{0.3 * problem.typical_leg()};
        // The price swings within a few moves, so that an overload is passed on and mended where it arose.
        const adaptive_penalty oscillation{.feasible_share = 0.3,
                                           .period = 2,
                                           .factor = 1.35,
                                           .start_weight = 2 * weight,
                                           .least_weight = 0.4 * weight};
        return tabu{.moves = detail::route_moves(neighbors),
                    .tenure = drawn_tenure{tenure / 2, tenure + (tenure / 2)},
                    .tolerances = {tolerance},
                    .candidates = queued_moves{},
                    .frequency = long_term_memory,
                    .penalty = oscillation};
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(improver(problem));
    }
};

struct routing_adaptive_tabu {
    static constexpr std::string_view name = "adaptive-tabu";
    static constexpr std::string_view summary =
        "tabu search in one place after another, driven away when the cost stagnates";

    routing_tabu plain{};
    int stage = 20;
    double band = 0.002;
    int tightening = 0;
    double tenure_factor = 2;
    double penalty_factor = 1;
    double frequency = 0.1;
    int return_after = 4;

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
        visit({"return-after", "stages without a new best, before a return to the best solution; 0 for never",
               0, 100000},
              return_after);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        auto search = plain.improver(problem);
        search.candidates = {.refresh = 1, .local = return_after > 0};
        search.frequency = {};
        const trajectory_controller controller{.stage = stage,
                                               .band = band,
                                               .tightening = tightening,
                                               .tenure_factor = tenure_factor,
                                               .penalty_factor = penalty_factor,
                                               .frequency_weight = frequency * problem.typical_leg(),
                                               .return_after = return_after};
        return detail::after_fleet_minimization(
            sequence{detail::quick_descent(plain.neighbors), adaptive_tabu{search, controller}});
    }
};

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

struct routing_lns {
    static constexpr std::string_view name = "lns";
    static constexpr std::string_view summary =
        "adaptive large neighborhood search over three ruins and two recreations";

    int removed = 12;
    double temperature = 1;
    double reaction = 0.01;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average", 2, 1000}, removed);
        visit({"temperature", "at the start, in typical legs", 0, 1000}, temperature);
        visit({"reaction", "how fast the operators' weights follow their rewards", 0, 1}, reaction);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const double hot = temperature * problem.typical_leg();
        const roulette_selector roulette{.reaction = reaction};
        const int fewest = removed / 2;
        return detail::after_fleet_minimization(
            lns{.ruin = adaptive{roulette, routing::string_removal{.removed = 1.0 * removed},
                                 routing::radial_removal{fewest, removed + fewest},
                                 routing::random_removal{fewest, removed + fewest}},
                .recreate = adaptive{roulette, routing::greedy_reinsertion{.neighbors = 40},
                                     routing::regret_reinsertion{}},
                .accept = metropolis{hot, hot / 50}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
