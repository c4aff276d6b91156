#pragma once

#include <hillwalk/io/detail/svg.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The parts of a picture, from the top down. Each moves `top` past itself.
namespace hillwalk::io::detail {

inline constexpr double margin = 24;

inline std::string two_decimals(double cost) {
    return figure(std::round(cost * 100) / 100);
}

HILLWALK_LAZY void draw_heading(svg& picture, double& top, std::string_view name, std::string_view result) {
    picture.text({margin, top + 30}, name.substr(0, 48), "start", 16);
    picture.text({picture_width - margin, top + 30}, result, "end", 14);
    top += 44;
}

/// Where `points` lie in the picture, with north up and both axes at one scale.
HILLWALK_LAZY std::vector<point> lay_out(std::vector<point> points, double& top) {
    const auto [west, east] = std::ranges::minmax(points, {}, &point::x);
    const auto [south, north] = std::ranges::minmax(points, {}, &point::y);
    const double extent = std::max({east.x - west.x, north.y - south.y, 1e-100});
    const double scale = (picture_width - (2 * margin)) / extent;
    const double left = (picture_width - (scale * (east.x - west.x))) / 2;
    for (point& place : points) {
        place = {left + (scale * (place.x - west.x)), top + 8 + (scale * (north.y - place.y))};
    }
    top += (scale * (north.y - south.y)) + margin;
    return points;
}

/// Smaller where the map is crowded.
inline double dot_radius(std::size_t points) {
    return std::clamp(50 / std::sqrt(static_cast<double>(points)), 0.7, 3.5);
}

/// `history` has seconds as x and costs as y. Time is logarithmic, since most of the gain comes early.
HILLWALK_LAZY void draw_history(svg& picture, double& top, std::span<const point> history) {
    if (history.empty()) {
        return;
    }
    const double left = 96;
    const double right = picture_width - margin;
    const double bottom = top + 210;
    const double latest = std::max(std::ranges::max(history, {}, &point::x).x, 1e-5);
    const double first = std::floor(std::log10(std::clamp(history.front().x, latest / 1e5, latest / 10)));
    const auto [least, most] = std::ranges::minmax(history, {}, &point::y);
    const double padding = std::max({(most.y - least.y) / 20, std::abs(most.y) * 1e-4, 1e-6});
    const double low = least.y - padding;
    const double high = most.y + padding;
    const auto x_of = [&](double seconds) {
        const double decades = std::max(std::log10(std::max(seconds, 1e-100)) - first, 0.0);
        return left + ((right - left) * decades / (std::log10(latest) - first));
    };
    const auto y_of = [&](double cost) { return bottom - (180 * (cost - low) / (high - low)); };

    picture.text({margin, top + 16}, "best cost");
    for (const double cost : ticks(low, high)) {
        picture.line({left, y_of(cost)}, {right, y_of(cost)}, "#DDD", 1);
        picture.text({left - 8, y_of(cost) + 4}, figure(cost), "end");
    }
    for (int decade = 0; decade <= 6 && first + decade <= std::log10(latest); ++decade) {
        const double seconds = std::pow(10, first + decade);
        picture.line({x_of(seconds), bottom}, {x_of(seconds), bottom + 5}, "#222", 1);
        picture.text({x_of(seconds), bottom + 19}, figure(seconds) + " s", "middle");
    }
    picture.line({left, bottom}, {right, bottom}, "#222", 1);
    std::vector<point> steps;
    for (const point& best : history) {
        if (!steps.empty()) {
            steps.push_back({x_of(best.x), steps.back().y});
        }
        steps.push_back({x_of(best.x), y_of(best.y)});
    }
    picture.line(steps, color(0), 2);
    picture.dot(steps.back(), 3, color(0), figure(history.back().y));
    top = bottom + 36;
}

} // namespace hillwalk::io::detail
