#pragma once

#include <hillwalk/io/detail/reader.hpp>
#include <hillwalk/io/tables/clock.hpp>
#include <hillwalk/io/tables/header.hpp>
#include <hillwalk/routing/detail/messages.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

using routing::detail::fillings;
using routing::detail::sentence;

struct sheet_column : title_reading {
    std::string title{};
    std::string quoted{}; ///< The title, for messages.
    std::string_view place{};
    std::size_t position = 0;

    /// The flag that gives the column another meaning.
    HILLWALK_LAZY [[nodiscard]] std::string flag(std::string_view told) const {
        const std::string word = printable(title) + '=' + std::string(told);
        return "--column " +
               (word.find_first_of(" ()[]#&;|<>*?$'") == std::string::npos ? word : '"' + word + '"');
    }
};

/// A table of stops or of vehicles: its cells, and what each column means.
class sheet {
public:
    HILLWALK_LAZY sheet(const document& source, const read_options& options, const table_header& header,
                        subject rows, const std::vector<column_meaning>& told)
        : input_(source, options, true), subject_(rows), header_(header) {
        std::string_view text = header.text;
        const csv_row titles = take_csv_row(text, header.separator);
        require_room(text, titles);
        for (const csv_cell& title : titles.cells) {
            add_column(title, told);
        }
        while (!text.empty()) {
            add_row(take_csv_row(text, header.separator), titles);
        }
        if (places_.empty()) {
            fail(titles.place, "the table has no rows%",
                 {rows == subject::stops ? ", not even the depot's" : ""});
        }
        for (sheet_column& column : columns_) {
            review(column);
        }
        settle_quantity();
        settle_rivals();
        settle_decimal_mark();
        if (source.encoding() == encoding::windows_1252) {
            warn({}, "the file is not UTF-8; its names were read as Windows-1252");
        }
    }
    sheet(const sheet&) = delete;
    sheet& operator=(const sheet&) = delete;

    [[nodiscard]] reader& input() { return input_; }
    [[nodiscard]] const table_header& header() const { return header_; }
    [[nodiscard]] subject about() const { return subject_; }
    [[nodiscard]] std::size_t rows() const { return places_.size(); }
    [[nodiscard]] std::string_view place(std::size_t row) const { return places_[row]; }
    [[nodiscard]] std::vector<sheet_column>& columns() { return columns_; }

    /// The surest column of a meaning, or null.
    HILLWALK_LAZY [[nodiscard]] sheet_column* find(meaning wanted) {
        sheet_column* found = nullptr;
        for (sheet_column& column : columns_) {
            if (column.meaning == wanted && (found == nullptr || column.certainty > found->certainty)) {
                found = &column;
            }
        }
        return found;
    }

    /// A piece of the file. It is empty where there is no such column.
    [[nodiscard]] std::string_view cell(std::size_t row, const sheet_column* column) const {
        return whole_cell(row, column).text;
    }
    HILLWALK_LAZY [[nodiscard]] std::string text(std::size_t row, const sheet_column* column) const {
        return whole_cell(row, column).unquoted();
    }

    /// Whether `holds` is true of every cell that has a value.
    template <class Predicate>
    [[nodiscard]] bool all_cells(const sheet_column& column, const Predicate& holds) const {
        for (std::size_t row = 0; row < rows(); ++row) {
            if (!means_nothing(cell(row, &column)) && !holds(cell(row, &column))) {
                return false;
            }
        }
        return true;
    }

    HILLWALK_LAZY [[noreturn]] HILLWALK_COLD void fail(std::string_view place, const char* pattern,
                                                       fillings blanks = {}) const {
        input_.fail(place, sentence(pattern, blanks));
    }
    HILLWALK_LAZY HILLWALK_COLD void warn(std::string_view place, const char* pattern, fillings blanks = {}) {
        input_.warn(place, sentence(pattern, blanks));
    }
    HILLWALK_LAZY [[noreturn]] HILLWALK_COLD void
    refuse_cell(std::string_view cell, const sheet_column& column, const char* expected) const {
        fail(cell, "the column % is read as '%', so % must be %; if it holds something else, say what with %",
             {column.quoted, name_of(column), cell.empty() ? "this empty cell" : excerpt(cell), expected,
              column.flag("MEANING")});
    }

    HILLWALK_LAZY [[nodiscard]] std::string name_of(const sheet_column& column) const {
        return std::string(entry_for(column.meaning, subject_).name);
    }

