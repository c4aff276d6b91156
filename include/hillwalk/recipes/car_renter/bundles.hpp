#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/qcars.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/problem_parts.hpp>
#include <hillwalk/search/vnd.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>

// The car renter's parts, bundled for use in a search.

namespace hillwalk::car_renter {

/// The moves that change which cities are visited.
HILLWALK_LAZY_PUBLIC auto city_moves() {
    return any_of{drop_city{}, replace_city{}, add_city{}};
}

/// The moves that change the cars or the order of their stretches.
HILLWALK_LAZY_PUBLIC auto car_moves() {
    return any_of{move_change{}, add_car{}, drop_car{}, replace_car{}, move_stretch{}, reverse_tour{}};
}

/// Every move. Three samples in four change the order of the cities.
HILLWALK_LAZY_PUBLIC auto every_move(int neighbors = 8) {
    return any_of{two_opt{neighbors}, move_city{neighbors}, move_path{neighbors},
                  any_of{drop_city{}, replace_city{}, add_city{}, car_moves()}};
}

/// Descends over the cities and their order, and ends with the best cars.
HILLWALK_LAZY_PUBLIC auto full_descent(int neighbors = 8) {
    return vnd{two_opt{neighbors},   move_city{neighbors}, city_moves(),
               move_path{neighbors}, car_moves(),          best_cars{}};
}

/// The three ruins, each of up to `most` cities.
HILLWALK_LAZY_PUBLIC auto every_ruin(int most = 10, double reaction = 0) {
    return adaptive{roulette_selector{.reaction = reaction}, string_removal{most}, random_removal{most},
                    car_removal{most}};
}

/// A `reinsertion` that ends with `best_cars` the more seldom, the more that costs beside the insertions.
HILLWALK_LAZY_PUBLIC reinsertion scaled_reinsertion(const qcars& map) {
    constexpr double affordable_work = 200; // On average for each recreation. Both were chosen by tuning.
    constexpr double highest_chance = 0.5;
    const double work = map.cities() * std::exp2(std::min(map.cars(), best_cars::most_cars));
    return {.cars_chance = std::min(highest_chance, affordable_work / work)};
}

} // namespace hillwalk::car_renter

namespace hillwalk {

/// The car renter's parts. The values are empirical.
template <std::derived_from<qcars> Problem>
    requires problem_like<Problem>
struct usual_parts<Problem> {
    /// The `problem_parts` for an instance.
    static auto of(const Problem& problem) {
        namespace cr = car_renter;
        constexpr int shaking_neighbors = 16; // A shake reaches further than the descent.
        constexpr int cities_for_each_difference = 3;
        const double leg = problem.typical_leg();
        const auto tenure = static_cast<int>(3 * std::sqrt(problem.cities()));
        return problem_parts{
            .construction = cr::cheapest_insertion{},
            .moves = cr::every_move(5),
            .descent = cr::full_descent(6),
            .shakes =
                random_moves{any_of{cr::move_city{shaking_neighbors}, cr::city_moves(), cr::car_moves()}, 2},
            .kick = ruin_and_recreate{cr::car_removal{15}, cr::scaled_reinsertion(problem)},
            .steps = cr::relinking_steps{},
            .acceptance = metropolis{leg / 2, leg / 10},
            // From nearly greedy to wholly random. The search learns which suits the instance.
            .alpha = reactive_alpha{{0.05, 0.2, 0.5, 1}},
            .tenure = drawn_tenure{tenure / 2, tenure + (tenure / 2)},
            .oscillation =
                adaptive_penalty{.feasible_share = 0.5, .period = 4, .factor = 1.3, .start_weight = 1},
            .controller =
                trajectory_controller{
                    .stage = 60, .band = 0.01, .tightening = 0, .frequency_weight = 0.4 * leg},
            .start = greedy{cr::cheapest_insertion{}},
            .least_distance = 2 + (problem.cities() / cities_for_each_difference)};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
