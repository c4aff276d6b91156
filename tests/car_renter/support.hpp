#pragma once

#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/qcars.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

namespace support {

/// Asymmetric legs and fees with no triangle inequality, in multiples of `unit`. Some bonuses are 0.
inline hillwalk::car_renter::instance random_cars(int cities, int cars, std::uint64_t seed, double unit = 1) {
    hillwalk::random_source random(seed);
    const auto draw = [&](int /*from*/, int /*to*/) { return unit * random.below(100); };
    hillwalk::car_renter::instance data;
    for (int car = 0; car < cars; ++car) {
        data.cars.push_back({{cities, draw}, {cities, draw}});
    }
    for (int city = 0; city < cities; ++city) {
        data.bonuses.push_back(unit * random.below(9));
    }
    return data;
}

/// Any tour, which need not meet the quota.
inline hillwalk::car_renter::tour random_tour(const hillwalk::qcars& problem,
                                              hillwalk::random_source<>& random) {
    hillwalk::car_renter::itinerary plan{std::vector<int>(problem.cities()), {}};
    std::iota(plan.cities.begin(), plan.cities.end(), 0);
    random.shuffle(plan.cities);
    plan.cities.resize(random.between(1, problem.cities()));
    while (plan.cars.size() < plan.cities.size()) {
        const int legs = random.between(1, 3);
        plan.cars.insert(plan.cars.end(), legs, random.below(problem.cars()));
    }
    return problem.make_solution(plan);
}

/// The least cost of these cities over every choice of a car for each leg, or infinity if none is feasible.
inline double best_cost_of_cycle(const hillwalk::car_renter::instance& data, const std::vector<int>& cities) {
    hillwalk::car_renter::itinerary plan{cities, std::vector<int>(cities.size())};
    double best = HUGE_VAL;
    for (std::size_t digit = 0; digit < cities.size();) {
        const auto verdict = hillwalk::car_renter::check(data, plan);
        best = verdict.feasible() ? std::min(best, verdict.cost) : best;
        for (digit = 0; digit < cities.size() && ++plan.cars[digit] == std::ssize(data.cars); ++digit) {
            plan.cars[digit] = 0;
        }
    }
    return best;
}

/// By brute force over the cycles that begin with `cities`.
inline double optimum(const hillwalk::car_renter::instance& data, const std::vector<int>& cities = {0}) {
    double best = best_cost_of_cycle(data, cities);
    for (int city = 1; city < data.cities(); ++city) {
        if (std::find(cities.begin(), cities.end(), city) == cities.end()) {
            auto longer = cities;
            longer.push_back(city);
            best = std::min(best, optimum(data, longer));
        }
    }
    return best;
}

inline void check_result(const hillwalk::qcars& problem, const hillwalk::result<hillwalk::qcars>& result) {
    const auto verdict = hillwalk::car_renter::check(problem.data(), result.solution.itinerary());
    CAPTURE(verdict.violations);
    CHECK(verdict.feasible());
    CHECK(result.feasible);
    CHECK(result.cost == Approx(verdict.cost).epsilon(1e-12));
}

} // namespace support
