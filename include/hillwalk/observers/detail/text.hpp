#pragma once

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/level_cost.hpp>

#include <algorithm>
#include <cstddef>
#include <locale>
#include <sstream>
#include <string>
#include <vector>

// Costs, tables and CSV as text, the same under every locale.

namespace hillwalk::detail {

inline std::string rounded_text(double value, int digits) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(digits);
    text << value;
    return text.str();
}

template <class Cost>
std::string cost_text(const Cost& cost, int digits = 12) {
    if constexpr (std::integral<Cost>) {
        return std::to_string(cost);
    } else if constexpr (constexpr auto count = std::tuple_size_v<decltype(as_numbers(cost))>; count > 1) {
        // The objectives of a front.
        std::string text = rounded_text(cost[0], digits);
        for (std::size_t index = 1; index < count; ++index) {
            text += '/' + rounded_text(cost[index], digits);
        }
        return text;
    } else {
        return rounded_text(as_number(cost), digits);
    }
}
template <class Number>
std::string cost_text(const maximized<Number>& cost, int digits = 12) {
    return cost_text(cost.value, digits);
}
template <bool Maximized>
std::string cost_text(const level_cost<Maximized>& cost, int digits = 12) {
    return cost_text(cost.value, digits);
}
template <class First, class Second>
std::string cost_text(const lexicographic<First, Second>& cost, int digits = 12) {
    return cost_text(cost.first, digits) + '/' + cost_text(cost.second, digits);
}

using text_rows = std::vector<std::vector<std::string>>;

// The characters of a text in UTF-8, whose further bytes all begin with the bits 10.
inline std::size_t text_width(const std::string& text) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    }));
}

// The first `names` columns are aligned left, and the numbers after them right.
inline std::string aligned_text(const text_rows& rows, std::size_t names) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], text_width(row[column]));
        }
    }
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - text_width(row[column]), ' ');
            text +=
                (column == 0 ? "" : "  ") + (column < names ? row[column] + padding : padding + row[column]);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

inline std::string csv_field(const std::string& field) {
    if (field.find_first_of(",\"\r\n") == std::string::npos) {
        return field;
    }
    std::string quoted = "\"";
    for (const char letter : field) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return quoted + '"';
}

// A spreadsheet would run a name such as "=1+1" as a formula. After an apostrophe it is text.
inline std::string spreadsheet_text(const std::string& name) {
    return name.find_first_of("=+-@\t\r") == 0 ? '\'' + name : name;
}

// The first `names` columns hold names.
inline std::string comma_separated(const text_rows& rows, std::size_t names = 0) {
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            text += csv_field(column < names ? spreadsheet_text(row[column]) : row[column]) + ',';
        }
        text.back() = '\n';
    }
    return text;
}

} // namespace hillwalk::detail
