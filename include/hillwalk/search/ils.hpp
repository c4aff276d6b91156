#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/search/detail/kicked_trials.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

namespace hillwalk {

/// Iterated local search (ILS) goes from one local optimum to the next (Lourenço, Martin and Stützle 2003).
/// Each iteration perturbs the current solution, improves the result with a local search, and lets the
/// acceptance rule decide whether to go on from it. By default that is the rule of annealing, at a
/// temperature that it measures.
template <part Perturbation = detail::missing_part, part Improver = detail::missing_part,
          part Acceptance = metropolis<>, part Penalty = keep_penalty, stop_rule Stop = budget_share>
struct ils {
    static_assert(detail::is_given<Perturbation>,
                  "hillwalk: ils needs its .perturb slot filled with a perturbation, such as "
                  "hillwalk::random_moves{neighborhood}");
    static_assert(detail::is_given<Improver>, "hillwalk: ils needs its .improve slot filled with a local "
                                              "search, such as hillwalk::descent{neighborhood}");

    Perturbation perturb; ///< The kick that leaves a local optimum, such as `random_moves`.
    Improver improve;     ///< The local search, or any other improver.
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
        detail::kicked_trials<Perturbation, Improver, Acceptance, Run> trials(perturb, accept, current, run);
        pricing prices(penalty, current, run);
        loop steps(current, run, stop, patience);
        improve_with(improve, current, run);
        steps.offer(current);

        while (steps.next()) {
            scored_of<Run>& candidate = trials.perturbed(/*strength=*/1, steps);
            improve_with(improve, candidate, run);
            trials.settle(candidate, steps); // Goes on from it if it is accepted.
            prices.update(current, steps);
        }
        steps.finish();
        prices.restore(current);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
