#pragma once

#include <hillwalk/io/tables/sheet.hpp>
#include <hillwalk/routing/time_window.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// A window, and whether it comes back every day, as one without a date does.
struct read_window : routing::time_window {
    bool is_daily = false;
};

/// Brings the times of all tables to one scale. With a clock, that is minutes since the first midnight.
/// Otherwise it is the first unit that a table states, and without one the numbers stay as they are.
class timeline {
public:
    /// `has_travel` says that a speed or durations are given, and `travel_unit` is theirs, if it is known.
    HILLWALK_LAZY timeline(const std::vector<sheet*>& sheets, bool has_travel, const unit* travel_unit) {
        for (sheet* const table : sheets) {
            for (sheet_column& column : table->columns()) {
                const content cells = entry_for(column.meaning, table->about()).content;
                if (cells == content::time_of_day || cells == content::duration) {
                    (cells == content::duration ? spans_ : instants_).push_back({table, &column});
                }
            }
        }
        for (const source& each : instants_) {
            survey(each);
        }
        choose_scale(has_travel, travel_unit);
        settle_dates();
        for (const source& each : instants_) {
            settle_unit(each, has_travel, false);
        }
        for (const source& each : spans_) {
            settle_unit(each, has_travel, true);
        }
    }

    [[nodiscard]] bool has_clock() const { return clock_.column != nullptr; }
    [[nodiscard]] const clock_style& style() const { return style_; }
    /// Null if nothing says.
    [[nodiscard]] const unit* measure() const { return unit_; }
    /// Whether any constraint depends on how long the drives take.
    [[nodiscard]] bool limits_time() const {
        return !instants_.empty() || std::any_of(spans_.begin(), spans_.end(), [](const source& each) {
            return each.column->meaning == meaning::longest_duration;
        });
    }

    /// Reads 15, "15 min", 0:15 or 1h30.
    HILLWALK_LAZY [[nodiscard]] double duration(const sheet& table, std::size_t row,
                                                const sheet_column* column, double otherwise) const {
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
        if (column->meaning == meaning::service && !has_style && *seconds >= longest_service &&
            std::count(cell.begin(), cell.end(), ':') == 1) {
            table.fail(cell, "% may be hours or minutes; say %, or (hh:mm)",
                       {excerpt(cell), column->flag("service (mm:ss)")});
        }
        return *seconds / unit_->size;
    }

    /// A time of day. A date alone is its start, or its end if `is_end`.
    HILLWALK_LAZY [[nodiscard]] double instant(const sheet& table, std::string_view text,
                                               const sheet_column* column, bool is_end) const {
        if (means_nothing(text) || (is_end && means_unlimited(text))) {
            return is_end ? routing::unlimited : 0;
        }
        if (const std::optional<moment> at = parse_moment(text)) {
            const int days = at->has_date() ? *at->day(day_first_) - *style_.first_day : 0;
            const double shift = at->zone ? *style_.zone - *at->zone : 0;
            return (static_cast<double>(days) * whole_day) + at->time.value_or(is_end ? whole_day : 0) +
                   shift;
        }
        if (measures(column->unit, dimension::clock) && split_quantity(text).unit.empty()) {
            if (const auto time = parse_clock_digits(text)) {
                return *time;
            }
            table.refuse_cell(text, *column, "a clock time such as 08:30");
        }
        if (!is_number(split_quantity(text).number)) {
            table.refuse_cell(text, *column, "a time, such as 08:30, 2026-05-04 08:30 or 510");
        }
        return table.amount(text, column, 0, unit_);
    }

    /// The window of a stop, or the shift of a vehicle.
    HILLWALK_LAZY [[nodiscard]] read_window window(sheet& table, std::size_t row) {
        const sheet_column* const both = table.find(meaning::window);
        const sheet_column* const first = both != nullptr ? both : table.find(meaning::earliest);
        const sheet_column* const last = both != nullptr ? both : table.find(meaning::latest);
        const window_text ends = both != nullptr ? ends_of(table, row, *both)
                                                 : window_text{table.cell(row, first), table.cell(row, last)};
        read_window result{
            {instant(table, ends.earliest, first, false), instant(table, ends.latest, last, true)}};
        const moment from = parse_moment(ends.earliest).value_or(moment{});
        const moment to = parse_moment(ends.latest).value_or(moment{});
        // In "1-3 pm" both are in the afternoon.
        if (both != nullptr && to.has_meridiem && !from.has_meridiem && !ends.earliest.empty() &&
            result.earliest < half_day && result.earliest + half_day < result.latest) {
            result.earliest += half_day;
        }
        if (from.has_date() && !to.has_date()) {
            result.latest += std::floor(result.earliest / whole_day) * whole_day;
        }
        result.is_daily = has_clock() && !from.has_date() && !to.has_date();
        if (has_clock() && !to.has_date() && (result.latest < result.earliest || result.latest == 0)) {
            pass_midnight(table, row, result);
        }
        if (result.latest < result.earliest) {
            table.fail(table.place(row), "a window ends at %, before it starts at %",
                       {printable(ends.latest), printable(ends.earliest)});
        }
        return result;
    }

