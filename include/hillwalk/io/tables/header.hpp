#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/csv.hpp>
#include <hillwalk/io/table_options.hpp>
#include <hillwalk/io/tables/titles.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Finding the row of titles, below whatever a spreadsheet has above it.
namespace hillwalk::io::detail {

/// What a flag may put before a title that both tables have.
inline std::string_view prefix_for(subject rows) {
    return rows == subject::stops ? "stops:" : "fleet:";
}

/// Whether the user means the column `title` by `given`, which may lack its unit.
inline bool is_called(std::string_view title, std::string_view given, subject rows) {
    take_prefix(given, prefix_for(rows));
    const std::string key = key_of(given);
    return title == trimmed(given) ||
           (!key.empty() &&
            (key == key_of(title) || key == key_of(title.substr(0, title.find_first_of("([")))));
}

struct table_header {
    std::string_view text{}; ///< From the row of titles on.
    char separator = ',';
    std::size_t cells = 0;
    std::size_t known = 0;   ///< The cells that are known titles.
    std::size_t numbers = 0; ///< The cells that start like a number.

    /// Such a row is a comment, unless the table has no other titles: "#,x,y".
    [[nodiscard]] bool is_comment() const { return text.starts_with('#'); }

    /// A row of data may hold words such as "Depot" and "Delivery", but is no wider than the titles.
    [[nodiscard]] bool is_better_than(const table_header& earlier) const {
        if (is_comment() != earlier.is_comment() && numbers == 0 && known >= 2) {
            return earlier.is_comment() || (earlier.known < 2 && cells > earlier.cells);
        }
        if (earlier.known == 0 && earlier.numbers == 0 && earlier.cells >= cells) {
            return numbers == 0 && known >= 2;
        }
        const bool is_wider = cells > earlier.cells;
        return known > earlier.known ? is_wider || earlier.numbers > 0 || (numbers == 0 && known == cells)
                                     : known == earlier.known && is_wider && numbers == 0;
    }
};

/// Counts the titles in the first row of `text`. Looking one up is slow, and so there is a `budget`.
inline table_header weigh_header(std::string_view text, subject rows, const std::vector<column_meaning>& told,
                                 std::size_t& budget) {
    constexpr std::size_t longest = 65536;
    const auto is_numeric = [](std::string_view cell) { return is_digit(cell[0]) || is_number(cell); };
    const auto is_known = [&](std::string_view cell) {
        if (budget == 0) {
            return false;
        }
        budget -= is_numeric(cell) && told.empty() ? 0 : 1;
        return std::ranges::any_of(told, [&](auto& each) { return is_called(cell, each.title, rows); }) ||
               (!is_numeric(cell) && read_title(cell, rows).meaning != meaning::unknown);
    };
    table_header row{text, find_separator(text, 1, is_known)};
    std::string_view rest = text.substr(0, longest);
    for (const csv_cell& cell : take_csv_row(rest, row.separator).cells) {
        ++row.cells;
        if (!cell.text.empty() && is_known(cell.text)) {
            ++row.known;
        } else if (!cell.text.empty() && is_numeric(cell.text)) {
            ++row.numbers;
        }
    }
    return row;
}

/// The row with the most known titles, of those above the data. Its `cells` are 0 if no row can be it.
inline table_header find_header(std::string_view text, subject rows,
                                const std::vector<column_meaning>& told) {
    constexpr int most_title_lines = 1000;
    std::size_t budget = 5 * most_table_columns;
    table_header best;
    for (int line = 0; line < most_title_lines && !text.empty() && budget > 0; ++line) {
        const table_header row = weigh_header(text, rows, told, budget);
        if (best.known >= 2 && best.numbers == 0 && row.cells >= best.cells && row.numbers >= 2) {
            break;
        }
        best = row.is_better_than(best) ? row : best;
        take(text, text.find('\n'));
        take(text, 1);
    }
    return best;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
