#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/models/car_renter/city_moves.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace hillwalk::car_renter {
namespace detail {

// What a visit to `city` adds to the leg that leaves `after`. No fee changes.
inline double detour(const network& map, const tour& trip, int city, int after) {
    const auto [from, car] = trip[after];
    return map.leg(car, from, city) + map.leg(car, city, trip.city(after + 1)) -
           (trip.forward(after + 1) - trip.forward(after));
}

struct place {
    int after = 0;
    double detour = HUGE_VAL;
};

template <class Skip>
place cheapest_place(const network& map, const tour& trip, int city, Skip skip) {
    place best;
    for (int after = 0; after < trip.size(); ++after) {
        const double cost = detour(map, trip, city, after);
        if (cost < best.detour && (after == 0 || !skip())) {
            best = {after, cost};
        }
    }
    return best;
}

inline place cheapest_place(const network& map, const tour& trip, int city) {
    return cheapest_place(map, trip, city, [] { return false; });
}

inline void insert(const network& map, tour& trip, int city, int after) {
    apply_laid(map, trip, addition{city, after, trip.car(after)});
}

// The detour for each unit of bonus that the quota still needs.
inline double detour_per_bonus(const network& map, const tour& trip, int city, double detour) {
    return detour / std::min(map.bonus(city), map.required_bonus() - trip.bonus());
}

// Meets the quota in linear time, for a run that has no time left.
inline void append_until_quota(const network& map, tour& trip) {
    building_layout out{trip};
    out.keep(0, trip.size());
    double collected = trip.bonus();
    for (const int city : trip.outside()) {
        if (collected < map.required_bonus()) {
            out.add(city, trip.car(trip.size()));
            collected += map.bonus(city);
        }
    }
    trip.assign(map, out.stops);
}

// All the cars in a random order, each with one leg to a random city. Insertions then grow the stretches. A
// search drops a useless car easily, but seldom finds a missing one, which pays only once it has many
// cities.
tour random_skeleton(const network& map, random_like auto& random) {
    std::vector<int> cars(map.cars());
    std::vector<int> cities(map.cities() - 1);
    std::iota(cars.begin(), cars.end(), 0);
    std::iota(cities.begin(), cities.end(), 1);
    random.shuffle(cars);
    random.shuffle(cities);
    const int changes = std::min(map.cars(), map.cities()) - 1;
    std::vector<stop> stops{{base, cars[0]}};
    for (int change = 0; change < changes; ++change) {
        stops.push_back({cities[change], cars[change + 1]});
    }
    return {map, stops};
}

// Grows a tour until it meets the quota. An element is a city, which goes to its cheapest place; its score
// is the detour for each unit of bonus.
class insertion_builder {
public:
    using element_type = int;

    insertion_builder(const network& map, tour start)
        : map_(map), trip_(std::move(start)), best_(map.cities()) {
        for (const int city : trip_.outside()) {
            best_[city] = detail::cheapest_place(map_, trip_, city);
        }
    }

    template <std::invocable<int, double> Visitor>
    void for_each_element(Visitor visit) const {
        for (const int city : trip_.outside()) {
            if (map_.bonus(city) > 0 && !meets_quota(map_, trip_)) {
                visit(city, detail::detour_per_bonus(map_, trip_, city, best_[city].detour));
            }
        }
    }

    void add(int city) {
        const int split = best_[city].after;
        detail::insert(map_, trip_, city, split);
        // One leg has become two. A city that wanted another leg need only look at these.
        for (const int other : trip_.outside()) {
            detail::place& best = best_[other];
            const bool lost = best.after == split;
            const double before = best.detour;
            best = {best.after + (best.after > split ? 1 : 0), lost ? HUGE_VAL : before};
            for (const int after : {split, split + 1}) {
                const double cost = detail::detour(map_, trip_, other, after);
                best = cost < best.detour ? detail::place{after, cost} : best;
            }
            if (best.detour > before) {
                best = detail::cheapest_place(map_, trip_, other);
            }
        }
    }

    // Adds the best element, and says whether there was one.
    bool add_best() {
        std::pair best{HUGE_VAL, tour::absent};
        for_each_element([&](int city, double score) { best = std::min(best, {score, city}); });
        if (best.second != tour::absent) {
            add(best.second);
        }
        return best.second != tour::absent;
    }

    [[nodiscard]] const tour& partial() const { return trip_; }

    tour finish() {
        detail::append_until_quota(map_, trip_);
        return std::move(trip_);
    }

private:
    const network& map_;
    tour trip_;
    std::vector<detail::place> best_;
};

} // namespace detail

/// Cheapest insertion, as a greedy form for `grasp` or `greedy`. It begins with all the cars in a random
/// order, each with one leg to a random city. Then it inserts cities until the quota is met. A city's score
/// is its detour for each unit of bonus.
struct cheapest_insertion {
    /// Draws the first legs, and returns the builder; see `greedy_form_for`.
    template <run_like Run>
        requires std::same_as<solution_of<Run>, tour>
    detail::insertion_builder begin(Run& run) const {
        return {run.problem(), detail::random_skeleton(run.problem(), run.random())};
    }
};

namespace detail {

// Inserts the cities of least detour for their bonus until the quota holds.
template <run_like Run>
void meet_quota(tour& trip, Run& run) {
    if (!meets_quota(run.problem(), trip)) {
        insertion_builder builder(run.problem(), std::move(trip));
        while (!run.interrupted() && builder.add_best()) {
        }
        trip = builder.finish();
    }
}

} // namespace detail

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
