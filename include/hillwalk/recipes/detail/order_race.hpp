#pragma once

#include <hillwalk/encodings/random_key_evolution.hpp>
#include <hillwalk/encodings/screened_annealing.hpp>
#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/recipes/detail/budget_fitting.hpp>

#include <utility>

// What `default_search` makes of a cost function over a whole order.
namespace hillwalk::recipes::detail {

// Nothing tells beforehand which search suits a cost function. Screening pays where moves have regular
// effects, the evolution where a decoder makes them erratic, and plain annealing where the function is so
// quick that thinking about a move takes longer than trying it. So each gets a trial from the same start.
template <class Annealing>
struct order_race {
    Annealing annealing; // The plain one.

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        const double budget = run.budget_left().share;
        const auto plain = [&](double share, scored_of<Run>& start) {
            Annealing limited = annealing;
            limited.stop = budget_share{share};
            limited(start, run);
        };
        const auto screened = [&](double share, scored_of<Run>& start) {
            screened_annealing<>{.stop = {share}}(start, run);
        };
        if (budget == 0) {
            plain(1, current);
            screened(1, current);
            return;
        }
        // The evolution cannot use the start, and gains most from a longer run, so its trial is the longest.
        constexpr double annealing_trial = 0.03;
        constexpr double evolution_trial = 0.08;
        const cost_of<Run> start_cost = current.cost;
        scored_of<Run> by_plain = current;
        scored_of<Run> by_evolution = current;
        screened(annealing_trial * budget, current);
        plain(annealing_trial * budget, by_plain);
        random_key_evolution<>{.stop = {evolution_trial * budget}}(by_evolution, run);

        // So short a trial flatters the search that makes most moves, so plain annealing must lead clearly.
        constexpr double clear_lead = 1.5;
        const bool plain_leads =
            worsening(start_cost, by_plain.cost) > clear_lead * worsening(start_cost, current.cost);
        if (is_better(run.problem(), by_plain, current)) {
            current = std::move(by_plain);
        }
        const bool evolution_leads = is_better(run.problem(), by_evolution, current);
        constexpr double before_polish = 0.95;
        const double share = before_polish * run.budget_left().share;
        if (evolution_leads) {
            current = std::move(by_evolution);
            random_key_evolution<>{.stop = {share}}(current, run);
        } else if (plain_leads) {
            plain(share, current);
        } else {
            screened(share, current);
        }
        constexpr double seldom = 0.001;
        screened_annealing<>{.start_uphill_share = seldom, .end_uphill_share = seldom}(current, run);
    }
};

template <class Problem>
concept raceable_order = ordering_problem<Problem> && !fixing_problem<Problem> &&
                         pricing_for<Problem, block_move> && pricing_for<Problem, swap_move>;

template <class Neighborhood, class Annealing>
auto raced_orders(const Neighborhood& moves, Annealing annealing) {
    // These searches find their temperatures quickly, and so pay on a small budget too.
    constexpr ample_budget enough{.tries = 30'000, .descents = 2};
    return after_a_climb<true>(
        moves,
        chosen_search{
            order_race<Annealing>{std::move(annealing)},
            "a race between screened annealing, adaptive annealing and an evolution of random keys"},
        enough);
}

} // namespace hillwalk::recipes::detail
