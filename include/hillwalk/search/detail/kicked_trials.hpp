#pragma once

#include <hillwalk/core/loop.hpp>
#include <hillwalk/policies/judge.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/search/detail/started_perturbation.hpp>
#include <hillwalk/search/detail/trial.hpp>

namespace hillwalk::detail {

// The bookkeeping that an ILS and a VNS share. Each iteration calls `perturbed` and then `settle`.
template <class Perturbation, class Improver, class Acceptance, class Run>
class kicked_trials {
    static_assert(
        perturbation_for<Perturbation, Run> || stateful_perturbation_for<Perturbation, Run>,
        "hillwalk: the .perturb slot needs a perturbation, such as hillwalk::random_moves{neighborhood}");

public:
    kicked_trials(const Perturbation& perturb, const Acceptance& accept, scored_of<Run>& current, Run& run)
        : shaking_(start_perturbation(perturb, run)), verdicts_(accept, run),
          attempt_(run.problem(), current), current_(current), run_(run) {}

    // The candidate: the current solution, perturbed.
    scored_of<Run>& perturbed(int strength, auto& steps) {
        verdicts_.prepare(current_.cost, steps);
        scored_of<Run>& candidate = attempt_.begin();
        observed<Perturbation>(
            candidate.solution, run_, [&] { shaking_.perturb(candidate, run_, strength); },
            operator_role::perturbation);
        check_cost<Perturbation>(run_.problem(), candidate.solution, candidate.cost, "a perturbation",
                                 "the search");
        // Under a low penalty, the improver may lead from a new best solution to an infeasible one.
        new_best_ = tracked_problem<problem_of<Run>> && steps.offer(candidate);
        return candidate;
    }

    // Makes the candidate the current solution if the rule accepts it, and says whether that has changed the
    // cost.
    bool settle(const scored_of<Run>& candidate, auto& steps) {
        new_best_ = steps.offer(candidate) || new_best_;
        const bool accepted = verdicts_.accepts(candidate, current_);
        const bool moved = accepted && !ties(candidate.cost, attempt_.cost_before());
        reward(shaking_, outcome_of(accepted, improves(candidate.cost, attempt_.cost_before()), new_best_));
        attempt_.end(accepted);
        return moved;
    }

private:
    // A rollback needs a problem that knows how, and parts that leave its checkpoint alone. An acceptance
    // rule that compares two solutions needs both.
    static constexpr bool rolls_back = undoable_problem<problem_of<Run>> &&
                                       tracked_problem<problem_of<Run>> && edits_in_place<Perturbation> &&
                                       edits_in_place<Improver> &&
                                       !distance_acceptance<state_of<Acceptance, Run>, cost_of<Run>>;

    started_perturbation<Perturbation, Run> shaking_;
    judge<Acceptance, Run> verdicts_;
    trial<problem_of<Run>, rolls_back> attempt_;
    scored_of<Run>& current_;
    Run& run_;
    bool new_best_ = false;
};

} // namespace hillwalk::detail