    /// The unit of a column: its title's, or else the first that one of its cells has.
    HILLWALK_LAZY [[nodiscard]] const unit* unit_in(const sheet_column& column) const {
        const bool is_load = entry_for(column.meaning, subject_).content == content::load;
        const unit* found = column.unit;
        for (std::size_t row = 0; found == nullptr && row < rows(); ++row) {
            const std::string_view text = split_quantity(cell(row, &column)).unit;
            found = text.empty() ? nullptr : unit_of(text, is_load ? dimension::none : dimension::time);
            found =
                (is_load ? !load_kind_of(found).empty() : measures(found, dimension::time)) ? found : nullptr;
        }
        return found;
    }

    /// A number, perhaps with a unit of its own, in the unit `wanted`. An empty cell is `otherwise`.
    HILLWALK_LAZY [[nodiscard]] double amount(std::string_view cell, const sheet_column* column,
                                              double otherwise, const unit* wanted = nullptr,
                                              double least = 0) const {
        if (means_nothing(cell)) {
            return otherwise;
        }
        const auto [number, suffix] = split_quantity(cell);
        const unit* given = column->unit;
        bool fits = true;
        // "3 pallets" only repeats the kind of load.
        if (const std::size_t kind = suffix.empty() ? 0 : load_kind_index(key_of(suffix));
            !suffix.empty() && (kind == load_kinds.size() || wanted != nullptr)) {
            given = wanted == nullptr ? nullptr : unit_of(suffix, wanted->dimension);
            fits = wanted != nullptr && measures(given, wanted->dimension);
        }
        if (!fits || !is_number(number)) {
            refuse_cell(cell, *column, "a number");
        }
        return converted(input_.number(number, column->quoted, least), given, wanted);
    }

private:
    [[nodiscard]] csv_cell whole_cell(std::size_t row, const sheet_column* column) const {
        const bool exists = column != nullptr && starts_[row] + column->position < starts_[row + 1];
        return exists ? cells_[starts_[row] + column->position] : csv_cell{places_[row]};
    }

    /// Counts the rows before any is stored.
    HILLWALK_LAZY void require_room(std::string_view text, const csv_row& titles) const {
        const std::size_t columns = std::max<std::size_t>(titles.cells.size(), 1);
        if (columns > most_table_columns) {
            fail(titles.place, "the table has more columns than the limit of %", {most_table_columns});
        }
        const std::size_t most_rows = subject_ == subject::stops ? most_nodes : most_fleet_rows;
        const auto lines = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
        if (lines <= std::min(most_rows, most_table_cells / columns)) {
            return;
        }
        for (std::size_t count = 0; !text.empty();) {
            const csv_row row = take_csv_row(text, header_.separator);
            count += row.cells.empty() ? 0 : 1;
            if (count > most_rows) {
                fail(row.place, "the table has more rows than the limit of %", {most_rows});
            }
            if (count * columns > most_table_cells) {
                fail(row.place, "the table has more cells than the limit of %", {most_table_cells});
            }
        }
    }

    HILLWALK_LAZY void add_column(const csv_cell& title, const std::vector<column_meaning>& told) {
        sheet_column& column = columns_.emplace_back();
        column.title = title.unquoted();
        column.quoted = excerpt(column.title);
        column.place = title.text;
        column.position = columns_.size() - 1;
        title_reading& reading = column;
        reading = read_title(column.title, subject_);
        for (const column_meaning& each : told) {
            const title_reading said = read_told_meaning(column.title, each.meaning, subject_);
            if (said.meaning != meaning::unknown && is_called(column.title, each.title)) {
                reading = said;
            }
        }
    }

    HILLWALK_LAZY void add_row(const csv_row& row, const csv_row& titles) {
        if (!row.well_quoted) {
            fail(row.place, "a quote is not closed at the end of its cell");
        }
        if (row.cells.size() > titles.cells.size()) {
            fail(row.place,
                 "the row has % cells and the header %; put quotes around a cell that holds the separator",
                 {row.cells.size(), titles.cells.size()});
        }
        const auto is_same = [](const csv_cell& one, const csv_cell& other) {
            return one.text == other.text;
        };
        const bool is_comment = row.cells.size() == 1 && row.cells[0].text.starts_with('#');
        // Tables that were pasted together repeat their titles.
        if (row.cells.empty() || is_comment ||
            std::equal(row.cells.begin(), row.cells.end(), titles.cells.begin(), titles.cells.end(),
                       is_same)) {
            return;
        }
        places_.push_back(row.place);
        cells_.insert(cells_.end(), row.cells.begin(), row.cells.end());
        starts_.push_back(cells_.size());
    }

