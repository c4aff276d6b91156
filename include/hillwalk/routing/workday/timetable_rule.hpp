#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/rules/segment_timing.hpp>
#include <hillwalk/routing/validate.hpp>
#include <hillwalk/routing/workday/terms.hpp>
#include <hillwalk/routing/workday/timed_route.hpp>

#include <algorithm>
#include <concepts>
#include <span>
#include <vector>

namespace hillwalk::routing {

/// All that a route has to do with time. Its cost is the least over all the timetables that meet the terms of
/// every `time_rule`, and its violation is 0 exactly if there is one. It takes the place of `schedule_rule`,
/// or in a model without a fleet of `time_window_rule` and `duration_rule`.
///
/// A route is priced in stages. The summary is a lower bound, and is exact without gaps, soft windows, rests,
/// rides or different speeds. A forward pass, stop by stop, is a better bound, and often exact. Where the
/// duration counts, passes back and forth find the shortest. What is left, such as rides, or lateness that is
/// traded against a rest, takes a search over the departure and the legs of the rests.
///
/// Members that end in `by` take the vehicle, or nothing in a model without a fleet.
class timetable_rule {
public:
    /// The times of a segment, as if it had no gaps, rests and rides, and the fastest vehicle.
    using summary = detail::segment_timing;
    /// The earliest times at which a driver can be done with a stop, with and without a rest.
    using state = detail::forward_pass;
    /// Tells a model that this rule enforces the instance's time windows.
    static constexpr bool keeps_windows = true;
    /// Tells a model that this rule enforces the instance's duration limit.
    static constexpr bool keeps_duration_limit = true;
    /// Tells a model that this rule heeds durations, release times, and each vehicle's shift, longest
    /// duration and cost of time.
    static constexpr bool keeps_schedule = true;
    /// Tells a model that this rule applies `several_windows_rule`.
    static constexpr bool keeps_later_windows = true;
    /// Tells a model that this rule applies `soft_window_rule`.
    static constexpr bool keeps_late_costs = true;
    /// Tells a model that this rule applies `break_rule`.
    static constexpr bool keeps_breaks = true;
    /// Tells a model that this rule applies `overtime_rule`.
    static constexpr bool keeps_overtime = true;
    /// Tells a model that this rule applies `latest_start_rule`.
    static constexpr bool keeps_latest_start = true;
    /// Tells a model that this rule applies `speed_factor_rule`.
    static constexpr bool keeps_speed_factors = true;
    /// Tells a model that this rule applies `ride_time_rule`.
    static constexpr bool keeps_ride_times = true;

    /// Applies the library's rules of time to the instance, and then any of your own. Throws
    /// `invalid_instance` for bad data, and if your rules state terms that are out of range.
    template <time_rule... Own>
    explicit timetable_rule(const instance& data, const Own&... own) {
        validate(data);
        const std::vector<int> shipment_at = detail::shipment_positions(data);
        for (int node = 0; node < data.distances.size(); ++node) {
            tables_.terms.push_back(detail::terms_of_stop(data, node, shipment_at[node], own...));
        }
        for (int type = 0; type < detail::count_of_types(data); ++type) {
            const vehicle_type& given = detail::type_at(data, type);
            days_.emplace_back(detail::terms_of_vehicle(data, given, own...), given);
        }
        prepare(data);
    }

    /// The summary of the service at one node, or of a depot at the end of a route.
    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// The summary of a reload at a depot.
    [[nodiscard]] summary reload(int node) const { return visits_[node].as_reload(reload_time_); }

    /// The summary of two segments in a row.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        return timed_ ? first.followed_by(tables_.travel_time(between) * least_pace_, second) : first;
    }

    /// A route's time warp, and by how much it is too long, or a lower bound on that if it `needs_walk`. A
    /// third of the typical travel time from a depot counts as 1.
    [[nodiscard]] double violation(const summary& route, double /*distance*/,
                                   const std::same_as<vehicle> auto&... by) const {
        if (!timed_) {
            return 0;
        }
        const day& driver = day_of(by...);
        const detail::timing whole = route.driven(driver.hours);
        return (whole.time_warp + detail::positive_part(whole.duration - driver.hours.longest) +
                detail::positive_part(route.busy - most_busy_)) *
               per_unit_;
    }

    /// What a route's duration costs, or a lower bound on its cost if it `needs_walk`.
    [[nodiscard]] double cost(const summary& route, double /*distance*/,
                              const std::same_as<vehicle> auto&... by) const {
        const day& driver = day_of(by...);
        return driver.is_paid ? least_pay(route, driver) : 0;
    }

    /// A lower bound on the violation of any route that drives a leg.
    [[nodiscard]] double leg_bound(const leg& between) const {
        const detail::pass_stop& from = tables_.passes[between.from];
        return detail::positive_part(from.earliest + from.service +
                                     (tables_.travel_time(between) * least_pace_) -
                                     tables_.passes[between.to].latest) *
               per_unit_;
    }

    /// Whether the order of the visits has any bearing on the times that count; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_matters_; }
    /// Whether there are gaps, soft windows, rests, rides or different speeds, which no summary can tell.
    [[nodiscard]] bool needs_walk() const { return needs_walk_; }

