#pragma once

#include <hillwalk/core/evaluation_log.hpp>
#include <hillwalk/encodings/hill_climbing.hpp>
#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/search/anytime.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <concepts>
#include <optional>
#include <utility>

// How `default_search` suits a search that was tuned for long runs to any budget.

namespace hillwalk::recipes::detail {

// The search, with a good answer early on in a run that is long enough to be cancelled.
template <class Search>
anytime<Search> cancellable(Search search) {
    return {.search = std::move(search),
            .long_time = std::chrono::seconds(10),
            .long_iterations = 20'000,
            .long_evaluations = 1'000'000};
}

// A search may pass over a good solution that it has paid for, as when it samples moves to find a
// temperature. Where the problem logs its evaluations, this ends at the best of them.
template <class Search>
struct keeping_best_evaluated {
    Search search;

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        if constexpr (counting_problem<problem_of<Run>>) {
            run.log().start_keeping();
            improve_with(search, current, run);
            if (auto best = run.log().stop_keeping()) {
                scored_of<Run> found{std::move(best->first), best->second};
                // Not `is_better`, which takes a tiny gain for a tie.
                if (found.cost < current.cost || !is_feasible(run.problem(), current)) {
                    current = std::move(found);
                    run.report(current);
                }
            }
        } else {
            improve_with(search, current, run);
        }
    }
};

// What the opening hill climb has shown.
struct climb_record {
    double tries;
    double seconds;

    // How many more moves can be tried at its pace. Infinite for a search that is not to fill a budget.
    [[nodiscard]] double tries_left(auto& run, int per_iteration) const {
        if (run.budget_left().share == 0) {
            return run.budget_used() && !run.nested() ? 0 : HUGE_VAL;
        }
        const auto& limits = run.limits();
        double left = limits.evaluations ? static_cast<double>(run.evaluations_left()) : HUGE_VAL;
        if (limits.iterations) {
            left = std::min(left, per_iteration * static_cast<double>(*limits.iterations - run.iterations()));
        }
        if (limits.time && tries > 0 && seconds > 0) {
            left = std::min(left, (limits.time->count() - run.seconds()) * tries / seconds);
        }
        return left;
    }
};

// The budget from which a search for long runs is the best choice.
struct ample_budget {
    double tries = 300'000;
    double descents = 10; // Climbs that go on until they are stuck.
};

// Climbs first, since nothing is better while few moves can be tried. That also shows the pace, and how many
// tries a descent takes. A budget of many descents goes to `thorough`. With `Anneals`, one of a few goes to
// an annealing whose temperatures are measured at once, because adaptive annealing is slow to find its own.
template <bool Anneals, class Neighborhood, class Thorough>
struct climbing_first {
    Neighborhood moves;
    Thorough thorough;
    ample_budget enough;

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        const climb_record opening = open(current, run);
        const auto go_on_from = [&](scored_of<Run>& start, Run& /*same*/) { spend(opening, start, run); };
        cancellable(go_on_from)(current, run);
    }

private:
    static constexpr int per_iteration = hill_climbing<Neighborhood>::moves_per_iteration;

    // On a black box, annealing cannot win before a climb is stuck. But on reals a climb may creep along a
    // valley for ever, and where deltas are cheap, annealing tries them several times as fast.
    template <class Run>
    static constexpr bool climbs_until_stuck =
        counting_problem<problem_of<Run>> && !std::derived_from<solution_of<Run>, reals>;

    // Ends a climb that has had its share of an ample budget, or has gone on for long where there is no
    // budget.
    struct climb_limit {
        std::optional<double> share{};

        verdict operator()(const progress& now) const {
            constexpr int most_iterations = 100;
            const bool is_long = now.iterations >= most_iterations;
            if (!now.budget_used) {
                return is_long ? verdict(stop_reason::finished) : std::nullopt;
            }
            const bool ample = static_cast<double>(now.iterations * per_iteration) >=
                               ample_budget{}.tries * *now.budget_used;
            const bool is_over = share && ample && (is_long || *now.budget_used >= *share);
            return is_over ? verdict(stop_reason::finished) : std::nullopt;
        }
    };

    template <class Run>
    void climb(double persistence, climb_limit limit, scored_of<Run>& current, Run& run) const {
        hill_climbing{moves, persistence, limit}(current, run);
    }

    template <class Run>
    climb_record open(scored_of<Run>& current, Run& run) const {
        constexpr double persistence = 0.5;
        constexpr double share = std::derived_from<solution_of<Run>, reals> ? 0.2 : 0.03;
        run.interrupted_now();
        const auto evaluations = run.evaluations();
        const double seconds = run.seconds();
        climb(persistence, climbs_until_stuck<Run> ? climb_limit{} : climb_limit{share}, current, run);
        return {static_cast<double>(run.evaluations() - evaluations), run.seconds() - seconds};
    }

    template <class Run>
    void spend(const climb_record& opening, scored_of<Run>& current, Run& run) const {
        constexpr double fewest_to_anneal = 1000;
        constexpr double few_descents = 2;
        const double left = opening.tries_left(run, per_iteration);
        if (left == 0) {
            return;
        }
        const bool ample =
            left >= enough.tries && (!climbs_until_stuck<Run> || left >= enough.descents * opening.tries);
        if (!ample && left < std::max(fewest_to_anneal, few_descents * opening.tries)) {
            climb(HUGE_VAL, {}, current, run);
        } else if (ample || !Anneals ||
                   (penalized_problem<problem_of<Run>> && !is_feasible(run.problem(), current))) {
            // The brief annealing could not change the price of violations.
            improve_with(thorough, current, run);
        } else if constexpr (Anneals) {
            anneal_briefly(left, current, run);
            climb(HUGE_VAL, {}, current, run);
        }
    }

    template <class Run>
    void anneal_briefly(double tries, scored_of<Run>& current, Run& run) const {
        constexpr double start_acceptance = 0.1;
        constexpr double temperatures = 200;
        constexpr double share = 0.8;
        // A limit on iterations must buy as many moves here as in the other stages.
        const double per_temperature =
            run.limits().iterations ? per_iteration : std::min<double>(per_iteration, tries / temperatures);
        simulated_annealing<Neighborhood>{.moves = moves,
                                          .start_acceptance = start_acceptance,
                                          .moves_per_iteration = static_cast<int>(per_temperature),
                                          .stop = budget_share{share * run.budget_left().share}}(current,
                                                                                                 run);
    }
};

template <bool Anneals, class Neighborhood, class Thorough>
auto after_a_climb(const Neighborhood& moves, chosen_search<Thorough> thorough, ample_budget enough = {}) {
    return chosen_search{keeping_best_evaluated<climbing_first<Anneals, Neighborhood, Thorough>>{
                             {moves, std::move(thorough.search), enough}},
                         "hill climbing and, if the budget allows, " + thorough.description};
}

template <class Search>
auto made_cancellable(chosen_search<Search> chosen) {
    return chosen_search{cancellable(std::move(chosen.search)), std::move(chosen.description)};
}

} // namespace hillwalk::recipes::detail
