#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/figure.hpp>
#include <hillwalk/fronts/front_result.hpp>
#include <hillwalk/io/detail/chart.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

// Two objectives of a front. With `steps`, a line shows the edge of what the points dominate.
HILLWALK_LAZY chart chart_of_front(const std::vector<point>& values, std::string across, std::string up,
                                   bool steps) {
    const std::vector<point> extent = values.empty() ? std::vector<point>(1) : values;
    const auto [left, right] = std::ranges::minmax(extent, {}, &point::x);
    const auto [lowest, highest] = std::ranges::minmax(extent, {}, &point::y);
    constexpr double height = 340;
    constexpr double room_for_labels = 104;
    chart drawn(axis::around(std::move(across), left.x, right.x),
                axis::around(std::move(up), lowest.y, highest.y), height, room_for_labels);
    // Of many points, most would be hidden, and only make the file large.
    std::set<std::pair<long, long>> taken;
    std::vector<point> shown;
    std::vector<point> edge;
    for (const point& value : values) {
        const point pixel = drawn.at(value);
        if (taken.emplace(std::lround(pixel.x), std::lround(pixel.y)).second) {
            shown.push_back(value);
            edge.push_back({pixel.x, edge.empty() ? pixel.y : edge.back().y});
            edge.push_back(pixel);
        }
    }
    if (steps) {
        drawn.picture().line(edge, "#AAA", 1);
    }
    const double radius = std::clamp(30 / std::sqrt(1.0 + static_cast<double>(shown.size())), 1.3, 3.5);
    for (const point& value : shown) {
        drawn.picture().dot(drawn.at(value), radius, color(0), figure(value.x) + ", " + figure(value.y));
    }
    return drawn;
}

} // namespace detail

/// A front as an SVG picture, for `save`: one chart for each pair of objectives, with the front's `names` on
/// the axes. A viewer shows a point's values when the pointer rests on it. Throws `invalid_setting` unless
/// there is one name for each objective.
template <front_problem Problem>
std::string plot(const front_result<Problem>& front) {
    using cost_type = cost_of<Problem>;
    hillwalk::detail::check_names<Problem>(front.names);
    const auto title = [&](std::size_t index) {
        constexpr std::size_t longest = 32;
        return detail::shortened(front.names[index], longest) +
               (cost_type::maximizes[index] ? " (more is better)" : " (less is better)");
    };
    detail::svg picture;
    double top = 0;
    for (std::size_t second = 1; second < cost_type::count; ++second) {
        for (std::size_t first = 0; first < second; ++first) {
            std::vector<detail::point> values;
            values.reserve(front.size());
            for (const auto& each : front) {
                values.push_back({each.cost[first], each.cost[second]});
            }
            const auto drawn =
                detail::chart_of_front(values, title(first), title(second), cost_type::count == 2);
            picture.embed(drawn.finish(), top);
            top += drawn.height();
        }
    }
    return picture.finish(top);
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
