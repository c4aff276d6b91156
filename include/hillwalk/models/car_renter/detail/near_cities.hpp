#pragma once

#include <hillwalk/models/car_renter/instance.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::car_renter::detail {

// What each city costs to touch, whatever the neighbor. A city that is cheap from everywhere would head every
// list of near cities, though a tour passes it only once. So each city's potential is moved until about two
// of its legs cost less than the potentials of their ends: the dual of a 2-matching.
inline std::vector<double> potentials(const instance& data) {
    const int count = data.cities();
    std::vector<double> potential(count);
    if (count < 4) {
        return potential;
    }
    cost_matrix cheapest = data.cars.front().legs;
    for (const car& each : data.cars) {
        for (int from = 0; from < count; ++from) {
            for (int to = 0; to < count; ++to) {
                cheapest(from, to) = std::min(cheapest(from, to), each.legs(from, to));
            }
        }
    }
    const int rounds = std::clamp(10'000'000 / (count * count), 4, 40);
    for (int round = 0; round < rounds; ++round) {
        for (int from = 0; from < count; ++from) {
            std::array<double, 3> least{HUGE_VAL, HUGE_VAL, HUGE_VAL};
            for (int to = 0; to < count; ++to) {
                double reduced = cheapest(from, to) - potential[to];
                if (reduced < least[2] && to != from) {
                    for (double& kept : least) {
                        kept = std::min(kept, std::exchange(reduced, std::max(kept, reduced)));
                    }
                }
            }
            potential[from] = (potential[from] / 2) + ((least[1] + least[2]) / 4);
        }
    }
    return potential;
}

// For each car and city, the other cities, most promising first.
class near_cities {
public:
    static constexpr int most = 32;

    HILLWALK_LAZY explicit near_cities(const instance& data)
        : cities_(data.cities()), length_(std::min(most, cities_ - 1)) {
        const std::vector<double> potential = potentials(data);
        std::vector<std::pair<double, int>> ranking;
        for (const car& each : data.cars) {
            for (int from = 0; from < cities_; ++from) {
                ranking.clear();
                for (int to = 0; to < cities_; ++to) {
                    if (to != from) {
                        ranking.emplace_back(each.legs(from, to) - potential[to], to);
                    }
                }
                std::partial_sort(ranking.begin(), ranking.begin() + length_, ranking.end());
                for (int rank = 0; rank < length_; ++rank) {
                    lists_.push_back(ranking[rank].second);
                }
            }
        }
    }

    [[nodiscard]] int length() const { return length_; }
    int operator()(int car, int city, int rank) const {
        return lists_[(((car * cities_) + city) * length_) + rank];
    }

private:
    int cities_;
    int length_;
    std::vector<int> lists_;
};

} // namespace hillwalk::car_renter::detail
