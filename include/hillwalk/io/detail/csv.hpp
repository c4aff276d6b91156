#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/io/detail/words.hpp>
#include <hillwalk/io/escape.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// A comma may also be a decimal mark or part of a name, so it comes last.
inline constexpr std::string_view csv_separators = "\t;|,";

struct csv_cell {
    std::string_view text{}; ///< Without the quotes around it, but with its own quotes still doubled.
    bool quoted = false;

    [[nodiscard]] std::string unquoted() const {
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
HILLWALK_LAZY HILLWALK_NOINLINE csv_row take_csv_row(std::string_view& text, char separator) {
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

/// The separator that splits the first `rows` rows of `text` into the most cells that are expected, such as
/// known titles; of several, the one that gives the most cells. It is a comma if none splits a row.
HILLWALK_LAZY char find_separator(std::string_view text, int rows,
                                  hillwalk::detail::function_ref<bool(std::string_view)> is_expected) {
    constexpr std::size_t longest_row = 65536;
    char best = ',';
    std::pair<std::size_t, std::size_t> most; // The expected cells, and all cells.
    for (const char separator : csv_separators) {
        std::pair<std::size_t, std::size_t> found;
        std::string_view rest = text.substr(0, longest_row * static_cast<std::size_t>(rows));
        for (int row = 0; row < rows && !rest.empty(); ++row) {
            const std::vector<csv_cell> cells = take_csv_row(rest, separator).cells;
            for (std::size_t index = 0; cells.size() > 1 && index < cells.size(); ++index) {
                found.first += !cells[index].text.empty() && is_expected(cells[index].text) ? 1 : 0;
                ++found.second;
            }
        }
        if (found > most) {
            most = found;
            best = separator;
        }
    }
    return best;
}

/// `text` as one cell, under any separator.
inline std::string csv_quoted(std::string_view text) {
    std::string result = "\"";
    for (const char letter : text) {
        result.append(letter == '"' ? 2 : 1, letter);
    }
    return result + '"';
}

/// `text` with its lines, but with no other control character. An apostrophe keeps a spreadsheet from taking
/// a line for a formula.
HILLWALK_LAZY std::string spreadsheet_text(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        result += text.find_first_of("=+-@") == 0 ? "'" : "";
        result += printable(take(text, text.find('\n')));
        result += take(text, 1);
    }
    return result;
}

/// A user's text, as a cell that a spreadsheet keeps as text.
HILLWALK_LAZY std::string csv_text(std::string_view text) {
    return csv_quoted(spreadsheet_text(text));
}

/// Where the bracket of a title's unit is, or the wide one of East Asian keyboards.
inline std::size_t start_of_unit(std::string_view title) {
    return std::min(title.find_first_of("(["), title.find("\xEF\xBC\x88"));
}

/// "Demand (kg)" and "service_time" give DEMAND and SERVICETIME.
HILLWALK_LAZY std::string column_key(std::string_view title) {
    std::string key = upper_case(title.substr(0, start_of_unit(title)));
    std::erase_if(key, [](char letter) {
        return std::string_view(" \t\n_-.#*:'").find(letter) != std::string_view::npos;
    });
    return key;
}

} // namespace hillwalk::io::detail