    /// Moves a daily window to the day on which most of it lies within `work`, the time when vehicles drive.
    HILLWALK_LAZY static routing::time_window aligned(const read_window& window, routing::time_window work) {
        if (!window.is_daily) {
            return window;
        }
        // Work without an end is taken to last through the night only if it starts in the evening.
        constexpr double evening = 18 * hour;
        if (work.latest == routing::unlimited) {
            work.latest = work.earliest >= evening ? work.earliest + half_day : whole_day;
        }
        const bool is_overnight = work.latest > whole_day;
        if (is_overnight && window.earliest == 0 && window.latest >= whole_day - 1) {
            return {};
        }
        // Without an end, the window lasts as long as the work that follows its start.
        if (window.latest == routing::unlimited) {
            const bool is_tomorrow =
                is_overnight && window.earliest + whole_day <= work.latest && window.earliest < half_day;
            return {window.earliest + (is_tomorrow ? whole_day : 0)};
        }
        const auto overlap = [&](double shift) {
            return std::min(window.latest + shift, work.latest) -
                   std::max(window.earliest + shift, work.earliest);
        };
        double best = 0;
        for (const double shift : {is_overnight ? whole_day : 0, work.earliest > 0 ? -whole_day : 0}) {
            best = overlap(shift) >= 0 && overlap(shift) > overlap(best) ? shift : best;
        }
        return {std::max(0.0, window.earliest + best), window.latest + best};
    }

    HILLWALK_LAZY void require_travel_times() const {
        if (has_clock()) {
            clock_.table->fail(
                clock_cell_,
                "the column % has clock times, such as %, so the travel times must be given: "
                "--speed, or --durations%",
                {clock_.column->quoted, excerpt(clock_cell_),
                 is_number(clock_cell_) ? "; if they are plain numbers, say " + told(clock_, "min") : ""});
        }
    }

private:
    struct source {
        sheet* table = nullptr;
        sheet_column* column = nullptr;
    };

    HILLWALK_LAZY static std::string told(const source& each, const std::string& measure) {
        return each.column->flag(each.table->name_of(*each.column) + " (" + measure + ')');
    }

    HILLWALK_LAZY static window_text ends_of(const sheet& table, std::size_t row,
                                             const sheet_column& column) {
        const std::string_view cell = table.cell(row, &column);
        const auto ends = column.meaning == meaning::window ? split_window(cell) : window_text{cell};
        if (!ends) {
            table.refuse_cell(cell, column, "one window, such as 08:00-12:00");
        }
        return *ends;
    }

    HILLWALK_LAZY void survey(const source& each) {
        const unit* const stated = each.column->unit;
        stating_ = stated_ == nullptr ? each.table : stating_;
        stated_ = stated_ == nullptr ? stated : stated_;
        day_first_ = day_first_ || (stated != nullptr && stated->name == "dmy");
        month_first_ = month_first_ || (stated != nullptr && stated->name == "mdy");
        for (std::size_t row = 0; row < each.table->rows(); ++row) {
            const window_text ends = ends_of(*each.table, row, *each.column);
            for (const std::string_view text : {ends.earliest, ends.latest}) {
                const std::optional<moment> at = parse_moment(text);
                if (!has_clock() && (at || (measures(stated, dimension::clock) && !text.empty()))) {
                    clock_ = each;
                    clock_cell_ = text;
                }
                if (at) {
                    note(*at, each, text);
                } else if (stated == nullptr && is_number(text)) {
                    bare_.push_back(text);
                    bare_source_ = bare_source_.column == nullptr ? each : bare_source_;
                } else if (const auto suffix = split_quantity(text).unit;
                           stated_ == nullptr && !suffix.empty()) {
                    stated_ = measures(unit_of(suffix, dimension::time), dimension::time)
                                  ? unit_of(suffix, dimension::time)
                                  : nullptr;
                }
            }
        }
    }

    HILLWALK_LAZY void note(const moment& at, const source& each, std::string_view text) {
        style_.has_seconds = style_.has_seconds || at.has_seconds;
        style_.has_meridiem = style_.has_meridiem || at.has_meridiem;
        style_.has_t = style_.has_t || at.has_t;
        style_.zone = style_.zone ? style_.zone : at.zone;
        if (at.has_date()) {
            dates_.push_back({at, each, text});
        }
    }

