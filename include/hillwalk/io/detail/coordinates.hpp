#pragma once

#include <hillwalk/io/detail/matrix.hpp>
#include <hillwalk/io/detail/vrplib_nodes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// Coordinates in degrees or kilometers lose much by rounding to whole numbers. Whole coordinates show that
/// the file's author meant such a grid.
HILLWALK_LAZY void warn_of_rounding(reader& input, const std::vector<routing::point>& points,
                                    routing::rounding rule, routing::metric kind) {
    const auto is_whole = [](routing::point at) {
        return at.x == std::floor(at.x) && at.y == std::floor(at.y);
    };
    if (rule == routing::rounding::none || kind == routing::metric::geographical ||
        std::ranges::all_of(points, is_whole)) {
        return;
    }
    constexpr std::size_t most_samples = 32;
    rounding_harm harm(rule);
    for (std::size_t from = 0; from < points.size(); from += (points.size() / most_samples) + 1) {
        double shortest = routing::unlimited;
        for (const routing::point to : points) {
            const double length = routing::distance_between(points[from], to, kind);
            shortest = length > 0 ? std::min(shortest, length) : shortest;
        }
        harm.note_shortest_leg(shortest);
    }
    harm.warn(input);
}

/// The distances between `points`, rounded as the options say or else as the file has `declared`.
HILLWALK_LAZY routing::distance_table measure(reader& input, std::vector<routing::point> points,
                                              routing::rounding declared = routing::rounding::none,
                                              routing::metric kind = routing::metric::euclidean) {
    const routing::rounding rule = input.options().rounding.value_or(declared);
    warn_of_rounding(input, points, rule, kind);
    return routing::distance_table::from_coordinates(std::move(points), rule, kind);
}

/// What an EDGE_WEIGHT_TYPE means.
struct weight_type {
    routing::metric metric = routing::metric::euclidean;
    routing::rounding rounding = routing::rounding::none;
    std::size_t axes = 2;
};

HILLWALK_LAZY weight_type weight_type_of(reader& input, const tsplib_layout& file) {
    using enum routing::metric;
    using enum routing::rounding;
    const std::string name = file.choice("EDGE_WEIGHT_TYPE");
    if (name.empty()) {
        if (!input.options().rounding) {
            input.warn({}, "there is no EDGE_WEIGHT_TYPE; distances are Euclidean and unrounded");
        }
        return {};
    }
    if (name == "ATT" || name == "GEO") {
        return name == "ATT" ? weight_type{pseudo_euclidean, up} : weight_type{geographical, down};
    }
    for (const auto& [prefix, metric, rounding] :
         {std::tuple{"EUC", euclidean, nearest}, std::tuple{"EXACT", euclidean, none},
          std::tuple{"CEIL", euclidean, up}, std::tuple{"FLOOR", euclidean, down},
          std::tuple{"MAN", manhattan, nearest}, std::tuple{"MAX", maximum, nearest}}) {
        if (name == std::string(prefix) + "_2D" || name == std::string(prefix) + "_3D") {
            return {metric, rounding, name.ends_with("_2D") ? 2U : 3U};
        }
    }
    input.fail(file.find("EDGE_WEIGHT_TYPE")->place,
               "the EDGE_WEIGHT_TYPE " + excerpt(name) + " is not supported");
}

struct coordinates {
    std::vector<routing::point> points;
    std::vector<double> heights;
};

/// A name may follow the coordinates. One more number may not, since it could be a coordinate too.
HILLWALK_LAZY coordinates read_coordinates(const reader& input, const entry& section,
                                           const vrplib_nodes& nodes, std::size_t axes) {
    coordinates result{std::vector<routing::point>(nodes.size()), std::vector<double>(nodes.size())};
    nodes.for_each_row(section, 0, "", [&](int node, std::string_view values) {
        result.points[node].x = input.coordinate(take_word(values));
        result.points[node].y = input.coordinate(take_word(values));
        result.heights[node] = axes == 3 ? input.coordinate(take_word(values)) : 0;
        if (is_number(first_word(values))) {
            input.fail(values, "expected an id and " + std::to_string(axes) +
                                   " coordinates, but they are followed by " + excerpt(trimmed(values)));
        }
    });
    return result;
}

HILLWALK_LAZY void read_distances_from_coordinates(reader& input, const tsplib_layout& file,
                                                   const vrplib_nodes& nodes, routing::instance& data) {
    weight_type type = weight_type_of(input, file);
    const entry& section = *file.find("NODE_COORD_SECTION");
    coordinates places = read_coordinates(input, section, nodes, type.axes);

    // LKH multiplies by SCALE before it rounds, which sets the precision and not the unit.
    const entry* const key = file.find("SCALE");
    double scale = key == nullptr ? 1 : input.number(key->value, "SCALE", 1, 1e9);
    if (input.options().rounding || type.rounding == routing::rounding::none ||
        type.metric == routing::metric::geographical) {
        scale = 1;
    } else if (scale == 10 && type.rounding == routing::rounding::down) {
        scale = 1;
        type.rounding = routing::rounding::tenths;
    }
    if (scale == 1 && type.axes == 2) {
        data.distances = measure(input, std::move(places.points), type.rounding, type.metric);
        return;
    }
    require_room_for_matrix(input, section.place, nodes.size());
    const routing::rounding rule = input.options().rounding.value_or(type.rounding);
    data.distances = routing::distance_table::from_function(nodes.size(), [&](int from, int to) {
        const double flat = routing::distance_between(places.points[from], places.points[to], type.metric);
        const routing::point rise{flat, places.heights[from] - places.heights[to]};
        const double length = type.axes == 2 ? flat : routing::distance_between({}, rise, type.metric);
        return routing::rounded(length * scale, rule) / scale;
    });
    data.display_points = std::move(places.points);
}

} // namespace hillwalk::io::detail
