#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/sheet.hpp>

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

// A window stands in one column, or each of its ends has its own.
namespace hillwalk::io::detail {

inline constexpr std::size_t most_windows_in_cell = 1000;

/// The same column twice if it holds both ends. Null for an end that the table lacks.
struct window_columns {
    sheet_column* first = nullptr;
    sheet_column* last = nullptr;
};

inline window_columns columns_of(sheet& table, const window_meanings& wanted, int number = 1) {
    window_columns found;
    for (sheet_column& column : table.columns()) {
        const bool is_both = column.meaning == wanted.both;
        found.first =
            column.number == number && (is_both || column.meaning == wanted.first) ? &column : found.first;
        found.last =
            column.number == number && (is_both || column.meaning == wanted.last) ? &column : found.last;
    }
    return found;
}

/// The windows in a cell, of which only a stop may have several. A column of single times gives its cell as
/// the earliest.
inline std::vector<window_text> windows_in(const sheet& table, std::size_t row, const sheet_column& column) {
    const std::string_view cell = table.cell(row, &column);
    if (std::ranges::count(all_window_meanings, column.meaning, &window_meanings::both) == 0) {
        return {window_text{cell}};
    }
    std::vector<window_text> windows = split_windows(cell);
    if (windows.size() > most_windows_in_cell) {
        table.fail(cell, "the cell has more windows than the limit of %", {most_windows_in_cell});
    }
    if (windows.empty() && column.meaning == meaning::break_window && parse_moment(cell)) {
        return {window_text{cell, cell}};
    }
    if (windows.empty() && column.meaning == meaning::window && table.about() == subject::stops &&
        parse_moment(cell)) {
        table.fail(cell,
                   "% in the column % is one time, not a window; if it is a deadline, say %; if the "
                   "earliest time, say %; for a fixed time, write it twice, as in 09:00-09:00",
                   {excerpt(cell), column.quoted, column.flag("latest" + column.suffix()),
                    column.flag("earliest" + column.suffix())});
    }
    if (table.about() == subject::vehicles && windows.size() != 1) {
        table.refuse_cell(cell, column,
                          "one window, such as 08:00-12:00, since a vehicle has one shift and one break");
    }
    if (windows.empty()) {
        table.refuse_cell(cell, column, "a window or several, such as 08:00-12:00; 14:00-18:00");
    }
    return windows;
}

inline std::vector<window_text> windows_in(const sheet& table, std::size_t row,
                                           const window_columns& columns) {
    if (columns.first != nullptr && columns.first == columns.last) {
        return windows_in(table, row, *columns.first);
    }
    return {window_text{table.cell(row, columns.first), table.cell(row, columns.last)}};
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
