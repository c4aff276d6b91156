#pragma once

#include <hillwalk/io/detail/coordinates.hpp>
#include <hillwalk/io/detail/table_columns.hpp>
#include <hillwalk/io/detail/window.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// The plain table of customers: fixed titles, plain numbers, one load and one depot. `read_tables` reads
/// these too, and much more, but takes twice as long to compile. What only it would read rightly is refused
/// or named.
class table_reader {
public:
    /// `text` starts at the header.
    HILLWALK_LAZY table_reader(reader& input, std::string_view text, char separator) : input_(&input) {
        const csv_row header = take_csv_row(text, separator);
        read_header(header);
        const std::string_view above = input.text().substr(0, input.text().size() - text.size());
        warn_of_settings(above.substr(0, header.place.data() - above.data()), separator);
        decimal_evidence evidence;
        while (!text.empty()) {
            const csv_row row = take_csv_row(text, separator);
            if (!row.well_quoted) {
                input.fail(row.place, "a quote is not closed at the end of its cell");
            }
            if (row.cells.size() > header.cells.size()) {
                input.fail(row.place, "the row has " + std::to_string(row.cells.size()) +
                                          " cells and the header " + std::to_string(header.cells.size()) +
                                          "; put quotes around a cell that holds the separator");
            }
            // A spreadsheet's own comment rows and blank rows have no coordinates.
            if (row.cells.size() > 1 || (row.cells.size() == 1 && !row.cells[0].text.starts_with('#'))) {
                add(row, evidence);
            }
        }
        if (rows_.empty()) {
            input.fail(header.place, "the table has no rows, not even the depot's");
        }
        // Spreadsheets separate by semicolons where the comma is the decimal mark.
        input.settle_decimal_mark(evidence, separator != ';');
    }

    HILLWALK_LAZY routing::instance read() {
        refuse_totals();
        move_depot_first();
        routing::instance data;
        std::vector<routing::point> points;
        std::set<std::string> ids;
        for (const record& row : rows_) {
            data.ids.push_back(has(column::id) || has(column::name) ? id_of(row)
                                                                    : std::to_string(points.size()));
            if (!ids.insert(data.ids.back()).second) {
                input_->fail(row.place, "the id " + excerpt(data.ids.back()) + " is given twice");
            }
            if (!points.empty() && upper_case(data.ids.back()).find("DEPOT") != std::string::npos) {
                input_->warn(row.place,
                             "this row is served as a customer; io::read_tables tells if it is a depot");
            }
            points.push_back(point_of(row));
            read_amounts(row, points.size() == 1, data);
        }
        if (!has(column::demand) && !has(column::pickup) && data.windows.empty()) {
            data.vehicles = 1;
        }
        warn_of_assumptions(data);
        data.distances = measure(*input_, std::move(points), routing::rounding::none,
                                 on_globe() ? routing::metric::great_circle : routing::metric::euclidean);
        return data;
    }

private:
    struct record {
        std::string_view place{};
        std::array<csv_cell, column_titles.size()> cells{};

        std::string_view operator[](column kind) const { return cells[static_cast<std::size_t>(kind)].text; }
    };

    HILLWALK_LAZY [[nodiscard]] bool has(column kind) const {
        return positions_[static_cast<std::size_t>(kind)].has_value();
    }
    [[nodiscard]] bool on_globe() const { return !has(column::x) || !has(column::y); }

    HILLWALK_LAZY void read_header(const csv_row& header) {
        for (std::size_t position = 0; position < header.cells.size(); ++position) {
            const std::string_view title = header.cells[position].text;
            const std::optional<column> kind = column_of(title);
            if (kind && !has(*kind)) {
                positions_[static_cast<std::size_t>(*kind)] = position;
            } else if (kind && *kind > column::name) {
                input_->fail(title, "the column " + excerpt(title) + " means the same as an earlier one");
            } else if (!title.empty()) {
                input_->warn(title,
                             sentence("ignored the column %; io::read_tables knows more", {excerpt(title)}));
            }
        }
        if (on_globe() && !(has(column::latitude) && has(column::longitude))) {
            input_->fail(header.place, "the table needs the columns x and y, or latitude and longitude");
        }
        if (!on_globe() && has(column::latitude)) {
            input_->warn(header.place,
                         "distances come from x and y; io::read_tables tells if those are degrees");
        }
        warn_of_units(header, column::demand, column::pickup);
        warn_of_units(header, column::earliest, column::service);
        if ((has(column::demand) || has(column::pickup)) != input_->options().capacity.has_value()) {
            input_->fail(header.place,
                         input_->options().capacity
                             ? "a capacity is given, but the table has no column 'demand'"
                             : "the table has demands, so the vehicles' capacity must be given: "
                               "--capacity, or 'capacity' in read_options");
        }
    }

    /// The columns from `first` to `last` are added to each other as they stand.
    HILLWALK_LAZY HILLWALK_COLD void warn_of_units(const csv_row& header, column first, column last) const {
        std::string_view seen;
        for (auto kind = static_cast<std::size_t>(first); kind <= static_cast<std::size_t>(last); ++kind) {
            std::string_view unit = positions_[kind] ? header.cells[*positions_[kind]].text : "";
            take(unit, unit.find_first_of("(["));
            if (!unit.empty() && !seen.empty() && upper_case(unit) != upper_case(seen)) {
                input_->warn(unit,
                             sentence("% is taken for the same unit as %; io::read_tables converts units",
                                      {excerpt(unit), excerpt(seen)}));
            }
            seen = unit.empty() ? seen : unit;
        }
    }

