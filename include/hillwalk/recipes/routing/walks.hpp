#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/queued_moves.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <string_view>

// The routing recipes that walk on through worse solutions, a step at a time.

namespace hillwalk::recipes {

namespace detail {

// Single moves seldom rid a solution of a route, so where savings leaves too many, insertion gets a try too.
template <class Problem>
auto first_optimum() {
    constexpr int neighbors = 40; // It runs once, so it can look far.
    return multi_start{.construct = route_construction<Problem>(),
                       .improve = quick_descent(neighbors),
                       .stop = iterations{Problem::network_type::order_free ? 1 : 2}};
}

// Under time windows, few near customers are visited at the right time. A relocation or a 2-opt* must then
// look further, while swaps and reversals seldom pay.
template <class Problem>
auto tabu_moves(const Problem& problem, int neighbors) {
    using namespace hillwalk::routing;
    const bool timed = !problem.data().windows.empty();
    const int wide = timed ? neighbors * 5 / 2 : neighbors;
    const int narrow = timed ? (neighbors + 1) / 2 : neighbors;
    return any_of{relocate{wide}, routing::swap{narrow}, two_opt{narrow}, two_opt_star{wide}};
}

// Tabu search in one place after another: each walk begins at a random customer of the elite solution.
template <class Returns>
auto walking_tabu(const auto& problem, const auto& settings, Returns returns) {
    // The price swings within a few moves, so that an overload is passed on and mended where it arose. It may
    // fall very low, since a return undoes any harm.
    const double weight = tempting_weight(problem);
    const adaptive_penalty oscillation{
        .period = 1, .factor = 1.3, .start_weight = 2 * weight, .least_weight = weight / 15};
    const int spread = settings.tenure / 2;
    return tabu{.moves = tabu_moves(problem, settings.neighbors),
                .tenure = drawn_tenure{spread, settings.tenure + spread},
                .tolerances = {settings.tolerance},
                .candidates = queued_moves{.refresh = 1, .local = settings.return_after > 0},
                .penalty = oscillation,
                .returns = returns};
}

} // namespace detail

struct routing_tabu {
    static constexpr std::string_view name = "tabu";
    static constexpr std::string_view summary =
        "tabu walks from the best solution, crossing the border of feasibility";

    int tenure = 8;
    int tolerance = 0;
    int neighbors = 10;
    int return_after = 200;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure", "the mean; each is drawn from half to one and a half times it", 0, 100000}, tenure);
        visit({"tolerance", "how many tabu edges a move may add", 0, 4}, tolerance);
        visit({"neighbors", "how many near customers a move may link to, more under time windows; 0 for all",
               0, 100},
              neighbors);
        visit({"return-after", "moves without a gain before a return to the elite solution; 0 for never", 0,
               1e9},
              return_after);
    }

    /// The search without its start.
    template <routing::route_problem Problem>
    auto improver(const Problem& problem) const {
        return detail::walking_tabu(problem, *this,
                                    elite_returns{.after = return_after, .depth = return_after});
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            sequence{detail::first_optimum<Problem>(), improver(problem)});
    }
};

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