    /// Bare numbers may be clock times too: 0830 is, 8 to 12 are likely to be, and 830 may be.
    HILLWALK_LAZY void choose_scale(bool has_travel, const unit* travel_unit) {
        constexpr double earliest_likely = 400;
        constexpr double serial_of_2000 = 36526;
        constexpr double days_in_a_month = 31;
        const auto all_bare = [&](const auto& holds) {
            return !bare_.empty() && std::all_of(bare_.begin(), bare_.end(), holds);
        };
        const auto is_padded = [](std::string_view text) {
            return text.size() == 4 && text[0] == '0' && is_digit(text[1]);
        };
        const auto padded = std::find_if(bare_.begin(), bare_.end(), is_padded);
        unit_ = measures(stated_, dimension::time) ? stated_ : nullptr;
        for (const source& each : spans_) {
            const bool has_parts =
                !each.table->all_cells(*each.column, [](auto cell) { return !parse_duration(cell); });
            const bool is_clock =
                measures(each.column->unit, dimension::clock) || (has_parts && each.column->unit == nullptr);
            const unit* const own = is_clock ? unit_of("min") : each.column->unit;
            unit_ = unit_ == nullptr ? own : unit_;
        }
        unit_ = unit_ == nullptr ? travel_unit : unit_;
        const bool is_open = !has_clock() && stated_ == nullptr;
        const bool is_real_time = has_travel && unit_ != nullptr;
        const bool are_digits = all_bare([](auto text) { return parse_clock_digits(text).has_value(); });
        const bool are_small = all_bare([](auto text) { return rough_number(text) * hour <= whole_day; });
        if (is_open && are_digits && (padded != bare_.end() || (is_real_time && are_small))) {
            clock_ = bare_source_;
            clock_cell_ = padded != bare_.end() ? *padded : bare_[0];
        } else if (is_open && !bare_.empty()) {
            const bool may_be_digits =
                are_digits && all_bare([&](auto text) { return parse_number(text) >= earliest_likely; });
            if (is_real_time && (are_small || may_be_digits)) {
                bare_source_.table->fail(
                    bare_[0], "% in the column % may be a clock time or a number of %; say %, or (%)",
                    {excerpt(bare_[0]), bare_source_.column->quoted, are_small ? "hours" : "minutes",
                     told(bare_source_, "clock"), are_small ? "h" : "min"});
            }
            // A spreadsheet that has lost a cell's format shows its date as the days since 1900.
            const double first = rough_number(bare_[0]);
            if (is_real_time && first > serial_of_2000 && first < 2 * serial_of_2000 &&
                all_bare([&, span = days_in_a_month](auto text) {
                    return std::abs(rough_number(text) - first) < span;
                })) {
                bare_source_.table->fail(bare_[0],
                                         "% looks like a spreadsheet's number for a date; format the column "
                                         "as a date and time, or say %",
                                         {excerpt(bare_[0]), told(bare_source_, "d")});
            }
            if (may_be_digits) {
                bare_source_.table->warn(
                    bare_[0], "% looks like a clock time, but is read as a plain number; if it is one, say %",
                    {excerpt(bare_[0]), told(bare_source_, "clock")});
            }
        }
        unit_ = has_clock() ? unit_of("min") : unit_;
    }

    /// Whether 5/4/2026 is in April or in May shows only in a day past the 12th.
    HILLWALK_LAZY void settle_dates() {
        const bool is_told = day_first_ || month_first_;
        const dated* doubtful = nullptr;
        for (const dated& each : dates_) {
            if (!each.at.year_first && each.at.date_mark != '.' && !is_told) {
                day_first_ = day_first_ || each.at.date[0] > 12;
                month_first_ = month_first_ || each.at.date[1] > 12;
                doubtful = doubtful == nullptr && each.at.date[0] != each.at.date[1] ? &each : doubtful;
            }
        }
        bool is_one_day = true;
        for (const dated& each : dates_) {
            const std::optional<int> day = each.at.day(day_first_);
            if (!day) {
                each.from.table->fail(each.text, "there is no such date as %", {excerpt(each.text)});
            }
            is_one_day = is_one_day && style_.first_day.value_or(*day) == *day;
            const double ahead = each.at.zone ? each.at.time.value_or(0) + *style_.zone - *each.at.zone : 0;
            const int first = *day + std::min(0, static_cast<int>(std::floor(ahead / whole_day)));
            style_.first_day = std::min(style_.first_day.value_or(first), first);
        }
        if (doubtful != nullptr && !day_first_ && !month_first_) {
            const std::string question =
                sentence("in %, the day or the month may come first; say %, or (mdy)",
                         {excerpt(doubtful->text), told(doubtful->from, "dmy")});
            // On a single day the plan is the same either way.
            if (!is_one_day) {
                doubtful->from.table->fail(doubtful->text, "%", {question});
            }
            doubtful->from.table->warn(doubtful->text, "took the month to come first: %", {question});
        }
    }

