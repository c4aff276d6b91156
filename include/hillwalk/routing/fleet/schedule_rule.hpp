#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/rules/segment_timing.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <vector>

namespace hillwalk::routing {

/// All that a fleet's routes have to do with time: windows, shifts, release times, limits on the duration,
/// and its cost. As in `time_window_rule`, lateness is time warp. Unlike that, it knows how long a route
/// takes if the vehicle leaves at the best time (Vidal and others 2013).
class schedule_rule {
public:
    /// The times of a segment: its duration, its time warp, and when it is best to start it.
    using summary = detail::segment_timing;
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
            visits_.push_back(summary::of_visit(data, node, window));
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
    [[nodiscard]] summary reload(int node) const { return visits_[node].as_reload(reload_time_); }

    /// The summary of two segments in a row.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        if (!timed_) {
            return first;
        }
        return first.followed_by(travel_time(between), second);
    }

    /// A route's time warp, and by how much it is too long. A third of the typical travel time from a depot
    /// counts as 1.
    [[nodiscard]] double violation(const summary& route, double /*distance*/, const vehicle& by) const {
        if (!timed_) {
            return 0;
        }
        const detail::timing whole = route.driven(shifts_[by.type]);
        return (whole.time_warp + detail::positive_part(whole.duration - shifts_[by.type].longest) +
                detail::positive_part(route.busy - most_busy_)) *
               per_unit_;
    }

    /// A lower bound on the violation of any route that drives a leg.
    [[nodiscard]] double leg_bound(const leg& between) const {
        const detail::timing& from = visits_[between.from].last;
        return detail::positive_part(from.earliest + from.duration + travel_time(between) -
                                     visits_[between.to].last.latest) *
               per_unit_;
    }

    /// What a route's duration costs.
    [[nodiscard]] double cost(const summary& route, double /*distance*/, const vehicle& by) const {
        return by.time_cost > 0 ? by.time_cost * route.driven(shifts_[by.type]).duration : 0;
    }

    /// Whether there are windows, release times, or durations that count; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_matters_; }
    /// Whether nothing limits or prices the time; see `sometimes_idle_rule`.
    [[nodiscard]] bool is_idle() const { return !timed_; }

private:
    // Where the order does not matter, a leg may stand for a detour, and its ends mean nothing.
    [[nodiscard]] double travel_time(const leg& between) const {
        return durations_.size() > 0 && order_matters_ ? durations_.length(between.from, between.to)
                                                       : between.distance;
    }

    distance_table durations_;
    std::vector<summary> visits_;
    std::vector<detail::working_hours> shifts_; // For each type.
    double reload_time_;
    double most_busy_;
    double per_unit_;
    bool timed_;
    bool order_matters_ = false;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
