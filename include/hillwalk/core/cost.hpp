#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <concepts>
#include <cstddef>
#include <limits>
#include <ostream>
#include <type_traits>

namespace hillwalk {

/// A cost that is a plain number. It is signed, because a move's delta has the same type.
template <class Number>
concept number = std::signed_integral<Number> || std::floating_point<Number>;

/// Whether `cost` is better than `other`. A real cost must be better by more than rounding noise, or a
/// descent could cycle between equal solutions for ever.
template <number Number>
constexpr bool improves(Number cost, Number other) {
    if constexpr (std::floating_point<Number>) {
        constexpr auto tolerance = std::max(Number(1e-12), 16 * std::numeric_limits<Number>::epsilon());
        return cost < other && other - cost >= tolerance * std::max(Number(1), std::abs(cost));
    } else {
        return cost < other;
    }
}

/// How much worse `cost` is than `other`; negative when it is better.
template <number Number>
constexpr double worsening(Number cost, Number other) {
    return static_cast<double>(cost) - static_cast<double>(other);
}

/// The cost on the scale of temperatures and thresholds, where lower is better.
template <number Number>
constexpr double as_number(Number cost) {
    return static_cast<double>(cost);
}

/// What a problem's cost type must offer. Costs add and subtract, `Cost{}` is zero, and `a < b` means that
/// `a` is better. Signed numbers, `maximized` and `lexicographic` all qualify.
template <class Cost>
concept cost_like = std::regular<Cost> && requires(const Cost& cost, const Cost& other) {
    { cost + other } -> std::convertible_to<Cost>;
    { cost - other } -> std::convertible_to<Cost>;
    { cost < other } -> std::convertible_to<bool>;
    { improves(cost, other) } -> std::same_as<bool>;
    { worsening(cost, other) } -> std::same_as<double>;
    { as_number(cost) } -> std::same_as<double>;
};

/// A cost for a maximization problem: a larger value is better. A plain number converts to it.
template <number Number>
struct maximized {
    Number value{}; ///< The objective value, as the problem states it.

    constexpr maximized() = default;
    /// Converts a plain number.
    constexpr maximized(Number amount) : value(amount) {}

    friend constexpr maximized operator+(maximized left, maximized right) { return left.value + right.value; }
    friend constexpr maximized operator-(maximized left, maximized right) { return left.value - right.value; }
    friend constexpr bool operator==(maximized, maximized) = default;
    friend constexpr auto operator<=>(maximized left, maximized right) { return right.value <=> left.value; }
};

template <number Number>
constexpr bool improves(maximized<Number> cost, maximized<Number> other) {
    return improves<Number>(-cost.value, -other.value);
}

template <number Number>
constexpr double worsening(maximized<Number> cost, maximized<Number> other) {
    return worsening(other.value, cost.value);
}

template <number Number>
constexpr double as_number(maximized<Number> cost) {
    return -static_cast<double>(cost.value);
}

/// Prints a `maximized` cost as its value, and a `lexicographic` one as "first/second".
template <number Number>
std::ostream& operator<<(std::ostream& out, maximized<Number> cost) {
    return out << cost.value;
}

namespace detail {

template <class Cost>
constexpr bool ties(const Cost& one, const Cost& other) {
    return !improves(one, other) && !improves(other, one);
}

} // namespace detail

/// A cost with two objectives in order of priority, such as vehicles and then distance. Nest it for more.
/// `as_number` and `worsening` measure the last objective; `as_numbers` and `first_difference` reach them
/// all.
template <cost_like First, cost_like Second>
struct lexicographic {
    First first{};   ///< The objective that decides.
    Second second{}; ///< The objective that breaks ties in `first`.

    friend constexpr lexicographic operator+(const lexicographic& left, const lexicographic& right) {
        return {left.first + right.first, left.second + right.second};
    }
    friend constexpr lexicographic operator-(const lexicographic& left, const lexicographic& right) {
        return {left.first - right.first, left.second - right.second};
    }
    friend constexpr bool operator==(const lexicographic&, const lexicographic&) = default;
    friend constexpr bool operator<(const lexicographic& left, const lexicographic& right) {
        return detail::ties(left.first, right.first) ? left.second < right.second : left.first < right.first;
    }
};

template <cost_like First, cost_like Second>
constexpr bool improves(const lexicographic<First, Second>& cost, const lexicographic<First, Second>& other) {
    return detail::ties(cost.first, other.first) ? improves(cost.second, other.second)
                                                 : cost.first < other.first;
}

template <cost_like First, cost_like Second>
constexpr double worsening(const lexicographic<First, Second>& cost,
                           const lexicographic<First, Second>& other) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    if (detail::ties(cost.first, other.first)) {
        return worsening(cost.second, other.second);
    }
    return cost.first < other.first ? -infinity : infinity;
}

