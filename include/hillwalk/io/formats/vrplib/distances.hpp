#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/formats/vrplib/nodes.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

inline bool has_matrix(const tsplib_layout& file) {
    const std::string type = file.choice("EDGE_WEIGHT_TYPE");
    return type == "EXPLICIT" || (type.empty() && file.has("EDGE_WEIGHT_SECTION"));
}

HILLWALK_LAZY matrix_format format_of(const reader& input, const tsplib_layout& file) {
    const std::string name = file.choice("EDGE_WEIGHT_FORMAT");
    if (name.empty() || name == "FULL_MATRIX") {
        return {};
    }
    const bool below = is_among(name, "LOWER_ROW LOWER_DIAG_ROW UPPER_COL UPPER_DIAG_COL");
    const bool above = is_among(name, "UPPER_ROW UPPER_DIAG_ROW LOWER_COL LOWER_DIAG_COL");
    if (!below && !above) {
        input.fail(file.value("EDGE_WEIGHT_FORMAT"), "% is not the format of a matrix", {excerpt(name)});
    }
    return {below, name.find("DIAG") != std::string::npos, above};
}

/// The number of nodes, once it is certain that the file holds that many.
HILLWALK_LAZY int dimension_of(const reader& input, const tsplib_layout& file) {
    const entry* const key = file.find("DIMENSION");
    const int declared = key == nullptr ? 0 : input.whole_number(key->value, "DIMENSION", 1, most_nodes);
    const bool is_explicit = has_matrix(file);
    if (!is_explicit && file.has("EDGE_WEIGHT_SECTION")) {
        input.fail(file.find("EDGE_WEIGHT_SECTION")->place,
                   "there is a matrix, but the EDGE_WEIGHT_TYPE is not EXPLICIT");
    }
    const char* const name = is_explicit ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION";
    const entry* const section = file.find(name);
    if (section == nullptr || (is_explicit && key == nullptr)) {
        input.fail({}, "the file has no %", {section == nullptr ? name : "DIMENSION"});
    }
    if (is_explicit) {
        require_room_for_matrix(input, section->place, declared);
        const std::size_t needed = format_of(input, file).entries(static_cast<std::size_t>(declared));
        if (const std::size_t found = count_words(section->value); found != needed) {
            const std::string format = file.choice("EDGE_WEIGHT_FORMAT");
            input.fail(section->place, "% has % entries, but % of % nodes has %",
                       {name, found,
                        format.empty() ? "with no EDGE_WEIGHT_FORMAT, a full matrix" : format.c_str(),
                        declared, needed});
        }
        return declared;
    }
    const std::size_t rows = count_rows(section->value);
    if (key != nullptr && rows != static_cast<std::size_t>(declared)) {
        input.fail(section->place, "% has % rows, but DIMENSION is %", {name, rows, declared});
    }
    if (rows == 0 || rows > most_nodes) {
        input.fail(section->place, "% has % rows, but must have 1 to %", {name, rows, most_nodes});
    }
    return static_cast<int>(rows);
}

/// What an EDGE_WEIGHT_TYPE means.
struct weight_type {
    const char* names = "";
    routing::metric metric = routing::metric::euclidean;
    routing::rounding rounding = routing::rounding::none;
};

inline weight_type weight_type_of(reader& input, const tsplib_layout& file) {
    using enum routing::metric;
    using enum routing::rounding;
    static constexpr std::array types{
        weight_type{"EUC_2D EUC_3D", euclidean, nearest}, weight_type{"EXACT_2D EXACT_3D", euclidean, none},
        weight_type{"CEIL_2D CEIL_3D", euclidean, up},    weight_type{"FLOOR_2D FLOOR_3D", euclidean, down},
        weight_type{"MAN_2D MAN_3D", manhattan, nearest}, weight_type{"MAX_2D MAX_3D", maximum, nearest},
        weight_type{"ATT", pseudo_euclidean, up},         weight_type{"GEO", geographical, down}};
    const std::string name = file.choice("EDGE_WEIGHT_TYPE");
    for (const weight_type& type : types) {
        if (is_among(name, type.names)) {
            return type;
        }
    }
    if (!name.empty()) {
        input.fail(file.value("EDGE_WEIGHT_TYPE"), "the EDGE_WEIGHT_TYPE % is not supported",
                   {excerpt(name)});
    }
    if (!input.options().rounding) {
        input.warn({}, "there is no EDGE_WEIGHT_TYPE; distances are Euclidean and unrounded");
    }
    return {};
}

