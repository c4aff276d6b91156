#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/formats/detail/headers_of_numbers.hpp>
#include <hillwalk/io/formats/detail/table_columns.hpp>
#include <hillwalk/io/formats/solomon.hpp>
#include <hillwalk/io/formats/vrplib.hpp>

#include <cstdint>
#include <string_view>

namespace hillwalk::io {

/// The formats of instance files that the readers know.
enum class format : std::uint8_t {
    unknown,    ///< None of the others.
    vrplib,     ///< The keywords and sections of VRPLIB and TSPLIB.
    solomon,    ///< Solomon's columns, with time windows.
    or_library, ///< The OR-Library's rows of numbers.
    table,      ///< A CSV or other table, with a header line.
    car_renter, ///< A CaRS or QCaRS file.
    tsptw,      ///< The plain numbers of a TSP with time windows.
    cordeau,    ///< Cordeau's rows of numbers, with several depots.
    li_lim      ///< Li and Lim's rows of numbers, with pickups and their deliveries.
};

namespace detail {

struct detection {
    io::format format = format::unknown;
    std::string_view text{}; ///< From the line that showed the format.
};

HILLWALK_LAZY bool is_car_renter(std::string_view text) {
    for (auto line = take_line(text); !line.empty(); line = take_line(text)) {
        const entry found = entry_of(line);
        if (found.name == "TYPE") {
            return upper_case(first_word(found.value)).ends_with("CARS");
        }
        if (is_among(found.name, "CARS_NUMBER RETURN_RATE_SECTION")) {
            return true;
        }
    }
    return false;
}

/// The format of a file that is only numbers, from its first row on.
inline format format_of_numbers(std::string_view text) {
    if (starts_like_cordeau(text)) {
        return format::cordeau;
    }
    if (is_unsupported(text)) {
        return format::unknown;
    }
    if (starts_like_li_lim(text)) {
        return format::li_lim;
    }
    if (starts_like_tsptw(text)) {
        return format::tsptw;
    }
    return starts_like_or_library(text) ? format::or_library : format::unknown;
}

/// The first line that is typical of one format decides, so a title above it does no harm. A row of numbers
/// is typical only if it is the first: further down, any row might look like a header.
HILLWALK_LAZY detection detect(std::string_view text) {
    std::string_view rest = text;
    detection numbers;
    for (int count = 0; count < most_lines_above && !rest.empty(); ++count) {
        const std::string_view before = rest;
        const std::string_view line = take_line(rest);
        if (table_separator(line)) {
            // With the line's leading tabs, which are empty cells.
            const std::string_view skipped(before.data(), line.data());
            return {format::table, before.substr(skipped.rfind('\n') + 1)};
        }
        if (is_vrplib_line(line)) {
            return {is_car_renter(text) ? format::car_renter : format::vrplib, text};
        }
        if (is_solomon_line(line)) {
            return {format::solomon, before};
        }
        if (numbers.text.empty() && is_row_of_numbers(line)) {
            const format kind = format_of_numbers(before);
            // Below a title, one number in each line is a table of ids.
            std::string_view next = rest;
            const bool is_column = kind == format::tsptw && count > 0 && count_words(take_line(next)) == 1;
            const bool is_title =
                is_column || (kind == format::unknown && count_words(line) == 1 && !is_unsupported(before));
            numbers = is_title ? numbers : detection{kind, before};
            if (kind == format::or_library) {
                return numbers;
            }
        }
    }
    return numbers;
}

/// The text from the header on. Fails unless the file has the format `expected`.
HILLWALK_LAZY std::string_view text_in(format expected, const reader& input) {
    const detection found = detect(input.text());
    if (found.format != expected) {
        input.fail({}, "the file does not have the format of this reader; read_routing_instance, in "
                       "<hillwalk/io/read.hpp>, reads all formats");
    }
    return found.text;
}

} // namespace detail

/// Tells the format of an instance from its content. The file's name plays no part.
HILLWALK_LAZY_PUBLIC format detect_format(const document& source) {
    return detail::detect(source.text()).format;
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
