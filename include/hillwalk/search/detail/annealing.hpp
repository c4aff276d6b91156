#pragma once

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/search/detail/thermostat.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>

namespace hillwalk::detail {

// Whether the move may lead from the best solution so far to one that is not as good.
template <class Neighborhood, class Run>
bool may_lose_best(const Neighborhood& moves, const move_of<Neighborhood>& move, const cost_of<Run>& delta,
                   const scored_of<Run>& current, Run& run) {
    if (cost_of<Run>{} < delta || doubts_deltas<Neighborhood>(run)) {
        return true;
    }
    if constexpr (screened_for<Neighborhood, problem_of<Run>>) {
        return !keeps_feasible(moves, run.problem(), current.solution, move);
    } else {
        return constrained_problem<problem_of<Run>>;
    }
}

// The best solution is copied only when the walk may be about to lose it. Says whether the run is then over.
template <class Neighborhood, class Run, class Loop>
HILLWALK_NOINLINE bool save_best(const Neighborhood& moves, move_of<Neighborhood> move, cost_of<Run> delta,
                                 const scored_of<Run>& current, Run& run, Loop& steps) {
    return may_lose_best(moves, move, delta, current, run) && steps.offer(current) && run.interrupted();
}

// The first level that a delta changes, and how much worse it makes that. A plain number is not subtracted
// from 0, which would delay the walk's one unpredictable branch.
template <class Cost>
level_difference worsening_by(const Cost& delta) {
    if constexpr (scalar_cost<Cost>) {
        return {0, as_number(delta)};
    } else {
        return first_difference(delta, Cost{});
    }
}

struct tried_moves {
    int left = 0;   // The tries that were not made, since the run has reached its target.
    int climbs = 0; // The worsening moves that were made.
};

// Tries `tries` moves at one temperature.
// It is compiled apart, and has a local copy of the generator, so that its variables stay in registers.
template <class Neighborhood, class Run, class Loop>
HILLWALK_NOINLINE tried_moves try_moves(const Neighborhood& moves, int tries,
                                        temperatures<cost_of<Run>> temperature, scored_of<Run>& current,
                                        Run& run, Loop& steps) {
    using cost_type = cost_of<Run>;
    const auto& problem = run.problem();
    auto random = run.random();
    int climbs = 0;
    for (; tries > 0; --tries) {
        // The Metropolis criterion accepts a worsening of up to the temperature times an exponential draw.
        // Drawn first, that leaves one unpredictable branch, and lets a bound refuse most moves.
        const double luck = random.exponential();
        // Neither optional is const, or g++ 12 would keep it in memory.
        std::optional<move_of<Neighborhood>> move =
            moves.sample(problem, std::as_const(current.solution), random);
        if (!move) {
            continue;
        }
        auto delta = delta_unless(moves, problem, current.solution, *move, [&](const cost_type& bound) {
            const level_difference least = worsening_by(bound);
            return temperature[least.level] * luck < least.amount;
        });
        if (!delta) {
            continue;
        }
        const auto [level, amount] = worsening_by(*delta);
        // From a NaN or an infinite cost, any move may be a way out.
        if (!(amount <= temperature[level] * luck) && !is_forbidden(current.cost)) {
            continue;
        }
        if (steps.would_keep(current.cost) && save_best(moves, *move, *delta, current, run, steps))
            [[unlikely]] {
            break;
        }
        climbs += amount > negligible_share * temperature[level] ? 1 : 0;
        apply_move(moves, *move, *delta, current, run);
    }
    run.random() = random;
    return {tries, climbs};
}

// The same, with a look at the clock now and then. Returns how many worsening moves it has made.
template <class Neighborhood, class Run, class Loop>
int annealing_walk(const Neighborhood& moves, int tries, temperatures<cost_of<Run>> temperature,
                   scored_of<Run>& current, Run& run, Loop& steps) {
    pacer pace(run);
    int climbs = 0;
    tries = static_cast<int>(std::min<std::int64_t>(tries, run.evaluations_left()));
    int done = 0;
    for (bool goes_on = true; goes_on && done < tries;) {
        const int allowed = pace.allow(tries - done);
        const tried_moves tried = try_moves(moves, allowed, temperature, current, run, steps);
        done += allowed - tried.left;
        climbs += tried.climbs;
        goes_on = allowed > 0 && tried.left == 0;
    }
    run.count_evaluations(done);
    return climbs;
}

// Timing one move would take longer than the move, so observers hear of all the tries as one use.
template <class Neighborhood>
int observed_walk(const Neighborhood& moves, int tries, auto temperature, auto& current, auto& run,
                  auto& steps) {
    return observed<Neighborhood>(current.solution, run, [&] {
        return annealing_walk(moves, tries, temperature, current, run, steps);
    });
}

// Gives each part of a neighborhood its share of the tries in one go. That is much quicker than drawing the
// part for each try, which no processor can predict.
template <has_parts Neighborhood>
int walk_in_turns(const Neighborhood& moves, int tries, auto temperature, auto& current, auto& run,
                  auto& steps) {
    const auto walk_each = [&](const auto&... parts) {
        constexpr int count = sizeof...(parts);
        int climbs = 0;
        ((climbs += observed_walk(parts, (tries + count - 1) / count, temperature, current, run, steps)),
         ...);
        return climbs;
    };
    return std::apply(walk_each, moves.parts());
}

// The loop of both annealing searches. `search` gives the slots that they share. `cooling` is how they
// differ: it turns the budget into the progress of a cooling and that into a temperature, and hears how often
// the walk went uphill.
template <class Search, class Cooling, class Run>
void anneal(const Search& search, Cooling cooling, thermostat<cost_of<Run>> heat, scored_of<Run>& current,
            Run& run) {
    using moves_type = decltype(search.moves);
    static_assert(require_neighborhood<moves_type, problem_of<Run>>());
    static_assert(samplable_for<moves_type, problem_of<Run>>,
                  "hillwalk: annealing needs the neighborhood's 'sample(problem, solution, random) const'");
    const int tries = search.moves_per_iteration;
    pricing prices(search.penalty, current, run);
    loop steps(current, run, search.stop, Search::patience);
    bool adjusts_penalty = true;
    while (steps.next()) {
        if (heat.update(cooling.progress(steps.budget_used()), search.moves, current, steps, run)) {
            // A finer scale is too cold to regain what the walk has lost on a coarser one.
            if (improves(steps.best().cost, current.cost)) {
                current = steps.best();
                prices.reprice(current);
            }
            cooling.begin_scale();
            adjusts_penalty = true;
        }
        // Where violations pay on a coarser scale, each change of their price drowns the finer one. That is
        // then annealed among the feasible solutions.
        if (!std::same_as<decltype(search.penalty), keep_penalty> && adjusts_penalty &&
            heat.is_coarser(first_difference(steps.best().cost, current.cost)) &&
            is_feasible(run.problem(), steps.best())) {
            current = steps.best();
            prices.restore(current);
            cooling.begin_scale();
            adjusts_penalty = false;
        }
        const auto temperature = heat.on_each_level(cooling.temperature(heat), steps.best().cost);
        if constexpr (Cooling::takes_turns && has_parts<moves_type>) {
            cooling.record(walk_in_turns(search.moves, tries, temperature, current, run, steps), heat);
        } else {
            cooling.record(observed_walk(search.moves, tries, temperature, current, run, steps), heat);
        }
        steps.offer(current);
        if (adjusts_penalty) {
            prices.update(current, steps);
        }
    }
    steps.finish();
    prices.restore(current);
}

} // namespace hillwalk::detail
