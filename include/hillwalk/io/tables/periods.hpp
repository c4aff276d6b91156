#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/timeline.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

// A window without a date comes back every day, but a stop is served once. It is put on the day on which
// vehicles work during it. If there are two such days, the table must say which is meant.
namespace hillwalk::io::detail {

/// Some periods of time, such as the shifts.
class periods {
public:
    /// One that has no end lasts to the `horizon`, or through the night if it starts in the evening.
    periods(std::vector<routing::time_window> windows, double horizon) {
        constexpr double evening = 18 * hour;
        std::ranges::sort(windows, {}, &routing::time_window::earliest);
        for (routing::time_window each : windows) {
            const double time = std::fmod(each.earliest, whole_day);
            const double end = each.earliest + (time >= evening ? half_day : whole_day - time);
            each.latest = each.latest == routing::unlimited ? std::max(horizon, end) : each.latest;
            if (parts_.empty() || each.earliest > parts_.back().latest) {
                parts_.push_back(each);
            }
            parts_.back().latest = std::max(parts_.back().latest, each.latest);
        }
    }

    /// The window of `row` on the one day on which it meets these periods. `is_work` says that vehicles drive
    /// by it, so that it cannot stand for several days.
    [[nodiscard]] routing::time_window place(const read_window& window, bool is_work, const sheet& table,
                                             std::size_t row) const {
        if (!window.is_daily || parts_.empty()) {
            return window;
        }
        if (const auto found = occurrence(window, is_work); found && !(is_work && found->earliest < 0)) {
            return {std::max(0.0, found->earliest), found->latest};
        }
        const bool is_long = parts_.back().latest - parts_[0].earliest > 2 * whole_day || is_work;
        table.fail(table.place(row), "the row's times have no day, but the work lasts over several; %",
                   {is_long ? "write the date with them or into a column 'date', or plan each day apart"
                            : "write their date, or +0 after them for the first day and +1 for the next, as "
                              "in 05:00+1"});
    }

private:
    [[nodiscard]] std::optional<routing::time_window> occurrence(const read_window& window,
                                                                 bool is_work) const {
        const auto after = [&](double days) {
            return routing::time_window{window.earliest + (days * whole_day),
                                        window.latest + (days * whole_day)};
        };
        const routing::time_window all{parts_[0].earliest, parts_.back().latest};
        const double first = std::floor(all.earliest / whole_day);
        if (all.latest <= (first + 1) * whole_day && (window.latest <= whole_day || window.is_one_sided)) {
            return after(first);
        }
        if (window.is_one_sided) {
            if (is_work || all.latest - all.earliest > whole_day) {
                return std::nullopt;
            }
            return window.latest == routing::unlimited
                       ? after(after(first + 1).earliest < all.latest ? first + 1 : first)
                       : routing::time_window{
                             0, after(after(first).latest < all.earliest ? first + 1 : first).latest};
        }
        if (window.latest - window.earliest >= whole_day - 1) {
            return routing::time_window{};
        }
        std::optional<double> day;
        bool is_several = false;
        bool covers_all = !is_work;
        for (const routing::time_window part : parts_) {
            // The days on which the two overlap. Where they only touch, that counts just if nothing else
            // does.
            const double from = std::floor((part.earliest - window.latest) / whole_day) + 1;
            const double to = std::ceil((part.latest - window.earliest) / whole_day) - 1;
            is_several = is_several || from < to || (from == to && day.value_or(from) != from);
            day = from <= to ? from : day;
            covers_all =
                covers_all && after(from).earliest <= part.earliest && after(from).latest >= part.latest;
        }
        if (is_several) {
            return covers_all ? std::optional(routing::time_window{}) : std::nullopt;
        }
        return after(day.value_or(after(first + 1).earliest == all.latest ? first + 1 : first));
    }

    std::vector<routing::time_window> parts_; ///< In order, and apart from each other.
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
