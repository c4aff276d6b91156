#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/geometry.hpp>

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace hillwalk::car_renter {

/// The city where the tour starts and ends.
inline constexpr int base = 0;

/// The most cities that an instance may have.
inline constexpr int most_cities = 2500;
/// The most cars that an instance may have.
inline constexpr int most_cars = 64;
/// The limit on cars times cities squared. Each such entry takes 16 bytes: a leg and a fee.
inline constexpr std::int64_t most_entries = 25'000'000;
/// The limit on one leg, fee or bonus. Sums of whole numbers up to this are exact.
inline constexpr double largest_amount = 1e12;

/// A function from two cities to a cost.
template <class Function>
concept pair_cost = std::is_invocable_r_v<double, Function&, int, int>;

/// A cost for each ordered pair of cities.
class cost_matrix {
public:
    cost_matrix() = default;
    /// Takes the rows. Throws `invalid_instance` unless the matrix is square.
    cost_matrix(std::initializer_list<std::vector<double>> rows)
        : cost_matrix(std::vector<std::vector<double>>(rows)) {}

    cost_matrix(const std::vector<std::vector<double>>& rows) : size_(rows.size()) {
        for (const auto& row : rows) {
            if (row.size() != size_) {
                throw invalid_instance("a cost matrix of " + std::to_string(size_) + " rows has a row of " +
                                       std::to_string(row.size()) + " entries");
            }
            entries_.insert(entries_.end(), row.begin(), row.end());
        }
    }

    /// Calls `cost(from, to)` for each pair, row by row. Throws `invalid_instance` for a size outside 0 to
    /// `most_cities`.
    template <pair_cost Cost>
    cost_matrix(int size, Cost cost) : size_(static_cast<std::size_t>(size)) {
        if (size < 0 || size > most_cities) {
            throw invalid_instance("a cost matrix has from 0 to " + std::to_string(most_cities) +
                                   " rows, not " + std::to_string(size));
        }
        entries_.reserve(size_ * size_);
        for (int from = 0; from < size; ++from) {
            for (int to = 0; to < size; ++to) {
                entries_.push_back(static_cast<double>(cost(from, to)));
            }
        }
    }

    /// The number of cities.
    [[nodiscard]] int size() const { return static_cast<int>(size_); }
    /// The cost from one city to another.
    double operator()(int from, int to) const { return entries_[index(from, to)]; }
    double& operator()(int from, int to) { return entries_[index(from, to)]; }
    friend bool operator==(const cost_matrix&, const cost_matrix&) = default;

private:
    [[nodiscard]] std::size_t index(int from, int to) const {
        assert(0 <= from && from < size() && 0 <= to && to < size() && "both cities must be below the size");
        return (from * size_) + to;
    }

    std::size_t size_ = 0;
    std::vector<double> entries_;
};

/// One car that can be rented, with its prices.
struct car {
    cost_matrix legs{}; ///< The cost of driving it from one city to another. The diagonal is ignored.
    cost_matrix fees{}; ///< The fee for renting it in one city and returning it in another. Empty means none.
    friend bool operator==(const car&, const car&) = default;
};

using routing::point;

/// The data of a car renter problem. Cities and cars count from 0.
struct instance {
    /// What to call it in reports and plots.
    std::string name{};
    /// The cars. Each may be rented once.
    std::vector<car> cars{};
    /// What a visit to each city collects toward the quota. Empty means 1 each.
    std::vector<double> bonuses{};
    /// The share of all bonuses that a tour must collect. By default 0.8 with bonuses, and else every city.
    std::optional<double> quota{};
    /// Where to draw the cities. May be empty.
    std::vector<point> display_points{};

    /// The number of cities, the base included.
    [[nodiscard]] int cities() const { return cars.empty() ? 0 : cars.front().legs.size(); }
    /// What a visit to a city collects.
    [[nodiscard]] double bonus(int city) const {
        assert((bonuses.empty() || (0 <= city && city < std::ssize(bonuses))) && "the city must exist");
        return bonuses.empty() ? 1 : bonuses[city];
    }
    /// The `quota`, or its default.
    [[nodiscard]] double quota_share() const { return quota.value_or(bonuses.empty() ? 1 : 0.8); }
    friend bool operator==(const instance&, const instance&) = default;
};

/// A solution as plain data.
struct itinerary {
    /// The cities in the order of their visits, from the base on. The return is implied.
    std::vector<int> cities{};
    /// For each of those cities, the car that drives the leg that leaves it.
    std::vector<int> cars{};
    friend bool operator==(const itinerary&, const itinerary&) = default;
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
