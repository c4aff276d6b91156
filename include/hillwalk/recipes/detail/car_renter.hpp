#pragma once

#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/recipes/car_renter/bundles.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/search/sequence.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace hillwalk::recipes::detail {

inline constexpr parameter near_cities_parameter{"neighbors",
                                                 "the near cities that a move may join a city to", 1, 32};
inline constexpr parameter removed_cities_parameter{"removed", "the most cities that a ruin removes", 1,
                                                    1000};
inline constexpr parameter car_temperature_parameter{
    "temperature", "the first temperature for accepting a worse solution, in typical legs", 0, 1000};

template <part Improver>
auto after_insertion(Improver improve) {
    return sequence{greedy{car_renter::cheapest_insertion{}}, std::move(improve)};
}

// Cools geometrically, `cycles` times over. Unlike `repeat` it divides a budget, and walks on from the
// current solution rather than the best.
struct reheating {
    int cycles = 1;

    double operator()(double start, double end, double budget_used) const {
        const double turns = budget_used * cycles;
        return geometric_schedule{}(start, end, turns - std::min<double>(std::floor(turns), cycles - 1));
    }
};

} // namespace hillwalk::recipes::detail
