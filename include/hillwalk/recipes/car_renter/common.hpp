#pragma once

#include <hillwalk/models/qcars.hpp>
#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/vnd.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

// The compositions that the car renter's recipes share.

namespace hillwalk::car_renter {

/// The moves that change which cities are visited.
inline auto city_moves() {
    return any_of{drop_city{}, replace_city{}, add_city{}};
}

/// The moves that change the cars or the order of their stretches.
inline auto car_moves() {
    return any_of{move_change{}, add_car{}, drop_car{}, replace_car{}, move_stretch{}, reverse_tour{}};
}

/// Every move. Three samples in four change the order of the cities.
inline auto every_move(int neighbors = 8) {
    return any_of{two_opt{neighbors}, move_city{3, neighbors}, move_path{neighbors},
                  any_of{drop_city{}, replace_city{}, add_city{}, car_moves()}};
}

/// Descends over the cities and their order, and ends with the best cars.
inline auto full_descent(int neighbors = 8) {
    return vnd{two_opt{neighbors}, move_city{3, neighbors}, city_moves(), move_path{neighbors}, car_moves(),
               best_cars{}};
}

/// The three ruins, each of up to `most` cities.
inline auto every_ruin(int most = 10, double reaction = 0) {
    return adaptive{roulette_selector{.reaction = reaction}, string_removal{most}, random_removal{most},
                    car_removal{most}};
}

/// Ends with `best_cars` the more seldom, the more that costs beside the insertions.
inline reinsertion scaled_reinsertion(const network& map) {
    const double work = map.cities() * std::exp2(std::min(map.cars(), 10));
    return {.cars_chance = std::min(0.5, 200 / work)};
}

/// Cools geometrically, `cycles` times over.
struct reheating {
    int cycles = 1;

    double operator()(double start, double end, double budget_used) const {
        const double turns = budget_used * cycles;
        return geometric_schedule{}(start, end, turns - std::min<double>(std::floor(turns), cycles - 1));
    }
};

} // namespace hillwalk::car_renter

namespace hillwalk::recipes::detail {

inline constexpr parameter near_cities_parameter{"neighbors",
                                                 "the near cities that a move may join a city to", 1, 32};
inline constexpr parameter removed_cities_parameter{"removed", "the most cities that a ruin removes", 1,
                                                    1000};
inline constexpr parameter car_temperature_parameter{"temperature", "at the start, in typical legs", 0, 1000};

template <part Improver>
auto after_insertion(Improver improve) {
    return sequence{greedy{car_renter::cheapest_insertion{}}, std::move(improve)};
}

} // namespace hillwalk::recipes::detail
