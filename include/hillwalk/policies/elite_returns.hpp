#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/policies/judge.hpp>

#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk {

/// In the `.returns` slot of a tabu search: it never goes back to an earlier solution.
struct no_returns {};

/// Intensification for tabu search: it goes back to an elite solution whenever a walk from there has found
/// nothing better (Nowicki and Smutnicki 1996).
///
/// A feasible solution that beats the elite one replaces it at once. At a return, so may the best solution
/// from the far part of the walk, if the acceptance rule agrees. Otherwise the search could never leave the
/// first deep valley that it finds.
///
/// The tabu memory is not told of a return, so its frequencies are then only rough.
template <part Acceptance = improving>
struct elite_returns {
    int after = 80;      ///< The moves without beating the elite solution before each return. 0 for never.
    int depth = 30;      ///< The moves after which the far part of a walk begins. At least 0.
    Acceptance accept{}; ///< Decides whether the best of the far part becomes the elite solution.
};

namespace detail {

// Runs the policy for one search.
template <class Returns, class Run>
class return_guide;

template <class Run>
class return_guide<no_returns, Run> {
public:
    return_guide(const no_returns& /*settings*/, Run& /*run*/) {}

    [[nodiscard]] static const cost_of<Run>& cost_to_beat(const auto& steps) { return steps.best().cost; }
    static bool gained(const scored_of<Run>& /*current*/, bool new_best) { return new_best; }
    static bool turn_back(scored_of<Run>& /*current*/, const auto& /*steps*/) { return false; }
};

template <class Acceptance, class Run>
class return_guide<elite_returns<Acceptance>, Run> {
public:
    return_guide(const elite_returns<Acceptance>& settings, Run& run)
        : verdicts_(settings.accept, run), problem_(run.problem()), after_(settings.after),
          depth_(settings.depth) {
        check_setting(after_ >= 0 && depth_ >= 0, "elite_returns: after and depth must not be negative");
    }

    // For aspiration.
    [[nodiscard]] const cost_of<Run>& cost_to_beat(const auto& steps) const {
        return elite_ ? elite_->cost : steps.best().cost;
    }

    // Hears of each solution on the walk, and says whether it is the new elite one.
    bool gained(const scored_of<Run>& current, bool /*new_best*/) {
        ++walked_;
        if (!is_feasible(problem_, current)) {
            return false;
        }
        if (!elite_ || improves(current.cost, elite_->cost)) {
            elite_ = current;
            walked_ = 0;
            has_rival_ = false;
            return true;
        }
        // Under `improving` no rival would be accepted, so none is copied.
        if (!std::same_as<Acceptance, improving> && after_ > 0 && walked_ >= depth_ &&
            !ties(current.cost, elite_->cost) && (!has_rival_ || improves(current.cost, rival_->cost))) {
            rival_ = current;
            has_rival_ = true;
        }
        return false;
    }

    // Says whether a new walk begins. With no feasible solution to go back to, it begins where this one
    // ended.
    bool turn_back(scored_of<Run>& current, const auto& steps) {
        if (after_ == 0 || walked_ < after_) {
            return false;
        }
        walked_ = 0;
        if (std::exchange(has_rival_, false)) {
            verdicts_.prepare(elite_->cost, steps);
            if (verdicts_.accepts(*rival_, *elite_)) {
                std::swap(elite_, rival_);
            }
        }
        if (elite_) {
            current = *elite_;
        }
        return true;
    }

private:
    judge<Acceptance, Run> verdicts_;
    const problem_of<Run>& problem_;
    int after_;
    int depth_;
    std::int64_t walked_ = 0;
    std::optional<scored_of<Run>> elite_;
    std::optional<scored_of<Run>> rival_; // It keeps its memory from walk to walk.
    bool has_rival_ = false;
};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
