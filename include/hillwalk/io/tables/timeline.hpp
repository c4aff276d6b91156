#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/window_columns.hpp>
#include <hillwalk/routing/time_window.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// A window as its row gives it.
struct read_window : routing::time_window {
    bool is_daily = false;         ///< It has no date, and so comes back every day.
    bool is_one_sided = false;     ///< As "before 12:00" is.
    bool has_date_of_row = false;  ///< Its day is known only from the column of dates.
    bool may_be_afternoon = false; ///< It starts at a time such as 2:00, without a leading zero or "am".
};

/// Brings the times of all tables to one scale. With a clock, that is minutes since the first midnight.
/// Otherwise it is the first unit that a table states, and without one the numbers stay as they are.
class timeline {
public:
    /// `has_travel` says that a speed or durations are given, and `travel_unit` is theirs, if it is known.
    timeline(const std::vector<sheet*>& sheets, bool has_travel, const unit* travel_unit) {
        std::vector<entry> spans;
        for (sheet* const table : sheets) {
            collect(*table, spans);
        }
        for (const entry& each : instants_) {
            clock_ = !has_clock() && moment_in(each) ? each : clock_;
        }
        choose_scale(spans, travel_unit);
        settle_bare_instants(has_travel && unit_ != nullptr);
        unit_ = has_clock() ? unit_of("min") : unit_;
        if (unit_ != nullptr && has_travel) {
            settle_bare_spans(spans);
        }
        settle_dates(sheets);
    }

    [[nodiscard]] bool has_clock() const { return clock_.column != nullptr; }
    [[nodiscard]] bool has_dates() const { return first_day_.has_value(); }
    [[nodiscard]] const clock_style& style() const { return style_; }
    /// Null if nothing says.
    [[nodiscard]] const unit* measure() const { return unit_; }
    /// Whether any constraint depends on how long the drives take.
    [[nodiscard]] bool limits_time() const { return !instants_.empty() || limits_duration_; }

    /// Reads 15, "15 min", 0:15, 1h30 or PT15M.
    [[nodiscard]] double duration(const sheet& table, std::size_t row, const sheet_column* column,
                                  double otherwise) const {
        constexpr double longest_service = 5 * 3600;
        const std::string_view cell = table.cell(row, column);
        if (cell.empty() || (otherwise == routing::unlimited && means_unlimited(cell))) {
            return otherwise;
        }
        const bool has_style = measures(column->unit, dimension::clock);
        const auto seconds = parse_duration(cell, has_style && column->unit->name == "mm:ss");
        if (!seconds) {
            return table.amount(cell, column, otherwise, unit_);
        }
        if ((column->meaning == meaning::service || column->meaning == meaning::break_duration) &&
            !has_style && *seconds >= longest_service && std::ranges::count(cell, ':') == 1) {
            table.fail(cell, "% may be minutes or hours; say %, or (hh:mm)",
                       {excerpt(cell), column->flag_in("mm:ss")});
        }
        return *seconds / unit_->size;
    }

    /// The window with these `ends`, which stand in these `columns`.
    [[nodiscard]] read_window window(sheet& table, std::size_t row, const window_columns& columns,
                                     const window_text& ends) const {
        return between({&table, columns.first, ends.earliest}, {&table, columns.last, ends.latest}, row);
    }

    [[nodiscard]] read_window shift(sheet& fleet, std::size_t row) const {
        const window_columns columns = columns_of(fleet, opening_meanings);
        return window(fleet, row, columns, windows_in(fleet, row, columns).front());
    }

    /// The time from which the goods of a stop are ready.
    [[nodiscard]] read_window release(sheet& stops, std::size_t row) const {
        sheet_column* const column = stops.find(meaning::release);
        const std::string_view cell = stops.cell(row, column);
        return cell.empty() ? read_window() : between({&stops, column, cell}, {&stops}, row);
    }

    void require_travel_times() const {
        if (has_clock()) {
            clock_.table->fail(clock_.text,
                               "the column % has clock times, such as %, so the travel times must be given: "
                               "--speed, or --durations%",
                               {clock_.column->quoted, excerpt(clock_.text),
                                is_number(clock_.text) ? "; if they are plain numbers, say " +
                                                             clock_.column->flag_in("min") + " --speed 60"
                                                       : ""});
        }
    }

private:
    /// One time in a table: a cell, or one end of a window.
    struct entry {
        sheet* table = nullptr;
        sheet_column* column = nullptr;
        std::string_view text{};

