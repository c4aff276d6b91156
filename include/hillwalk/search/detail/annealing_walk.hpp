#pragma once

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/neighborhood.hpp>

#include <optional>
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

// Tries `tries` moves at one temperature, and returns how many of those that it made were worsening.
// It is compiled apart, and has a local copy of the generator, so that its variables stay in registers.
template <class Neighborhood, class Run, class Loop>
HILLWALK_NOINLINE int annealing_walk(const Neighborhood& moves, int tries, double temperature,
                                     scored_of<Run>& current, Run& run, Loop& steps) {
    using cost_type = cost_of<Run>;
    const auto& problem = run.problem();
    auto random = run.random();
    pacer pace(run);
    int climbs = 0;
    for (int left = tries; left > 0 && !pace.interrupted(); --left) {
        // Drawn first, the margin leaves one unpredictable branch, and lets a bound refuse most moves.
        const double margin = temperature * random.exponential();
        const auto refused = [&](const cost_type& delta) {
            return !(worsening(delta, cost_type{}) <= margin);
        };
        // Neither optional is const, or g++ 12 would keep it in memory.
        std::optional<move_of<Neighborhood>> move =
            moves.sample(problem, std::as_const(current.solution), random);
        if (!move) {
            continue;
        }
        auto delta = delta_unless(moves, problem, current.solution, *move, [&](const cost_type& bound) {
            return margin < worsening(bound, cost_type{});
        });
        // From a NaN or an infinite cost, any move may be a way out.
        if (!delta || (refused(*delta) && !is_barred(current.cost))) {
            continue;
        }
        if (steps.would_keep(current.cost) && save_best(moves, *move, *delta, current, run, steps))
            [[unlikely]] {
            break;
        }
        // A worsening that is nothing beside the temperature, such as a rounding error, says nothing about
        // it.
        constexpr double negligible_share = 0.01;
        climbs += worsening(*delta, cost_type{}) > negligible_share * temperature ? 1 : 0;
        apply_move(moves, *move, *delta, current, run);
    }
    run.random() = random;
    return climbs;
}

} // namespace hillwalk::detail
