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

enum class stop_reason : std::uint8_t {
    finished, ///< The search had nothing left to do, or has used its share of the budget.
    time,
    iterations,
    idle_iterations,
    target,
    requested, ///< Through a stop token.
    rule       ///< By a predicate of the user's.
};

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
    case stop_reason::finished:
        break;
    }
    return "finished";
}

inline std::ostream& operator<<(std::ostream& out, stop_reason reason) {
    return out << to_string(reason);
}

/// How far one search's loop has come since it began.
struct progress {
    std::int64_t iterations = 0;
    std::int64_t idle_iterations = 0; ///< Since its best solution last improved.
    double seconds = 0;
    std::optional<double> budget_used{}; ///< Its share of the run's limits, if they bound this loop.
    std::int64_t patience = 0;           ///< The idle iterations that the search allows itself by default.
};

/// Progress, with the best feasible cost of the whole run.
template <cost_like Cost>
struct progress_with : progress {
    std::optional<Cost> best{};
};

/// What a stop rule answers: a reason, or nothing to go on.
using verdict = std::optional<stop_reason>;

/// A rule is called with the progress, and returns a `verdict` or a `bool`.
template <class Rule, class Cost>
concept stop_rule_for = requires(const Rule& rule, const progress_with<Cost>& state) {
    requires std::same_as<decltype(rule(state)), verdict> || std::same_as<decltype(rule(state)), bool>;
};

/// A rule that knows which share of its limit is used, so that a temperature can follow it.
template <class Rule>
concept measured_stop_rule = requires(const Rule& rule, const progress& state) {
    { rule.share(state) } -> std::convertible_to<std::optional<double>>;
};

/// A rule that `||` and `&&` take up. One of their two sides must be such a rule.
template <class Rule>
concept combinable_stop_rule = Rule::combines;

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

struct time_limit {
    static constexpr bool combines = true;
    std::chrono::duration<double> time{};

    verdict operator()(const progress& state) const {
        return detail::stop_if(state.seconds >= time.count(), stop_reason::time);
    }
    [[nodiscard]] double share(const progress& state) const { return state.seconds / time.count(); }
};

struct iterations {
    static constexpr bool combines = true;
    std::int64_t count = 0;

    verdict operator()(const progress& state) const {
        return detail::stop_if(state.iterations >= count, stop_reason::iterations);
    }
    [[nodiscard]] double share(const progress& state) const {
        return static_cast<double>(state.iterations) / static_cast<double>(count);
    }
};

/// Stops after `count` iterations in a row without a new best.
struct idle_iterations {
    static constexpr bool combines = true;
    std::int64_t count = 0;

    verdict operator()(const progress& state) const {
        return detail::stop_if(state.idle_iterations >= count, stop_reason::idle_iterations);
    }
};

/// Stops once the run has a feasible solution that is as good as `cost`.
template <cost_like Cost>
struct target_cost {
    static constexpr bool combines = true;
    Cost cost{};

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

template <stop_token_like Token>
struct stop_requested {
    static constexpr bool combines = true;
    Token token;

    verdict operator()(const progress& /*state*/) const {
        return detail::stop_if(token.stop_requested(), stop_reason::requested);
    }
};

/// Stops an outermost search after this share of the run's time or iterations. A search that is nested, or
/// whose run has neither limit, stops when its patience ends. The default of every search is the whole
/// budget.
struct budget_share {
    static constexpr bool combines = true;
    double fraction = 1;

    verdict operator()(const progress& state) const {
        detail::check_setting(fraction >= 0 && fraction <= 1, "budget_share needs a fraction from 0 to 1");
        if (state.budget_used) {
            return detail::stop_if(fraction < 1 && *state.budget_used >= fraction, stop_reason::finished);
        }
        return detail::stop_if(state.idle_iterations >= state.patience, stop_reason::idle_iterations);
    }
    [[nodiscard]] std::optional<double> share(const progress& state) const {
        return state.budget_used && fraction < 1 ? std::optional(*state.budget_used / fraction)
                                                 : std::nullopt;
    }
};

template <stop_rule Left, stop_rule Right>
    requires combinable_stop_rule<Left> || combinable_stop_rule<Right>
constexpr auto operator||(Left left, Right right) {
    return detail::joined_rules<Left, Right, false>{std::move(left), std::move(right)};
}

template <stop_rule Left, stop_rule Right>
    requires combinable_stop_rule<Left> || combinable_stop_rule<Right>
constexpr auto operator&&(Left left, Right right) {
    return detail::joined_rules<Left, Right, true>{std::move(left), std::move(right)};
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
