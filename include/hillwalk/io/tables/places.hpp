#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/depots.hpp>
#include <hillwalk/routing/geometry.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Where the stops are.
namespace hillwalk::io::detail {

inline constexpr double most_latitude = 90;
inline constexpr double most_longitude = 180;

/// Reads 48.137, "48.137 N" or 48°08'13"N.
inline double read_degrees(sheet& stops, std::string_view cell, const sheet_column& column,
                           bool is_latitude) {
    const char* const what = is_latitude ? "a latitude" : "a longitude";
    const double least = is_latitude ? -most_latitude : -most_longitude;
    const double most = is_latitude ? most_latitude : 2 * most_longitude;
    if (cell.empty() || is_number(cell)) {
        // Degrees have no thousands, so either mark is the decimal one.
        const auto value = parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
        if (value && *value >= least && *value <= most) {
            return *value;
        }
        return stops.input().number(cell, what, least, most);
    }
    constexpr std::string_view in_number = "0123456789.,";
    constexpr double sexagesimal = 60;
    std::string_view rest = cell;
    double sign = take_sign(rest) ? -1 : 1;
    double degrees = 0;
    int parts = 0;
    for (double size = 1; !rest.empty();) {
        for (const char letter : take(rest, rest.find_first_of(in_number))) {
            if (is_letter(letter) && !is_among({&letter, 1}, is_latitude ? "N S" : "E W")) {
                stops.refuse_cell(cell, column, what);
            }
            sign = letter == 'S' || letter == 'W' ? -1 : sign;
        }
        if (const auto number = take(rest, rest.find_first_not_of(in_number)); !number.empty()) {
            degrees += stops.input().number(number, what, 0, parts++ == 0 ? most : sexagesimal) * size;
            size /= sexagesimal;
        }
    }
    if (parts == 0 || parts > 3 || sign * degrees < least || sign * degrees > most) {
        stops.refuse_cell(cell, column, what);
    }
    return sign * degrees;
}

/// The two halves of a cell such as "48.137, 11.575".
inline std::optional<window_text> split_pair(std::string_view cell) {
    if (cell.size() > 2 && cell.find_first_of("[(") == 0) {
        cell = cell.substr(1, cell.size() - 2);
    }
    for (const std::string_view mark : {";", ", ", ",", " "}) {
        const std::size_t at = cell.find(mark);
        if (at != std::string_view::npos && cell.find(mark, at + 1) == std::string_view::npos) {
            const window_text halves{trimmed(cell.substr(0, at)), trimmed(cell.substr(at + mark.size()))};
            if (is_number(halves.earliest) && is_number(halves.latest)) {
                return halves;
            }
        }
    }
    return std::nullopt;
}

/// Each list is empty, or has a point for each node.
struct stop_places {
    std::vector<routing::point> plane{};
    std::vector<routing::point> degrees{};
    const unit* plane_unit = nullptr;
};

inline std::vector<routing::point> read_globe(sheet& stops, const node_order& order) {
    const sheet_column* const latitude = stops.find(meaning::latitude);
    const sheet_column* const longitude = stops.find(meaning::longitude);
    const bool is_split = latitude != nullptr && longitude != nullptr;
    for (sheet_column& column : stops.columns()) {
        if (!column.is_told && is_split && column.meaning == meaning::coordinates) {
            column.set_meaning(meaning::note, subject::stops);
        } else if (!column.is_told && !is_split && key_of(column.title) == "LOCATION" &&
                   std::ranges::any_of(stops.values(column),
                                       [](auto cell) { return split_pair(cell).has_value(); })) {
            column.set_meaning(meaning::coordinates, subject::stops);
        }
    }
    const sheet_column* const both = stops.find(meaning::coordinates);
    std::vector<routing::point> points;
    for (std::size_t node = 0; (is_split || both != nullptr) && node < stops.rows(); ++node) {
        const std::size_t row = order.row_of[node];
        const auto halves = is_split ? window_text{stops.cell(row, latitude), stops.cell(row, longitude)}
                                     : split_pair(stops.cell(row, both));
        if (!halves) {
            stops.refuse_cell(stops.cell(row, both), *both, "a latitude and a longitude");
        }
        points.push_back({read_degrees(stops, halves->earliest, is_split ? *latitude : *both, true),
                          read_degrees(stops, halves->latest, is_split ? *longitude : *both, false)});
    }
    return points;
}

/// Geocoders give 0, 0 for an address that they do not know, and people swap the two.
inline void refuse_strays(sheet& stops, const node_order& order, const std::vector<routing::point>& degrees,
                          const sheet_column& column) {
    constexpr double far = 1000; // Kilometers.
    const auto apart = [&](routing::point at) {
        return routing::distance_between(degrees[0], at, routing::metric::great_circle);
    };
    for (std::size_t node = 1; node < degrees.size(); ++node) {
        const routing::point at = degrees[node];
        const bool is_missing = at == routing::point{} || degrees[0] == routing::point{};
        if (!column.is_told && apart(at) > far && (is_missing || apart({at.y, at.x}) < far / 4)) {
            stops.fail(
                stops.place(order.row_of[node]),
                "this stop is % km from the depot, as if %; mend that, or if the places are right, say %",
                {std::round(apart(at)),
                 is_missing ? "the coordinates of one were missing"
                            : "the latitude and longitude of one were swapped",
                 column.flag_in()});
        }
    }
}

/// Maps export degrees as X and Y too.
inline bool repeats_degrees(const stop_places& places) {
    constexpr double near = 0.05;
    for (std::size_t node = 0; node < places.plane.size(); ++node) {
        const auto [x, y] = places.plane[node];
        const auto [latitude, longitude] = places.degrees[node];
        if (std::min(std::hypot(x - longitude, y - latitude), std::hypot(x - latitude, y - longitude)) >
            near) {
            return false;
        }
    }
    return true;
}

/// Whether the points lie close together, far from the origin, and within the range of degrees.
inline bool looks_like_degrees(const std::vector<routing::point>& points) {
    constexpr double close = 3;
    bool has_decimals = false;
    for (const routing::point at : points) {
        if (std::max(std::abs(at.x), std::abs(at.y)) > most_longitude ||
            routing::distance_between(at, points[0]) > close) {
            return false;
        }
        has_decimals = has_decimals || at.x != std::floor(at.x);
    }
    return has_decimals && routing::distance_between({}, points[0]) > 3 * close;
}

inline stop_places read_places(sheet& stops, const node_order& order) {
    stop_places places;
    sheet_column* const x = stops.find(meaning::x);
    sheet_column* const y = stops.find(meaning::y);
    const bool has_plane = x != nullptr && y != nullptr;
    for (std::size_t node = 0; has_plane && node < stops.rows(); ++node) {
        places.plane_unit = x->unit != nullptr ? x->unit : y->unit;
        const std::size_t row = order.row_of[node];
        places.plane.push_back({stops.input().coordinate(stops.cell(row, x)),
                                converted(stops.input().coordinate(stops.cell(row, y)), y->unit, x->unit)});
    }
    places.degrees = read_globe(stops, order);
    const sheet_column* const latitude =
        stops.find(stops.find(meaning::coordinates) != nullptr ? meaning::coordinates : meaning::latitude);
    if (!places.degrees.empty()) {
        refuse_strays(stops, order, places.degrees, *latitude);
    }
    if (!has_plane || x->is_told) {
        return places;
    }
    if (!places.degrees.empty() && (repeats_degrees(places) || latitude->is_told)) {
        places.plane.clear();
        x->set_meaning(meaning::note, subject::stops);
        y->set_meaning(meaning::note, subject::stops);
    } else if (!places.degrees.empty()) {
        stops.fail(x->place, "the distances may come from the degrees, or from % and %; say %, or %",
                   {x->quoted, y->quoted, latitude->flag_in(), x->flag_in()});
    } else if (x->unit == nullptr && looks_like_degrees(places.plane)) {
        stops.fail(x->place,
                   "% and % look like degrees; if they are, say % %; if they are points in a plane, say %",
                   {x->quoted, y->quoted, x->flag("longitude"), y->flag("latitude"), x->flag_in()});
    }
    return places;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
