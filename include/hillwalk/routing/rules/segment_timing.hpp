#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The times of a segment of a route, in constant size. Lateness is time warp, and the duration is that from
// the best start (Vidal and others 2013).

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>

namespace hillwalk::routing::detail {

inline constexpr double no_limit = 1e300; // Finite, for `positive_part`.

// The timing of visits in a row. The default is that of no visit at all.
struct timing {
    double duration = 0;      // Their travel, their service, and the waiting that no start avoids.
    double time_warp = 0;     // The lateness that no start avoids.
    double earliest = 0;      // Starting before this adds waiting.
    double latest = no_limit; // Starting after this adds time warp.
};

inline timing then(const timing& first, double travel, const timing& second) {
    const double elapsed = first.duration - first.time_warp + travel;
    const double wait = positive_part(second.earliest - elapsed - first.latest);
    const double late = positive_part(first.earliest + elapsed - second.latest);
    return {.duration = first.duration + travel + wait + second.duration,
            .time_warp = first.time_warp + late + second.time_warp,
            .earliest = std::max(second.earliest - elapsed, first.earliest) - wait,
            .latest = std::min(second.latest - elapsed, first.latest) + late};
}

inline timing not_before(double time, const timing& visits) {
    return then({.earliest = time}, 0, visits);
}

// When a vehicle works.
struct working_hours {
    double earliest = 0;
    double latest = no_limit;
    double longest = no_limit;
    double latest_start = no_limit;
};

// A trip waits at its depot for goods of customers that may yet be joined to it. So the waits of the first
// and the last trip are left open until the route is whole.
struct segment_timing {
    timing last{};      // What follows the last reload, or all if there is none.
    double release = 0; // The latest release time in `last`.
    double busy = 0;    // All travel and service.
    bool reloads = false;
    timing before{};          // What precedes `last`.
    double first_release = 0; // The latest release time before the first reload.

    static segment_timing of_visit(const instance& data, int node, time_window window) {
        return {.last = {data.service_time(node), 0, window.earliest, lenient(window.latest)},
                .release = data.release_time(node),
                .busy = data.service_time(node)};
    }

    // This must be the visit of a depot.
    [[nodiscard]] segment_timing as_reload(double reload_time) const {
        timing stay = last;
        stay.duration = reload_time;
        return {.busy = reload_time, .reloads = true, .before = stay};
    }

    [[nodiscard]] segment_timing followed_by(double travel, const segment_timing& second) const {
        const double all_busy = busy + travel + second.busy;
        if (!second.reloads) {
            return {then(last, travel, second.last),
                    std::max(release, second.release),
                    all_busy,
                    reloads,
                    before,
                    first_release};
        }
        return join_trips(*this, travel, second, all_busy);
    }

    // The timing of a whole route.
    [[nodiscard]] timing driven(const working_hours& hours) const {
        const bool plain = !reloads && release == 0 && hours.earliest == 0 && hours.latest == no_limit &&
                           hours.latest_start == no_limit;
        return plain ? last : within(hours, *this);
    }

private:
    HILLWALK_NOINLINE static segment_timing join_trips(const segment_timing& first, double travel,
                                                       const segment_timing& second, double all_busy) {
        const timing middle = then(first.last, travel, second.before);
        const double latest_release = std::max(first.release, second.first_release);
        return {second.last,
                second.release,
                all_busy,
                true,
                first.reloads ? then(first.before, 0, not_before(latest_release, middle)) : middle,
                first.reloads ? first.first_release : latest_release};
    }

    HILLWALK_NOINLINE static timing within(const working_hours& hours, const segment_timing& route) {
        const timing trips =
            route.reloads ? then(route.before, 0, not_before(route.release, route.last)) : route.last;
        const double ready = std::max(hours.earliest, route.reloads ? route.first_release : route.release);
        timing whole =
            then(then({.earliest = ready, .latest = std::max(ready, hours.latest_start)}, 0, trips), 0,
                 {.latest = hours.latest});
        whole.time_warp += positive_part(ready - hours.latest_start);
        return whole;
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
