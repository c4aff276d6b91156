#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/sheet.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// Rows that may be no stop or vehicle to plan with: totals, footers, and those that a note withdraws.
namespace hillwalk::io::detail {

/// Whether the cell in `row` is the sum of two or more above it, under either decimal mark.
inline bool is_sum(const sheet& table, std::size_t row, const sheet_column& column) {
    constexpr double rounding = 1e-6;
    for (const char mark : {'.', ','}) {
        const auto value = [&](std::size_t at) {
            return parse_number(split_quantity(table.cell(at, &column)).number, mark).value_or(0);
        };
        double sum = 0;
        double most = 0;
        for (std::size_t above = 0; above < row; ++above) {
            sum += value(above);
            most = std::max(most, value(above));
        }
        if (sum > most && std::abs(sum - value(row)) < rounding) {
            return true;
        }
    }
    return false;
}

/// A last row such as "Total" is skipped if it adds up, and else refused. One with coordinates is a stop.
inline void settle_totals(sheet& table) {
    for (std::size_t row = table.rows(); row-- > 0;) {
        bool is_total = false;
        bool has_place = false;
        for (const sheet_column& column : table.columns()) {
            const std::string_view cell = table.cell(row, &column);
            const bool names_it =
                column.position == 0 || column.meaning == meaning::id || column.meaning == meaning::name;
            is_total = is_total ||
                       (names_it && has_word_among(words_of(cell),
                                                   "TOTAL TOTALS SUBTOTAL SUM SUMME GESAMT TOTALE TOTAAL"));
            has_place = has_place || (column.meaning >= meaning::x &&
                                      column.meaning <= meaning::coordinates && !cell.empty());
        }
        if (is_total && !has_place) {
            if (row + 1 < table.rows() || std::ranges::none_of(table.columns(), [&](const auto& column) {
                    return is_sum(table, row, column);
                })) {
                table.fail(table.place(row), "the row looks like one of totals; delete it, or rename it");
            }
            table.drop_last_row();
        } else if (table.about() == subject::stops) {
            return; // Further up, "Total" is a filling station.
        }
    }
}

/// Every row is planned, so none may say that it is cancelled or out of service.
inline void refuse_withdrawn_rows(sheet& table) {
    for (const sheet_column* const column : table.find_all(meaning::note)) {
        const auto cells = column->is_told ? std::vector<std::string_view>() : table.values(*column);
        const auto is_ready = [](std::string_view cell) { return is_among(key_of(cell), ready_words); };
        const bool is_status =
            has_word_among(words_of(column->title), "STATUS STATUT") ||
            2 * static_cast<std::size_t>(std::ranges::count_if(cells, is_ready)) >= table.rows();
        for (const std::string_view cell : cells) {
            constexpr std::size_t longest = 16;
            bool is_withdrawn = is_status && !is_ready(cell);
            std::string start;
            for (const std::string& word : words_of(cell.substr(0, longest))) {
                start += word;
                is_withdrawn = is_withdrawn || is_among(start, withdrawn_words);
            }
            if (is_withdrawn) {
                table.fail(
                    cell,
                    "% is %, but every row is planned; delete the row, or to plan it all the same, say %",
                    {column->quoted, excerpt(cell), column->flag("note")});
            }
        }
    }
}

/// A vehicle may have only a name. But "Checked by:" may be a footer, and so may a lone cell that is long or
/// stands below full rows.
inline void refuse_footers(sheet& fleet) {
    std::size_t most_words = 2;
    std::size_t fewest_cells = most_table_columns;
    for (std::size_t row = 0; row < fleet.rows(); ++row) {
        const auto cells = static_cast<std::size_t>(std::ranges::count_if(
            fleet.columns(), [&](const auto& column) { return !fleet.cell(row, &column).empty(); }));
        const std::string_view first = fleet.cell(row, fleet.columns().data());
        const bool is_marked =
            first.starts_with('*') || first.ends_with(':') || first.find(": ") != std::string_view::npos;
        const bool is_lone =
            cells == 1 && !first.empty() && (fewest_cells > 2 || count_words(first) > most_words);
        if (row > 0 && (is_marked || is_lone) && fleet.cell(row, fleet.find(meaning::count)).empty()) {
            fleet.fail(first,
                       "% may be a vehicle or a remark; delete the row, or give it a 1 in a column 'count'",
                       {excerpt(first)});
        }
        most_words = std::max(most_words, count_words(first));
        fewest_cells = std::min(fewest_cells, cells);
    }
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