struct coordinates {
    std::vector<routing::point> points;
    std::vector<double> heights;
};

/// A name may follow the coordinates. One more number may not, since it could be a coordinate too.
HILLWALK_LAZY coordinates read_coordinates(const reader& input, const entry& section,
                                           const vrplib_nodes& nodes, bool has_heights) {
    coordinates result{std::vector<routing::point>(nodes.size()), std::vector<double>(nodes.size())};
    nodes.for_each_row(section, 0, "", [&](int node, std::string_view values) {
        result.points[node] = {input.coordinate(take_word(values)), input.coordinate(take_word(values))};
        result.heights[node] = has_heights ? input.coordinate(take_word(values)) : 0;
        if (is_number(first_word(values))) {
            input.fail(values, "expected an id and % coordinates, but they are followed by %",
                       {has_heights ? 3 : 2, excerpt(trimmed(values))});
        }
    });
    return result;
}

HILLWALK_LAZY void read_distances_from_coordinates(reader& input, const tsplib_layout& file,
                                                   const vrplib_nodes& nodes, routing::instance& data) {
    weight_type type = weight_type_of(input, file);
    const bool has_heights = file.choice("EDGE_WEIGHT_TYPE").ends_with("_3D");
    const entry& section = *file.find("NODE_COORD_SECTION");
    coordinates places = read_coordinates(input, section, nodes, has_heights);

    // LKH multiplies by SCALE before it rounds, which sets the precision and not the unit.
    double scale = file.has("SCALE") ? input.number(file.value("SCALE"), "SCALE", 1, 1e9) : 1;
    if (input.options().rounding || type.rounding == routing::rounding::none ||
        type.metric == routing::metric::geographical) {
        scale = 1;
    } else if (scale == 10 && type.rounding == routing::rounding::down) {
        scale = 1;
        type.rounding = routing::rounding::tenths;
    }
    if (scale == 1 && !has_heights) {
        data.distances = measure(input, std::move(places.points), type.rounding, type.metric);
        return;
    }
    require_room_for_matrix(input, section.place, nodes.size());
    const routing::rounding rule = input.options().rounding.value_or(type.rounding);
    data.distances = routing::distance_table::from_function(nodes.size(), [&](int from, int to) {
        const double flat = routing::distance_between(places.points[from], places.points[to], type.metric);
        const routing::point rise{flat, places.heights[from] - places.heights[to]};
        const double length = has_heights ? routing::distance_between({}, rise, type.metric) : flat;
        return routing::rounded(length * scale, rule) / scale;
    });
    data.display_points = std::move(places.points);
}

/// Coordinates beside a matrix are for pictures only.
HILLWALK_LAZY void read_distances_from_matrix(reader& input, const tsplib_layout& file,
                                              const vrplib_nodes& nodes, routing::instance& data) {
    const entry* const display = file.find("DISPLAY_DATA_SECTION");
    if (const entry* const section = display != nullptr ? display : file.find("NODE_COORD_SECTION")) {
        const bool has_heights = display == nullptr && file.choice("NODE_COORD_TYPE") == "THREED_COORDS";
        data.display_points = read_coordinates(input, *section, nodes, has_heights).points;
    }
    word_stream words(file.value("EDGE_WEIGHT_SECTION"));
    data.distances = take_matrix(input, words, format_of(input, file), nodes.matrix_order());
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
