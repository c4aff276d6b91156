#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/errors.hpp>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>
#include <ostream>
#include <string_view>
#include <type_traits>

namespace hillwalk {

/// Why a search or a run has ended.
enum class stop_reason : std::uint8_t {
    finished,        ///< The search had nothing left to do, or has used its share of the budget.
    time,            ///< The time limit was reached.
    iterations,      ///< The iteration limit was reached.
    idle_iterations, ///< Too many iterations in a row found no new best solution.
    target,          ///< A feasible solution reached the target cost.
    requested,       ///< A stop token asked for it.
    rule,            ///< A stop rule that returns a `bool` said so.
    evaluations      ///< The limit on evaluations was reached.
};

/// The reason's name, as it is spelled in the code.
constexpr std::string_view to_string(stop_reason reason) {
    switch (reason) {
    case stop_reason::time:
        return "time";
    case stop_reason::iterations:
        return "iterations";
    case stop_reason::idle_iterations:
        return "idle_iterations";
    case stop_reason::target:
        return "target";
    case stop_reason::requested:
        return "requested";
    case stop_reason::rule:
        return "rule";
    case stop_reason::evaluations:
        return "evaluations";
    case stop_reason::finished:
        break;
    }
    return "finished";
}

/// Prints the reason's name.
inline std::ostream& operator<<(std::ostream& out, stop_reason reason) {
    return out << to_string(reason);
}

/// How far one search has come since it began. Stop rules decide by it.
struct progress {
    /// The iterations that it has ended.
    std::int64_t iterations = 0;
    /// The iterations since its best solution last improved.
    std::int64_t idle_iterations = 0;
    /// The time that it has run.
    double seconds = 0;
    /// The share of the run's time, iterations or evaluations that it has used. Empty if it is nested or the
    /// run has no such limit.
    std::optional<double> budget_used{};
    /// The idle iterations after which it stops if nothing else limits it.
    std::int64_t patience = 0;
    /// The evaluations that it has made; see `run_context::evaluations`.
    std::int64_t evaluations = 0;
};

/// A search's `progress`, together with the best cost of the whole run.
template <cost_like Cost>
struct progress_with : progress {
    std::optional<Cost> best{}; ///< The cost of the best feasible solution, if there is one yet.
};

/// What a stop rule answers: the reason to stop, or nothing to go on.
using verdict = std::optional<stop_reason>;

/// A stopping criterion. It is called with the search's `progress_with`, and returns a `verdict`, or true to
/// stop.
template <class Rule, class Cost>
concept stop_rule_for = requires(const Rule& rule, const progress_with<Cost>& state) {
    requires std::same_as<decltype(rule(state)), verdict> || std::same_as<decltype(rule(state)), bool>;
};

/// A stop rule whose `share` says how much of its limit is used, from 0 to 1, so that a cooling schedule can
/// follow it.
template <class Rule>
concept measured_stop_rule = requires(const Rule& rule, const progress& state) {
    { rule.share(state) } -> std::convertible_to<std::optional<double>>;
};

/// A stop rule that declares `combines = true`. `a || b` stops when either rule would, and `a && b` when both
/// would. One of the two must be such a rule.
template <class Rule>
concept combinable_stop_rule = Rule::combines;

/// A stop rule that declares `counts_evaluations = true`. It is asked whenever evaluations are counted, and
/// not only between iterations and when the clock is read.
template <class Rule>
concept counting_stop_rule = requires { requires Rule::counts_evaluations; };

/// Anything placed in a `.stop` slot. It is checked against `stop_rule_for` once the type of the cost is
/// known.
template <class Rule>
concept stop_rule = std::is_object_v<Rule> && std::copy_constructible<Rule>;

namespace detail {

constexpr verdict stop_if(bool holds, stop_reason reason) {
    return holds ? verdict(reason) : std::nullopt;
}

template <class Rule, class Progress>
verdict ask(const Rule& rule, const Progress& state) {
    if constexpr (std::same_as<decltype(rule(state)), bool>) {
        return stop_if(rule(state), stop_reason::rule);
    } else {
        return rule(state);
    }
}

template <class Rule>
std::optional<double> share_of(const Rule& rule, const progress& state) {
    if constexpr (measured_stop_rule<Rule>) {
        return rule.share(state);
    } else {
        return std::nullopt;
    }
}

template <class Left, class Right, bool NeedsBoth>
struct joined_rules {
    static constexpr bool combines = true;
    static constexpr bool counts_evaluations = counting_stop_rule<Left> || counting_stop_rule<Right>;
    Left left;
    Right right;

    template <class Cost>
    verdict operator()(const progress_with<Cost>& state) const {
        const verdict first = ask(left, state);
        return first.has_value() == NeedsBoth ? ask(right, state) : first;
    }

