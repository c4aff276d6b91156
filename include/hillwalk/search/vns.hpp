#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/neighborhood_change.hpp>
#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/search/detail/kicked_trials.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

namespace hillwalk {

/// Variable neighborhood search (VNS; Mladenović and Hansen 1997). Each iteration shakes the current solution
/// at random and improves the result. If that is accepted, the search goes on from it with the weakest
/// shaking; if not, it shakes harder. By default it accepts as annealing does, at a temperature that it
/// measures; `improving` is the original rule.
///
/// It is reduced VNS with no improver, basic with a `descent`, general with a `vnd`, and skewed with
/// `.accept = skewed{...}`.
template <part Perturbation = detail::missing_part, part Improver = no_improvement,
          part Change = sequential_change, part Acceptance = metropolis<>, part Penalty = keep_penalty,
          stop_rule Stop = budget_share>
struct vns {
    static_assert(detail::is_given<Perturbation>,
                  "hillwalk: vns needs its .perturb slot filled with a perturbation, such as "
                  "hillwalk::random_moves{neighborhood}");

    Perturbation perturb; ///< The shaking. It is given a strength, the textbook's k.
    Improver improve{};   ///< The local search, or any other improver.
    int strongest = 5;    ///< The greatest strength, k_max. At least 1.
    Change change{};      ///< Chooses the next strength; see `neighborhood_change`.
    Acceptance accept{};  ///< Decides whether to go on from the new local optimum.
    Penalty penalty{};    ///< How the price of violating a constraint changes. By default it does not.
    Stop stop{};          ///< When to stop. By default, when the run's budget is spent; see `budget_share`.

    /// Under the default stop rule, a search that is nested, or whose run has no budget, ends after this many
    /// iterations without a new best.
    static constexpr int patience = 1000;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(neighborhood_change<state_of<Change, Run>>,
                      "hillwalk: the .change slot needs 'int next(strength, strongest, accepted, random)'");
        detail::check_setting(strongest > 0, "vns: strongest must be at least 1");
        detail::kicked_trials<Perturbation, Improver, Acceptance, Run> trials(perturb, accept, current, run);
        auto changing = start(change, run);
        pricing prices(penalty, current, run);
        loop steps(current, run, stop, patience);
        improve_with(improve, current, run);
        steps.offer(current);

        for (int strength = 1; steps.next();) {
            scored_of<Run>& candidate = trials.perturbed(strength, steps);
            improve_with(improve, candidate, run);
            const bool moved = trials.settle(candidate, steps);
            strength = changing.next(strength, strongest, moved, run.random());
            prices.update(current, steps);
        }
        steps.finish();
        prices.restore(current);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
