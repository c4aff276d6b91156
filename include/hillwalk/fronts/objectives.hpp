#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/evaluation_log.hpp>
#include <hillwalk/core/figure.hpp>
#include <hillwalk/core/problem.hpp>

#include <array>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <ostream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk {

/// The type of one of several objectives: a signed number, which is minimized, or a `maximized` one.
template <class Cost>
concept objective_value = detail::scalar_cost<Cost>;

namespace detail {

inline std::string wrong_count(const char* what, std::size_t given, std::size_t wanted) {
    return std::string(what) + ": " + std::to_string(given) + " given, but there are " +
           std::to_string(wanted) + " objectives";
}

template <class Cost>
Cost as_objective(double value) {
    if constexpr (std::integral<Cost>) {
        // The cast would turn a NaN or an infinity into any number, which might be the best of all.
        const double end = -static_cast<double>(std::numeric_limits<Cost>::min());
        if (!(value >= -end && value < end) || value != std::trunc(value)) {
            throw invalid_instance("an objective of an integer type cannot hold " + figure(value, 17));
        }
    }
    if constexpr (number<Cost>) {
        return static_cast<Cost>(value);
    } else {
        return as_objective<decltype(Cost::value)>(value);
    }
}

} // namespace detail

/// A cost of two or more objectives, of which none ranks before another. A problem with such a cost has no
/// best solution but a Pareto front, which `solve_front` finds. A delta has the same type.
///
///     return objectives{price, maximized{quality}};
template <objective_value... Costs>
struct objectives {
    static_assert(sizeof...(Costs) >= 2, "hillwalk: a front needs two objectives or more");

    /// How many objectives there are.
    static constexpr std::size_t count = sizeof...(Costs);
    /// For each objective, whether more is better.
    static constexpr std::array<bool, count> maximizes{!number<Costs>...};

    std::tuple<Costs...> values{}; ///< Each objective, in its own type.

    /// All are 0.
    constexpr objectives() = default;
    /// Takes one value for each objective.
    constexpr objectives(Costs... each) : values(each...) {}

    /// Gives a compile error for another number of values.
    template <objective_value... Given>
        requires(sizeof...(Costs) > 0 && sizeof...(Given) > 0 && sizeof...(Given) != sizeof...(Costs))
    objectives(Given... /*each*/) {
        static_assert(sizeof...(Given) == sizeof...(Costs),
                      "hillwalk: this cost needs exactly one value for each of its objectives");
    }

    /// Takes the values from a list. Throws `invalid_instance` unless it has one for each objective, which
    /// that one's type can hold.
    explicit objectives(const std::vector<double>& list)
        requires(sizeof...(Costs) > 0)
    {
        if (list.size() != count) {
            throw invalid_instance(detail::wrong_count("the values of a cost", list.size(), count));
        }
        [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            values = {detail::as_objective<Costs>(list[Index])...};
        }(std::index_sequence_for<Costs...>{});
    }

    /// One objective as the problem states it, counted from 0.
    [[nodiscard]] constexpr double operator[](std::size_t index) const {
        assert(index < count && "the objective must exist");
        const auto numbers = as_numbers(*this);
        return maximizes[index] ? -numbers[index] : numbers[index];
    }

    friend constexpr objectives operator+(const objectives& left, const objectives& right) {
        return left.combined(right, std::plus{}, std::index_sequence_for<Costs...>{});
    }
    friend constexpr objectives operator-(const objectives& left, const objectives& right) {
        return left.combined(right, std::minus{}, std::index_sequence_for<Costs...>{});
    }
    friend constexpr bool operator==(const objectives&, const objectives&) = default;
    /// The order of a sorted front: by the first objective, best first, and then by the next.
    friend constexpr bool operator<(const objectives& left, const objectives& right) {
        return as_numbers(left) < as_numbers(right);
    }

private:
    template <std::size_t... Index>
    [[nodiscard]] constexpr objectives combined(const objectives& other, auto operation,
                                                std::index_sequence<Index...> /*all*/) const {
        return {static_cast<Costs>(operation(std::get<Index>(values), std::get<Index>(other.values)))...};
    }
};

/// Each objective as a number of which less is better.
template <objective_value... Costs>
constexpr std::array<double, sizeof...(Costs)> as_numbers(const objectives<Costs...>& cost) {
    return std::apply([](const auto&... each) { return std::array{as_number(each)...}; }, cost.values);
}

