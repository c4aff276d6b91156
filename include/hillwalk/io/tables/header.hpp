#pragma once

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

/// Whether the user means the column `title` by `given`, which may lack its unit.
HILLWALK_LAZY bool is_called(std::string_view title, std::string_view given) {
    const std::string key = key_of(given);
    return title == trimmed(given) ||
           (!key.empty() && (key == key_of(title) || key == joined(title_parts(title).all)));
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

HILLWALK_LAZY table_header weigh_header(std::string_view text, char separator, subject rows,
                                        const std::vector<column_meaning>& told, std::size_t& budget) {
    constexpr std::size_t longest = 65536;
    table_header row{text, separator};
    std::string_view rest = text.substr(0, longest);
    for (const csv_cell& cell : take_csv_row(rest, separator).cells) {
        ++row.cells;
        if (cell.text.empty() || budget == 0) {
            continue;
        }
        bool is_known = false;
        for (const column_meaning& each : told) {
            is_known = is_known || is_called(cell.unquoted(), each.title);
        }
        if (!is_known && (is_digit(cell.text[0]) || is_number(cell.text))) {
            ++row.numbers;
        } else {
            --budget;
            row.known += is_known || read_title(cell.text, rows).meaning != meaning::unknown ? 1 : 0;
        }
    }
    return row;
}

/// The row with the most known titles, of those above the data. Its `cells` are 0 if no row can be it.
HILLWALK_LAZY table_header find_header(std::string_view text, subject rows,
                                       const std::vector<column_meaning>& told) {
    constexpr int most_title_lines = 1000;
    std::size_t budget = 5 * most_table_columns; // Looking a title up is slow.
    table_header best;
    for (int line = 0; line < most_title_lines && !text.empty() && budget > 0; ++line) {
        table_header row;
        for (const char separator : csv_separators) {
            const table_header split = weigh_header(text, separator, rows, told, budget);
            // A row that is not split at all may still start like a title: "Weight (kg);Name".
            const auto merit = [](const table_header& each) {
                return each.cells > 1 ? (each.known * most_table_columns) + each.cells + 1 : each.cells;
            };
            row = merit(split) > merit(row) ? split : row;
        }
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
