#pragma once

#include <hillwalk/io/detail/numbers.hpp>
#include <hillwalk/io/options.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

// Several formats are nothing but rows of numbers, and only the lengths of their rows tell them apart. Each
// function here takes the text from the row that may be the header.
namespace hillwalk::io::detail {

/// The word at `position` in `row`, if it is a whole number that could count nodes.
inline std::optional<std::size_t> count_at(std::string_view row, int position) {
    for (; position > 0; --position) {
        take_word(row);
    }
    const double value = parse_number(first_word(row)).value_or(-1);
    if (value < 0 || value > most_nodes || value != std::floor(value)) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(value);
}

/// Removes `rows` rows from `text`, and says whether each had `words` words.
inline bool take_rows(std::string_view& text, std::size_t rows, std::size_t words) {
    for (; rows > 0; --rows) {
        if (count_words(take_line(text)) != words) {
            return false;
        }
    }
    return true;
}

/// A header of four numbers, and then the depot's x and y.
inline bool starts_like_or_library(std::string_view text) {
    const std::string_view header = take_line(text);
    return is_row_of_numbers(header) && count_words(header) == 4 && take_rows(text, 1, 2);
}

/// Whether the number of nodes is followed by a matrix and the windows, and perhaps by EOF.
inline bool is_whole_tsptw(std::string_view text) {
    const std::size_t nodes = count_at(take_line(text), 0).value_or(0);
    return count_data_words(text) == nodes * (nodes + 2);
}

/// The number of nodes alone, and then the matrix. Above an OR-Library file, a lone number is a title.
inline bool starts_like_tsptw(std::string_view text) {
    std::string_view rows = text;
    const std::string_view header = take_line(rows);
    std::string_view rest = rows;
    return count_words(header) == 1 && count_at(header, 0).value_or(0) > 0 &&
           starts_with_value(take_line(rest)) && (!starts_like_or_library(rows) || is_whole_tsptw(text));
}

/// The two types of Cordeau's files that are read.
inline constexpr std::size_t cordeau_depots = 2;
inline constexpr std::size_t cordeau_depots_and_windows = 6;

/// What a file of Cordeau's describes, or null. Its header has a type, vehicles, customers, and depots or
/// days. A duration and a capacity for each of the latter follow, and then long rows of customers.
inline const char* cordeau_problem(std::string_view text) {
    static constexpr std::array types{"a plain VRP",
                                      "visits over several days",
                                      "several depots",
                                      "vehicle types that serve only some customers",
                                      "time windows",
                                      "visits over several days, and time windows",
                                      "several depots and time windows",
                                      "vehicle types and time windows"};
    constexpr std::size_t shortest_customer_row = 7;
    const std::string_view header = take_line(text);
    const std::size_t type = count_at(header, 0).value_or(types.size());
    const std::size_t limits = count_at(header, 3).value_or(0);
    if (count_words(header) == 4 && type < types.size() && limits > 0 && take_rows(text, limits, 2) &&
        count_words(take_line(text)) >= shortest_customer_row) {
        return types[type];
    }
    return nullptr;
}

inline bool starts_like_cordeau(std::string_view text) {
    std::string_view rest = text;
    const std::optional<std::size_t> type = count_at(take_line(rest), 0);
    return (type == cordeau_depots || type == cordeau_depots_and_windows) && cordeau_problem(text) != nullptr;
}

/// Vehicles, capacity and speed, and then the depot's long row.
inline bool starts_like_li_lim(std::string_view text) {
    return take_rows(text, 1, 3) && take_rows(text, 1, 9);
}

/// Whether the file lists vehicle types, in rows of four numbers. They come either between a header, which
/// counts the customers and the types, and the depot; or after the nodes, below a count of their own.
inline bool lists_vehicle_types(std::string_view text) {
    const std::string_view header = take_line(text);
    if (count_words(header) > 1) {
        const std::size_t types = count_at(header, 1).value_or(0);
        return types > 0 && take_rows(text, types, 4) && take_rows(text, 1, 2);
    }
    const std::size_t customers = count_at(header, 0).value_or(0);
    return customers > 0 && take_rows(text, customers + 1, 4) && take_rows(text, 1, 1);
}

/// Whether the file is in a well-known format of another problem, if it is none of Cordeau's two.
inline bool is_unsupported(std::string_view text) {
    return cordeau_problem(text) != nullptr || lists_vehicle_types(text);
}

} // namespace hillwalk::io::detail