    HILLWALK_LAZY void settle_unit(const source& each, bool has_travel, bool is_span) {
        sheet_column& column = *each.column;
        std::string_view sample;
        for (std::size_t row = 0; row < each.table->rows() && column.unit == nullptr; ++row) {
            const window_text ends =
                is_span ? window_text{each.table->cell(row, &column)} : ends_of(*each.table, row, column);
            const bool shares_meridiem = parse_moment(ends.latest).value_or(moment{}).has_meridiem;
            for (const std::string_view text : {ends.earliest, ends.latest}) {
                const double value = rough_number(text);
                sample = sample.empty() && value > 0 && !shares_meridiem ? text : sample;
            }
        }
        if (column.unit != nullptr) {
            return;
        }
        column.unit =
            is_span ? unit_ : (stated_ != nullptr ? stated_ : (has_clock() ? unit_of("clock") : unit_));
        const bool is_plain_to_see =
            !is_span && ((stated_ != nullptr && stating_ == each.table) ||
                         (has_clock() && sample.size() == 4 && is_number(clock_cell_)));
        if (sample.empty() || unit_ == nullptr || !has_travel || is_plain_to_see) {
            return;
        }
        if (is_span) {
            require_likely_span(each, sample);
        }
        each.table->warn(column.place, "the column % has no unit, so % is read as %; if that is wrong, say %",
                         {column.quoted, excerpt(sample),
                          column.unit->dimension == dimension::clock
                              ? "a clock time"
                              : printable(sample) + ' ' + std::string(column.unit->name),
                          told(each, column.unit->name == "min" ? (is_span ? "h" : "clock") : "min")});
    }

    /// Nobody stops for a quarter of a minute or for ten hours, or works for eight minutes.
    HILLWALK_LAZY void require_likely_span(const source& each, std::string_view sample) const {
        const bool is_shift = each.column->meaning == meaning::longest_duration;
        const double least = is_shift ? 25 : 1;
        const double most = is_shift ? 2 * whole_day : 4 * hour;
        const auto is_unlikely = [&](std::string_view cell) {
            const double minutes = rough_number(cell);
            return minutes <= least || minutes > most;
        };
        const auto is_usual = [&](std::string_view cell) {
            return parse_number(cell) == 0 || parse_number(cell) == 1;
        };
        if (has_clock() && each.table->all_cells(*each.column, is_unlikely) &&
            !each.table->all_cells(*each.column, is_usual)) {
            each.table->fail(
                sample, "the column % has no unit, and % is unlikely to be minutes; say %, or (s) or (min)",
                {each.column->quoted, excerpt(sample), told(each, "h")});
        }
    }

    /// 22:00 to 02:00 ends on the next day. 12:00 to 08:00 is more likely a slip.
    HILLWALK_LAZY void pass_midnight(sheet& table, std::size_t row, read_window& window) {
        constexpr double longest_night = 16 * hour;
        const bool ends_at_midnight = std::fmod(window.latest, whole_day) == 0;
        const clock_style plain;
        const std::string from = plain(std::fmod(window.earliest, whole_day), false);
        const std::string to = plain(std::fmod(window.latest, whole_day), false);
        window.latest += whole_day;
        if (!ends_at_midnight && window.latest - window.earliest >= longest_night) {
            table.fail(table.place(row),
                       "a window ends at %, before it starts at %; if it ends on the next day, write %+1",
                       {to, from, to});
        }
        if (!ends_at_midnight && !std::exchange(has_passed_midnight_, true)) {
            table.warn(table.place(row), "% to %, and any window like it, ends on the next day", {from, to});
        }
    }

    struct dated {
        moment at{};
        source from{};
        std::string_view text{};
    };

    std::vector<source> instants_;       ///< The columns of times of day.
    std::vector<source> spans_;          ///< The columns of durations.
    std::vector<std::string_view> bare_; ///< The times of day that are numbers without a unit.
    source bare_source_;
    std::vector<dated> dates_;
    source clock_; ///< The first column with a clock time.
    std::string_view clock_cell_;
    const unit* stated_ = nullptr; ///< The first unit that a time of day has. It holds for the others too.
    const sheet* stating_ = nullptr;
    const unit* unit_ = nullptr;
    clock_style style_;
    bool day_first_ = false;
    bool month_first_ = false;
    bool has_passed_midnight_ = false;
};

} // namespace hillwalk::io::detail
