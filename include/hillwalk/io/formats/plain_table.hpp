#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/detail/window.hpp>
#include <hillwalk/io/format.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

/// The plain table of customers: fixed titles, plain numbers, one load and one depot. It guesses nothing.
/// Whatever else a table has is refused, and left to `read_tables`, which takes much longer to compile.
class plain_table {
public:
    /// `text` starts at the header.
    HILLWALK_LAZY plain_table(reader& input, std::string_view text) : input_(&input) {
        std::string_view lines = text;
        const char separator = table_separator(take_line(lines)).value_or(',');
        refuse_settings({input.text().data(), text.data()}, separator);
        const csv_row header = take_csv_row(text, separator);
        read_header(header);
        decimal_evidence evidence;
        while (!text.empty()) {
            const csv_row row = take_csv_row(text, separator);
            // A spreadsheet's own comment rows and blank rows have no coordinates.
            if (!row.well_quoted || row.cells.size() > 1 ||
                (row.cells.size() == 1 && !row.cells[0].text.starts_with('#'))) {
                add(row, header, evidence);
            }
        }
        if (rows_.empty()) {
            input.fail(header.place, "the table has no rows, not even the depot's");
        }
        // Spreadsheets separate by semicolons where the comma is the decimal mark.
        input.settle_decimal_mark(evidence, separator != ';');
    }

    HILLWALK_LAZY void read(routing::instance& data) const {
        const std::size_t depot = find_depot();
        std::vector<routing::point> points(rows_.size());
        std::set<std::string_view> ids;
        for (std::size_t node = 0; node < rows_.size(); ++node) {
            const record& row = rows_[node == 0 ? depot : (node <= depot ? node - 1 : node)];
            const csv_cell& id = row.cell(has(column::id) ? column::id : column::name);
            const bool has_id = has(column::id) || has(column::name);
            if (has_id && (id.text.empty() || !ids.insert(id.text).second)) {
                input_->fail(row.place, id.text.empty() ? "the row has no id" : "the id % is given twice",
                             {excerpt(id.text)});
            }
            data.ids.push_back(has_id ? id.unquoted() : figure(static_cast<double>(node)));
            points[node] = point_of(row);
            read_amounts(row, node == 0, data);
        }
        refuse_clock_digits(data.windows);
        data.vehicles = is_tour() ? 1 : data.vehicles;
        data.distances = measure(*input_, std::move(points), routing::rounding::none,
                                 has(column::x) ? routing::metric::euclidean : routing::metric::great_circle);
    }

private:
    struct record {
        std::string_view place{};
        std::array<csv_cell, column_titles.size()> cells{};

        [[nodiscard]] const csv_cell& cell(column kind) const {
            return cells[static_cast<std::size_t>(kind)];
        }
        std::string_view operator[](column kind) const { return cell(kind).text; }
    };

    [[nodiscard]] bool has(column kind) const { return !titles_[kind].empty(); }
    [[nodiscard]] bool has_loads() const { return has(column::demand) || has(column::pickup); }
    [[nodiscard]] bool has_windows() const { return has(column::earliest) || has(column::latest); }
    [[nodiscard]] bool is_tour() const { return !has_loads() && !has_windows(); }

    [[noreturn]] void refuse(std::string_view place, const char* pattern,
                             std::string_view quoted = {}) const {
        input_->fail(place,
                     "%; for more than a plain table, use io::read_tables from <hillwalk/io/tables.hpp>",
                     {sentence(pattern, {excerpt(quoted)})});
    }

    /// A title above the header is text. A row such as "Vehicles,3" or "Capacity: 90" is not.
    HILLWALK_LAZY void refuse_settings(std::string_view above, char separator) const {
        while (!above.empty()) {
            const csv_row row = take_csv_row(above, separator);
            for (std::size_t index = 0; index < row.cells.size() && !row.cells[0].text.starts_with('#');
                 ++index) {
                std::string_view value = row.cells[index].text;
                take(value, index > 0 ? 0 : value.find_first_of(":="));
                take(value, index > 0 ? 0 : 1);
                if (is_number(first_word(value)) && count_words(value) <= 2) {
                    refuse(row.place, "this row above the titles looks like a setting");
                }
            }
        }
    }

