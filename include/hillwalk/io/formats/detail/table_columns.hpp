#pragma once

#include <hillwalk/io/detail/csv.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

enum class column : std::uint8_t {
    id,
    name,
    x,
    y,
    latitude,
    longitude,
    demand,
    pickup,
    earliest,
    latest,
    service,
    depot
};

/// The titles of each `column`, as `column_key` spells them.
inline constexpr std::array<std::string_view, 12> column_titles{
    "ID CUSTOMERID CUSTNO CUSTOMERNO NODE NODEID NO NUMBER",
    "NAME CUSTOMER CUSTOMERNAME",
    "X XCOORD XCOORDINATE",
    "Y YCOORD YCOORDINATE",
    "LATITUDE LAT",
    "LONGITUDE LON LNG LONG",
    "DEMAND DEMANDS DELIVERY DELIVERIES QUANTITY",
    "PICKUP PICKUPS",
    "EARLIEST EARLIESTTIME READY READYTIME OPEN START TWSTART TWEARLY WINDOWSTART TIMEWINDOWSTART",
    "LATEST LATESTTIME DUE DUEDATE DUETIME CLOSE END TWEND TWLATE WINDOWEND TIMEWINDOWEND",
    "SERVICE SERVICETIME SERVICEDURATION",
    "DEPOT ISDEPOT"};

HILLWALK_LAZY std::optional<column> column_of(std::string_view title) {
    constexpr std::size_t longest = 100; // A whole row of a matrix is one cell under the wrong separator.
    if (title.empty() || is_digit(title.front())) {
        return std::nullopt;
    }
    const std::string key = column_key(title.substr(0, longest));
    for (std::size_t index = 0; index < column_titles.size(); ++index) {
        if (is_among(key, column_titles[index])) {
            return static_cast<column>(index);
        }
    }
    return std::nullopt;
}

/// The separator, if `line` is the header of a table: it has two known titles, one of them a coordinate's or
/// the demand's.
HILLWALK_LAZY std::optional<char> table_separator(std::string_view line) {
    line = line.substr(0, 10'000);
    const char separator =
        find_separator(line, 1, [](std::string_view title) { return column_of(title).has_value(); });
    int known = 0;
    bool has_data = false;
    for (const csv_cell& cell : take_csv_row(line, separator).cells) {
        const std::optional<column> kind = column_of(cell.text);
        known += kind ? 1 : 0;
        has_data = has_data || (kind && *kind >= column::x && *kind <= column::demand);
    }
    return known >= 2 && has_data ? std::optional(separator) : std::nullopt;
}

} // namespace hillwalk::io::detail
