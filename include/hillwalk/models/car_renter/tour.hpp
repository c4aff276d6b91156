#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/car_renter/network.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace hillwalk::car_renter {

/// One entry of a tour.
struct stop {
    int city; ///< The city that is visited.
    int car;  ///< The car that drives on from it.
    friend bool operator==(const stop&, const stop&) = default;
};

namespace detail {

// Room for the stops of a tour in the making. Those of most instances need no allocation.
using stop_buffer = boost::container::small_vector<stop, 512>;

} // namespace detail

/// One rental: the legs in a row that one car drives.
struct stretch {
    int first;          ///< The position at which the car is rented.
    int last;           ///< The position at which it is returned.
    int car;            ///< The car's number.
    double fees_before; ///< The fees of the stretches before this one.
};

/// A solution: a cycle from the base with no city twice and no car rented twice. Only the quota may be unmet.
/// Position 0 is the base, and so is position `size()`, where the tour ends.
class tour {
public:
    /// In place of a position or a city: the tour does not visit it.
    static constexpr int absent = -1;

    tour() = default;
    /// The stops must form such a cycle. `qcars::make_solution` makes one of any list.
    tour(const network& map, std::span<const stop> stops) { assign(map, stops); }

    /// Replaces the whole tour. The stops must form a cycle as above. The penalty weight stays.
    void assign(const network& map, std::span<const stop> stops) {
        assert(!stops.empty() && stops.front().city == base && "a tour must begin at the base");
        const int count = static_cast<int>(stops.size());
        places_.resize(stops.size() + 1);
        positions_.assign(map.cities(), absent);
        stretches_.clear();
        rented_ = 0;
        double forward = 0;
        double backward = 0;
        double fees = 0;
        double collected = 0;
        for (int at = 0, first = 0; at < count; ++at) {
            const auto [from, driven] = stops[at];
            const stop next = at + 1 < count ? stops[at + 1] : stop{base, absent};
            assert(map.has_city(from) && positions_[from] == absent && "each stop needs a city of its own");
            assert(map.has_car(driven) && !rents(driven) && "each stretch needs a car of its own");
            places_[at] = {stops[at], stretch_count(), forward, backward};
            positions_[from] = at;
            collected += map.bonus(from);
            forward += map.leg(driven, from, next.city);
            backward += map.leg(driven, next.city, from);
            if (next.car != driven) {
                stretches_.push_back({first, at + 1, driven, fees});
                fees += map.fee(driven, stops[first].city, next.city);
                rented_ |= std::uint64_t{1} << driven;
                first = at + 1;
            }
        }
        places_[count] = {{base, stops.back().car}, stretch_count() - 1, forward, backward};
        cost_ = forward + fees;
        bonus_ = collected;
        outside_.resize(map.cities() - count);
        for (int other = 0, listed = 0; listed < outside_count(); ++other) {
            if (positions_[other] == absent) {
                outside_[listed++] = other;
            }
        }
    }
    void assign(const network& map, const detail::stop_buffer& stops) {
        assign(map, std::span(stops.data(), stops.size()));
    }

    /// The legs plus the fees, with no penalty.
    [[nodiscard]] double cost() const { return cost_; }
    /// The sum of the visited cities' bonuses.
    [[nodiscard]] double bonus() const { return bonus_; }
    /// The tour as plain data.
    [[nodiscard]] car_renter::itinerary itinerary() const {
        car_renter::itinerary plan;
        for (int at = 0; at < size(); ++at) {
            plan.cities.push_back(city(at));
            plan.cars.push_back(car(at));
        }
        return plan;
    }

    /// The number of cities that it visits, the base included.
    [[nodiscard]] int size() const { return static_cast<int>(places_.size()) - 1; }
    /// The stop at a position, from 0 to `size()`.
    stop operator[](int position) const { return place_at(position).stop; }
    /// The city at a position.
    [[nodiscard]] int city(int position) const { return place_at(position).stop.city; }
    /// The car that leaves a position.
    [[nodiscard]] int car(int position) const { return place_at(position).stop.car; }
    /// The position of a city, or `absent` if it is not visited.
    [[nodiscard]] int position(int city) const {
        assert(0 <= city && city < std::ssize(positions_) && "the city must exist");
        return positions_[city];
    }
    /// The city that comes after a city, or `absent` if that is not visited.
    [[nodiscard]] int successor(int of) const {
        return position(of) == absent ? absent : city(position(of) + 1);
    }
    /// The cities that it does not visit, in ascending order.
    [[nodiscard]] const std::vector<int>& outside() const { return outside_; }
    /// How many cities it does not visit.
    [[nodiscard]] int outside_count() const { return static_cast<int>(outside_.size()); }

