#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/csv.hpp>
#include <hillwalk/io/tables/directory.hpp>
#include <hillwalk/io/tables/matrix_cells.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// Blanks separate the entries only where nothing else does, since a label may hold one.
inline char matrix_separator(std::string_view text) {
    constexpr int sample = 20;
    const char separator =
        find_separator(text, sample, [](std::string_view cell) { return is_number(cell); });
    int rows = 0;
    int split_rows = 0;
    while (!text.empty() && rows < sample) {
        const std::size_t cells = take_csv_row(text, separator).cells.size();
        rows += cells > 0 ? 1 : 0;
        split_rows += cells > 1 ? 1 : 0;
    }
    return split_rows >= std::min(rows, 2) ? separator : ' ';
}

/// Whether the labels only count the rows, from 0 or from 1.
inline bool only_count(const std::vector<std::string>& labels) {
    const std::size_t first = !labels.empty() && labels[0] == "1" ? 1 : 0;
    for (std::size_t index = 0; index < labels.size(); ++index) {
        if (labels[index] != std::to_string(first + index)) {
            return false;
        }
    }
    return true;
}

/// A square matrix in a spreadsheet, with labels above it, beside it, both, or neither.
class matrix_grid {
public:
    /// Looks at the shape only, and keeps no entry.
    explicit matrix_grid(std::string_view text) : separator_(matrix_separator(text)) {
        constexpr std::size_t most_title_rows = 100;
        constexpr auto most = static_cast<std::size_t>(most_matrix_nodes);
        while (!text.empty() && !is_too_large_) {
            const std::string_view start = text;
            const csv_row row = take_csv_row(text, separator_);
            if (!row.cells.empty() && !(row.cells.size() == 1 && row.cells[0].text.starts_with('#'))) {
                rows_.push_back({start, row.cells.size(), row.cells[0]});
                width_ = std::max(width_, row.cells.size());
                is_too_large_ = width_ > most + 1 || rows_.size() > most + most_title_rows;
            }
        }
        while (first_ < rows_.size() && is_title(rows_[first_])) {
            ++first_;
        }
        if (!is_too_large_ && first_ < rows_.size()) {
            find_labels();
            is_too_large_ = size() > most;
        }
    }

    /// Whether it is no table of stops: it is square, with the same labels above and beside it.
    [[nodiscard]] bool is_certain() const {
        std::vector<std::string> top = top_;
        std::vector<std::string> side = side_;
        std::sort(top.begin(), top.end());
        std::sort(side.begin(), side.end());
        return (is_square() && !top.empty() && top == side) || (is_too_large_ && width_ > most_table_columns);
    }

    /// Whether it is square, with nothing on its diagonal.
    [[nodiscard]] bool is_likely() const {
        bool is_blank = is_square() && size() > 1;
        for (std::size_t row = 0; is_blank && row < size(); ++row) {
            const std::vector<csv_cell> cells = row_at(body_ + row).cells;
            const std::size_t diagonal = row + (side_.empty() ? 0 : 1);
            is_blank = diagonal >= cells.size() ||
                       (is_entry(cells[diagonal].text) && rough_number(cells[diagonal].text) == 0);
        }
        return is_blank;
    }

    [[nodiscard]] bool is_square() const {
        const std::size_t full = size() + (side_.empty() ? 0 : 1);
        return !is_too_large_ && size() > 0 && width_ <= full && width_ + 1 >= full &&
               (top_.empty() || top_.size() == size());
    }

    travel_matrix read(reader& input, travel wanted) const {
        if (is_too_large_) {
            input.fail(
                {}, sentence("the matrix has more rows or columns than the limit of %", {most_matrix_nodes}));
        }
        const std::size_t skipped = side_.empty() ? 0 : 1;
        std::size_t cells = 0;
        for (std::size_t row = body_; row < rows_.size(); ++row) {
            cells += rows_[row].width;
        }
        // Not even a triangle has so few entries. The memory for them is not taken.
        if (!is_square() || cells < size() * (size() - 1) / 2) {
            input.fail({}, sentence("expected a square matrix, but found % of up to %",
                                    {counted(size(), "row"), counted(width_ - skipped, "value")}));
        }
        matrix_cells matrix(input, wanted);
        for (std::size_t row = 0; row < body_; ++row) {
            if (row < first_ || rows_[row].width > size()) {
                matrix.note_title(rows_[row].start.text);
            }
        }
        const std::vector<std::size_t> columns = column_order(input);
        for (const bool is_survey : {true, false}) {
            if (!is_survey) {
                matrix.begin(size(), separator_);
            }
            for (std::size_t from = 0; from < size(); ++from) {
                const csv_row row = row_at(body_ + from);
                if (!row.well_quoted) {
                    input.fail(row.place, "a quote is not closed at the end of its cell");
                }
                for (std::size_t cell = skipped; cell < row.cells.size(); ++cell) {
                    is_survey ? matrix.note_entry(row.cells[cell].text)
                              : matrix.set(from, columns[cell - skipped], row.cells[cell].text);
                }
            }
        }
        return matrix.finish(side_.empty() || (only_count(side_) && !top_.empty() && !is_certain()) ? top_
                                                                                                    : side_);
    }

private:
    struct outline {
        std::string_view text{}; ///< From the row on.
        std::size_t width = 0;
        csv_cell start{};
    };

