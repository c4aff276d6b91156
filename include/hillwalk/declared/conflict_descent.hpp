#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/declared/focused.hpp>

#include <cstdint>
#include <optional>

namespace hillwalk {

/// The min-conflicts descent, for a declared problem of constraints alone (Minton and others 1992). It draws
/// an item, and makes its best move unless that is worse. Such problems have wide plateaus, so it also takes
/// moves that change nothing, and draws among equal ones.
///
/// After a `logged` perturbation it draws only items of broken rows, and gives up after a few for each row.
/// Otherwise it draws others too, whose moves may make room.
template <part Neighborhood>
struct conflict_descent {
    Neighborhood moves; ///< The neighborhood. It must list the moves of one item; see `itemized_for`.
    int patience = 200; ///< It ends after so many draws for each item without a gain. At least 1.

    /// Improves `current` until no row is broken, its patience ends or the run is interrupted. Throws
    /// `invalid_setting` for a patience below 1.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(declared_problem<problem_of<Run>> && satisfaction_problem<problem_of<Run>>,
                      "hillwalk: conflict_descent needs a declared problem of constraints alone");
        detail::check_setting(patience >= 1, "conflict_descent: the patience must be at least 1");
        constexpr std::int64_t draws_for_each_row = 10;
        constexpr double share_of_others = 0.75;
        const auto& problem = run.problem();
        const auto& solution = current.solution;
        problem.refresh(solution);
        const bool local = solution.touched().recording();
        solution.touched().stop();
        const auto goes_on = [&](std::int64_t idle) {
            const int broken = problem.terms().broken_count(solution.cache);
            return broken > 0 && solution.size() > 0 &&
                   idle < (local ? draws_for_each_row * broken : std::int64_t{patience} * solution.size());
        };
        for (std::int64_t idle = 0; goes_on(idle) && !run.interrupted();) {
            const double before = current.cost;
            const int item = !local && run.random().chance(share_of_others)
                                 ? detail::drawn_item(problem, solution.size(), run.random())
                                 : detail::drawn_conflicting(problem, solution, run.random());
            if (item != no_item) {
                settle(item, current, run);
            }
            idle = improves(current.cost, before) ? 0 : idle + 1;
        }
        run.report(current);
    }

private:
    template <class Run>
    void settle(int item, scored_of<Run>& current, Run& run) const {
        const auto& problem = run.problem();
        std::int64_t tried = 0;
        const double least = detail::least_violation_delta(moves, problem, current.solution, item, tried);
        run.count_evaluations(tried);
        if (least > 0) {
            return;
        }
        std::optional<move_of<Neighborhood>> drawn;
        int ties = 0;
        moves.for_each_at(problem, current.solution, item, [&](const move_of<Neighborhood>& move) {
            if (moves.delta(problem, current.solution, move) <= least && run.random().below(++ties) == 0) {
                drawn = move;
            }
        });
        if (drawn) {
            apply_move(moves, *drawn, least, current, run);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
