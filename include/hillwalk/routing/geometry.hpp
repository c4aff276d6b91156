#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace hillwalk::routing {

/// A location in the plane or on the globe.
struct point {
    double x = 0; ///< The first coordinate. On the globe, the latitude.
    double y = 0; ///< The second coordinate. On the globe, the longitude.
    friend bool operator==(const point&, const point&) = default;
};

/// How a distance that is computed from coordinates is rounded. Each benchmark set has its convention.
enum class rounding : std::uint8_t {
    none,    ///< Not at all.
    nearest, ///< To the nearest whole number, as TSPLIB's EUC_2D is.
    tenths,  ///< Down to one decimal.
    up,      ///< Up to a whole number.
    down     ///< Down to a whole number.
};

/// How the distance between two points is measured.
enum class metric : std::uint8_t {
    euclidean,        ///< Along the straight line.
    manhattan,        ///< As the sum of the differences in x and in y.
    maximum,          ///< As the larger of those two differences.
    pseudo_euclidean, ///< TSPLIB's ATT, before it is rounded up.
    geographical,     ///< TSPLIB's GEO: degrees.minutes in, whole kilometers out.
    great_circle      ///< Decimal degrees in, kilometers out.
};

namespace detail {

// The cast is one instruction where std::floor is a library call. From 2^52 on, every double is whole.
inline double whole_part(double length) {
    return length < 0x1p52 ? static_cast<double>(static_cast<std::int64_t>(length)) : length;
}

inline double radians(double degrees) {
    return degrees * std::numbers::pi / 180;
}

// TSPLIB fixes pi at six decimals, and its published optima depend on that.
inline double tsplib_radians(double degrees_and_minutes) {
    const double degrees = std::trunc(degrees_and_minutes);
    // NOLINTNEXTLINE(modernize-use-std-numbers)
    return 3.141592 * (degrees + (5 * (degrees_and_minutes - degrees) / 3)) / 180;
}

inline double tsplib_kilometers(point from, point to) {
    const double across = std::cos(tsplib_radians(from.y) - tsplib_radians(to.y));
    const double apart = std::cos(tsplib_radians(from.x) - tsplib_radians(to.x));
    const double summed = std::cos(tsplib_radians(from.x) + tsplib_radians(to.x));
    const double cosine = 0.5 * (((1 + across) * apart) - ((1 - across) * summed));
    return std::floor((6378.388 * std::acos(std::clamp(cosine, -1.0, 1.0))) + 1);
}

// The way over the surface of the earth, from the square of half the straight line in units of its radius.
inline double arc_kilometers(double half_chord_squared) {
    return 2 * 6371.0088 * std::asin(std::sqrt(std::clamp(half_chord_squared, 0.0, 1.0)));
}

inline double haversine_kilometers(point from, point to) {
    const double north = std::sin(radians(to.x - from.x) / 2);
    const double east = std::sin(radians(to.y - from.y) / 2);
    return arc_kilometers((north * north) +
                          (std::cos(radians(from.x)) * std::cos(radians(to.x)) * east * east));
}

} // namespace detail

/// Rounds a length, which must not be negative, by a rule.
inline double rounded(double length, rounding rule) {
    assert(!(length < 0) && "a length must not be negative");
    switch (rule) {
    case rounding::nearest:
        return detail::whole_part(length + 0.5);
    case rounding::tenths:
        // The nudge keeps a length such as 0.3, which no double holds, from falling to 0.2.
        return detail::whole_part((length * 10) + 1e-9) / 10;
    case rounding::up:
        return std::ceil(length);
    case rounding::down:
        return detail::whole_part(length);
    case rounding::none:
        break;
    }
    return length;
}

/// The distance between two points under a metric, before any `rounding`.
inline double distance_between(point from, point to, metric kind = metric::euclidean) {
    const double x = std::abs(from.x - to.x);
    const double y = std::abs(from.y - to.y);
    switch (kind) {
    case metric::manhattan:
        return x + y;
    case metric::maximum:
        return std::max(x, y);
    case metric::pseudo_euclidean:
        return std::sqrt(((x * x) + (y * y)) / 10);
    case metric::geographical:
        return detail::tsplib_kilometers(from, to);
    case metric::great_circle:
        return detail::haversine_kilometers(from, to);
    case metric::euclidean:
        break;
    }
    return std::sqrt((x * x) + (y * y));
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
