#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/undo.hpp>
#include <hillwalk/policies/judge.hpp>
#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

namespace hillwalk {

/// Large neighborhood search (LNS), also called ruin and recreate (Shaw 1998). Each iteration removes a part
/// of the current solution, rebuilds it, and lets the acceptance rule decide whether to go on from the
/// result. With `adaptive{...}` in a slot it learns which operators pay, and is ALNS.
template <part Ruin = detail::missing_part, part Recreation = detail::missing_part,
          part Acceptance = not_worse, part Penalty = keep_penalty, stop_rule Stop = budget_share>
struct lns {
    static_assert(
        detail::is_given<Ruin>,
        "hillwalk: lns needs its .ruin slot filled with an operator that takes a part of a solution away");
    static_assert(
        detail::is_given<Recreation>,
        "hillwalk: lns needs its .recreate slot filled with an operator that completes a ruined solution");

    Ruin ruin;           ///< The destroy operator; see `ruin_for`.
    Recreation recreate; ///< The repair operator; see `recreation_for`.
    Acceptance accept{}; ///< Decides whether to go on from the rebuilt solution.
    Penalty penalty{};   ///< How the price of violating a constraint changes. By default it does not.
    Stop stop{};         ///< When to stop. By default, when the run's budget is spent; see `budget_share`.

    /// Under the default stop rule, a search that is nested, or whose run has no budget, ends after this many
    /// iterations without a new best.
    static constexpr int patience = 20000;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        run_in([&] { return loop(current, run, stop, patience); }, current, run);
    }

    /// The same in any loop that `make_loop` returns; see `loop_like`. A caller that runs thousands of brief
    /// searches can give a lighter one than `loop`, which does not copy the solution at its start.
    template <std::invocable MakeLoop, run_like Run>
    void run_in(MakeLoop make_loop, scored_of<Run>& current, Run& run) const {
        static_assert(ruin_for<state_of<Ruin, Run>, Run>,
                      "hillwalk: the .ruin slot needs 'void ruin(solution, run)'");
        static_assert(recreation_for<state_of<Recreation, Run>, Run>,
                      "hillwalk: the .recreate slot needs 'bool recreate(solution, run, ceiling)'");
        auto ruining = start(ruin, run);
        auto recreating = start(recreate, run);
        auto& solution = current.solution;
        judge verdicts(accept, run);
        pricing prices(penalty, current, run);
        undo changes(run.problem(), solution);
        auto&& steps = make_loop();
        while (steps.next()) {
            const double ceiling = verdicts.prepare(current.cost, steps);
            changes.checkpoint();
            observed<Ruin>(solution, run, [&] { ruining.ruin(solution, run); }, operator_role::ruin);
            const bool complete = observed<Recreation>(
                solution, run, [&]() -> bool { return recreating.recreate(solution, run, ceiling); },
                operator_role::recreation);
            const cost_of<Run> cost = complete ? current_cost(run.problem(), solution) : current.cost;
            if (complete) {
                detail::check_cost<Recreation>(run.problem(), solution, cost, "a recreation", "cached_cost");
            }

            outcome result = outcome::rejected;
            if (complete && verdicts.accepts(cost)) {
                changes.commit();
                result = improves(cost, current.cost) ? outcome::improved : outcome::accepted;
                current.cost = cost;
                result = steps.offer(current) ? outcome::new_best : result;
            } else {
                changes.rollback();
                detail::check_cost<problem_of<Run>>(run.problem(), solution, current.cost, "a rollback",
                                                    "the search");
            }
            detail::reward(ruining, result);
            detail::reward(recreating, result);
            prices.update(current, steps);
        }
        steps.finish();
        prices.restore(current);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