    /// The rentals, in order.
    [[nodiscard]] const std::vector<stretch>& stretches() const { return stretches_; }
    /// How many cars it rents.
    [[nodiscard]] int stretch_count() const { return static_cast<int>(stretches_.size()); }
    /// The number of the stretch to which the leg from a position belongs.
    [[nodiscard]] int stretch_at(int position) const { return place_at(position).stretch; }
    /// Whether it rents this car.
    [[nodiscard]] bool rents(int car) const {
        assert(0 <= car && car < std::numeric_limits<std::uint64_t>::digits && "the car must exist");
        return ((rented_ >> car) & 1U) != 0;
    }

    /// The cost of the legs before a position.
    [[nodiscard]] double forward(int position) const { return place_at(position).forward; }
    /// The cost of the same legs, driven the other way.
    [[nodiscard]] double backward(int position) const { return place_at(position).backward; }

    /// The price of missing the quota; see `network::penalty`. By default infinity, which forbids it.
    [[nodiscard]] double penalty_weight() const { return penalty_weight_; }
    /// Sets that price, at least 0.
    void set_penalty_weight(double weight) {
        assert(weight >= 0 && "a penalty weight must not be negative");
        penalty_weight_ = weight;
    }

    friend bool operator==(const tour& left, const tour& right) {
        return std::equal(left.places_.begin(), left.places_.end(), right.places_.begin(),
                          right.places_.end(),
                          [](const place& one, const place& other) { return one.stop == other.stop; });
    }

private:
    struct place {
        car_renter::stop stop;
        int stretch;
        double forward;
        double backward;
    };

    [[nodiscard]] const place& place_at(int position) const {
        assert(0 <= position && position <= size() && "the position must be from 0 to size()");
        return places_[position];
    }

    std::vector<place> places_;
    std::vector<int> positions_;
    std::vector<int> outside_;
    std::vector<stretch> stretches_;
    std::uint64_t rented_ = 0;
    double cost_ = 0;
    double bonus_ = 0;
    double penalty_weight_ = HUGE_VAL;
};

namespace detail {

inline bool meets_quota(const network& map, const tour& trip) {
    return trip.bonus() >= map.required_bonus();
}

inline double penalized_cost(const network& map, const tour& trip) {
    return trip.cost() + map.penalty(trip.bonus(), trip.penalty_weight());
}

// The number of cities whose successors differ, which is never 1. That is kept for the same cycle with other
// cars.
inline int distance(const network& map, const tour& one, const tour& other) {
    int apart = 0;
    for (int city = 0; city < map.cities(); ++city) {
        apart += one.successor(city) != other.successor(city) ? 1 : 0;
    }
    return apart == 0 && one != other ? 1 : apart;
}

// A tour from any plan. It is turned to start at the base, and unknown or repeated cities are left out.
// Where a car is unknown, missing or was returned before, the previous one drives on.
inline tour mended(const network& map, const itinerary& plan) {
    const auto count = plan.cities.size();
    const auto start = std::find(plan.cities.begin(), plan.cities.end(), base) - plan.cities.begin();
    std::vector<bool> visited(map.cities());
    std::vector<bool> rented(map.cars());
    std::vector<stop> stops;
    const auto add = [&](int city, std::size_t index) {
        if (city < 0 || city >= map.cities() || visited[city]) {
            return;
        }
        int car = index < plan.cars.size() ? plan.cars[index] : -1;
        if (car < 0 || car >= map.cars() || rented[car]) {
            car = stops.empty() ? 0 : stops.back().car;
        }
        visited[city] = rented[car] = true;
        stops.push_back({city, car});
    };
    add(base, count == 0 ? 0 : start % count);
    for (std::size_t step = 0; step < count; ++step) {
        add(plan.cities[(start + step) % count], (start + step) % count);
    }
    return {map, stops};
}

} // namespace detail

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
