#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/io/detail/chart.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <queue>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::io {

/// A stretch of time in a Gantt chart.
struct gantt_bar {
    int row = 0;        ///< The position of its row, from 0 at the top.
    double start = 0;   ///< When it begins.
    double end = 0;     ///< When it ends. A bar without length is drawn as a diamond.
    std::string name{}; ///< Written on it if it fits, and shown when the pointer rests on it.
    int group = 0;      ///< Bars of one group, such as a job, have one color. A negative one is gray.
};

namespace detail {

inline constexpr double gantt_line_height = 24;

// Bars that overlap in one row get lines of their own. Returns each bar's line in its row, and raises the
// rows' numbers of lines.
HILLWALK_LAZY std::vector<int> stacked(const std::vector<gantt_bar>& bars, std::vector<int>& lines_in_row) {
    using busy_line = std::pair<double, int>;
    std::vector<std::size_t> by_start(bars.size());
    std::iota(by_start.begin(), by_start.end(), 0);
    std::sort(by_start.begin(), by_start.end(), [&](std::size_t one, std::size_t other) {
        return std::tuple(bars[one].start, bars[one].end, one) <
               std::tuple(bars[other].start, bars[other].end, other);
    });
    std::vector<std::priority_queue<busy_line, std::vector<busy_line>, std::greater<>>> busy(
        lines_in_row.size());
    std::vector<int> lines(bars.size());
    for (const std::size_t index : by_start) {
        auto& of_row = busy[bars[index].row];
        lines[index] = static_cast<int>(of_row.size());
        if (!of_row.empty() && of_row.top().first <= bars[index].start) {
            lines[index] = of_row.top().second;
            of_row.pop();
        }
        of_row.emplace(bars[index].end, lines[index]);
        lines_in_row[bars[index].row] = static_cast<int>(of_row.size());
    }
    return lines;
}

HILLWALK_LAZY void draw_bar(chart& plot, const gantt_bar& bar, double middle) {
    constexpr double half_height = 9.5;
    constexpr double letter_width = 6.3;
    const point from = plot.at({bar.start, middle});
    const double width = plot.at({bar.end, middle}).x - from.x;
    const std::string tip =
        (bar.name.empty() ? "" : bar.name + ": ") + figure(bar.start, 15) + " to " + figure(bar.end, 15);
    const std::string_view hue = bar.group < 0 ? "#999" : chart::color_of(bar.group);
    const std::string paint = svg::attribute("fill", hue) + svg::attribute("stroke", hue);
    if (bar.end == bar.start) {
        plot.picture().shape(
            "path",
            svg::attribute("d", "M" + svg::pixels(from.x) + ' ' + svg::pixels(from.y - 6) + "l5 6-5 6-5-6z") +
                paint,
            tip);
        return;
    }
    const double height = bar.group < 0 ? half_height : 2 * half_height;
    plot.picture().shape("rect",
                         svg::attribute("x", svg::pixels(from.x)) +
                             svg::attribute("y", svg::pixels(from.y - (height / 2))) +
                             svg::attribute("width", svg::pixels(std::max(width, 0.3))) +
                             svg::attribute("height", svg::pixels(height)) + paint + R"( fill-opacity=".35")",
                         tip);
    const auto room = static_cast<std::size_t>(std::max(0.0, width - 2) / letter_width);
    constexpr std::size_t shortest_label = 7;
    const std::string label = printable(bar.name);
    if (!label.empty() && bar.group >= 0 && room >= std::min(length_of(label), shortest_label)) {
        plot.picture().text({from.x + (width / 2), from.y + 4}, shortened(label, room), "middle", 11);
    }
}

} // namespace detail

/// A Gantt chart in SVG, with a row for each name. Bars that overlap in a row are drawn below each other.
/// Throws `invalid_setting` for a bar in no row, or one whose times are not finite or in the wrong order.
HILLWALK_LAZY_PUBLIC std::string gantt(const std::vector<std::string>& rows,
                                       const std::vector<gantt_bar>& bars) {
    constexpr std::size_t longest_name = 24;
    double first = bars.empty() ? 0 : HUGE_VAL;
    double last = -first;
    for (const gantt_bar& bar : bars) {
        if (bar.row < 0 || bar.row >= std::ssize(rows) || !std::isfinite(bar.end - bar.start) ||
            bar.end < bar.start) {
            throw invalid_setting(
                "gantt: the bar \"" + printable(bar.name) +
                "\" needs one of the rows, and finite times of which the start is not the later");
        }
        first = std::min(first, bar.start);
        last = std::max(last, bar.end);
    }
    std::vector<int> lines_in_row(rows.size(), 1);
    const std::vector<int> line_of = detail::stacked(bars, lines_in_row);
    std::vector<double> top(rows.size() + 1); // In lines, and negative because the axis points up.
    std::size_t widest = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        top[row + 1] = top[row] - lines_in_row[row] - 0.25;
        widest = std::max(widest, std::min(longest_name, detail::length_of(printable(rows[row]))));
    }
    const double lines = std::max(1.0, -top.back());
    // Time begins at 0, unless that would leave most of the chart empty.
    first = first > 0 && first < last / 2 ? 0 : first;
    const double left = 20 + (detail::chart::letter_width * static_cast<double>(widest));
    detail::chart plot({.title = "time",
                        .low = first,
                        .high = last > first ? last : first + std::max(1.0, std::abs(first) * 1e-9)},
                       {.low = -lines, .high = 0, .labeled = false}, lines * detail::gantt_line_height, left);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const double y = plot.at({first, (top[row] + top[row + 1]) / 2}).y;
        plot.picture().text({left - 8, y + 4}, detail::shortened(printable(rows[row]), longest_name), "end");
        if (row > 0) {
            plot.picture().line(plot.at({first, top[row]}), plot.at({HUGE_VAL, top[row]}), "#E6E6E6", 1);
        }
    }
    for (std::size_t index = 0; index < bars.size(); ++index) {
        detail::draw_bar(plot, bars[index], top[bars[index].row] - line_of[index] - 0.625);
    }
    return plot.finish();
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
