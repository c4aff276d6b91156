#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/routing/tabu.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>

#include <algorithm>
#include <string_view>
#include <type_traits>
#include <variant>

namespace hillwalk::recipes {

namespace detail {

// The hybrid: an ILS makes the start, and its kick begins each walk. The values are empirical.
template <class Problem>
auto kicked_tabu(const auto& settings, const Problem& problem, const auto& parts, const auto& descend) {
    // The price swings gently, since a short walk has few moves in which to mend a violation.
    constexpr double swing = 1.03;
    constexpr double deepest_fall = 2;
    constexpr double cooling_ratio = 40;
    constexpr int strongest = 3;
    constexpr double return_share = 0.75;
    constexpr int kick_neighbors = 12;
    constexpr double first_kicks = 4; // For each customer: about a hundredth of a usual budget.
    const auto kick = routing::string_kick<Problem>(std::max(1.0, settings.removed));
    const tabu walks{.moves = parts.moves,
                     .tenure = parts.tenure,
                     .tolerances = {settings.plain.tolerance},
                     .candidates = parts.candidates,
                     .penalty = routing::oscillating_penalty(problem, swing, deepest_fall),
                     .returns = elite_returns{
                         .after = parts.returns.after,
                         .depth = 0,
                         .accept = routing::cooling_acceptance(problem, settings.temperature, cooling_ratio),
                         .perturb = adaptive_strength{kick, strongest, return_share}}};
    return sequence{
        first_optimum<Problem>(sequence{descend, kicked_descent(problem, kick_neighbors, first_kicks)}),
        adaptive_tabu{walks, parts.controller}};
}

} // namespace detail

/// Adaptive tabu search for routes: `routing_tabu` under a `trajectory_controller`, which diversifies when
/// the cost stagnates.
struct routing_adaptive_tabu {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "adaptive-tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "tabu search whose controller drives it on when the cost stagnates";

    /// The settings of the tabu search itself.
    routing_tabu plain{};
    int stage = 10;
    double band = 0.002;
    int tightening = 0;
    double tenure_factor = 2;
    double penalty_factor = 1;
    double frequency = 0.03;
    double temperature = 1;
    double removed = 0;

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
        visit({"removed", "customers removed by an ILS kick before each walk; 0 for a plain tabu search", 0,
               1000},
              removed);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        auto parts = plain.parts(problem);
        parts.controller = {.stage = stage,
                            .band = band,
                            .tightening = tightening,
                            .tenure_factor = tenure_factor,
                            .penalty_factor = penalty_factor,
                            .frequency_weight = frequency * problem.typical_leg()};
        parts.returns.accept = routing::cooling_acceptance(problem, temperature);
        // The controller counts the start of a walk as a gain. So a walk must last at least two stages.
        // Otherwise every stage might contain a start, and none would count as stagnation.
        parts.returns.after = plain.return_after > 0 ? std::max(plain.return_after, 2 * stage) : 0;
        const auto descend = routing::quick_descent(problem, detail::first_neighbors);
        const sequence pure{
            detail::first_optimum<Problem>(descend),
            adaptive_tabu{tabu_recipe{.tolerance = plain.tolerance}.walk(parts), parts.controller}};
        using choice = std::variant<std::remove_const_t<decltype(pure)>,
                                    decltype(detail::kicked_tabu(*this, problem, parts, descend))>;
        return routing::after_fleet_minimization(
            removed > 0 ? choice(detail::kicked_tabu(*this, problem, parts, descend)) : choice(pure));
    }
};

/// A hybrid for routes: an iterated local search whose local search is a short adaptive tabu search. Each
/// walk begins where a string removal and reinsertion has changed the elite solution.
struct routing_ils_tabu {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "ils-tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "a hybrid: short adaptive tabu walks, each from an ILS kick of the elite solution";

    /// The settings, whose defaults make it the hybrid.
    routing_adaptive_tabu settings{.plain = {.tenure = 6, .return_after = 10},
                                   .stage = 4,
                                   .frequency = 0.05,
                                   .temperature = 2,
                                   .removed = 10};

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        settings.parameters(visit);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return settings(problem);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
