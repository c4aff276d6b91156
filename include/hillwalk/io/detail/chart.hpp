#pragma once

#include <hillwalk/io/detail/svg.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// A plot with two axes, several series and a legend.
namespace hillwalk::io::detail {

enum class axis_scale : std::uint8_t {
    linear,
    logarithmic,
    /// Logarithmic far from zero and linear near it, so that it can show 0 and negative values.
    symmetric_log
};

struct axis {
    std::string title{};
    double low = 0;
    double high = 1;
    axis_scale scale = axis_scale::linear;
    double linear_below = 1; ///< Where a `symmetric_log` scale turns logarithmic.
    bool labeled = true;     ///< Whether it has numbers and grid lines.

    /// A linear axis that leaves some room around the values, even if they are all the same.
    static axis around(std::string title, double least, double most) {
        const double room = most > least ? std::max((most - least) / 20, std::abs(most) * 1e-9)
                                         : std::max(std::abs(most) / 100, 1.0);
        return {std::move(title), least - room, most + room};
    }

    /// From 0 at `low` to 1 at `high`. A value beyond them stays at the edge.
    [[nodiscard]] double share(double value) const {
        return (stretched(std::clamp(value, low, high)) - stretched(low)) /
               (stretched(high) - stretched(low));
    }

    /// The values that get a number.
    [[nodiscard]] std::vector<double> marks() const {
        if (!labeled || scale == axis_scale::linear) {
            return labeled ? ticks(low, high) : std::vector<double>{};
        }
        const bool symmetric = scale == axis_scale::symmetric_log;
        const int first = static_cast<int>(std::floor(std::log10(symmetric ? linear_below : low)));
        const int last = static_cast<int>(std::floor(std::log10(std::max(high, -low))));
        std::vector<double> values;
        const auto add = [&](double value) {
            const auto crowds = [&](double other) { return std::abs(share(other) - share(value)) < 0.075; };
            if (value >= low && value <= high && std::none_of(values.begin(), values.end(), crowds)) {
                values.push_back(value);
            }
        };
        add(0);
        // The powers of ten come first, and the others fill in if those are few.
        for (const double digit : {1, 5, 2}) {
            for (int power = last; power >= first && (digit == 1 || last - first < 4); --power) {
                add(digit * std::pow(10, power));
                add(-digit * std::pow(10, power));
            }
        }
        return values;
    }

private:
    [[nodiscard]] double stretched(double value) const {
        if (scale == axis_scale::symmetric_log) {
            return std::asinh(value / linear_below);
        }
        return scale == axis_scale::logarithmic ? std::log(value) : value;
    }
};

/// The characters of a text in UTF-8.
inline std::size_t length_of(std::string_view text) {
    std::size_t length = 0;
    for (; !text.empty(); ++length) {
        take_character(text);
    }
    return length;
}

/// At most `longest` characters. Names often differ only at their ends, so it is the middle that goes.
inline std::string shortened(std::string_view text, std::size_t longest) {
    const std::size_t length = length_of(text);
    if (length <= longest) {
        return std::string(text);
    }
    std::string_view rest = text;
    std::string result;
    for (std::size_t index = 0; index < length - ((longest - 1) / 2); ++index) {
        if (index == longest / 2) {
            result = text.substr(0, text.size() - rest.size());
        }
        take_character(rest);
    }
    return result.append("\xE2\x80\xA6").append(rest);
}

/// Each series has its own color, marker and dashes, so that it can be told apart in gray too. Its elements
/// have the classes `series` and `sN`, by which a web page can highlight it.
class chart {
public:
    static constexpr double letter_width = 7.2;
    static constexpr double top = 14;
    static constexpr double right = picture_width - 24;

    /// `height` is that of the plotted area, and `left` the room for the labels beside it.
    chart(axis across, axis up, double height = 300, double left = 76)
        : across_(std::move(across)), up_(std::move(up)), left_(left), bottom_(top + height),
          end_(bottom_ + 50) {
        for (const double value : across_.marks()) {
            const double x = at({value, up_.low}).x;
            picture_.line({x, top}, {x, bottom_}, "#E6E6E6", 1);
            picture_.text({x, bottom_ + 18}, figure(value + 0.0, 10), "middle");
        }
        for (const double value : up_.marks()) {
            const double y = at({across_.low, value}).y;
            picture_.line({left_, y}, {right, y}, "#E6E6E6", 1);
            picture_.text({left_ - 7, y + 4}, figure(value + 0.0, 10), "end");
        }
        picture_.line(std::array<point, 3>{{{left_, top}, {left_, bottom_}, {right, bottom_}}}, "#555", 1);
        picture_.text({(left_ + right) / 2, bottom_ + 39}, across_.title, "middle", 13);
        picture_.begin_group(svg::attribute("transform", "rotate(-90)"));
        picture_.text({-(top + bottom_) / 2, 15}, up_.title, "middle", 13);
        picture_.end_group();
    }

