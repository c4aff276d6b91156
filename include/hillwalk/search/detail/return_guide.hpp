#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/policies/elite_returns.hpp>
#include <hillwalk/policies/judge.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/search/detail/started_perturbation.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk::detail {

// Runs the policy in the `.returns` slot for one tabu search.
template <class Returns, class Run>
class return_guide;

template <class Run>
class return_guide<no_returns, Run> {
public:
    return_guide(const no_returns& /*settings*/, Run& /*run*/) {}
    [[nodiscard]] static const cost_of<Run>& cost_to_beat(const auto& steps) { return steps.best().cost; }
    static bool gained(const scored_of<Run>& /*current*/, bool new_best) { return new_best; }
    static bool turn_back(scored_of<Run>& /*current*/, auto& /*steps*/, const auto& /*prices*/) {
        return false;
    }
};

template <class Acceptance, class Perturbation, class Run>
class return_guide<elite_returns<Acceptance, Perturbation>, Run> {
    static constexpr bool perturbs = !std::same_as<Perturbation, no_perturbation>;
    static_assert(!perturbs || perturbation_for<Perturbation, Run> ||
                      stateful_perturbation_for<Perturbation, Run>,
                  "hillwalk: the .perturb slot of elite_returns needs a perturbation, such as "
                  "hillwalk::random_moves{neighborhood}");

public:
    return_guide(const elite_returns<Acceptance, Perturbation>& settings, Run& run)
        : verdicts_(settings.accept, run), shaking_(start_perturbation(settings.perturb, run)), run_(run),
          after_(settings.after), depth_(settings.depth) {
        check_setting(after_ >= 0 && depth_ >= 0, "elite_returns: after and depth must not be negative");
    }

    // The aspiration criterion compares a tabu move with this cost.
    [[nodiscard]] const cost_of<Run>& cost_to_beat(const auto& steps) const {
        return elite_ ? elite_->cost : steps.best().cost;
    }

    // Hears of each solution that a move leads to, and says whether it is the new elite one.
    bool gained(const scored_of<Run>& current, bool new_best) {
        ++walked_;
        return visit(current, new_best);
    }

    // Says whether a new walk begins. With no feasible solution to go back to, the end of this walk takes
    // the elite solution's place, and is perturbed like it.
    bool turn_back(scored_of<Run>& current, auto& steps, const auto& prices) {
        if (after_ == 0 || walked_ < after_) {
            return false;
        }
        walked_ = 0;
        if (std::exchange(has_rival_, false)) {
            verdicts_.prepare(elite_->cost, steps);
            if (verdicts_.accepts(*rival_, *elite_)) {
                std::swap(elite_, rival_);
                note(outcome::accepted);
            }
        }
        if (elite_) {
            current = *elite_;
        }
        prices.reprice(current);
        end_focus(run_.problem(), current.solution);
        if constexpr (perturbs) {
            perturb(current, steps);
        }
        return true;
    }

private:
    bool visit(const scored_of<Run>& current, bool new_best) {
        if (!is_feasible(run_.problem(), current)) {
            return false;
        }
        if (!elite_ || improves(current.cost, elite_->cost)) {
            elite_ = current;
            walked_ = 0;
            has_rival_ = false;
            note(new_best ? outcome::new_best : outcome::improved);
            return true;
        }
        if (ties(current.cost, elite_->cost)) {
            note(outcome::accepted); // As when an ILS falls back to where it was.
        } else if (!std::same_as<Acceptance, improving> && after_ > 0 && walked_ >= depth_ &&
                   (!has_rival_ || improves(current.cost, rival_->cost))) {
            // Under `improving` no rival would be accepted, so none is copied.
            rival_ = current;
            has_rival_ = true;
        }
        return false;
    }

    void note(outcome result) { best_outcome_ = std::max(best_outcome_, result); }

    void perturb(scored_of<Run>& current, auto& steps) {
        const outcome of_last_walk = std::exchange(best_outcome_, outcome::rejected);
        if (std::exchange(has_perturbed_, true)) {
            reward(shaking_, of_last_walk);
        }
        // The log tells a local candidate list where the walk is to begin.
        if constexpr (tracked_problem<problem_of<Run>>) {
            run_.problem().touched(current.solution).restart(/*thorough=*/true);
        }
        observed<Perturbation>(
            current.solution, run_, [&] { shaking_.perturb(current, run_, 1); }, operator_role::perturbation);
        check_cost<Perturbation>(run_.problem(), current.solution, current.cost, "a perturbation",
                                 "the search");
        visit(current, steps.offer(current));
    }

    judge<Acceptance, Run> verdicts_;
    started_perturbation<Perturbation, Run> shaking_;
    Run& run_;
    int after_;
    int depth_;
    std::int64_t walked_ = 0;
    std::optional<scored_of<Run>> elite_;
    std::optional<scored_of<Run>> rival_; // The best of the far part of this walk, if `has_rival_`.
    bool has_rival_ = false;
    bool has_perturbed_ = false;
    outcome best_outcome_ = outcome::rejected; // Of this walk.
};

} // namespace hillwalk::detail
