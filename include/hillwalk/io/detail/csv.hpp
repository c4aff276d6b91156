#pragma once

#include <hillwalk/io/detail/words.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

inline constexpr std::string_view csv_separators = ",;\t|";

struct csv_cell {
    std::string_view text{}; ///< Without the quotes around it, but with its own quotes still doubled.
    bool quoted = false;

    HILLWALK_LAZY [[nodiscard]] std::string unquoted() const {
        std::string result;
        for (std::size_t index = 0; index < text.size(); index += quoted && text[index] == '"' ? 2 : 1) {
            result += text[index];
        }
        return result;
    }
};

struct csv_row {
    std::string_view place{};
    std::vector<csv_cell> cells{}; ///< Without the empty ones at the end.
    bool well_quoted = true;
};

/// Removes the next row from `text`. A quoted cell may hold separators and line ends.
HILLWALK_LAZY inline csv_row take_csv_row(std::string_view& text, char separator) {
    constexpr std::size_t most_cells = 20'000; // More than a spreadsheet has columns.
    const auto take_until_separator = [&] {
        const auto ends = [&](char letter) { return letter == separator || letter == '\n'; };
        return trimmed(take(text, static_cast<std::size_t>(std::ranges::find_if(text, ends) - text.begin())));
    };
    csv_row row{.place = text.substr(0, 0)};
    do {
        take(text, text.find_first_not_of(separator == '\t' ? " " : " \t"));
        csv_cell cell{.quoted = text.starts_with('"')};
        if (cell.quoted) {
            std::size_t end = text.find('"', 1);
            while (end != std::string_view::npos && text.substr(end + 1).starts_with('"')) {
                end = text.find('"', end + 2);
            }
            cell.text = trimmed(take(text, end).substr(1));
            const bool is_closed = !take(text, 1).empty();
            row.well_quoted = take_until_separator().empty() && is_closed && row.well_quoted;
        } else {
            cell.text = take_until_separator();
        }
        if (row.cells.size() < most_cells) {
            row.cells.push_back(cell);
        }
    } while (take(text, 1) == std::string_view(&separator, 1));
    while (!row.cells.empty() && row.cells.back().text.empty()) {
        row.cells.pop_back();
    }
    return row;
}

/// "Demand (kg)" and "service_time" give DEMAND and SERVICETIME.
HILLWALK_LAZY inline std::string column_key(std::string_view title) {
    const std::size_t unit =
        std::min(title.find_first_of("(["), title.find("\xEF\xBC\x88")); // Or a wide one.
    std::string key = upper_case(title.substr(0, unit));
    std::erase_if(key, [](char letter) {
        return std::string_view(" \t\n_-.#*:'").find(letter) != std::string_view::npos;
    });
    return key;
}

} // namespace hillwalk::io::detail