    [[nodiscard]] std::optional<double> share(const progress& state) const {
        const auto first = share_of(left, state);
        const auto second = share_of(right, state);
        if (first && second) {
            return NeedsBoth ? std::min(*first, *second) : std::max(*first, *second);
        }
        return first ? first : second;
    }
};

} // namespace detail

/// The stop rule that ends a search after a time of its own.
struct time_limit {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    std::chrono::duration<double> time{}; ///< The wall-clock time from the start of the search, such as `2s`.

    /// Stops once the time has passed.
    verdict operator()(const progress& state) const {
        return detail::stop_if(state.seconds >= time.count(), stop_reason::time);
    }
    /// The share of the time that has passed.
    [[nodiscard]] double share(const progress& state) const { return state.seconds / time.count(); }
};

/// The stop rule that ends a search after a number of its own iterations.
struct iterations {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    std::int64_t count = 0; ///< How many iterations to make.

    /// Stops once they are made.
    verdict operator()(const progress& state) const {
        return detail::stop_if(state.iterations >= count, stop_reason::iterations);
    }
    /// The share of them that is made.
    [[nodiscard]] double share(const progress& state) const {
        return static_cast<double>(state.iterations) / static_cast<double>(count);
    }
};

/// The stop rule that ends a search after a number of evaluations, those of its nested searches included; see
/// `run_context::evaluations`.
struct evaluations {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    /// Has the rule asked within an iteration too.
    static constexpr bool counts_evaluations = true;
    std::int64_t count = 0; ///< How many evaluations to make.

    /// Stops once they are made.
    verdict operator()(const progress& state) const {
        return detail::stop_if(state.evaluations >= count, stop_reason::evaluations);
    }
    /// The share of them that is made.
    [[nodiscard]] double share(const progress& state) const {
        return static_cast<double>(state.evaluations) / static_cast<double>(count);
    }
};

/// The stop rule that ends a search when it stagnates.
struct idle_iterations {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    std::int64_t count = 0; ///< How many iterations in a row may pass without a new best solution.

    /// Stops once so many have passed.
    verdict operator()(const progress& state) const {
        return detail::stop_if(state.idle_iterations >= count, stop_reason::idle_iterations);
    }
};

/// The stop rule that ends a search once the run has a feasible solution that is good enough.
template <cost_like Cost>
struct target_cost {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    Cost cost{}; ///< The cost that is good enough.

    /// Stops once the run's best cost is as good as `cost`.
    template <cost_like RunCost>
    verdict operator()(const progress_with<RunCost>& state) const {
        return detail::stop_if(state.best && !improves(static_cast<RunCost>(cost), *state.best),
                               stop_reason::target);
    }
};

/// A `std::stop_token`, or anything else that answers `stop_requested()`.
template <class Token>
concept stop_token_like = requires(const Token& token) {
    { token.stop_requested() } -> std::convertible_to<bool>;
};

/// The stop rule that ends a search on a request from outside, such as from another thread.
template <stop_token_like Token>
struct stop_requested {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    Token token; ///< Carries the request: a `std::stop_token`, for example.

    /// Stops once the token says so.
    verdict operator()(const progress& /*state*/) const {
        return detail::stop_if(token.stop_requested(), stop_reason::requested);
    }
};

/// The default stop rule of every search. It ends an outermost search after a share of the run's time,
/// iterations or evaluations. A search that is nested, or whose run has no such limit, ends after its
/// `patience`: a number of iterations in a row without a new best solution.
struct budget_share {
    /// Lets `||` and `&&` join this rule with another.
    static constexpr bool combines = true;
    double fraction = 1; ///< The share of the run's budget to use, from 0 to 1.

    /// Stops once the share, or else the patience, is used up. Throws `invalid_setting` for a fraction
    /// outside its range.
    verdict operator()(const progress& state) const {
        detail::check_setting(fraction >= 0 && fraction <= 1, "budget_share needs a fraction from 0 to 1");
        if (state.budget_used) {
            return detail::stop_if(fraction < 1 && *state.budget_used >= fraction, stop_reason::finished);
        }
        return detail::stop_if(state.idle_iterations >= state.patience, stop_reason::idle_iterations);
    }
    /// How much of the fraction is used. Empty if the fraction is the whole budget, or there is no budget.
    [[nodiscard]] std::optional<double> share(const progress& state) const {
        return state.budget_used && fraction < 1 ? std::optional(*state.budget_used / fraction)
                                                 : std::nullopt;
    }
};

/// The stop rule that stops as soon as either of two rules would.
template <stop_rule Left, stop_rule Right>
    requires combinable_stop_rule<Left> || combinable_stop_rule<Right>
constexpr auto operator||(Left left, Right right) {
    return detail::joined_rules<Left, Right, false>{std::move(left), std::move(right)};
}

/// The stop rule that stops only when both of two rules would.
template <stop_rule Left, stop_rule Right>
    requires combinable_stop_rule<Left> || combinable_stop_rule<Right>
constexpr auto operator&&(Left left, Right right) {
    return detail::joined_rules<Left, Right, true>{std::move(left), std::move(right)};
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
