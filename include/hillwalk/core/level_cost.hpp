#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>

#include <cmath>
#include <ostream>

namespace hillwalk {

/// The cost on one `level` of a declared problem. It knows how far rounding may have carried it, and ties
/// with any value within that reach, however large or small the amounts are. A plain number converts to it.
template <bool Maximized>
struct level_cost {
    double value = 0; ///< The sum of the level's objectives, as the problem states them.
    double error = 0; ///< A bound on its rounding error.

    constexpr level_cost() = default;
    /// Converts a plain number, which is exact.
    constexpr level_cost(double amount) : value(amount) {}
    /// A number with a bound on its error.
    constexpr explicit level_cost(double amount, double rounding) : value(amount), error(rounding) {}

    friend constexpr level_cost operator+(level_cost left, level_cost right) {
        return level_cost(left.value + right.value, left.error + right.error);
    }
    friend constexpr level_cost operator-(level_cost left, level_cost right) {
        return level_cost(left.value - right.value, left.error + right.error);
    }
    friend constexpr bool operator==(level_cost left, level_cost right) {
        return left.value == right.value || std::abs(left.value - right.value) <= left.error + right.error;
    }
    friend constexpr bool operator<(level_cost left, level_cost right) { return improves(left, right); }

    friend constexpr double as_number(level_cost cost) { return Maximized ? -cost.value : cost.value; }
    friend constexpr bool improves(level_cost cost, level_cost other) {
        return as_number(other) - as_number(cost) > cost.error + other.error;
    }
    friend constexpr double worsening(level_cost cost, level_cost other) {
        return cost == other ? 0 : as_number(cost) - as_number(other);
    }

    friend std::ostream& operator<<(std::ostream& out, level_cost cost) { return out << cost.value; }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