    [[nodiscard]] std::size_t size() const { return rows_.size() - body_; }

    [[nodiscard]] csv_row row_at(std::size_t index) const {
        std::string_view text = rows_[index].text;
        return take_csv_row(text, separator_);
    }

    [[nodiscard]] bool is_title(const outline& row) const {
        const std::size_t left = rows_.size() - first_;
        return (row.width + 1 < width_ || row.width == 1) &&
               (left > width_ + 1 || (left >= width_ && !is_entry(row.start.text)));
    }

    /// Labels may be numbers too. Then a row or a column too many, or the empty corner, gives them away.
    void find_labels() {
        const std::vector<csv_cell> head = row_at(first_).cells;
        const std::size_t rows = rows_.size() - first_;
        const auto is_label = [](const csv_cell& cell) { return !is_entry(cell.text); };
        bool has_side = std::any_of(rows_.begin() + first_ + 1, rows_.end(),
                                    [&](auto& row) { return is_label(row.start); });
        std::vector<std::string> titles;
        titles.reserve(head.size());
        for (const csv_cell& cell : head) {
            titles.push_back(cell.unquoted());
        }
        bool has_corner = !is_number(head[0].text) && !parse_duration(head[0].text) &&
                          (!is_entry(head[0].text) || rows > 1);
        if (has_corner && rows > 1 && is_entry(head[0].text) && !has_side) {
            // The corner may also be the start of a diagonal that is left blank.
            const std::vector<csv_cell> next = row_at(first_ + 1).cells;
            has_corner = (next.size() > 1 && is_number(next[1].text)) ||
                         (head[0].text.empty() && only_count({titles.begin() + 1, titles.end()}));
        }
        has_corner =
            has_corner && (is_entry(head[0].text) || !is_number(split_quantity(head[0].text).number));
        const bool has_top = std::any_of(head.begin() + 1, head.end(), is_label) || rows == width_ + 1 ||
                             (rows == width_ && rows > 1 && (has_side || has_corner));
        body_ = first_ + (has_top ? 1 : 0);
        has_side = has_side || width_ == size() + 1;
        if (has_top) {
            top_.assign(titles.begin() + (titles.size() == size() + 1 ? 1 : 0), titles.end());
        }
        for (std::size_t row = body_; has_side && row < rows_.size(); ++row) {
            side_.push_back(rows_[row].start.unquoted());
        }
    }

    /// The row that each column belongs to. A spreadsheet may have sorted the rows alone.
    [[nodiscard]] std::vector<std::size_t> column_order(const reader& input) const {
        std::vector<std::size_t> order(size());
        std::multimap<std::string, std::size_t> rows;
        for (std::size_t row = 0; row < side_.size(); ++row) {
            rows.emplace(loose_id(side_[row]), row);
        }
        const bool is_by_position =
            top_.empty() || side_.empty() || ((only_count(top_) || only_count(side_)) && !is_certain());
        for (std::size_t column = 0; column < size(); ++column) {
            order[column] = column;
            if (!is_by_position) {
                const auto found = rows.lower_bound(loose_id(top_[column]));
                if (found == rows.end() || found->first != loose_id(top_[column])) {
                    input.fail(rows_[first_].text,
                               "the column " + excerpt(top_[column]) +
                                   " has no row of that label; a matrix has the same labels above and beside "
                                   "it, and no other rows or columns");
                }
                order[column] = found->second;
                rows.erase(found);
            }
        }
        return order;
    }

    char separator_;
    std::vector<outline> rows_;
    std::size_t width_ = 0;
    std::size_t first_ = 0; ///< The first row below the titles.
    std::size_t body_ = 0;  ///< The first row of entries.
    std::vector<std::string> top_;
    std::vector<std::string> side_;
    bool is_too_large_ = false;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
