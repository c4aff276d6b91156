#pragma once

#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/parts.hpp>
#include <hillwalk/search/ils.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

// What the routing recipes share. The values are empirical.
namespace hillwalk::recipes::detail {

inline constexpr parameter neighbors_parameter{
    "neighbors",
    "how many near customers a move may link to, at most: time windows narrow some moves; 0 for all", 0, 100};

inline constexpr parameter penalty_parameter{"penalty", "a factor on the price that violations start at",
                                             0.01, 1e6};

// For a short search, which has no time to repair much. The temperature is in typical legs.
inline auto mild_acceptance(const auto& problem, double temperature) {
    constexpr double cooling_ratio = 15;
    const double hot = temperature * problem.typical_leg();
    return metropolis{hot, hot / cooling_ratio};
}

// A descent, and then so many kicks for each customer. A longer search can afford to start hotter.
template <class Problem>
auto kicked_descent(const Problem& problem, int neighbors, double kicks, double heat = 1) {
    constexpr double removed = 10; // Customers in a kick.
    constexpr double temperature_for_one = 0.2;
    constexpr double hottest = 2;
    return ils{.perturb = routing::string_kick<Problem>(removed),
               .improve = routing::quick_descent(problem, neighbors),
               .accept =
                   mild_acceptance(problem, heat * std::min(hottest, temperature_for_one * std::sqrt(kicks))),
               .penalty = routing::tempting_penalty(problem),
               .stop = iterations{static_cast<std::int64_t>(std::ceil(kicks * problem.data().customers()))}};
}

} // namespace hillwalk::recipes::detail