    /// A title alone is weak evidence: "From" may head times or towns.
    HILLWALK_LAZY void review(sheet_column& column) const {
        const auto is_clock = [](std::string_view text) { return parse_moment(text).has_value(); };
        const auto is_flag = [](std::string_view text) { return means_yes(text) || means_no(text); };
        const auto is_wordy = [](std::string_view text) {
            return !is_number(split_quantity(text).number) && text.find(':') == std::string_view::npos &&
                   !parse_moment(text) && !parse_duration(text) && !split_window(text) &&
                   !means_unlimited(text);
        };
        const auto is_no_range = [](std::string_view text) {
            return text.find(':') == std::string_view::npos && !split_window(text);
        };
        const content cells = entry_for(column.meaning, subject_).content;
        if (column.certainty < certainty::plain) {
            if (all_cells(column, [](std::string_view) { return false; }) && column.meaning != meaning::end) {
                column.meaning = meaning::ignored;
            } else if (column.meaning == meaning::start || column.meaning == meaning::end) {
                const bool has_clock = !all_cells(column, [&](auto text) { return !is_clock(text); });
                const meaning time = column.meaning == meaning::start ? meaning::earliest : meaning::latest;
                column.meaning = has_clock ? time : column.meaning;
            } else if ((cells != content::text && all_cells(column, is_wordy)) ||
                       (column.meaning == meaning::window && all_cells(column, is_no_range)) ||
                       ((column.meaning == meaning::optional || column.meaning == meaning::required) &&
                        !all_cells(column, is_flag))) {
                column.meaning = meaning::unknown;
            }
        }
        if (cells == content::load || cells == content::duration) {
            column.unit = unit_in(column);
            const std::string kind = load_kind_of(column.unit);
            column.kind =
                (column.kind.empty() || column.kind == "QUANTITY") && !kind.empty() ? kind : column.kind;
        }
    }

    /// A fleet's "Quantity" counts vehicles, unless another column does.
    HILLWALK_LAZY void settle_quantity() {
        const auto is_count = [](const sheet_column& column) { return column.meaning == meaning::count; };
        for (sheet_column& column : columns_) {
            if (is_count(column) && column.certainty != certainty::told &&
                load_kind_of(title_parts(column.title)) == "QUANTITY" &&
                std::count_if(columns_.begin(), columns_.end(), is_count) > 1) {
                column.meaning = meaning::capacity;
                column.kind = "QUANTITY";
            }
        }
    }

    HILLWALK_LAZY static bool are_rivals(const sheet_column& one, const sheet_column& other) {
        using enum meaning;
        for (const meaning many : {unknown, ignored, note, id, name, address, skills, type, date}) {
            if (one.meaning == many) {
                return false;
            }
        }
        if (one.meaning == window && (other.meaning == earliest || other.meaning == latest)) {
            return true;
        }
        const bool is_load = one.meaning == demand || one.meaning == pickup || one.meaning == capacity;
        return one.meaning == other.meaning && (!is_load || one.kind == other.kind);
    }

    HILLWALK_LAZY void settle_rivals() {
        for (sheet_column& one : columns_) {
            for (sheet_column& other : columns_) {
                if (&one == &other || !are_rivals(one, other)) {
                    continue;
                }
                sheet_column& later = one.position > other.position ? one : other;
                if (one.certainty == other.certainty) {
                    fail(later.place, "the column % means the same as %; if it is only a note, say %",
                         {later.quoted, (&later == &one ? other : one).quoted, later.flag("note")});
                }
                (one.certainty < other.certainty ? one : other).meaning = meaning::unknown;
            }
        }
    }

    HILLWALK_LAZY void settle_decimal_mark() {
        decimal_evidence evidence;
        for (const sheet_column& column : columns_) {
            const bool has_numbers = entry_for(column.meaning, subject_).content != content::text;
            for (std::size_t row = 0; has_numbers && row < rows(); ++row) {
                if (const std::string_view text = cell(row, &column);
                    text.find_first_of(".,") != std::string_view::npos) {
                    evidence.note(split_quantity(text).number);
                }
            }
        }
        // Spreadsheets separate by semicolons where the comma is the decimal mark.
        input_.settle_decimal_mark(evidence, header_.separator != ';');
    }

    reader input_;
    subject subject_;
    table_header header_;
    std::vector<sheet_column> columns_;
    std::vector<std::string_view> places_;
    std::vector<csv_cell> cells_;        ///< Row after row, each without its empty cells at the end.
    std::vector<std::size_t> starts_{0}; ///< Where each row starts among the cells, and where the last ends.
};

} // namespace hillwalk::io::detail
