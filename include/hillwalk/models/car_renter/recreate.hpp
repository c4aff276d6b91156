#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/models/car_renter/best_cars.hpp>
#include <hillwalk/models/car_renter/insertion.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace hillwalk::car_renter {

/// The recreation for the car renter. It inserts cities at their cheapest places until the quota is met, and
/// then drops those that are not needed and cost something.
struct reinsertion {
    /// Each city to insert is the best for its bonus of up to so many unvisited ones that are drawn. At least
    /// 1.
    int choices = 3;
    /// The chance to overlook a cheapest place, from 0 to below 1.
    double blink = 0.02;
    /// The chance of ending with `best_cars`, from 0 to 1.
    double cars_chance = 0.1;

    /// Completes the tour. It never gives up at the ceiling: without the triangle inequality, a later
    /// insertion may lower the cost. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    bool recreate(tour& trip, Run& run, double /*ceiling*/) const {
        hillwalk::detail::check_setting(
            choices > 0 && blink >= 0 && blink < 1 && cars_chance >= 0 && cars_chance <= 1,
            "reinsertion needs choices >= 1, 0 <= blink < 1 and 0 <= cars_chance <= 1");
        const network& map = run.problem();
        const int drawn = map.needs_every_city() ? 1 : run.random().between(1, choices);
        while (!detail::meets_quota(map, trip) && trip.outside_count() > 0) {
            run.interrupted() ? detail::append_until_quota(map, trip)
                              : insert_one(map, trip, drawn, run.random());
        }
        while (!map.needs_every_city() && !run.interrupted() && drop_one(map, trip)) {
        }
        if (run.random().chance(cars_chance)) {
            detail::assign_best_cars(trip, run);
        }
        return true;
    }

private:
    void insert_one(const network& map, tour& trip, int drawn, random_like auto& random) const {
        detail::addition best{};
        double least = HUGE_VAL;
        for (int draw = 0; draw < drawn; ++draw) {
            const int city = trip.outside()[random.below(trip.outside_count())];
            const auto [move, cost] = cheapest_addition(map, trip, city, random);
            const double score = detail::detour_per_bonus(map, trip, city, cost);
            if (draw == 0 || score < least) {
                least = score;
                best = move;
            }
        }
        detail::apply_laid(map, trip, best);
    }

    std::pair<detail::addition, double> cheapest_addition(const network& map, const tour& trip, int city,
                                                          random_like auto& random) const {
        auto [after, least] = detail::cheapest_place(map, trip, city, [&] { return random.chance(blink); });
        detail::addition best{city, after, trip.car(after)};
        // The city may also become the place of a change of cars, which alters two fees.
        for (int next = 1; next < trip.stretch_count(); ++next) {
            const stretch& later = trip.stretches()[next];
            const detail::addition move{city, later.first - 1, later.car};
            detail::pricing_layout out(map, trip);
            move.lay(trip, out);
            if (const double cost = out.cost() - trip.cost(); cost < least && !random.chance(blink)) {
                least = cost;
                best = move;
            }
        }
        return {best, least};
    }

    static bool drop_one(const network& map, tour& trip) {
        detail::removal best{0};
        double least = 0;
        for (int at = 1; at < trip.size(); ++at) {
            if (trip.bonus() - map.bonus(trip.city(at)) >= map.required_bonus()) {
                const double delta = detail::delta_of(map, trip, detail::removal{at});
                best = delta < least ? detail::removal{at} : best;
                least = std::min(least, delta);
            }
        }
        if (least < 0) {
            detail::apply_laid(map, trip, best);
        }
        return least < 0;
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
