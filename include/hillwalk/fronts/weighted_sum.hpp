#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/fronts/objectives.hpp>
#include <hillwalk/fronts/weighted_problem.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace hillwalk {

/// A problem with several objectives that makes its own single-objective problems: `weighted(weights)`, and
/// `weighted(weights, limits)`, in which no objective may exceed its limit. Both apply to the objectives
/// `as_numbers`, and a limit may be infinite. Solutions must convert between the two problems.
template <class Problem>
concept weighing_problem = front_problem<Problem> &&
                           requires(const Problem& problem, const per_objective<cost_of<Problem>>& numbers) {
                               { problem.weighted(numbers) } -> problem_like;
                           };

namespace detail {

template <class Cost>
per_objective<Cost> checked_weights(const std::vector<double>& weights) {
    if (weights.size() != Cost::count) {
        throw invalid_setting(wrong_count("the weights of a weighted_sum", weights.size(), Cost::count));
    }
    check_setting(std::ranges::all_of(weights, [](double each) { return each >= 0 && each < HUGE_VAL; }) &&
                      std::ranges::max(weights) > 0,
                  "the weights of a weighted_sum must be finite, not negative, and not all 0");
    per_objective<Cost> checked{};
    std::ranges::copy(weights, checked.begin());
    return checked;
}

template <class Cost>
per_objective<Cost> checked_limits(const std::vector<std::optional<double>>& bounds) {
    if (bounds.size() != Cost::count) {
        throw invalid_setting(wrong_count("the bounds of a weighted_sum", bounds.size(), Cost::count));
    }
    per_objective<Cost> limits{};
    for (std::size_t index = 0; index < Cost::count; ++index) {
        limits[index] = bounds[index] ? (Cost::maximizes[index] ? -1 : 1) * *bounds[index] : HUGE_VAL;
        check_setting(limits[index] > -HUGE_VAL,
                      "a bound of a weighted_sum must be a number that can be met");
    }
    return limits;
}

} // namespace detail

/// The problem of one point of a front, for any search: to minimize the sum of the objectives, each times its
/// weight. A maximized objective counts as negative. `problem.evaluate` gives the objectives of its
/// solutions. It may refer to `problem`, which must outlive it.
///
/// Throws `invalid_setting` unless there is one weight for each objective, none negative and not all 0.
template <front_problem Problem>
auto weighted_sum(const Problem& problem, const std::vector<double>& weights) {
    const auto checked = detail::checked_weights<cost_of<Problem>>(weights);
    if constexpr (weighing_problem<Problem>) {
        return problem.weighted(checked);
    } else {
        return weighted_problem<Problem, false>(problem, checked, {});
    }
}

/// The same within bounds: one for each objective, or `std::nullopt`. A solution is infeasible if a minimized
/// objective is above its bound, or a maximized one below. That also reaches the points in the hollows of a
/// front, which are best under no weights.
template <front_problem Problem>
auto weighted_sum(const Problem& problem, const std::vector<double>& weights,
                  const std::vector<std::optional<double>>& bounds) {
    const auto checked = detail::checked_weights<cost_of<Problem>>(weights);
    const auto limits = detail::checked_limits<cost_of<Problem>>(bounds);
    if constexpr (weighing_problem<Problem>) {
        return problem.weighted(checked, limits);
    } else {
        return weighted_problem<Problem, true>(problem, checked, limits);
    }
}

/// Refuses a temporary problem, which the result would outlive.
template <front_problem Problem>
    requires(!weighing_problem<Problem>)
void weighted_sum(const Problem&& problem, const std::vector<double>& weights,
                  const std::vector<std::optional<double>>& bounds = {}) = delete;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
