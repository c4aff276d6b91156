#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace hillwalk {

/// What became of a candidate solution. Adaptive operators are rewarded by it.
enum class outcome : std::uint8_t {
    rejected, ///< The search stayed with the current solution.
    accepted, ///< The search moved to it, although it is no better than the current solution.
    improved, ///< It is better than the current solution.
    new_best  ///< It is the best solution of the search so far.
};

/// The state of a ruin, a recreation or a perturbation whose `reward` is told the `outcome` of each iteration
/// in which it was used.
template <class Operator>
concept learning_operator = requires(Operator& used) { used.reward(outcome::accepted); };

namespace detail {

constexpr outcome outcome_of(bool accepted, bool improved, bool new_best) {
    if (new_best) {
        return outcome::new_best;
    }
    if (!accepted) {
        return outcome::rejected;
    }
    return improved ? outcome::improved : outcome::accepted;
}

// Tells an operator what came of it, if it is one that learns.
template <class Operator>
void reward(Operator& used, outcome result) {
    if constexpr (learning_operator<Operator>) {
        used.reward(result);
    }
}

} // namespace detail

/// The operator selection of an adaptive search such as ALNS. `choose` picks one of `count` options, and
/// `reward` tells it the `outcome` that an option led to.
template <class Selector>
concept adaptive_selector = requires(Selector& selector, std::size_t count, random_source<>& random) {
    { selector.choose(count, random) } -> std::convertible_to<std::size_t>;
    selector.reward(count, outcome::accepted);
};

/// The score that an operator earns for each `outcome`: rejected, accepted, improved and new best.
using rewards = std::array<double, 4>;
/// Nothing for a rejected candidate, and most for a new best solution.
inline constexpr rewards default_rewards{0, 0.05, 0.5, 1};

/// The roulette wheel of ALNS: it draws each option in proportion to its weight, a moving average of its
/// rewards (Ropke and Pisinger 2006).
struct roulette_selector {
    /// The share of an option's weight that each reward replaces, from 0 to 1. More forgets sooner.
    double reaction = 0.01;
    /// No weight falls below this, which keeps every option in play. Weights begin at 1.
    double least_weight = 0.01;
    /// The score for each outcome.
    hillwalk::rewards rewards = default_rewards;

    /// What it keeps during one search, as `start` returns it.
    class state;
    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& run) const;
};

class roulette_selector::state {
public:
    explicit state(const roulette_selector& settings) : settings_(settings) {}

    std::size_t choose(std::size_t count, random_like auto& random) {
        assert(count > 0 && "there must be an option to choose");
        weights_.resize(count, 1);
        return random.weighted(weights_);
    }

    void reward(std::size_t option, outcome result) {
        assert(option < weights_.size() && "only an option that could be chosen is rewarded");
        double& weight = weights_[option];
        weight += settings_.reaction * (settings_.rewards[static_cast<std::size_t>(result)] - weight);
        weight = std::max(weight, settings_.least_weight);
    }

private:
    roulette_selector settings_;
    std::vector<double> weights_;
};

roulette_selector::state roulette_selector::start(run_like auto& /*run*/) const {
    detail::check_setting(reaction >= 0 && reaction <= 1,
                          "roulette_selector: the reaction must lie between 0 and 1");
    return state(*this);
}

/// The multi-armed bandit UCB1: it chooses the option with the highest upper confidence bound on its mean
/// reward (Auer, Cesa-Bianchi and Fischer 2002).
struct bandit_selector {
    /// How much it favors options that were seldom tried, in units of reward. At least 0.
    double exploration = 0.3;
    /// The score for each outcome.
    hillwalk::rewards rewards = default_rewards;

    /// What it keeps during one search, as `start` returns it.
    class state;
    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& run) const;
};

class bandit_selector::state {
public:
    explicit state(const bandit_selector& settings) : settings_(settings) {}

    std::size_t choose(std::size_t count, random_like auto& random) {
        assert(count > 0 && "there must be an option to choose");
        arms_.resize(count);
        // A selector that is started afresh for each choice would otherwise use the first option only.
        if (++choices_ == 1) {
            return random.below(count);
        }
        const double doubt = std::log(choices_);
        const auto promise = [&](const arm& option) {
            return option.uses == 0 ? HUGE_VAL
                                    : (option.total / option.uses) +
                                          (settings_.exploration * std::sqrt(doubt / option.uses));
        };
        const auto best =
            std::max_element(arms_.begin(), arms_.end(), [&](const arm& left, const arm& right) {
                return promise(left) < promise(right);
            });
        return static_cast<std::size_t>(best - arms_.begin());
    }

    void reward(std::size_t option, outcome result) {
        assert(option < arms_.size() && "only an option that could be chosen is rewarded");
        arms_[option].total += settings_.rewards[static_cast<std::size_t>(result)];
        ++arms_[option].uses;
    }

private:
    struct arm {
        double total = 0;
        double uses = 0;
    };

    bandit_selector settings_;
    std::vector<arm> arms_;
    double choices_ = 0;
};

bandit_selector::state bandit_selector::start(run_like auto& /*run*/) const {
    detail::check_setting(exploration >= 0, "bandit_selector: the exploration must not be negative");
    return state(*this);
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