    HILLWALK_LAZY HILLWALK_COLD void warn_of_settings(std::string_view above, char separator) const {
        while (!above.empty()) {
            const csv_row row = take_csv_row(above, separator);
            if (row.cells.size() == 2 && is_number(row.cells[1].text)) {
                input_->warn(row.place, "ignored this row above the titles, which io::read_tables may use");
            }
        }
    }

    HILLWALK_LAZY void add(const csv_row& row, decimal_evidence& evidence) {
        if (rows_.size() == most_nodes) {
            input_->fail(row.place,
                         "the table has more rows than the limit of " + std::to_string(most_nodes));
        }
        record& added = rows_.emplace_back(record{.place = row.place});
        for (std::size_t kind = 0; kind < positions_.size(); ++kind) {
            const std::size_t position = positions_[kind].value_or(row.cells.size());
            added.cells[kind] = position < row.cells.size() ? row.cells[position] : csv_cell{row.place};
            if (static_cast<column>(kind) > column::name) {
                evidence.note(added.cells[kind].text);
            }
        }
    }

    HILLWALK_LAZY [[nodiscard]] std::string id_of(const record& row) const {
        const column kind = has(column::id) ? column::id : column::name;
        if (row[kind].empty()) {
            input_->fail(row.place, "the row has no id");
        }
        return row.cells[static_cast<std::size_t>(kind)].unquoted();
    }

    HILLWALK_LAZY [[nodiscard]] routing::point point_of(const record& row) const {
        if (on_globe()) {
            return {input_->number(row[column::latitude], "a latitude", -90, 90),
                    input_->number(row[column::longitude], "a longitude", -180, 360)};
        }
        return {input_->coordinate(row[column::x]), input_->coordinate(row[column::y])};
    }

    HILLWALK_LAZY [[nodiscard]] bool is_marked_depot(const record& row) const {
        if (!has(column::depot)) {
            return upper_case(row[column::id]) == "DEPOT" || upper_case(row[column::name]) == "DEPOT";
        }
        const std::string mark = upper_case(row[column::depot]);
        const bool is_yes = is_one_of(mark, {"1", "YES", "Y", "TRUE", "X", "DEPOT"});
        if (!is_yes && !is_one_of(mark, {"", "0", "NO", "N", "FALSE"})) {
            input_->fail(row.place, "the column 'depot' holds " + excerpt(mark) + ", and must hold 1 or 0");
        }
        return is_yes;
    }

    HILLWALK_LAZY void refuse_totals() const {
        const record& last = rows_.back();
        for (const column kind : {column::id, column::name}) {
            if (is_one_of(column_key(last[kind]),
                          {"TOTAL", "TOTALS", "GRANDTOTAL", "SUM", "SUMME", "GESAMT"})) {
                input_->fail(last.place,
                             "the last row looks like one of totals; delete it, or rename the customer");
            }
        }
    }

    HILLWALK_LAZY void move_depot_first() {
        const auto is_depot = [&](const record& row) { return is_marked_depot(row); };
        const auto marked = std::ranges::find_if(rows_, is_depot);
        if (marked != rows_.end()) {
            if (const auto second = std::find_if(marked + 1, rows_.end(), is_depot); second != rows_.end()) {
                input_->fail(second->place, "several depots need io::read_tables");
            }
            std::rotate(rows_.begin(), marked, marked + 1);
        } else if (amount(rows_[0], column::demand, "a demand") +
                       amount(rows_[0], column::pickup, "a pickup") >
                   0) {
            input_->fail(rows_[0].place, "the first row has a load, so it cannot be the depot; put the depot "
                                         "first, or give it the id 'depot'");
        }
    }

    HILLWALK_LAZY [[nodiscard]] double amount(const record& row, column kind, std::string_view what) const {
        const bool is_padded = kind >= column::earliest && row[kind].size() == 4 && row[kind][0] == '0' &&
                               is_digit(row[kind][1]);
        if (is_padded) {
            input_->warn(row[kind],
                         "a time such as 0830 is a plain number here; io::read_tables reads clock times");
        }
        if (row[kind].find(':') != std::string_view::npos) {
            input_->fail(row[kind], std::string(what) + " is " + excerpt(row[kind]) +
                                        ", but times are plain numbers, in which a unit of distance takes 1; "
                                        "io::read_tables reads clock times");
        }
        return row[kind].empty() ? 0 : input_->number(row[kind], what);
    }

    HILLWALK_LAZY void read_amounts(const record& row, bool is_depot, routing::instance& data) const {
        if (has(column::demand) && !is_depot && row[column::demand].empty() && row[column::pickup].empty()) {
            input_->fail(row.place, "the row has no demand; write 0 if there is none");
        }
        data.demands.push_back(amount(row, column::demand, "a demand"));
        data.service_times.push_back(amount(row, column::service, "a service time"));
        if (has(column::pickup)) {
            data.pickups.push_back(amount(row, column::pickup, "a pickup"));
        }
        if (has(column::earliest) || has(column::latest)) {
            const double earliest = amount(row, column::earliest, "the start of a window");
            data.windows.push_back({earliest, row[column::latest].empty()
                                                  ? routing::unlimited
                                                  : amount(row, column::latest, "the end of a window")});
            require_ordered(*input_, row.place, data.windows.back());
        }
    }

    HILLWALK_LAZY void warn_of_assumptions(const routing::instance& data) const {
        if (on_globe() && !data.windows.empty()) {
            input_->warn({},
                         "windows and service times count in kilometers: driving one takes 1 unit of time");
        }
    }

    reader* input_;
    std::array<std::optional<std::size_t>, column_titles.size()> positions_{};
    std::vector<record> rows_;
};

} // namespace hillwalk::io::detail
