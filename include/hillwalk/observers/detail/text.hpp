#pragma once

#include <hillwalk/core/cost.hpp>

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
    } else {
        return rounded_text(as_number(cost), digits);
    }
}
template <class Number>
std::string cost_text(const maximized<Number>& cost, int digits = 12) {
    return cost_text(cost.value, digits);
}
template <class First, class Second>
std::string cost_text(const lexicographic<First, Second>& cost, int digits = 12) {
    return cost_text(cost.first, digits) + '/' + cost_text(cost.second, digits);
}

using text_rows = std::vector<std::vector<std::string>>;

// The first `names` columns are aligned left, and the numbers after them right.
inline std::string aligned_text(const text_rows& rows, std::size_t names) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], row[column].size());
        }
    }
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - row[column].size(), ' ');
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

inline std::string comma_separated(const text_rows& rows) {
    std::string text;
    for (const auto& row : rows) {
        for (const auto& field : row) {
            text += csv_field(field) + ',';
        }
        text.back() = '\n';
    }
    return text;
}

} // namespace hillwalk::detail