    static std::string_view color_of(std::size_t series) {
        constexpr std::array<std::string_view, 2> further{"#0077BB", "#CC3311"};
        return series % 12 < 10 ? color(series % 12) : further[series % 2];
    }

    /// Where a pair of values lies in the picture.
    [[nodiscard]] point at(point value) const {
        return {left_ + ((right - left_) * across_.share(value.x)),
                bottom_ - ((bottom_ - top) * up_.share(value.y))};
    }

    void curve(std::span<const point> values, std::size_t series) { stroke(places(values), series); }

    /// Fills the polygon with these corners.
    void area(std::span<const point> values, std::size_t series, double opacity) {
        picture_.shape("polygon", classes("area", series) + corners(places(values)) +
                                      svg::attribute("fill", color_of(series)) +
                                      svg::attribute("fill-opacity", figure(opacity, 2)));
    }

    /// A viewer shows `name` when the pointer rests on the marker.
    void mark(point value, std::size_t series, std::string_view name = {}, double radius = 4) {
        marker(at(value), series, name, radius);
    }

    /// Names the series below the plot, in as many columns as fit.
    void legend(std::span<const std::string> names, bool with_lines = true) {
        constexpr std::size_t longest = 84;
        double width = 0;
        for (const std::string& name : names) {
            width = std::max(width, 62 + (letter_width * static_cast<double>(length_of(printable(name)))));
        }
        const auto columns = static_cast<std::size_t>(std::max(1.0, (right - 12) / std::max(width, 1.0)));
        for (std::size_t series = 0; series < names.size(); ++series) {
            end_ += series % columns == 0 ? 20 : 0;
            const point start{24 + (width * static_cast<double>(series % columns)), end_ - 10};
            picture_.begin_group(classes("key", series));
            if (with_lines) {
                stroke(std::array{start, point{start.x + 40, start.y}}, series);
            }
            marker({start.x + (with_lines ? 20 : 36), start.y}, series, {}, 4);
            picture_.text({start.x + 46, start.y + 4}, shortened(printable(names[series]), longest));
            picture_.end_group();
        }
        end_ += 4;
    }

    /// For whatever else is to be drawn, at the places that `at` gives.
    svg& picture() { return picture_; }

    /// Of the whole picture.
    [[nodiscard]] double height() const { return end_; }
    [[nodiscard]] std::string finish() const { return picture_.finish(end_); }

private:
    static std::string classes(const std::string& kind, std::size_t series) {
        return svg::attribute("class", kind + " series s" + std::to_string(series));
    }

    static std::string corners(std::span<const point> pixels) {
        std::string text;
        for (const point& corner : pixels) {
            text += svg::pixels(corner.x) + ',' + svg::pixels(corner.y) + ' ';
        }
        return svg::attribute("points", text);
    }

    [[nodiscard]] std::vector<point> places(std::span<const point> values) const {
        std::vector<point> pixels;
        pixels.reserve(values.size());
        for (const point& value : values) {
            pixels.push_back(at(value));
        }
        return pixels;
    }

    void stroke(std::span<const point> pixels, std::size_t series) {
        constexpr std::array<std::string_view, 5> dashes{"none", "7 3", "2 2.5", "9 3 2 3", "13 5"};
        picture_.shape("polyline",
                       classes("line", series) + corners(pixels) +
                           R"( fill="none" stroke-width="1.8" stroke-linejoin="round")" +
                           svg::attribute("stroke", color_of(series)) +
                           svg::attribute("stroke-dasharray", dashes[series / 4 % dashes.size()]));
    }

    // A circle, a square, two triangles and a diamond: first filled, and then hollow.
    void marker(point center, std::size_t series, std::string_view name, double radius) {
        constexpr std::array<std::string_view, 5> outlines{
            "M-1 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0z", "M-.9-.9h1.8v1.8h-1.8z", "M0-1.2L1.1.8h-2.2z",
            "M0-1.25L1.1 0 0 1.25-1.1 0z", "M0 1.2L1.1-.8h-2.2z"};
        const bool hollow = series / outlines.size() % 2 == 1;
        picture_.shape("path",
                       classes("mark", series) + svg::attribute("d", outlines[series % outlines.size()]) +
                           svg::attribute("transform", "translate(" + svg::pixels(center.x) + ' ' +
                                                           svg::pixels(center.y) + ")scale(" +
                                                           svg::pixels(radius * 0.85) + ')') +
                           svg::attribute("fill", hollow ? "white" : color_of(series)) +
                           svg::attribute("stroke", color_of(series)) + R"( stroke-width=".4")",
                       name);
    }

    svg picture_;
    axis across_;
    axis up_;
    double left_;
    double bottom_;
    double end_;
};

} // namespace hillwalk::io::detail
