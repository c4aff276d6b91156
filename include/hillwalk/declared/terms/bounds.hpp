#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/term.hpp>

#include <cmath>
#include <initializer_list>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// One number for all rows, or one for each.
struct row_limits {
    std::vector<double> values;
    bool for_each_row = true;

    template <class Number>
        requires std::is_arithmetic_v<Number>
    row_limits(Number for_all) : values{static_cast<double>(for_all)}, for_each_row(false) {}
    template <number_list List>
    row_limits(const List& list) : values(std::begin(list), std::end(list)) {}
    row_limits(std::initializer_list<double> list) : values(list) {}

    double operator[](int row) const { return values[for_each_row ? row : 0]; }
};

} // namespace detail

/// The range that each sum of a `sums` must lie in. A row amounts to the distance of its sum from the range.
struct bounds {
    detail::row_limits low;  ///< The lower limit: one number for all rows, or a list with one for each.
    detail::row_limits high; ///< The upper limit, likewise.
};

/// Each sum must lie from `low` to `high`. A limit is one number for all rows, or a list with one for each.
inline bounds between(detail::row_limits low, detail::row_limits high) {
    return {std::move(low), std::move(high)};
}

/// Each sum must reach `low`, as in a covering constraint.
inline bounds at_least(detail::row_limits low) {
    return {std::move(low), HUGE_VAL};
}

/// No sum may exceed `high`, as in a capacity constraint.
inline bounds at_most(detail::row_limits high) {
    return {-HUGE_VAL, std::move(high)};
}

/// Each sum must equal `value`, as in a partitioning constraint.
inline bounds exactly(const detail::row_limits& value) {
    return {value, value};
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
