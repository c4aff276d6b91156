#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/models/car_renter/tour.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <iterator>

namespace hillwalk::car_renter::detail {

// Reads a move's pieces for the attributes that it adds and drops.
// An attribute is an edge, in either direction, or a city with the car that leaves it. The base's edges have
// a direction: else turning a tour round would change nothing, and a tabu search could do so for ever.
class attribute_layout {
public:
    using list = boost::container::small_vector<attribute, 32>;

    attribute_layout(const network& map, const tour& trip) : cities_(map.cities()), trip_(trip) {}

    static attribute count(const network& map) {
        return static_cast<attribute>(map.cities()) * (map.cities() + map.cars());
    }

    void keep(int first, int last) { piece(first, last, false); }
    void drive(int first, int last, int car) {
        piece(first, last, false);
        hand_over(first, last, car);
    }
    void reverse(int first, int last, int car) {
        piece(first, last, true);
        hand_over(first, last, car);
    }
    void add(int city, int car) {
        join(city, city);
        added_.push_back(key({city, car}));
    }
    void drop(int position) { dropped_.push_back(key(trip_[position])); }

    const list& added() {
        join(base, base);
        std::copy_if(joints_.begin(), joints_.end(), std::back_inserter(added_),
                     [&](attribute edge) { return !had(edge); });
        return added_;
    }

    const list& dropped() {
        join(base, base);
        std::copy_if(cuts_.begin(), cuts_.end(), std::back_inserter(dropped_),
                     [&](attribute edge) { return !has(joints_, edge); });
        return dropped_;
    }

private:
    static bool has(const list& keys, attribute key) {
        return std::find(keys.begin(), keys.end(), key) != keys.end();
    }
    [[nodiscard]] attribute key(stop each) const { return ((cities_ + each.car) * cities_) + each.city; }
    [[nodiscard]] attribute edge(int one, int other) const {
        return other == base || one < other ? (one * cities_) + other : (other * cities_) + one;
    }
    [[nodiscard]] bool had(attribute key) const {
        const auto one = static_cast<int>(key / cities_);
        const auto other = static_cast<int>(key % cities_);
        return trip_.successor(one) == other ||
               (one != base && other != base && trip_.successor(other) == one);
    }
    static void note(list& keys, attribute key) {
        if (!has(keys, key)) {
            keys.push_back(key);
        }
    }

    void join(int head, int tail) {
        if (at_ != tour::absent) {
            note(joints_, edge(at_, head));
        }
        at_ = tail;
    }

    void piece(int first, int last, bool reversed) {
        if (first >= last) {
            return;
        }
        join(trip_.city(reversed ? last - 1 : first), trip_.city(reversed ? first : last - 1));
        const int before = first == 0 ? trip_.size() - 1 : first - 1;
        note(cuts_, edge(trip_.city(before), trip_.city(first)));
        note(cuts_, edge(trip_.city(last - 1), trip_.city(last)));
    }

    void hand_over(int first, int last, int car) {
        if (first < last && trip_.car(first) == car && trip_.car(last - 1) == car) {
            return;
        }
        for (int at = first; at < last; ++at) {
            if (trip_.car(at) != car) {
                dropped_.push_back(key(trip_[at]));
                added_.push_back(key({trip_.city(at), car}));
            }
        }
    }

    attribute cities_;
    const tour& trip_;
    int at_ = tour::absent;
    list joints_;
    list cuts_;
    list added_;
    list dropped_;
};

} // namespace hillwalk::car_renter::detail
