#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/declared/detail/weighting_walk.hpp>

#include <cmath>
#include <cstdint>

namespace hillwalk {
namespace detail {

// Makes all rows weigh the same again.
template <class Problem>
void level_weights(const Problem& problem, solution_of<Problem>& solution) {
    problem.terms().shrink_weights(solution.cache, solution, 0);
}

// Mends rows until none is broken, or gives up after a few steps for each item.
//
// A step that spares the objective tries thousands of moves, and may keep passing a fault on because that is
// free. Such care suits a solution that is nearly feasible, so it ends after a few tries for each item.
template <class Run>
void repair_by_weighting(solution_of<Run>& solution, Run& run) {
    constexpr std::int64_t steps_for_each_item = 5;
    constexpr std::int64_t fewest_steps = 200;
    constexpr std::int64_t careful_tries_for_each_item = 4;
    constexpr std::int64_t fewest_careful_tries = 20'000;
    weighting_walk walk(solution, run);
    std::int64_t left = fewest_steps + (steps_for_each_item * solution.size()) + walk.broken_count();
    for (; left > 0 && walk.broken_count() > 0 && !run.interrupted_now(); --left) {
        if (walk.tried() > fewest_careful_tries + (careful_tries_for_each_item * solution.size())) {
            walk.hurry();
        }
        walk.mend();
    }
    level_weights(run.problem(), solution);
}

} // namespace detail

/// Weighting local search, for a declared problem with constraints (after Morris 1993, and Gao and others
/// 2015). It keeps the objective below that of the best feasible solution, and so has to break rows, which it
/// then mends. A row gains weight for as long as it stays broken, so the search learns which rows are hard.
///
/// In an assignment it also swaps items between full groups, and closes a whole group where no single move
/// saves anything. It is at its best on covering and packing problems, and on those of constraints alone.
template <stop_rule Stop = budget_share>
struct weighting {
    Stop stop{}; ///< When to stop. By default, when the run's budget is spent; see `budget_share`.

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 500;
    /// The moves of the search that count as one iteration.
    static constexpr int steps_per_iteration = 100;

    /// Runs the search from `current`, and leaves the best solution there.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(declared_problem<problem_of<Run>> && constrained_problem<problem_of<Run>>,
                      "hillwalk: a weighting search needs a declared problem with a constraint");
        const auto& problem = run.problem();
        loop steps(current, run, stop, patience);
        problem.refresh(steps.best().solution);
        detail::weighting_walk walk(current.solution, run);
        const auto solved = [&] {
            return !problem_of<Run>::has_objective && problem.feasible(steps.best().solution);
        };
        std::int64_t taken = 0;
        while (current.solution.size() > 0 && !solved() && steps.next()) {
            for (int left = steps_per_iteration; left > 0 && !solved() && !run.interrupted_now(); --left) {
                const auto& best = steps.best().solution;
                if (!problem.feasible(best) && needs_random_move(++taken, best.size())) {
                    walk.make_random_move();
                }
                step(walk,
                     problem.feasible(best) ? problem.terms().template total<false>(best.cache) : HUGE_VAL);
                // At weights of 1, so that it compares with the solutions before it.
                current.cost = problem.cost_with_violation(
                    current.solution, problem.terms().plain_violation(current.solution.cache));
                steps.offer(current);
            }
        }
        steps.finish();
        detail::level_weights(problem, current.solution);
        current.cost = problem.cached_cost(current.solution);
    }

private:
    // Rows that are broken in turn gain weight alike, so the same few moves may repeat for ever. Where there
    // is still no feasible solution after many steps, a rare random move ends that.
    static bool needs_random_move(std::int64_t steps, int items) {
        constexpr int quiet_rounds = 10;
        const std::int64_t round = 10 + items;
        return steps > quiet_rounds * round && steps % round == 0;
    }

    template <class Run>
    static void step(detail::weighting_walk<Run>& walk, double to_beat) {
        if constexpr (problem_of<Run>::has_objective) {
            if ((walk.broken_count() == 0 || !improves(walk.objective(), to_beat)) && walk.economize()) {
                return;
            }
        }
        if constexpr (problem_of<Run>::prices_groups) {
            // Mending must not open the group again that was closed.
            if (walk.broken_count() == 0 || !improves(walk.objective(), to_beat)) {
                walk.close_group();
            } else {
                walk.mend(to_beat - walk.objective());
            }
        } else if (walk.broken_count() > 0) {
            walk.mend();
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