    HILLWALK_LAZY void read_header(const csv_row& header) {
        for (std::size_t position = 0; position < header.cells.size(); ++position) {
            const std::string_view title = header.cells[position].text;
            const std::optional<column> kind = column_of(title);
            if (!title.empty() && (!kind || has(*kind))) {
                refuse(title,
                       kind ? "the column % means the same as an earlier one" : "the column % is unknown",
                       title);
            }
            if (kind) {
                titles_.cells[static_cast<std::size_t>(*kind)].text = title;
                positions_[static_cast<std::size_t>(*kind)] = position;
            }
        }
        const bool is_plane =
            has(column::x) && has(column::y) && !has(column::latitude) && !has(column::longitude);
        const bool is_globe =
            has(column::latitude) && has(column::longitude) && !has(column::x) && !has(column::y);
        if (!is_plane && !is_globe) {
            refuse(header.place, "the table needs either the columns x and y, or latitude and longitude");
        }
        if (is_globe && has_windows()) {
            refuse(header.place, "windows beside latitudes and longitudes need a speed");
        }
        require_one_unit(column::x, column::y);
        require_one_unit(column::demand, column::pickup);
        for (const column kind : {column::earliest, column::latest, column::service}) {
            if (!unit_of(kind).empty()) {
                refuse(titles_[kind],
                       "the column % has a unit, but times are plain numbers, in which a unit of distance "
                       "takes 1",
                       titles_[kind]);
            }
        }
        if (has_loads() != input_->options().capacity.has_value()) {
            input_->fail(header.place,
                         has_loads() ? "the table has demands, so the vehicles' capacity must be given: "
                                       "--capacity, or 'capacity' in read_options"
                                     : "a capacity is given, but the table has no column 'demand'");
        }
    }

    [[nodiscard]] std::string unit_of(column kind) const {
        std::string_view title = titles_[kind];
        take(title, start_of_unit(title));
        return upper_case(title);
    }

    HILLWALK_LAZY void require_one_unit(column one, column other) const {
        if (has(one) && has(other) && unit_of(one) != unit_of(other)) {
            refuse(titles_[other], "the column % is not in the unit of the one that it goes with",
                   titles_[other]);
        }
    }

    HILLWALK_LAZY void add(const csv_row& row, const csv_row& header, decimal_evidence& evidence) {
        if (!row.well_quoted) {
            input_->fail(row.place, "a quote is not closed at the end of its cell");
        }
        if (row.cells.size() > header.cells.size()) {
            input_->fail(
                row.place,
                "the row has % cells and the header %; put quotes around a cell that holds the separator",
                {row.cells.size(), header.cells.size()});
        }
        if (rows_.size() == most_nodes) {
            input_->fail(row.place, "the table has more rows than the limit of %", {most_nodes});
        }
        // Data frames number their rows in a first column with no title.
        for (std::size_t position = 0; position < row.cells.size(); ++position) {
            const std::string_view text = row.cells[position].text;
            if (header.cells[position].text.empty() && !text.empty() && (position > 0 || !is_number(text))) {
                refuse(text, "% is in a column with no title", text);
            }
        }
        record added{.place = row.place};
        for (std::size_t kind = 0; kind < positions_.size(); ++kind) {
            const bool exists = has(static_cast<column>(kind)) && positions_[kind] < row.cells.size();
            added.cells[kind] = exists ? row.cells[positions_[kind]] : csv_cell{row.place};
            if (static_cast<column>(kind) > column::name) {
                evidence.note(added.cells[kind].text);
            }
        }
        rows_.push_back(added);
    }

    [[nodiscard]] routing::point point_of(const record& row) const {
        if (has(column::x)) {
            return {input_->coordinate(row[column::x]), input_->coordinate(row[column::y])};
        }
        return {input_->number(row[column::latitude], "a latitude", -90, 90),
                input_->number(row[column::longitude], "a longitude", -180, 360)};
    }

    HILLWALK_LAZY [[nodiscard]] bool is_marked_depot(const record& row) const {
        if (has(column::depot)) {
            const std::string mark = upper_case(row[column::depot]);
            const bool is_yes = is_among(mark, "1 YES Y TRUE X DEPOT");
            if (!is_yes && !mark.empty() && !is_among(mark, "0 NO N FALSE")) {
                refuse(row.place, "the column 'depot' holds %, and must hold 1 or 0", row[column::depot]);
            }
            return is_yes;
        }
        for (const column kind : {column::id, column::name}) {
            const std::string name = upper_case(row[kind]);
            if (name == "DEPOT") {
                return true;
            }
            const bool is_similar =
                name.find("DEPOT") != std::string::npos || is_among(name, "WAREHOUSE HUB BASE YARD");
            if (is_similar && &row != rows_.data() && !has_load(row)) {
                refuse(row.place,
                       "% may be a depot or a customer; add a column 'depot' with 1 in the depot's row",
                       row[kind]);
            }
        }
        return false;
    }