        [[nodiscard]] bool is_bare() const { return column->unit == nullptr && is_number(text); }
        [[nodiscard]] double number() const { return table->input().number(text, column->quoted); }
    };

    static bool is_of_whole_route(const sheet_column& column) {
        return column.meaning == meaning::longest_duration || column.meaning == meaning::regular_duration;
    }

    /// The unit and the zone of one column of times of day hold for the others of its table too.
    void collect(sheet& table, std::vector<entry>& spans) {
        title_reading shared;
        for (const sheet_column& column : table.columns()) {
            if (column.content == content::time_of_day || column.meaning == meaning::date) {
                shared.unit = shared.unit != nullptr ? shared.unit : column.unit;
                shared.zone = shared.zone ? shared.zone : column.zone;
            }
        }
        for (sheet_column& column : table.columns()) {
            const bool is_instant = column.content == content::time_of_day;
            limits_duration_ =
                limits_duration_ || is_of_whole_route(column) || column.meaning == meaning::longest_ride;
            column.unit = is_instant && column.unit == nullptr ? shared.unit : column.unit;
            column.zone = column.zone ? column.zone : shared.zone;
            for (std::size_t row = 0; column.is_time() && row < table.rows(); ++row) {
                for (const window_text& ends : windows_in(table, row, column)) {
                    for (const std::string_view text : {ends.earliest, ends.latest}) {
                        if (window_text::is_bound(text)) {
                            (is_instant ? instants_ : spans).push_back({&table, &column, text});
                        }
                    }
                    if (is_instant && column.unit == nullptr && is_number(ends.earliest) &&
                        ends_with_clock_word(table.cell(row, &column))) {
                        column.unit = unit_of("clock");
                    }
                }
            }
        }
    }

    /// Nothing for a plain number or one with a unit, which is so long after time 0.
    static std::optional<moment> moment_in(const entry& each) {
        constexpr double days_before_1970 = 25569; // As a spreadsheet counts them.
        constexpr double seconds_a_day = 60 * whole_day;
        constexpr double last_second = 1e10;
        if (each.text.empty()) {
            return std::nullopt;
        }
        std::optional<moment> at = parse_moment(each.text);
        if (measures(each.column->unit, dimension::clock) && is_number(each.text)) {
            if (each.column->unit->name == "unix") {
                at = moment_after(each.table->input().number(each.text, each.column->quoted, 0, last_second));
                at->zone = 0;
            } else if (each.column->unit->name == "spreadsheet") {
                const double days = each.table->input().number(each.text, each.column->quoted, 0,
                                                               last_second / seconds_a_day);
                at = days < 2 ? moment{.time = std::round(days * seconds_a_day) / 60}
                              : moment_after((days - days_before_1970) * seconds_a_day);
            } else if (const std::optional<double> time = parse_clock_digits(each.text)) {
                at = moment{.time = time};
            } else {
                each.table->refuse_cell(each.text, *each.column, "a clock time such as 08:30");
            }
        }
        if (at && !at->zone) {
            at->zone = each.column->zone;
        }
        return at;
    }

    void choose_scale(const std::vector<entry>& spans, const unit* travel_unit) {
        for (const std::vector<entry>* entries : {&std::as_const(instants_), &spans}) {
            for (std::size_t index = 0; index < entries->size() && unit_ == nullptr; ++index) {
                const auto& [table, column, text] = (*entries)[index];
                const unit* const own =
                    column->unit != nullptr ? column->unit : unit_for(*column, split_quantity(text).unit);
                const bool has_parts = own != nullptr || parse_duration(text);
                unit_ = measures(own, dimension::time) ? own : (has_parts ? unit_of("min") : nullptr);
            }
        }
        unit_ = unit_ != nullptr ? unit_ : travel_unit;
    }

