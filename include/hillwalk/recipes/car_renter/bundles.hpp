#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/qcars.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/vnd.hpp>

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

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
