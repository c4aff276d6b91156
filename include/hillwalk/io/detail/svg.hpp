#pragma once

#include <hillwalk/core/figure.hpp>
#include <hillwalk/io/escape.hpp>
#include <hillwalk/routing/geometry.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

using routing::point;

inline constexpr double picture_width = 720;

/// Mostly Paul Tol's muted colors, which readers with color blindness can tell apart.
inline std::string_view color(std::size_t index) {
    constexpr std::array<std::string_view, 10> palette{"#332288", "#CC6677", "#117733", "#E69F00", "#88CCEE",
                                                       "#882255", "#44AA99", "#999933", "#AA4499", "#555555"};
    return palette[index % palette.size()];
}

/// The round values from `low` to `high`: about five, at 1, 2 or 5 times a power of ten apart.
inline std::vector<double> ticks(double low, double high) {
    const double power = std::pow(10, std::floor(std::log10((high - low) / 3)));
    const double steps = (high - low) / power;
    const double step = power * (steps > 15 ? 5 : (steps > 6 ? 2 : 1));
    std::vector<double> values;
    for (int index = 0; index < 10 && (std::ceil(low / step) + index) * step <= high; ++index) {
        values.push_back((std::ceil(low / step) + index) * step);
    }
    return values;
}

class svg {
public:
    void line(std::span<const point> points, std::string_view stroke, double width, double opacity = 1) {
        body_ += "<polyline points=\"";
        for (const point& corner : points) {
            body_ += pixels(corner.x) + "," + pixels(corner.y) + " ";
        }
        body_ += "\" fill=\"none\" stroke-linejoin=\"round\"" + attribute("stroke", stroke) +
                 attribute("stroke-width", pixels(width)) + attribute("opacity", figure(opacity)) + "/>\n";
    }

    void line(point from, point to, std::string_view stroke, double width, double opacity = 1) {
        line(std::array{from, to}, stroke, width, opacity);
    }

    /// A viewer shows `name` when the pointer rests on the dot.
    HILLWALK_LAZY void dot(point center, double radius, std::string_view fill, std::string_view name) {
        body_ += "<circle" + attribute("cx", pixels(center.x)) + attribute("cy", pixels(center.y)) +
                 attribute("r", pixels(radius)) + attribute("fill", fill) + "><title>" + xml_text(name) +
                 "</title></circle>\n";
    }

    HILLWALK_LAZY void square(point center, std::string_view name) {
        body_ += "<rect" + attribute("x", pixels(center.x - 6)) + attribute("y", pixels(center.y - 6)) +
                 R"( width="12" height="12" fill="black" stroke="white"><title>)" + xml_text(name) +
                 "</title></rect>\n";
    }

    /// `anchor` is start, middle or end.
    HILLWALK_LAZY void text(point place, std::string_view words, std::string_view anchor = "start",
                            double size = 12) {
        body_ += "<text" + attribute("x", pixels(place.x)) + attribute("y", pixels(place.y)) +
                 attribute("text-anchor", anchor) + attribute("font-size", pixels(size)) + ">" +
                 xml_text(words) + "</text>\n";
    }

    [[nodiscard]] std::string finish(double height) const {
        const std::string size =
            attribute("width", pixels(picture_width)) + attribute("height", pixels(height));
        return "<svg xmlns=\"http://www.w3.org/2000/svg\"" + size +
               attribute("viewBox", "0 0 " + pixels(picture_width) + " " + pixels(height)) +
               " font-family=\"sans-serif\" fill=\"#222\">\n<rect" + size + " fill=\"white\"/>\n" + body_ +
               "</svg>\n";
    }

    /// Any other element. `attributes` is a chain of `attribute`s, and a viewer shows `name` as for a dot.
    HILLWALK_LAZY void shape(std::string_view tag, std::string_view attributes, std::string_view name = {}) {
        body_.append("<").append(tag).append(attributes);
        body_ +=
            name.empty() ? "/>\n" : "><title>" + xml_text(name) + "</title></" + std::string(tag) + ">\n";
    }

    /// Places a finished picture within this one.
    HILLWALK_LAZY void embed(std::string_view finished, double top) {
        body_.append("<g" + attribute("transform", "translate(0 " + pixels(top) + ")") + ">\n");
        body_.append(finished).append("</g>\n");
    }

    /// What is drawn between the two calls shares the attributes.
    void begin_group(std::string_view attributes) { body_.append("<g").append(attributes) += ">\n"; }
    void end_group() { body_ += "</g>\n"; }

    static std::string pixels(double length) { return figure(std::round(length * 10) / 10); }

    static std::string attribute(std::string_view name, std::string_view value) {
        return ' ' + std::string(name) + "=\"" + std::string(value) + "\"";
    }

private:
    std::string body_;
};

} // namespace hillwalk::io::detail