    /// The state behind a route's first stop.
    [[nodiscard]] state start(int node, const std::same_as<vehicle> auto&... by) const {
        const day& driver = day_of(by...);
        return tables_.start(node, driver, driver.hours.earliest);
    }

    /// Drives on to the next stop and serves it. Returns a lower bound for any route that begins so.
    route_charge step(state& now, const leg& drive, const std::same_as<vehicle> auto&... by) const {
        const day& driver = day_of(by...);
        tables_.visit(now, drive.to, tables_.travel_time(drive) * driver.pace, driver);
        return {now.least_warp() * per_unit_, now.least_cost()};
    }

    /// The exact violation and cost of a route, given the state behind its last stop.
    [[nodiscard]] route_charge finish(const state& end, std::span<const stop> stops,
                                      const std::same_as<vehicle> auto&... by) const {
        const day& driver = day_of(by...);
        const detail::timed_route route(tables_, driver, stops);
        const double too_busy =
            most_busy_ < detail::no_limit ? detail::positive_part(route.busy() - most_busy_) : 0;
        if (driver.is_simple) {
            const state::track best = route.ending(end);
            const double late = best.warp + detail::positive_part(best.time - driver.hours.latest);
            const double excess = best.time + best.warp - driver.hours.earliest - driver.hours.longest;
            if (!driver.is_paid && (late > 0 || best.cost <= end.least_cost()) &&
                (excess <= 0 || (late == 0 && excess <= route.free_delay()))) {
                return {(late + too_busy) * per_unit_, std::max(best.cost, end.least_cost())};
            }
            if (late == 0 && !has_start_costs_) {
                const auto [departure, done] = route.shortest(best.time);
                return {(detail::overrun(done, departure + driver.terms.longest_duration) + too_busy) *
                            per_unit_,
                        detail::cost_at(driver.terms.duration_costs, done - departure)};
            }
        }
        const detail::found_timetable found = route.search();
        return {(std::max(found.late, end.least_warp()) + found.too_long + too_busy) * per_unit_,
                std::max(found.cost, end.least_cost())};
    }

private:
    using day = detail::working_day;

    [[nodiscard]] const day& day_of() const { return days_[0]; }
    [[nodiscard]] const day& day_of(const vehicle& by) const { return days_[by.type]; }

    HILLWALK_LAZY void prepare(const instance& data) {
        reload_time_ = data.reload_time;
        most_busy_ = detail::lenient(data.duration_limit);
        timed_ = data.duration_limit < unlimited;
        bool looks_ahead = false;
        for (const stop_terms& terms : tables_.terms) {
            visits_.push_back(summary::of_visit(data, terms.node, terms.span));
            tables_.passes.emplace_back(data, terms);
            const bool has_ride = terms.longest_ride < unlimited;
            looks_ahead = looks_ahead || has_ride || data.release_time(terms.node) > 0;
            has_start_costs_ = has_start_costs_ || !terms.start_costs.empty();
            needs_walk_ = needs_walk_ || has_ride || !terms.gaps.empty() || has_start_costs_;
            order_matters_ = order_matters_ || terms.span != time_window{} || looks_ahead;
        }
        for (day& driver : days_) {
            driver.is_simple =
                !looks_ahead && driver.terms.waiting_cost == 0 && driver.terms.rests.size() <= 1;
            least_pace_ = std::min(least_pace_, driver.pace);
            needs_walk_ = needs_walk_ || !driver.terms.rests.empty() || driver.pace != days_[0].pace;
            timed_ = timed_ || driver.is_paid || driver.hours.earliest > driver.hours.latest_start ||
                     std::min(driver.hours.latest, driver.hours.longest) < detail::no_limit;
        }
        per_unit_ = 3 / (detail::typical_way(data, data.travel_times()) * least_pace_);
        order_matters_ = order_matters_ || needs_walk_ || (timed_ && data.durations.size() > 0);
        // Where the order does not matter, a leg may stand for a detour, and its ends mean nothing.
        if (order_matters_) {
            tables_.durations = data.durations;
        }
        timed_ = timed_ || order_matters_;
    }

    [[nodiscard]] double least_pay(const summary& route, const day& driver) const {
        const detail::timing whole = route.driven(driver.hours);
        if (!needs_walk_) {
            return detail::cost_at(driver.terms.duration_costs, whole.duration) +
                   (driver.terms.waiting_cost * detail::positive_part(whole.duration - route.busy));
        }
        // The first rest counts if the route can neither end before its window closes nor leave after that.
        const double closing = driver.first_rest.window.latest;
        const bool must_rest = whole.time_warp == 0 && whole.earliest + whole.duration > closing &&
                               whole.latest + allowance(closing) < closing;
        return detail::cost_at(
            driver.terms.duration_costs,
            std::max(whole.duration, must_rest ? route.busy + driver.first_rest.duration : 0));
    }

    std::vector<summary> visits_;
    detail::time_tables tables_;
    std::vector<day> days_; // For each type.
    double reload_time_ = 0;
    double most_busy_ = 0;
    double least_pace_ = unlimited; // The time that the fastest vehicle takes for a unit of travel time.
    double per_unit_ = 1;
    bool has_start_costs_ = false;
    bool timed_ = false;
    bool order_matters_ = false;
    bool needs_walk_ = false;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
