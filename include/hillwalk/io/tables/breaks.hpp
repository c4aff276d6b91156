#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/periods.hpp>
#include <hillwalk/io/tables/timeline.hpp>
#include <hillwalk/routing/vehicle_type.hpp>

#include <cstddef>
#include <string_view>

// The times that lie within a vehicle's shift: its break and its latest start.
namespace hillwalk::io::detail {

class shift_times {
public:
    shift_times(sheet& fleet, const timeline& times)
        : fleet_(&fleet), times_(&times), bounds_(columns_of(fleet, break_meanings)),
          length_(fleet.find(meaning::break_duration)), latest_start_(fleet.find(meaning::latest_start)) {
        for (const sheet_column* const column : {bounds_.first, bounds_.last}) {
            are_bounds_ = are_bounds_ || (column != nullptr && names_bound(*column));
        }
    }

    /// `hours` are those in which this vehicle works.
    void read(std::size_t row, const periods& hours, routing::vehicle_type& type) const {
        if (const std::string_view cell = fleet_->cell(row, latest_start_); !window_text{cell}.is_empty()) {
            type.latest_start = in_shift(instant(row, latest_start_, cell), row, hours, type).earliest;
        }
        read_break(row, hours, type);
    }

private:
    /// "Earliest break" and "Break window" say when it may be. "Break start" and "Lunch" may say when it is.
    static bool names_bound(const sheet_column& column) {
        return has_word_among(words_of(column.title),
                              "WINDOW TW EARLIEST LATEST AFTER BEFORE BY PAUSENFENSTER");
    }

    [[nodiscard]] read_window instant(std::size_t row, sheet_column* column, std::string_view text) const {
        read_window at = times_->window(*fleet_, row, {column}, {text});
        at.latest = at.earliest;
        at.is_one_sided = false;
        return at;
    }

    /// The date of a row is that on which its shift starts, so 02:00 in a night shift is a day later.
    [[nodiscard]] routing::time_window in_shift(const read_window& window, std::size_t row,
                                                const periods& hours,
                                                const routing::vehicle_type& type) const {
        const bool is_next_day = window.has_date_of_row && window.latest < type.shift.earliest &&
                                 window.earliest + whole_day <= type.shift.latest &&
                                 type.shift.latest < routing::unlimited;
        return is_next_day ? routing::time_window{window.earliest + whole_day, window.latest + whole_day}
                           : hours.place(window, true, *fleet_, row);
    }

    void read_break(std::size_t row, const periods& hours, routing::vehicle_type& type) const {
        const window_text ends = windows_in(*fleet_, row, bounds_).front();
        const double length = times_->duration(*fleet_, row, length_, -1);
        if (ends.is_empty() && length > 0) {
            fleet_->fail(fleet_->place(row),
                         "% gives a break, but not when it may start; write that under 'break window', as in "
                         "11:30-13:30, or to plan without breaks, say %",
                         {length_->quoted, length_->flag("note")});
        }
        if (ends.is_empty() || length == 0) {
            return;
        }
        const bool is_instant = ends.earliest == ends.latest || (bounds_.last == nullptr && !are_bounds_);
        const read_window given = is_instant ? instant(row, bounds_.first, ends.earliest)
                                             : times_->window(*fleet_, row, bounds_, ends);
        if (length < 0 && (length_ != nullptr || are_bounds_ || is_instant || given.is_one_sided)) {
            fleet_->fail(fleet_->place(row), "the row says when its break starts, but not how long it takes; "
                                             "write that under 'break duration', or 0 for none");
        }
        if (!is_instant && !window_text::is_bound(ends.latest)) {
            fleet_->fail(fleet_->place(row), "the row does not say by when its break must start; write both "
                                             "ends of that window, as in 11:30-13:30");
        }
        type.break_window = in_shift(given, row, hours, type);
        type.break_duration = length;
        const double width = given.latest - given.earliest;
        if (length < 0) { // As in "Lunch: 12:00-12:30", the two times are the break itself.
            type.break_duration = width;
            type.break_window.latest = type.break_window.earliest;
        } else if (length == width && !are_bounds_) {
            fleet_->warn(
                fleet_->place(row),
                "the break may start at any time from % to %; to fix it at the first, write that twice",
                {printable(ends.earliest), printable(ends.latest)});
        }
        if (type.break_window.latest >= type.shift.latest) {
            fleet_->warn(fleet_->place(row),
                         "every route has ended when the window of the break closes, so "
                         "none has a break; for long routes to have one, close it earlier");
        } else if (type.break_window.latest <= type.shift.earliest) {
            fleet_->warn(fleet_->place(row),
                         "the shift starts after the window of the break, so no route has a break");
        }
    }

    sheet* fleet_;
    const timeline* times_;
    window_columns bounds_;
    const sheet_column* length_;
    sheet_column* latest_start_;
    bool are_bounds_ = false;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