    /// A time of day without a unit is read only where one reading is left: 0830 as a clock time, and 8 so
    /// beside 12:30. Where no time has a unit, it is a plain number.
    void settle_bare_instants(bool is_real_time) {
        constexpr double earliest_digits = 400;
        std::vector<entry> bare;
        double least = routing::unlimited; // Above 0.
        double most = 0;
        bool are_digits = true;
        bool are_whole = true;
        bool is_padded = false;
        for (const entry& each : instants_) {
            if (each.is_bare()) {
                bare.push_back(each);
                least = each.number() > 0 ? std::min(least, each.number()) : least;
                most = std::max(most, each.number());
                are_digits = are_digits && parse_clock_digits(each.text);
                are_whole = are_whole && std::ranges::all_of(each.text, is_digit);
                is_padded = is_padded || (each.text.size() == 4 && each.text[0] == '0');
            }
        }
        const bool may_be_digits = are_digits && most > 0 && least >= earliest_digits;
        const bool is_clock = are_digits && are_whole && (is_padded || (has_clock() && most <= hours_a_day));
        // Benchmarks have windows such as 0 to 1000.
        const bool has_zero = std::ranges::any_of(bare, [](const entry& each) { return each.number() == 0; });
        if (!is_clock && most > 0 && (is_real_time || has_clock() || (may_be_digits && !has_zero))) {
            const entry& first = *std::ranges::max_element(bare, {}, &entry::number);
            first.table->fail(
                first.text,
                "% in the column % may be a clock time, or a number in some unit; say which, as in %, "
                "with (clock), (h), (min), (s), (unix) or (spreadsheet)",
                {excerpt(first.text), first.column->quoted,
                 first.column->flag_in(likely_spelling(least, most, are_digits))});
        }
        for (const entry& each : bare) {
            each.column->unit = is_clock ? unit_of("clock") : nullptr;
            clock_ = is_clock && !has_clock() ? each : clock_;
        }
    }

    /// For the advice only.
    static const char* likely_spelling(double least, double most, bool are_digits) {
        constexpr double unix_in_2001 = 1e9;
        constexpr double spreadsheet_in_2000 = 36526;
        if (most <= 1 || (least > spreadsheet_in_2000 && most - least < hour)) {
            return most >= unix_in_2001 ? "unix" : "spreadsheet";
        }
        if (are_digits || most <= hours_a_day) {
            return are_digits ? "clock" : "h";
        }
        return most >= unix_in_2001 ? "unix" : (most > 2 * whole_day ? "s" : "min");
    }

    /// Durations without a unit are minutes, if together they can be neither hours nor seconds.
    static void settle_bare_spans(const std::vector<entry>& spans) {
        for (auto first = spans.begin(); first != spans.end();) {
            sheet_column& column = *first->column;
            const bool is_shift = is_of_whole_route(column);
            // No break or ride is as short as a service may be.
            const bool is_long =
                column.meaning == meaning::break_duration || column.meaning == meaning::longest_ride;
            const entry* largest = nullptr;
            double least = routing::unlimited;
            bool are_round = true;
            for (; first != spans.end() && first->column == &column; ++first) {
                if (const double value = first->is_bare() ? first->number() : 0; value > 0) {
                    largest = largest == nullptr || value > largest->number() ? &*first : largest;
                    least = std::min(least, value);
                    are_round = are_round && std::fmod(value, 5) == 0;
                }
            }
            if (largest == nullptr) {
                continue;
            }
            const double value = largest->number();
            const bool may_be_hours = is_shift ? value < 2 * hour : value <= hours_a_day / 2.0 && !are_round;
            const double most_minutes =
                is_shift ? whole_day : (is_long || least < hour / 2.0 ? 4 * hour : hour);
            const bool may_be_seconds = value > most_minutes || (!is_shift && !is_long && least >= hour);
            if (may_be_hours || may_be_seconds) {
                largest->table->fail(
                    largest->text,
                    "the column % has no unit; say which % is in, as in %, with (h), (min) or (s)",
                    {column.quoted, excerpt(largest->text),
                     column.flag_in(value < (is_shift ? hour : 2)
                                        ? "h"
                                        : (value > (is_shift ? whole_day : 4 * hour) ? "s" : "min"))});
            }
            column.unit = unit_of("min");
        }
    }

