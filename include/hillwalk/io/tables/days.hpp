#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/breaks.hpp>
#include <hillwalk/io/tables/depots.hpp>
#include <hillwalk/io/tables/stop_windows.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

// The times of day of both tables, each on its day.
namespace hillwalk::io::detail {

/// Reads the shifts, the breaks, the windows and the release times. The shifts say when the work is, and for
/// a vehicle without one the depots' hours do. Those in turn get their day from the windows that have a date.
inline void read_windows(sheet& stops, sheet* fleet, const node_order& order, const timeline& times,
                         routing::instance& data) {
    constexpr routing::time_window always;
    std::vector<read_window> shifts;
    const stop_windows openings(stops, times);
    std::vector<std::vector<read_window>> windows;
    std::vector<routing::time_window> dated;
    double horizon = whole_day;
    const auto note = [&](const read_window& each) {
        horizon = std::max(horizon, each.latest < routing::unlimited ? each.latest : each.earliest + 1);
        if (times.has_dates() && !each.is_daily && each != always) {
            dated.push_back(each);
        }
    };
    for (std::size_t row = 0; fleet != nullptr && row < fleet->rows(); ++row) {
        note(shifts.emplace_back(times.shift(*fleet, row)));
    }
    for (const std::size_t row : order.row_of) {
        std::ranges::for_each(windows.emplace_back(openings.read(row)), note);
    }
    const periods known(dated, 0);
    std::vector<routing::time_window> work;
    work.reserve(shifts.size());
    for (std::size_t row = 0; row < shifts.size(); ++row) {
        work.push_back(data.fleet[row].shift = known.place(shifts[row], true, *fleet, row));
    }
    const bool lacks_shift = std::erase(work, always) > 0 || work.empty();
    for (int node = 0; lacks_shift && node < order.nodes(); ++node) {
        if (order.is_depot(node)) {
            work.push_back(known.place(windows[node][0], true, stops, order.row_of[node]));
            windows[node][0] = {work.back()};
        }
    }
    const periods hours(work, horizon);
    for (std::size_t row = 0; row < shifts.size(); ++row) {
        routing::vehicle_type& type = data.fleet[row];
        const periods own({type.shift}, horizon);
        shift_times(*fleet, times).read(row, type.shift == always ? hours : own, type);
    }
    const bool has_releases = stops.find(meaning::release) != nullptr;
    for (int node = 0; node < order.nodes(); ++node) {
        const std::size_t row = order.row_of[node];
        const std::vector<routing::time_window> own = openings.place(windows[node], hours, row);
        if (windows[node][0] != always || own[0] != always || own.size() > 1) {
            data.windows.resize(order.nodes());
            data.windows[node] = own[0];
        }
        if (own.size() > 1) {
            data.later_windows.resize(order.nodes());
            data.later_windows[node].assign(own.begin() + 1, own.end());
        }
        if (has_releases) {
            data.release_times.push_back(hours.place(times.release(stops, row), false, stops, row).earliest);
        }
    }
    if (times.has_clock()) {
        data.clock = times.style();
    }
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
