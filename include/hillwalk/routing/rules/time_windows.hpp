#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing {

/// The time window constraint: each service must start within its window, and an early vehicle waits. A late
/// one is treated as if it traveled back in time to the window's end. The sum of this time warp is the
/// violation (Nagata, Bräysy and Dullaert 2010).
class time_window_rule {
public:
    /// A segment that is reached at time t is left at max(min(t, latest_start) + duration, earliest_end), and
    /// its time warp is then time_warp + max(0, t - latest_start).
    struct summary {
        double duration = 0;     ///< Its travel and service, less its time warp.
        double earliest_end = 0; ///< It cannot be left before this, however early it is reached.
        double latest_start = 0; ///< Reaching it after this adds time warp.
        double time_warp = 0;    ///< The lateness that no time of arrival avoids.
    };
    /// Tells a model that this rule enforces the instance's time windows.
    static constexpr bool keeps_windows = true;

    /// Takes the windows and the service times from the instance.
    explicit time_window_rule(const instance& data) : per_unit_(3 / detail::typical_trip(data)) {
        for (int node = 0; node <= data.customers(); ++node) {
            const time_window window = data.window(node);
            const double service = data.service_time(node);
            visits_.push_back({service, window.earliest + service, detail::lenient(window.latest), 0});
        }
    }

    /// The summary of the service at one node.
    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// The summary of two segments in a row, with the waiting or the time warp that the leg between them
    /// causes.
    [[nodiscard]] static summary join(const summary& first, const leg& between, const summary& second) {
        const double arrival = first.earliest_end + between.distance;
        const double late = detail::positive_part(arrival - second.latest_start);
        const double leave_first_by = std::max(second.latest_start - between.distance, first.earliest_end);
        return {.duration = first.duration + between.distance + second.duration - late,
                .earliest_end =
                    std::max(std::min(arrival, second.latest_start) + second.duration, second.earliest_end),
                .latest_start = std::min(first.latest_start, leave_first_by - first.duration),
                .time_warp = first.time_warp + second.time_warp + late};
    }

    /// A route's time warp. A third of the typical distance from the depot counts as 1.
    [[nodiscard]] double violation(const summary& route, double /*distance*/) const {
        return route.time_warp * per_unit_;
    }

private:
    std::vector<summary> visits_;
    double per_unit_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