    /// A column of dates says on which day the times of its row are. One day for all is a mere note.
    void add_date_columns(const std::vector<sheet*>& sheets, std::vector<entry>& dated) {
        std::vector<entry> cells;
        std::set<std::string_view> days;
        for (sheet* const table : sheets) {
            sheet_column* const column = table->find(meaning::date);
            for (const std::string_view cell :
                 column == nullptr ? std::vector<std::string_view>() : table->values(*column)) {
                cells.push_back({table, column, cell});
                days.insert(cell);
            }
        }
        const auto is_in_fleet = [](const entry& each) { return each.table->about() == subject::vehicles; };
        if (days.size() > 1 && !is_in_fleet(cells.back()) && std::ranges::none_of(dated, is_in_fleet)) {
            cells[0].table->fail(
                cells[0].column->place,
                "the column % has several days, but no vehicle has a date; plan each day apart, or give "
                "the fleet a row for each vehicle and date; to plan them as one day, say %",
                {cells[0].column->quoted, cells[0].column->flag("note")});
        }
        const bool is_note = days.size() == 1 && dated.empty();
        for (const entry& each : cells) {
            const moment at = is_note ? moment{} : moment_in(each).value_or(moment{});
            if (is_note) {
                each.column->set_meaning(meaning::note, each.table->about());
            } else if (!at.date || at.time.value_or(0) != 0) {
                each.table->refuse_cell(each.text, *each.column, "a date, such as 2026-05-04");
            } else {
                dated.push_back(each);
                clock_ = has_clock() ? clock_ : each;
                unit_ = unit_of("min");
            }
        }
    }

    /// Whether 5/4/2026 is in April or in May shows only in a day past the 12th.
    void settle_dates(const std::vector<sheet*>& sheets) {
        std::vector<entry> dated;
        settle_style(dated);
        add_date_columns(sheets, dated);
        bool month_first = false;
        const entry* doubtful = nullptr;
        std::set<std::array<int, 3>> dates;
        for (const entry& each : dated) {
            const moment at = *moment_in(each);
            const auto [one, other, year] = *dates.insert(*at.date).first;
            const std::string_view order = each.column->unit == nullptr ? "" : each.column->unit->name;
            day_first_ = day_first_ || order == "dmy" || (!at.is_day_first && one > 12 && order != "mdy");
            month_first = month_first || order == "mdy" || (!at.is_day_first && other > 12);
            doubtful = !at.is_day_first && one != other ? &each : doubtful;
        }
        const bool is_open = doubtful != nullptr && !day_first_ && !month_first;
        const auto is_slashed = [](const entry& each) { return !moment_in(each)->is_day_first; };
        if (is_open && (dates.size() > 1 || !std::ranges::all_of(dated, is_slashed))) {
            doubtful->table->fail(doubtful->text,
                                  "in %, the day or the month may come first; say %, or (mdy)",
                                  {excerpt(doubtful->text), doubtful->column->flag_in("dmy")});
        }
        for (const entry& each : dated) {
            const std::optional<int> day = moment_in(each)->day(day_first_);
            if (!day) {
                each.table->fail(each.text, "there is no such date as %", {excerpt(each.text)});
            }
            first_day_ = std::min(first_day_.value_or(*day), *day);
        }
        // On a single day the plan is the same either way, and leaves the date out.
        style_.first_day = is_open ? std::nullopt : first_day_;
    }

    /// The plan's zone is the easternmost. A time without a zone is certain only beside a single local one.
    void settle_style(std::vector<entry>& dated) {
        std::set<int> zones;
        const entry* zoneless = nullptr;
        for (const entry& each : instants_) {
            const moment at = moment_in(each).value_or(moment{});
            style_.has_seconds = style_.has_seconds || at.has_seconds;
            style_.has_meridiem = style_.has_meridiem || at.has_meridiem;
            style_.has_t = style_.has_t || at.has_t;
            zoneless = at.time && !at.zone && zoneless == nullptr ? &each : zoneless;
            if (at.zone) {
                style_.zone = *zones.insert(*at.zone).first > style_.zone ? at.zone : style_.zone;
            }
            if (at.date) {
                dated.push_back(each);
            }
        }
        if (zoneless != nullptr && (zones.size() > 1 || zones.contains(0))) {
            zoneless->table->fail(
                zoneless->text, "% has no time zone, but other times have; say which it is in, as in %",
                {excerpt(zoneless->text), zoneless->column->flag_in(zone_name(*style_.zone, "UTC"))});
        }
    }

