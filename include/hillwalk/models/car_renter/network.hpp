#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/car_renter/detail/near_cities.hpp>
#include <hillwalk/models/car_renter/instance.hpp>
#include <hillwalk/models/car_renter/validate.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::car_renter {

/// A valid instance, as moves and constructions read it. `qcars` derives from it.
class network {
public:
    /// Throws `invalid_instance`, with the cause, for bad data.
    explicit network(instance data)
        : data_(completed(std::move(data))), near_(data_), required_(car_renter::required_bonus(data_)) {
        std::vector<double> short_legs;
        for (int city = 0; city < cities(); ++city) {
            bonuses_.push_back(data_.bonus(city));
            total_bonus_ += bonus(city);
            forbidding_ += dearest_way_out(city);
            short_legs.push_back(short_leg_from(city));
        }
        std::sort(short_legs.begin(), short_legs.end());
        const double median = short_legs[short_legs.size() / 2];
        typical_leg_ = median > 0 ? median : 1;
        bonus_price_ = total_bonus_ > 0 ? typical_leg_ * cities() / total_bonus_ : 0;
        needs_every_city_ = total_bonus_ - *std::min_element(bonuses_.begin(), bonuses_.end()) < required_;
    }

    /// The instance, with zeros for the fees that it left out.
    [[nodiscard]] const instance& data() const { return data_; }
    /// The number of cities, the base included.
    [[nodiscard]] int cities() const { return data_.cities(); }
    /// The number of cars.
    [[nodiscard]] int cars() const { return static_cast<int>(data_.cars.size()); }
    /// The cost of driving a car from one city to another.
    [[nodiscard]] double leg(int car, int from, int to) const {
        assert(has_car(car) && "the car must exist");
        return data_.cars[car].legs(from, to);
    }
    /// The fee for renting a car in one city and returning it in another.
    [[nodiscard]] double fee(int car, int from, int to) const {
        assert(has_car(car) && "the car must exist");
        return data_.cars[car].fees(from, to);
    }
    /// What a visit to a city collects.
    [[nodiscard]] double bonus(int city) const {
        assert(has_city(city) && "the city must exist");
        return bonuses_[city];
    }
    /// The least sum of bonuses that meets the quota.
    [[nodiscard]] double required_bonus() const { return required_; }
    /// Whether leaving out any one city would miss the quota.
    [[nodiscard]] bool needs_every_city() const { return needs_every_city_; }
    /// About the cost of a leg in a good tour: the scale of temperatures and penalties.
    [[nodiscard]] double typical_leg() const { return typical_leg_; }

    /// How many near cities there are to look at, if `wanted` are asked for.
    [[nodiscard]] int near_count(int wanted) const { return std::min(wanted, near_.length()); }
    /// A neighbor list: the cities that are most worth reaching from `city` with `car`, from rank 0 on.
    [[nodiscard]] int near_city(int car, int city, int rank) const {
        assert(has_car(car) && has_city(city) && "the car and the city must exist");
        assert(0 <= rank && rank < near_.length() && "the rank must be below near_count");
        return near_(car, city, rank);
    }

    /// What a tour pays for collecting only `collected`. At weight 1, a mean bonus that is missing costs a
    /// typical leg. An infinite weight charges more than any tour costs.
    [[nodiscard]] double penalty(double collected, double weight) const {
        const double missing = required_ - collected;
        if (missing <= 0) {
            return 0;
        }
        return std::isinf(weight) ? forbidding_ * (1 + (missing / total_bonus_))
                                  : weight * bonus_price_ * missing;
    }

private:
    friend class tour;

    [[nodiscard]] bool has_city(int city) const { return 0 <= city && city < cities(); }
    [[nodiscard]] bool has_car(int car) const { return 0 <= car && car < cars(); }

    static instance completed(instance data) {
        validate(data);
        for (auto& [legs, fees] : data.cars) {
            if (fees.size() == 0) {
                fees = cost_matrix(legs.size(), [](int, int) { return 0; });
            }
            for (int city = 0; city < legs.size(); ++city) {
                legs(city, city) = 0;
            }
        }
        return data;
    }

    [[nodiscard]] double dearest_way_out(int city) const {
        double dearest_leg = 0;
        double dearest_fee = 0;
        for (int car = 0; car < cars(); ++car) {
            for (int to = 0; to < cities(); ++to) {
                dearest_leg = std::max(dearest_leg, leg(car, city, to));
                dearest_fee = std::max(dearest_fee, fee(car, city, to));
            }
        }
        return dearest_leg + dearest_fee;
    }

    [[nodiscard]] double short_leg_from(int city) const {
        double shortest = near_.length() > 0 ? HUGE_VAL : 0;
        for (int car = 0; car < cars() && near_.length() > 0; ++car) {
            shortest = std::min(shortest, leg(car, city, near_city(car, city, near_count(3) - 1)));
        }
        return shortest;
    }

    instance data_;
    detail::near_cities near_;
    std::vector<double> bonuses_;
    double required_;
    double total_bonus_ = 0;
    double forbidding_ = 1;
    double typical_leg_ = 1;
    double bonus_price_ = 0;
    bool needs_every_city_ = false;
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