    HILLWALK_LAZY [[nodiscard]] bool has_load(const record& row) const {
        return amount(row, column::demand, "a demand") + amount(row, column::pickup, "a pickup") > 0;
    }

    HILLWALK_LAZY [[nodiscard]] std::size_t find_depot() const {
        std::optional<std::size_t> marked;
        std::size_t without_load = 0;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const record& row = rows_[index];
            if (is_among(column_key(row[has(column::id) ? column::id : column::name]),
                         "TOTAL TOTALS GRANDTOTAL SUM SUMME GESAMT") ||
                is_among(column_key(row[column::name]), "TOTAL TOTALS GRANDTOTAL")) {
                input_->fail(row.place,
                             "the row looks like one of totals; delete it, or rename the customer");
            }
            if (is_marked_depot(row)) {
                if (marked) {
                    refuse(row.place, "the table has several depots");
                }
                marked = index;
            }
            without_load += has_load(row) ? 0 : 1;
        }
        if (!marked && has_load(rows_[0])) {
            input_->fail(rows_[0].place, "the first row has a load, so it cannot be the depot; put the depot "
                                         "first, or give it the id 'depot'");
        }
        // Through places alone there is one tour, which is as long from any start.
        const bool is_evident = without_load == 1 || (is_tour() && !has(column::service)) ||
                                rows_[0][column::id] == "0" || (!has(column::id) && !has(column::name));
        if (!marked && (has(column::depot) || !is_evident)) {
            refuse(rows_[0].place,
                   "nothing says which row is the depot; give it the id 'depot', or 1 in a column 'depot'");
        }
        return marked.value_or(0);
    }

    HILLWALK_LAZY [[nodiscard]] double amount(const record& row, column kind, const char* what) const {
        const std::string_view text = row[kind];
        const bool is_padded =
            kind >= column::earliest && text.size() == 4 && text[0] == '0' && is_digit(text[1]);
        if (is_padded || (!text.empty() && is_digit(text[0]) && !is_number(text))) {
            refuse(text,
                   kind >= column::earliest
                       ? "% is a time, but times are plain numbers, in which a unit of distance takes 1"
                       : "% is a load, but no plain number",
                   text);
        }
        return text.empty() ? 0 : input_->number(text, what);
    }

    HILLWALK_LAZY void read_amounts(const record& row, bool is_depot, routing::instance& data) const {
        if (has(column::demand) && !is_depot && row[column::demand].empty() && row[column::pickup].empty()) {
            refuse(row.place, "the row has no demand; write 0 if there is none");
        }
        data.demands.push_back(amount(row, column::demand, "a demand"));
        data.service_times.push_back(amount(row, column::service, "a service time"));
        if (has(column::pickup)) {
            data.pickups.push_back(amount(row, column::pickup, "a pickup"));
        }
        if (has_windows()) {
            const double earliest = amount(row, column::earliest, "the start of a window");
            data.windows.push_back({earliest, row[column::latest].empty()
                                                  ? routing::unlimited
                                                  : amount(row, column::latest, "the end of a window")});
            require_ordered(*input_, row.place, data.windows.back());
        }
    }

    /// Windows such as 830 to 1200 may be clock times, if all are like that.
    void refuse_clock_digits(const std::vector<routing::time_window>& windows) const {
        const auto is_clock = [](double time) {
            return time >= 400 && time <= 2400 && time == std::floor(time) && std::fmod(time, 100) < 60;
        };
        std::size_t cells = 0;
        std::size_t clocks = 0;
        for (const record& row : rows_) {
            cells += (row[column::earliest].empty() ? 0 : 1) + (row[column::latest].empty() ? 0 : 1);
        }
        for (const routing::time_window window : windows) {
            clocks += (is_clock(window.earliest) ? 1 : 0) + (is_clock(window.latest) ? 1 : 0);
        }
        if (cells > 0 && clocks == cells) {
            refuse({}, "the windows may be clock times; if they are plain numbers, start the depot's at 0");
        }
    }

    reader* input_;
    record titles_;
    std::array<std::size_t, column_titles.size()> positions_{};
    std::vector<record> rows_;
};

HILLWALK_LAZY void parse_plain_table(reader& input, std::string_view text, routing::instance& data) {
    plain_table(input, text).read(data);
}

} // namespace detail

/// Reads a plain table of customers, and refuses what only `read_tables` reads. Throws `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_plain_table(const document& source,
                                                        const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::parse_plain_table(input, detail::text_in(format::table, input), data);
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