/// Whether `cost` is as good as `other` in every objective, and better in one.
template <objective_value... Costs>
constexpr bool dominates(const objectives<Costs...>& cost, const objectives<Costs...>& other) {
    const auto mine = as_numbers(cost);
    const auto theirs = as_numbers(other);
    for (std::size_t index = 0; index < mine.size(); ++index) {
        if (!(mine[index] <= theirs[index])) {
            return false;
        }
    }
    return mine != theirs;
}

/// Prints the objectives as "first/second".
template <objective_value... Costs>
    requires(sizeof...(Costs) > 0) // Or `out << std::endl` would deduce no objectives, and fail.
std::ostream& operator<<(std::ostream& out, const objectives<Costs...>& cost) {
    const char* separator = "";
    std::apply([&](const auto&... each) { ((out << std::exchange(separator, "/") << each), ...); },
               cost.values);
    return out;
}

namespace detail {

template <class Cost>
inline constexpr bool is_objectives = false;
template <class... Costs>
inline constexpr bool is_objectives<objectives<Costs...>> = true;

// Neighborhoods and black boxes take only a `cost_like` cost, so the next three functions must be declared.
// A search that calls one would pursue a single number, in silence.
template <class Cost>
int refuse_single_number() {
    static_assert(!is_objectives<Cost>,
                  "hillwalk: a problem with several objectives has no best solution: call solve_front, or "
                  "give this search a weighted_sum of the problem");
    return 0;
}

} // namespace detail

/// Gives a compile error: a search for one best solution needs a `weighted_sum`.
template <objective_value... Costs>
bool improves(const objectives<Costs...>& /*cost*/, const objectives<Costs...>& /*other*/) {
    return detail::refuse_single_number<objectives<Costs...>>() != 0;
}
/// The same.
template <objective_value... Costs>
double worsening(const objectives<Costs...>& /*cost*/, const objectives<Costs...>& /*other*/) {
    return detail::refuse_single_number<objectives<Costs...>>();
}
/// The same.
template <objective_value... Costs>
double as_number(const objectives<Costs...>& /*cost*/) {
    return detail::refuse_single_number<objectives<Costs...>>();
}

/// A cost that is `objectives<...>`.
template <class Cost>
concept several_objectives = detail::is_objectives<Cost>;

/// A problem whose cost is `objectives<...>`.
template <class Problem>
concept front_problem = problem_like<Problem> && several_objectives<cost_of<Problem>>;

/// One number for each objective of a cost.
template <several_objectives Cost>
using per_objective = std::array<double, Cost::count>;

/// The log of a black box with several objectives. No single solution is the best, so it hands each to those
/// who want it.
template <std::movable Solution, objective_value... Costs>
class evaluation_log<Solution, objectives<Costs...>> {
public:
    /// Hears of each call of the cost function. True asks the problem to `keep` the solution if it is
    /// feasible.
    std::function<bool(const objectives<Costs...>&)> count;
    /// Takes such a solution.
    std::function<void(Solution, const objectives<Costs...>&)> keep;

    /// Gives a compile error: only a run for one best solution asks.
    [[nodiscard]] std::int64_t calls() const { return detail::refuse_single_number<objectives<Costs...>>(); }
};

namespace detail {

[[noreturn]] HILLWALK_COLD inline void refuse_objective(std::size_t index, const char* owner, double value) {
    throw invalid_instance("objective " + std::to_string(index) + " (counted from 0) of " + owner + " is " +
                           (std::isnan(value) ? "NaN" : "infinitely good") +
                           "; to forbid a solution, make it infeasible or infinitely bad");
}

// False for a cost that is infinitely bad, which marks a solution that is not allowed. A NaN has no place on
// a front, and to pass it over would hide a fault in the user's function.
template <several_objectives Cost>
bool is_allowed(const Cost& cost) {
    const auto numbers = as_numbers(cost);
    bool finite = true;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        if (!(numbers[index] > -HUGE_VAL)) [[unlikely]] {
            refuse_objective(index, "a solution", numbers[index]);
        }
        finite = finite && numbers[index] < HUGE_VAL;
    }
    return finite;
}

// The share of an objective's value that may be rounding noise.
template <class Cost>
inline constexpr double noise_share = exact_cost<Cost> ? 0 : (sizeof(Cost) == sizeof(float) ? 2e-6 : 1e-12);

// The cost as numbers, each made worse by its noise, or with a `sign` of -1 better.
template <class... Costs>
std::array<double, sizeof...(Costs)> blurred(const objectives<Costs...>& cost, double sign) {
    constexpr std::array shares{noise_share<Costs>...};
    auto numbers = as_numbers(cost);
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        numbers[index] += sign * shares[index] * std::abs(numbers[index]);
    }
    return numbers;
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
