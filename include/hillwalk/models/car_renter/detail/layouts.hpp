#pragma once

#include <hillwalk/models/car_renter/tour.hpp>

#include <algorithm>
#include <cmath>

namespace hillwalk::car_renter::detail {

// Reads a move's pieces for its delta: in constant time, but for the legs that get another car.
class pricing_layout {
public:
    pricing_layout(const network& map, const tour& trip) : map_(map), trip_(trip), bonus_(trip.bonus()) {}

    void keep(int first, int last) {
        if (first >= last) {
            return;
        }
        arrive(trip_[first]);
        cost_ += trip_.forward(last - 1) - trip_.forward(first);
        const int opening = trip_.stretch_at(first);
        const int closing = trip_.stretch_at(last - 1);
        if (opening != closing) {
            const stretch& second = trip_.stretches()[opening + 1];
            const stretch& final = trip_.stretches()[closing];
            cost_ += map_.fee(at_.car, rented_in_, trip_.city(second.first));
            cost_ += final.fees_before - second.fees_before;
            rented_in_ = trip_.city(final.first);
        }
        at_ = trip_[last - 1];
    }

    void drive(int first, int last, int car) {
        if (first >= last) {
            return;
        }
        arrive({trip_.city(first), car});
        if (driven_by(car, first, last)) {
            cost_ += trip_.forward(last - 1) - trip_.forward(first);
        } else {
            for (int at = first; at + 1 < last; ++at) {
                cost_ += map_.leg(car, trip_.city(at), trip_.city(at + 1));
            }
        }
        at_.city = trip_.city(last - 1);
    }

    void reverse(int first, int last, int car) {
        if (first >= last) {
            return;
        }
        arrive({trip_.city(last - 1), car});
        if (driven_by(car, first, last)) {
            cost_ += trip_.backward(last - 1) - trip_.backward(first);
        } else {
            for (int at = first; at + 1 < last; ++at) {
                cost_ += map_.leg(car, trip_.city(at + 1), trip_.city(at));
            }
        }
        at_.city = trip_.city(first);
    }

    void add(int city, int car) {
        arrive({city, car});
        bonus_ += map_.bonus(city);
    }

    void drop(int position) { bonus_ -= map_.bonus(trip_.city(position)); }

    [[nodiscard]] double bonus() const { return bonus_; }

    [[nodiscard]] double cost() const {
        return cost_ + map_.leg(at_.car, at_.city, base) + map_.fee(at_.car, rented_in_, base);
    }

    [[nodiscard]] double delta() const {
        const double difference = cost() - trip_.cost();
        // Differences of sums of fractions are noisy, and a descent could chase that noise for ever.
        const double noise = std::min(0.5, 1e-14 * (trip_.cost() + trip_.backward(trip_.size())));
        const double change = std::abs(difference) > noise ? difference : 0;
        const double weight = trip_.penalty_weight();
        return bonus_ == trip_.bonus()
                   ? change
                   : change + (map_.penalty(bonus_, weight) - map_.penalty(trip_.bonus(), weight));
    }

private:
    void arrive(stop next) {
        if (at_.car != tour::absent) {
            cost_ += map_.leg(at_.car, at_.city, next.city);
            if (next.car != at_.car) {
                cost_ += map_.fee(at_.car, rented_in_, next.city);
                rented_in_ = next.city;
            }
        }
        at_ = next;
    }

    // Whether the legs within the piece have this car already, so that their sum is known.
    [[nodiscard]] bool driven_by(int car, int first, int last) const {
        return last - first > 1 && trip_.car(first) == car && trip_.car(last - 2) == car;
    }

    const network& map_;
    const tour& trip_;
    double cost_ = 0;
    double bonus_;
    stop at_{base, tour::absent};
    int rented_in_ = base;
};

// Reads a move's pieces for the new tour.
struct building_layout {
    const tour& trip;
    stop_buffer stops{};

    void keep(int first, int last) {
        for (int at = first; at < last; ++at) {
            stops.push_back(trip[at]);
        }
    }
    void drive(int first, int last, int car) {
        for (int at = first; at < last; ++at) {
            add(trip.city(at), car);
        }
    }
    void reverse(int first, int last, int car) {
        for (int at = last - 1; at >= first; --at) {
            add(trip.city(at), car);
        }
    }
    void add(int city, int car) { stops.push_back({city, car}); }
    void drop(int /*position*/) const {}
};

} // namespace hillwalk::car_renter::detail
