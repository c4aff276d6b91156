#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing {

/// All that a fleet's routes have to do with time: windows, shifts, release times, limits on the duration,
/// and its cost. As in `time_window_rule`, lateness is time warp. Unlike that, it knows how long a route
/// takes if the vehicle leaves at the best time (Vidal and others 2013).
class schedule_rule {
public:
    /// The timing of visits in a row. The default is that of no visit at all.
    struct timing {
        double duration = 0;      ///< Their travel, their service, and the waiting that no start avoids.
        double time_warp = 0;     ///< The lateness that no start avoids.
        double earliest = 0;      ///< Starting before this adds waiting.
        double latest = no_limit; ///< Starting after this adds time warp.
    };

    /// The timing of a segment. A trip waits at its depot for goods of customers that may yet be joined to
    /// it. So the waits of the first and the last trip are left open until the route is whole.
    struct summary {
        timing last{};      ///< What follows the last reload, or all if there is none.
        double release = 0; ///< The latest release time in `last`.
        double busy = 0;    ///< All travel and service.
        bool reloads = false;
        timing before{};          ///< What precedes `last`.
        double first_release = 0; ///< The latest release time before the first reload.
    };
    /// Tells a model that this rule enforces the instance's time windows.
    static constexpr bool keeps_windows = true;
    /// Tells a model that this rule enforces the instance's duration limit.
    static constexpr bool keeps_duration_limit = true;
    /// Tells a model that this rule heeds durations, release times, and each vehicle's shift, longest
    /// duration and cost of time.
    static constexpr bool keeps_schedule = true;

    /// Takes the times from the instance.
    HILLWALK_LAZY explicit schedule_rule(const instance& data)
        : durations_(data.durations), reload_time_(data.reload_time),
          most_busy_(detail::lenient(data.duration_limit)),
          per_unit_(3 / detail::typical_way(data, data.travel_times())),
          timed_(data.duration_limit < unlimited) {
        for (int node = 0; node < data.distances.size(); ++node) {
            const time_window window = data.window(node);
            visits_.push_back(
                {.last = {data.service_time(node), 0, window.earliest, detail::lenient(window.latest)},
                 .release = data.release_time(node),
                 .busy = data.service_time(node)});
            order_matters_ = order_matters_ || window != time_window{} || data.release_time(node) > 0;
        }
        for (const vehicle_type& type : vehicle_types(data)) {
            shifts_.push_back({type.shift.earliest, detail::lenient(type.shift.latest),
                               detail::lenient(type.longest_duration)});
            timed_ = timed_ || type.shift.latest < unlimited || type.longest_duration < unlimited ||
                     type.time_cost > 0;
        }
        order_matters_ = order_matters_ || (timed_ && durations_.size() > 0);
        timed_ = timed_ || order_matters_;
    }

    /// The summary of the service at one node, or of a depot at the end of a route.
    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// The summary of a reload at a depot.
    [[nodiscard]] summary reload(int node) const {
        timing stay = visits_[node].last;
        stay.duration = reload_time_;
        return {.busy = reload_time_, .reloads = true, .before = stay};
    }

    /// The summary of two segments in a row.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        if (!timed_) {
            return first;
        }
        const double travel = travel_time(between);
        const double busy = first.busy + travel + second.busy;
        if (!second.reloads) {
            return {then(first.last, travel, second.last),
                    std::max(first.release, second.release),
                    busy,
                    first.reloads,
                    first.before,
                    first.first_release};
        }
        return join_trips(first, travel, second, busy);
    }

    /// A route's time warp, and by how much it is too long. A third of the typical travel time from a depot
    /// counts as 1.
    [[nodiscard]] double violation(const summary& route, double /*distance*/, const vehicle& by) const {
        if (!timed_) {
            return 0;
        }
        const timing whole = driven(route, by);
        return (whole.time_warp + detail::positive_part(whole.duration - shifts_[by.type].longest) +
                detail::positive_part(route.busy - most_busy_)) *
               per_unit_;
    }

    /// A lower bound on the violation of any route that drives a leg.
    [[nodiscard]] double leg_bound(const leg& between) const {
        const timing& from = visits_[between.from].last;
        return detail::positive_part(from.earliest + from.duration + travel_time(between) -
                                     visits_[between.to].last.latest) *
               per_unit_;
    }

    /// What a route's duration costs.
    [[nodiscard]] double cost(const summary& route, double /*distance*/, const vehicle& by) const {
        return by.time_cost > 0 ? by.time_cost * driven(route, by).duration : 0;
    }

    /// Whether there are windows, release times, or durations that count; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_matters_; }

private:
    static constexpr double no_limit = 1e300; // Finite, for `positive_part`.

    struct shift {
        double earliest;
        double latest;
        double longest;
    };

    // Where the order does not matter, a leg may stand for a detour, and its ends mean nothing.
    [[nodiscard]] double travel_time(const leg& between) const {
        return durations_.size() > 0 && order_matters_ ? durations_.length(between.from, between.to)
                                                       : between.distance;
    }

    static timing then(const timing& first, double travel, const timing& second) {
        const double elapsed = first.duration - first.time_warp + travel;
        const double wait = detail::positive_part(second.earliest - elapsed - first.latest);
        const double late = detail::positive_part(first.earliest + elapsed - second.latest);
        return {.duration = first.duration + travel + wait + second.duration,
                .time_warp = first.time_warp + late + second.time_warp,
                .earliest = std::max(second.earliest - elapsed, first.earliest) - wait,
                .latest = std::min(second.latest - elapsed, first.latest) + late};
    }

    static timing not_before(double time, const timing& visits) {
        return then({.earliest = time}, 0, visits);
    }

    HILLWALK_NOINLINE static summary join_trips(const summary& first, double travel, const summary& second,
                                                double busy) {
        const timing middle = then(first.last, travel, second.before);
        const double release = std::max(first.release, second.first_release);
        return {second.last,
                second.release,
                busy,
                true,
                first.reloads ? then(first.before, 0, not_before(release, middle)) : middle,
                first.reloads ? first.first_release : release};
    }

    [[nodiscard]] timing driven(const summary& route, const vehicle& by) const {
        const shift& hours = shifts_[by.type];
        const bool plain =
            !route.reloads && route.release == 0 && hours.earliest == 0 && hours.latest == no_limit;
        return plain ? route.last : within(hours, route);
    }

    HILLWALK_NOINLINE static timing within(const shift& hours, const summary& route) {
        const timing trips =
            route.reloads ? then(route.before, 0, not_before(route.release, route.last)) : route.last;
        const double ready = std::max(hours.earliest, route.reloads ? route.first_release : route.release);
        return then(not_before(ready, trips), 0, {.latest = hours.latest});
    }

    distance_table durations_;
    std::vector<summary> visits_;
    std::vector<shift> shifts_; // For each type.
    double reload_time_;
    double most_busy_;
    double per_unit_;
    bool timed_;
    bool order_matters_ = false;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
