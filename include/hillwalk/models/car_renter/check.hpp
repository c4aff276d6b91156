#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/car_renter/instance.hpp>
#include <hillwalk/models/car_renter/validate.hpp>

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace hillwalk::car_renter {

/// What `check` has found out about an itinerary.
struct check_result {
    /// The legs plus the fees. It is 0 if a city or a car is unknown or missing.
    double cost = 0;
    /// The sum of the visited cities' bonuses.
    double bonus = 0;
    /// A sentence for each constraint that is broken.
    std::vector<std::string> violations{};

    /// Whether no constraint is broken.
    [[nodiscard]] bool feasible() const { return violations.empty(); }

    friend std::ostream& operator<<(std::ostream& out, const check_result& result) {
        out << (result.feasible() ? "feasible" : "infeasible") << ": cost " << result.cost << ", bonus "
            << result.bonus << '\n';
        for (const std::string& violation : result.violations) {
            out << "- " << violation << '\n';
        }
        return out;
    }
};

namespace detail {

inline bool check_numbers(const std::vector<int>& numbers, int count, const std::string& what,
                          check_result& result) {
    bool known = true;
    for (const int number : numbers) {
        if (number < 0 || number >= count) {
            known = false;
            result.violations.push_back("there is no " + what + " " + std::to_string(number) +
                                        ": they are numbered 0 to " + std::to_string(count - 1));
        }
    }
    return known;
}

inline void check_driving(const instance& data, const itinerary& plan, check_result& result) {
    std::vector<int> rentals(data.cars.size());
    int rented_in = plan.cities.front();
    for (std::size_t leg = 0; leg < plan.cities.size(); ++leg) {
        const bool last = leg + 1 == plan.cities.size();
        const int from = plan.cities[leg];
        const int to = plan.cities[last ? 0 : leg + 1];
        const car& driven = data.cars[plan.cars[leg]];
        result.cost += from == to ? 0 : driven.legs(from, to);
        if (last || plan.cars[leg + 1] != plan.cars[leg]) {
            result.cost += driven.fees.size() == 0 ? 0 : driven.fees(rented_in, to);
            rented_in = to;
            ++rentals[plan.cars[leg]];
        }
    }
    for (std::size_t index = 0; index < rentals.size(); ++index) {
        if (rentals[index] > 1) {
            result.violations.push_back("car " + std::to_string(index) + " is rented " +
                                        std::to_string(rentals[index]) + " times");
        }
    }
}

inline void check_visits(const instance& data, const itinerary& plan, check_result& result) {
    const bool every_city = data.bonuses.empty() && data.quota_share() == 1;
    for (int city = 0; city < data.cities(); ++city) {
        const auto visits = std::count(plan.cities.begin(), plan.cities.end(), city);
        result.bonus += visits > 0 ? data.bonus(city) : 0;
        if (visits > 1 || (visits == 0 && every_city)) {
            result.violations.push_back(
                "city " + std::to_string(city) +
                (visits == 0 ? " is not visited" : " is visited " + std::to_string(visits) + " times"));
        }
    }
    if (!every_city && result.bonus < required_bonus(data)) {
        result.violations.push_back("the tour collects a bonus of " + figure(result.bonus) +
                                    ", below the quota of " + figure(required_bonus(data)));
    }
}

} // namespace detail

/// Verifies a solution: drives `plan` leg by leg, and names each constraint that it breaks. It shares no cost
/// arithmetic with the search, so that each can test the other. Throws `invalid_instance` for bad `data`.
inline check_result check(const instance& data, const itinerary& plan) {
    validate(data);
    check_result result;
    if (plan.cities.empty() || plan.cities.front() != base) {
        result.violations.emplace_back("the tour does not start at city 0");
    }
    const bool paired = plan.cars.size() == plan.cities.size();
    if (!paired) {
        result.violations.push_back("the tour has " + std::to_string(plan.cities.size()) + " legs, but " +
                                    std::to_string(plan.cars.size()) + " of them are given a car");
    }
    const bool cities_known = detail::check_numbers(plan.cities, data.cities(), "city", result);
    const bool cars_known =
        detail::check_numbers(plan.cars, static_cast<int>(data.cars.size()), "car", result);
    if (paired && cities_known && cars_known && !plan.cities.empty()) {
        detail::check_driving(data, plan, result);
    }
    detail::check_visits(data, plan, result);
    return result;
}

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
