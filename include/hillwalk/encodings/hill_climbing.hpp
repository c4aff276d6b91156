#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/thrifty_draws.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <type_traits>

namespace hillwalk {

/// Stochastic hill climbing: it draws moves, and takes each that is not worse. It is the search for a cost
/// that can be evaluated only a few times, so it spends its tries with care. It favors those neighborhoods of
/// an `any_of` that have gained most lately, takes the items of an encoding in turns, and fits the size of
/// `nudges` to each number. Where the deltas so far foretell those of other moves, it tries the most
/// promising of three.
template <part Neighborhood, stop_rule Stop = budget_share>
struct hill_climbing {
    /// The neighborhood from which it draws moves.
    Neighborhood moves;
    /// It is stuck, and ends, once the tries since the last gain are this share of those before it, which
    /// count as 400 at least. Above 0. With infinity, only the stop rule ends it.
    double persistence = 0.25;
    /// When to stop, if it is not stuck before. By default, when the run's budget is spent; see
    /// `budget_share`.
    Stop stop{};
    /// The moves that one iteration tries.
    static constexpr int moves_per_iteration = 1000;
    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 100;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// persistence that is not positive.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(detail::require_neighborhood<Neighborhood, problem_of<Run>>());
        static_assert(
            samplable_for<Neighborhood, problem_of<Run>>,
            "hillwalk: hill_climbing needs the neighborhood's 'sample(problem, solution, random) const'");
        detail::check_setting(persistence > 0, "hill_climbing: the persistence must be positive");
        const auto& kinds = kinds_of_move();
        constexpr std::size_t count = std::tuple_size_v<std::remove_cvref_t<decltype(kinds)>>;
        auto& memory = run.template scratch<detail::climbing_memory<Neighborhood, count>>();
        loop steps(current, run, stop, patience);
        double tries = 0;
        double last_gain = 0;
        const auto stuck = [&] {
            constexpr double shortest_climb = 400;
            return tries - last_gain >= persistence * std::max(last_gain, shortest_climb);
        };
        while (steps.next() && !stuck()) {
            for (int left = moves_per_iteration; left > 0 && !stuck() && !run.interrupted(); --left) {
                const std::size_t kind = memory.shares.choose(run.random());
                const double gain = detail::with_index<count>(kind, [&](auto index) {
                    return try_one(std::get<index>(kinds), memory.draws[index], memory.models, current, run,
                                   steps);
                });
                memory.shares.record(kind, gain);
                ++tries;
                last_gain = gain > 0 ? tries : last_gain;
            }
            steps.offer(current);
        }
        steps.finish();
    }

private:
    decltype(auto) kinds_of_move() const {
        if constexpr (has_parts<Neighborhood>) {
            return moves.parts();
        } else {
            return std::tie(moves);
        }
    }

    // A move that seems no worse may break a constraint, or have a delta that is not to be trusted.
    template <class Kind, class Run>
    static bool may_lose_best([[maybe_unused]] const Kind& kind, [[maybe_unused]] const move_of<Kind>& move,
                              [[maybe_unused]] const scored_of<Run>& current, Run& run) {
        if constexpr (screened_for<Kind, problem_of<Run>>) {
            return detail::doubts_deltas<Kind>(run) ||
                   !keeps_feasible(kind, run.problem(), current.solution, move);
        } else {
            return detail::doubts_deltas<Kind>(run) || constrained_problem<problem_of<Run>>;
        }
    }

    // Returns what the move gained, or 0.
    template <class Kind, class Run, class Loop>
    static double try_one(const Kind& kind, detail::thrifty_draws& draws, detail::surrogates& models,
                          scored_of<Run>& current, Run& run, Loop& steps) {
        const auto& problem = run.problem();
        const std::optional<move_of<Kind>> move =
            draws.next(kind, problem, current.solution, models, run.random());
        if (!move) {
            return 0;
        }
        const cost_of<Run> before = current.cost;
        const cost_of<Run> delta = kind.delta(problem, current.solution, *move);
        run.count_evaluations(1);
        const double worse_by = worsening(delta, cost_of<Run>{});
        draws.record(kind, problem, current.solution, *move, worse_by, models, run.random());
        // From a NaN or an infinite cost, any move may be a way out.
        if (!(worse_by <= 0) && !detail::is_forbidden(before)) {
            return 0;
        }
        if (may_lose_best(kind, *move, current, run)) {
            steps.offer(current);
        }
        apply_move(kind, *move, delta, current, run);
        if (!improves(current.cost, before)) {
            return 0;
        }
        // Where a try may take long, observers and a target hear of a gain at once.
        if constexpr (counting_problem<problem_of<Run>>) {
            run.report(current);
        }
        return worsening(before, current.cost);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
