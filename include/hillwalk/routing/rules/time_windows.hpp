#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing {

/// Service starts within each window; an early vehicle waits. A late one is set back to the window's end, and
/// the sum of this time warp is the violation (Nagata, Bräysy and Dullaert 2010).
class time_window_rule {
public:
    /// Reached at time t, the stretch is left at max(min(t, latest) + busy, done), with a time warp of
    /// warp + max(0, t - latest).
    struct summary {
        double busy = 0;
        double done = 0;
        double latest = 0;
        double warp = 0;
    };
    static constexpr bool keeps_windows = true;

    /// A third of a typical trip counts as a violation of 1.
    explicit time_window_rule(const instance& data) : per_unit_(3 / detail::typical_trip(data)) {
        for (int node = 0; node <= data.customers(); ++node) {
            const time_window window = data.window(node);
            const double service = data.service_time(node);
            visits_.push_back({service, window.earliest + service, detail::lenient(window.latest), 0});
        }
    }

    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    [[nodiscard]] static summary join(const summary& first, const leg& between, const summary& second) {
        const double arrival = first.done + between.distance;
        const double late = detail::positive_part(arrival - second.latest);
        const double leave_first_by = std::max(second.latest - between.distance, first.done);
        return {.busy = first.busy + between.distance + second.busy - late,
                .done = std::max(std::min(arrival, second.latest) + second.busy, second.done),
                .latest = std::min(first.latest, leave_first_by - first.busy),
                .warp = first.warp + second.warp + late};
    }

    [[nodiscard]] double violation(const summary& route, double /*distance*/) const {
        return route.warp * per_unit_;
    }

private:
    std::vector<summary> visits_;
    double per_unit_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