    /// A time on the scale. `day` is for one without a date. A date alone is its start, or its end if
    /// `is_end`.
    [[nodiscard]] double instant(const entry& each, const std::optional<moment>& at, double day,
                                 bool is_end) const {
        if (at) {
            day = at->date ? *at->day(day_first_) - *first_day_ : day;
            return (day * whole_day) + at->time.value_or(is_end ? whole_day : 0) +
                   (at->zone ? *style_.zone - *at->zone : 0);
        }
        if (!is_number(split_quantity(each.text).number)) {
            each.table->refuse_cell(each.text, *each.column, "a time, such as 08:30 or 2026-05-04 08:30");
        }
        return each.table->amount(each.text, each.column, 0, unit_);
    }

    [[nodiscard]] read_window between(const entry& first, const entry& last, std::size_t row) const {
        sheet& table = *first.table;
        sheet_column* const dates = table.find(meaning::date);
        const bool has_first = window_text::is_bound(first.text);
        const bool has_last = window_text::is_bound(last.text);
        const std::optional<moment> from = has_first ? moment_in(first) : std::nullopt;
        const std::optional<moment> to = has_last ? moment_in(last) : std::nullopt;
        const std::optional<moment> date = moment_in({&table, dates, table.cell(row, dates)});
        std::optional<int> day;
        for (const std::optional<moment>& each : {date, to, from}) {
            day = each && each->date ? *each->day(day_first_) - *first_day_ : day;
        }
        read_window result{
            {}, (from || to) && !day && !(from ? from : to)->counts_days, has_first != has_last};
        const auto names_day = [](const std::optional<moment>& at) {
            return at && (at->date || at->counts_days);
        };
        result.has_date_of_row = date && !names_day(from) && !names_day(to);
        if (date) {
            result.earliest = static_cast<double>(*day) * whole_day;
            result.latest = result.earliest + whole_day;
        }
        result.earliest = has_first ? instant(first, from, day.value_or(0), false) : result.earliest;
        // An end that does not name its day is on that of the start.
        const bool follows = to && !to->date && !to->counts_days;
        const double later = follows && from ? std::floor(from->time.value_or(0) / whole_day) : 0;
        result.latest = has_last ? instant(last, to, day.value_or(0) + later, true) : result.latest;
        // In "1-3 pm" both are in the afternoon.
        if (first.column == last.column && from && to && to->has_meridiem && !from->has_meridiem &&
            from->time < half_day && result.earliest + half_day < result.latest) {
            result.earliest += half_day;
        }
        result.may_be_afternoon = from && !from->date && !from->has_meridiem && !(to && to->has_meridiem) &&
                                  from->time < 8 * hour && !first.text.starts_with('0');
        if (follows && (result.latest < result.earliest || to->time == 0)) {
            pass_midnight(result, from.value_or(moment{}), *to, last);
        }
        if (result.latest < result.earliest) {
            table.fail(table.place(row), "a window ends at %, before it starts at %",
                       {printable(last.text), printable(first.text)});
        }
        return result;
    }

    /// 22:00 to 02:00 ends on the next day. 11:00 to 1:00 may end at 1 pm, and 14:00 to 08:00 may be a slip.
    static void pass_midnight(read_window& window, const moment& from, const moment& to, const entry& last) {
        constexpr double longest_night = 16 * hour;
        window.latest += whole_day;
        if (to.time != 0 &&
            (window.latest - window.earliest >= longest_night || from.time < half_day + hour)) {
            const std::string end = clock_style()(*to.time, false);
            const bool may_be_later = *to.time < half_day && *to.time + half_day > from.time;
            last.table->fail(last.text,
                             "a window ends at %, before it starts; %if it ends on the next day, write %+1",
                             {end,
                              may_be_later ? sentence("if it ends after noon, write %; ",
                                                      {clock_style()(*to.time + half_day, false)})
                                           : "",
                              end});
        }
    }

    std::vector<entry> instants_; ///< The times of day.
    entry clock_;                 ///< The first that is a clock time.
    const unit* unit_ = nullptr;
    clock_style style_;
    std::optional<int> first_day_; ///< In days since 1970.
    bool day_first_ = false;
    bool limits_duration_ = false;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
