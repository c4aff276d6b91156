#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/periods.hpp>
#include <hillwalk/io/tables/timeline.hpp>

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

// The windows of a stop: those in its cells and its numbered columns, less the hours in which it is closed.
namespace hillwalk::io::detail {

class stop_windows {
public:
    stop_windows(sheet& stops, const timeline& times)
        : stops_(&stops), times_(&times), closed_(columns_of(stops, closed_meanings)) {
        for (int number = 1; number <= most_numbered_windows; ++number) {
            if (const window_columns found = columns_of(stops, opening_meanings, number);
                found.first != nullptr || found.last != nullptr) {
                open_.push_back(found);
            }
        }
    }

    /// As the row gives them. Where it gives none, there is one that is open all day.
    [[nodiscard]] std::vector<read_window> read(std::size_t row) const {
        std::vector<read_window> windows;
        for (const window_columns& columns : open_) {
            append(row, columns, windows);
        }
        if (windows.empty()) {
            windows.push_back(times_->window(*stops_, row, {}, {}));
        }
        return windows;
    }

    /// The `windows` of the row on their days, and in order.
    [[nodiscard]] std::vector<routing::time_window> place(const std::vector<read_window>& windows,
                                                          const periods& hours, std::size_t row) const {
        std::vector<routing::time_window> placed;
        for (const read_window& window : windows) {
            const routing::time_window own = hours.place(window, false, *stops_, row);
            if (own == routing::time_window{} && window.latest - window.earliest < whole_day - 1) {
                placed = {own}; // All the work lies within it.
                break;
            }
            if (!placed.empty() && window.may_be_afternoon && own.earliest < placed.back().earliest) {
                stops_->fail(stops_->place(row),
                             "a later window starts at %, before an earlier one; if that is in the "
                             "afternoon, add 'pm', and otherwise write it first",
                             {clock_style()(window.earliest, false)});
            }
            placed.push_back(own);
        }
        std::ranges::sort(placed, {}, &routing::time_window::earliest);
        std::vector<read_window> gaps;
        append(row, closed_, gaps);
        for (const read_window& gap : gaps) {
            if (gap.is_one_sided) {
                stops_->fail(stops_->place(row),
                             "the time in which the stop is closed needs both of its ends");
            }
            placed = without_gap(placed, hours.place(gap, false, *stops_, row));
        }
        if (placed.empty()) {
            stops_->fail(stops_->place(row), "the stop is closed during all of its windows");
        }
        return placed;
    }

private:
    void append(std::size_t row, const window_columns& columns, std::vector<read_window>& windows) const {
        for (const window_text& ends : windows_in(*stops_, row, columns)) {
            if (!ends.is_empty()) {
                windows.push_back(times_->window(*stops_, row, columns, ends));
            }
        }
    }

    static std::vector<routing::time_window> without_gap(const std::vector<routing::time_window>& windows,
                                                         routing::time_window gap) {
        std::vector<routing::time_window> rest;
        for (const routing::time_window window : windows) {
            if (window.latest <= gap.earliest || window.earliest >= gap.latest ||
                gap.earliest == gap.latest) {
                rest.push_back(window);
                continue;
            }
            if (window.earliest < gap.earliest) {
                rest.push_back({window.earliest, gap.earliest});
            }
            if (window.latest > gap.latest) {
                rest.push_back({gap.latest, window.latest});
            }
        }
        return rest;
    }

    sheet* stops_;
    const timeline* times_;
    window_columns closed_;
    std::vector<window_columns> open_;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
