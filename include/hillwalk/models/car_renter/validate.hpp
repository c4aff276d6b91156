#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/figure.hpp>
#include <hillwalk/models/car_renter/instance.hpp>

#include <cmath>
#include <cstdint>
#include <string>

namespace hillwalk::car_renter {
namespace detail {

inline bool is_amount(double value) {
    return value >= 0 && value <= largest_amount;
}

[[noreturn]] inline void refuse_amount(const std::string& what, double value) {
    throw invalid_instance(what + " is " + figure(value) + ", but must lie between 0 and " +
                           figure(largest_amount));
}

inline void validate_size(std::size_t size, int cities, const std::string& what) {
    if (size != 0 && size != static_cast<std::size_t>(cities)) {
        throw invalid_instance(what + " cover " + std::to_string(size) + " cities, but there are " +
                               std::to_string(cities));
    }
}

inline void validate_matrix(const cost_matrix& costs, const std::string& what, bool diagonal_counts) {
    for (int from = 0; from < costs.size(); ++from) {
        for (int to = 0; to < costs.size(); ++to) {
            if (!is_amount(costs(from, to)) && (from != to || diagonal_counts)) {
                refuse_amount(what + " from city " + std::to_string(from) + " to city " + std::to_string(to),
                              costs(from, to));
            }
        }
    }
}

// Throws `invalid_instance` if an instance of this size is past the limits.
inline void validate_limits(std::int64_t cities, std::int64_t cars) {
    const auto within = [](std::int64_t count, std::int64_t most, const std::string& what) {
        if (count < 1 || count > most) {
            throw invalid_instance("the number of " + what + " is " + std::to_string(count) +
                                   ", but must lie between 1 and " + std::to_string(most));
        }
    };
    within(cars, most_cars, "cars");
    within(cities, most_cities, "cities");
    within(cars * cities * cities, most_entries, "legs (cars times cities squared)");
}

} // namespace detail

/// Throws `invalid_instance`, with the cause, unless the data describes a problem.
inline void validate(const instance& data) {
    const int cities = data.cities();
    detail::validate_limits(cities, std::ssize(data.cars));
    for (std::size_t index = 0; index < data.cars.size(); ++index) {
        const std::string name = "car " + std::to_string(index);
        const auto& [legs, fees] = data.cars[index];
        if (legs.size() == 0) {
            throw invalid_instance(name + " has no legs");
        }
        detail::validate_size(legs.size(), cities, "the legs of " + name);
        detail::validate_size(fees.size(), cities, "the fees of " + name);
        detail::validate_matrix(legs, "the leg of " + name, false);
        detail::validate_matrix(fees, "the fee of " + name, true);
    }
    detail::validate_size(data.bonuses.size(), cities, "the bonuses");
    detail::validate_size(data.display_points.size(), cities, "the points");
    for (int city = 0; city < cities; ++city) {
        if (!detail::is_amount(data.bonus(city))) {
            detail::refuse_amount("the bonus of city " + std::to_string(city), data.bonus(city));
        }
        if (!data.display_points.empty() &&
            !std::isfinite(data.display_points[city].x + data.display_points[city].y)) {
            throw invalid_instance("the coordinates of city " + std::to_string(city) + " are not finite");
        }
    }
    if (!(data.quota_share() >= 0 && data.quota_share() <= 1)) {
        throw invalid_instance("the quota is " + figure(data.quota_share()) +
                               ", but must be a share between 0 and 1");
    }
}

/// The least sum of bonuses that meets the quota. It is rounded up if every bonus is whole.
inline double required_bonus(const instance& data) {
    double total = 0;
    bool whole = true;
    for (int city = 0; city < data.cities(); ++city) {
        total += data.bonus(city);
        whole = whole && data.bonus(city) == std::floor(data.bonus(city));
    }
    // Shares are inexact in binary: 0.07 * 100 lies just above 7. So are sums of fractions.
    const double required = data.quota_share() * total;
    return whole ? std::ceil(required * (1 - 3e-16)) : required * (1 - 1e-12);
}

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
