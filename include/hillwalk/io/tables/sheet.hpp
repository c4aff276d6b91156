#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/reader.hpp>
#include <hillwalk/io/tables/header.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

struct sheet_column : title_reading {
    std::string title{};
    std::string quoted{}; ///< The title, for messages.
    std::string handle{}; ///< What --column calls it, so that no column of the other table is meant too.
    std::string_view place{};
    std::size_t position = 0;

    /// The flag that gives the column another meaning.
    [[nodiscard]] std::string flag(std::string_view told) const {
        return "--column " + shell_word(handle + '=' + std::string(told));
    }
    /// The flag that confirms its meaning, and gives it a unit if `measure` is one.
    [[nodiscard]] std::string flag_in(const std::string& measure = {}) const {
        return flag(std::string(name) + suffix() + (measure.empty() ? "" : " (" + measure + ')'));
    }
};

/// A table of stops or of vehicles: its cells, and what each column means.
class sheet {
public:
    /// `other` is the header of the other table, which may be empty.
    sheet(const document& source, const read_options& options, const table_header& header, subject rows,
          const std::vector<column_meaning>& told, table_header other)
        : input_(source, options, true), subject_(rows), header_(header) {
        std::string_view text = header.text;
        const csv_row titles = take_csv_row(text, header.separator);
        require_room(text, titles);
        std::set<std::string> others;
        for (const csv_cell& title : take_csv_row(other.text, other.separator).cells) {
            others.insert({key_of(title.text), key_of(title.text.substr(0, title.text.find_first_of("([")))});
        }
        for (const csv_cell& title : titles.cells) {
            add_column(title, told, others.contains(key_of(title.text)));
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
    [[nodiscard]] bool has_decimal_comma() const { return has_decimal_comma_; }

    void drop_last_row() { places_.pop_back(); }

    /// The columns of a meaning. One that the user has named comes first.
    [[nodiscard]] std::vector<sheet_column*> find_all(meaning wanted) {
        std::vector<sheet_column*> found;
        for (sheet_column& column : columns_) {
            if (column.meaning == wanted) {
                found.insert(column.is_told ? found.begin() : found.end(), &column);
            }
        }
        return found;
    }
    /// The first of them, or null.
    [[nodiscard]] sheet_column* find(meaning wanted) {
        const std::vector<sheet_column*> found = find_all(wanted);
        return found.empty() ? nullptr : found[0];
    }

    /// A piece of the file. It is empty where there is no such column.
    [[nodiscard]] std::string_view cell(std::size_t row, const sheet_column* column) const {
        return whole_cell(row, column).text;
    }
    [[nodiscard]] std::string text(std::size_t row, const sheet_column* column) const {
        return whole_cell(row, column).unquoted();
    }
    /// The cells of a column that have a value.
    [[nodiscard]] std::vector<std::string_view> values(const sheet_column& column) const {
        std::vector<std::string_view> found;
        for (std::size_t row = 0; row < rows(); ++row) {
            if (!means_nothing(cell(row, &column))) {
                found.push_back(cell(row, &column));
            }
        }
        return found;
    }

    [[noreturn]] void fail(std::string_view place, const char* pattern, fillings blanks = {}) const {
        input_.fail(place, sentence(pattern, blanks));
    }
    void warn(std::string_view place, const char* pattern, fillings blanks = {}) {
        input_.warn(place, sentence(pattern, blanks));
    }
    [[noreturn]] void refuse_cell(std::string_view cell, const sheet_column& column,
                                  const char* expected) const {
        fail(cell, "the column % is read as '%', so % must be %; if the column is only a note, say %",
             {column.quoted, std::string(column.name), cell.empty() ? "this empty cell" : excerpt(cell),
              expected, column.flag("note")});
    }

    /// A number, perhaps with a unit of its own, in the unit `wanted`. An empty cell is `otherwise`.
    [[nodiscard]] double amount(std::string_view cell, const sheet_column* column, double otherwise,
                                const unit* wanted = nullptr, double least = 0) const {
        if (means_nothing(cell)) {
            return otherwise;
        }
        const auto [number, suffix] = split_quantity(cell);
        const unit* given = column->unit;
        bool fits = true;
        // "3 pallets" only repeats the kind of load.
        if (!suffix.empty() && (column->kind.empty() || load_kind_of(key_of(suffix)) != column->kind)) {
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
    void require_room(std::string_view text, const csv_row& titles) const {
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

    void add_column(const csv_cell& title, const std::vector<column_meaning>& told, bool is_in_both) {
        sheet_column& column = columns_.emplace_back();
        column.title = title.unquoted();
        column.quoted = excerpt(column.title);
        // A shell would not pass a line end or a quote on, and punctuation does not count.
        column.handle = std::string(is_in_both ? prefix_for(subject_) : "") +
                        printable(joined(items_of(column.title, "\n\t\"`"), " "));
        column.place = title.text;
        column.position = columns_.size() - 1;
        static_cast<title_reading&>(column) = read_title(column.title, subject_);
        for (const column_meaning& each : told) {
            if (is_called(column.title, each.title, subject_)) {
                tell_meaning(column, column.title, each.meaning, subject_);
            }
        }
    }

    void add_row(const csv_row& row, const csv_row& titles) {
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

    /// A few titles have two meanings, whose cells look nothing alike. An empty column constrains nothing.
    void review(sheet_column& column) const {
        const std::vector<std::string_view> cells = values(column);
        const bool is_end = subject_ == subject::vehicles &&
                            (column.meaning == meaning::start || column.meaning == meaning::end);
        bool is_base = false; // A column of depots that says "none" is not empty.
        for (std::size_t row = 0;
             subject_ == subject::vehicles && column.meaning == meaning::depot && row < rows(); ++row) {
            is_base = is_base || means_free_start(cell(row, &column));
        }
        if (column.is_told) {
            return;
        }
        if (is_end && std::ranges::any_of(cells, [](auto text) { return parse_moment(text).has_value(); })) {
            column.set_meaning(column.meaning == meaning::start ? meaning::earliest : meaning::latest,
                               subject_);
        } else if (subject_ == subject::vehicles && is_among(key_of(column.title), "NO NOMBRE") &&
                   !cells.empty() && is_number(cells.back()) &&
                   (rows() == 1 || cells[0] != "1" || cells.back() != std::to_string(rows()))) {
            static_cast<title_reading&>(column) = {}; // They may name the vehicles, or count them.
        } else if (column.meaning == meaning::delivery_id && cells.size() == rows() &&
                   key_of(column.title) == "DELIVERTO") {
            column.set_meaning(meaning::name, subject_); // Only the pickups name a delivery.
        } else if (cells.empty() && !is_end && !is_base && column.meaning != meaning::demand) {
            column.set_meaning(meaning::note, subject_);
        } else if (column.meaning == meaning::speed &&
                   (column.title.find('%') != std::string::npos || cells[0].ends_with('%'))) {
            column.set_meaning(meaning::speed_factor, subject_);
        } else if (column.meaning == meaning::break_duration) {
            review_break(column, cells);
        }
    }

    /// "Lunch" may head 12:00-13:00, 12:00 or 30.
    void review_break(sheet_column& column, const std::vector<std::string_view>& cells) const {
        const auto is_window = [](std::string_view cell) {
            return !parse_duration(cell) && !split_windows(cell).empty();
        };
        const auto is_time_of_day = [](std::string_view cell) {
            return parse_moment(cell).value_or(moment{}).time >= 4 * hour;
        };
        if (column.unit != nullptr && column.unit->name != "clock") {
            return;
        }
        if (has_word_among(words_of(column.title), "DURATION LENGTH PAUSENDAUER DUREE")) {
            return;
        }
        if (std::ranges::any_of(cells, is_window)) {
            column.set_meaning(meaning::break_window, subject_);
        } else if (std::ranges::any_of(cells, is_time_of_day)) {
            column.set_meaning(meaning::break_start, subject_);
        }
    }

    void settle_decimal_mark() {
        decimal_evidence evidence;
        bool has_point_in_degrees = false;
        for (const sheet_column& column : columns_) {
            const bool has_numbers = column.content != content::text || column.meaning == meaning::unknown;
            for (std::size_t row = 0; has_numbers && row < rows(); ++row) {
                const std::string_view text = cell(row, &column);
                // Degrees have no thousands. Their points say nothing of other columns: maps write them so.
                if (column.meaning == meaning::latitude || column.meaning == meaning::longitude) {
                    evidence.comma =
                        evidence.comma || (text.find(',') != std::string_view::npos && is_number(text));
                    has_point_in_degrees = has_point_in_degrees || text.find('.') != std::string_view::npos;
                } else if (text.find_first_of(".,") != std::string_view::npos) {
                    evidence.note(split_quantity(text).number);
                }
            }
        }
        // Spreadsheets separate by semicolons where the comma is the decimal mark.
        const bool is_usual = header_.separator == ';';
        input_.settle_decimal_mark(evidence, !is_usual);
        const std::optional<decimal_mark> told = input_.options().decimal_mark;
        has_decimal_comma_ = told
                                 ? told == decimal_mark::comma
                                 : !evidence.point && (evidence.comma || (is_usual && !has_point_in_degrees));
    }

    reader input_;
    subject subject_;
    table_header header_;
    std::vector<sheet_column> columns_;
    std::vector<std::string_view> places_;
    std::vector<csv_cell> cells_;        ///< Row after row, each without its empty cells at the end.
    std::vector<std::size_t> starts_{0}; ///< Where each row starts among the cells, and where the last ends.
    bool has_decimal_comma_ = false;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
