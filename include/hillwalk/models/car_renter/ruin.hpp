#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/models/car_renter/car_moves.hpp>

#include <algorithm>
#include <bitset>

namespace hillwalk::car_renter {
namespace detail {

using position_set = std::bitset<most_cities>;

inline void remove_stops(const network& map, tour& trip, const position_set& removed) {
    stop_buffer stops;
    for (int at = 0; at < trip.size(); ++at) {
        if (at == 0 || !removed[at]) {
            stops.push_back(trip[at]);
        }
    }
    trip.assign(map, stops);
}

int removal_count(int most, const tour& trip, random_like auto& random) {
    hillwalk::detail::check_setting(most > 0, "car_renter: a ruin must remove at least 1 city");
    return random.between(1, std::min(most, trip.size()));
}

} // namespace detail

/// The random ruin: removes cities that are drawn from anywhere in the tour.
struct random_removal {
    int most = 10; ///< The most cities to remove, at least 1. The number is drawn.

    /// Removes the cities. Throws `invalid_setting` if `most` is below 1.
    template <run_like Run>
    void ruin(tour& trip, Run& run) const {
        detail::position_set removed;
        for (int left = detail::removal_count(most, trip, run.random()); left > 0; --left) {
            removed.set(run.random().below(trip.size()));
        }
        detail::remove_stops(run.problem(), trip, removed);
    }
};

/// The string ruin: removes cities in a row, around one city and those near it (after Christiaens and Vanden
/// Berghe 2020).
struct string_removal {
    int most = 10; ///< The most cities to remove, at least 1. The number is drawn.

    /// Removes the cities. Throws `invalid_setting` if `most` is below 1.
    template <run_like Run>
    void ruin(tour& trip, Run& run) const {
        const network& map = run.problem();
        auto& random = run.random();
        detail::position_set removed;
        const stop seed = trip[random.below(trip.size())];
        int left = detail::removal_count(most, trip, random);
        for (int rank = -1; left > 0 && rank < map.near_count(most); ++rank) {
            const int middle = trip.position(rank < 0 ? seed.city : map.near_city(seed.car, seed.city, rank));
            if (middle != tour::absent && !removed[middle]) {
                const int length = random.between(1, left);
                const int first = std::max(0, middle - random.below(length));
                for (int at = first; at < std::min(first + length, trip.size()); ++at) {
                    removed.set(at);
                }
                left -= length;
            }
        }
        detail::remove_stops(map, trip, removed);
    }
};

/// The ruin that makes a random change to the cars, and then removes strings so that the cities can follow
/// it.
struct car_removal {
    int most = 10; ///< The most cities to remove, at least 1. The number is drawn.

    /// Changes the cars and removes the cities. Throws `invalid_setting` if `most` is below 1.
    template <run_like Run>
    void ruin(tour& trip, Run& run) const {
        const auto attempt = [&](const auto& moves) {
            const auto move = moves.sample(run.problem(), trip, run.random());
            if (move) {
                detail::apply_laid(run.problem(), trip, *move);
            }
        };
        const int kind = run.random().below(4);
        if (kind < 2) {
            kind == 0 ? attempt(replace_car{}) : attempt(add_car{});
        } else {
            kind == 2 ? attempt(move_stretch{}) : attempt(reverse_tour{});
        }
        string_removal{most}.ruin(trip, run);
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