template <cost_like First, cost_like Second>
constexpr double as_number(const lexicographic<First, Second>& cost) {
    return as_number(cost.second);
}

template <cost_like First, cost_like Second>
    requires requires(std::ostream& out, const First& first, const Second& second) { out << first << second; }
std::ostream& operator<<(std::ostream& out, const lexicographic<First, Second>& cost) {
    return out << cost.first << '/' << cost.second;
}

/// How many objectives a cost ranks: 1 unless it is `lexicographic`. Level 0 is the one that decides first.
template <cost_like Cost>
inline constexpr std::size_t level_count = 1;
template <cost_like First, cost_like Second>
inline constexpr std::size_t level_count<lexicographic<First, Second>> =
    level_count<First> + level_count<Second>;

/// Each level of a cost, `as_number`.
template <cost_like Cost>
constexpr std::array<double, 1> as_numbers(const Cost& cost) {
    return {as_number(cost)};
}

template <cost_like First, cost_like Second>
constexpr auto as_numbers(const lexicographic<First, Second>& cost) {
    std::array<double, level_count<First> + level_count<Second>> numbers{};
    std::size_t level = 0;
    for (const double each : as_numbers(cost.first)) {
        numbers[level++] = each;
    }
    for (const double each : as_numbers(cost.second)) {
        numbers[level++] = each;
    }
    return numbers;
}

/// Where two costs differ, and by how much.
struct level_difference {
    std::size_t level = 0; ///< The first level on which they do not tie, or else the last.
    double amount = 0;     ///< The `worsening` on that level.
};

/// How much worse `cost` is than `other` on the level that decides between them.
template <cost_like Cost>
constexpr level_difference first_difference(const Cost& cost, const Cost& other) {
    return {0, worsening(cost, other)};
}

template <cost_like First, cost_like Second>
constexpr level_difference first_difference(const lexicographic<First, Second>& cost,
                                            const lexicographic<First, Second>& other) {
    if (!detail::ties(cost.first, other.first)) {
        return first_difference(cost.first, other.first);
    }
    const level_difference lower = first_difference(cost.second, other.second);
    return {level_count<First> + lower.level, lower.amount};
}

/// A cost or a delta as one number for a restricted candidate list or a mean, where lower is better. It is
/// the first level, and each further one is compressed so much that it only breaks ties.
template <cost_like Cost>
double as_score(const Cost& cost) {
    constexpr double tie_break = 1e-8;
    const auto numbers = as_numbers(cost);
    double score = numbers.back();
    for (std::size_t level = numbers.size() - 1; level > 0; --level) {
        score = numbers[level - 1] + (tie_break * std::asinh(score));
    }
    return score;
}

namespace detail {

// Whether sums of deltas are exact. Other costs are evaluated afresh from time to time.
template <class Cost>
inline constexpr bool exact_cost = std::integral<Cost>;
template <class Number>
inline constexpr bool exact_cost<maximized<Number>> = exact_cost<Number>;
template <class First, class Second>
inline constexpr bool exact_cost<lexicographic<First, Second>> =
    exact_cost<First> ? exact_cost<Second> : false;

// Whether `as_number` alone orders the costs.
template <class Cost>
inline constexpr bool scalar_cost = number<Cost>;
template <class Number>
inline constexpr bool scalar_cost<maximized<Number>> = true;

// Of a scalar cost, the value that no other is worse than.
template <class Cost>
inline constexpr Cost worst_cost{};
template <number Number>
inline constexpr Number worst_cost<Number> =
    std::floating_point<Number> ? std::numeric_limits<Number>::infinity()
                                : std::numeric_limits<Number>::max();
template <class Number>
inline constexpr maximized<Number> worst_cost<maximized<Number>> = -worst_cost<Number>;

template <cost_like Cost>
constexpr bool is_nan(const Cost& cost) {
    const Cost& same = cost;
    return !(cost == same);
}

// NaN, or infinitely bad. Such a cost marks a solution that is not allowed, and no delta from it has a size.
template <cost_like Cost>
constexpr bool is_forbidden(const Cost& cost) {
    if constexpr (exact_cost<Cost>) {
        return false;
    } else {
        bool infinite = false;
        for (const double each : as_numbers(cost)) {
            infinite = infinite || each == std::numeric_limits<double>::infinity();
        }
        return infinite || is_nan(cost);
    }
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
