#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/rules/segment_timing.hpp>
#include <hillwalk/routing/validate.hpp>
#include <hillwalk/routing/workday/backward_pass.hpp>
#include <hillwalk/routing/workday/forward_pass.hpp>
#include <hillwalk/routing/workday/terms.hpp>
#include <hillwalk/routing/workday/timetable_search.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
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
            stops_.push_back(detail::terms_of_stop(data, node, shipment_at[node], own...));
        }
        for (int type = 0; type < detail::count_of_types(data); ++type) {
            days_.push_back({detail::terms_of_vehicle(data, detail::type_at(data, type), own...)});
        }
        prepare(data);
    }

    /// The summary of the service at one node, or of a depot at the end of a route.
    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// The summary of a reload at a depot.
    [[nodiscard]] summary reload(int node) const { return visits_[node].as_reload(reload_time_); }

    /// The summary of two segments in a row.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        return timed_ ? first.followed_by(travel_time(between) * least_pace_, second) : first;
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
        const detail::pass_stop& from = passes_[between.from];
        return detail::positive_part(from.earliest + from.service + (travel_time(between) * least_pace_) -
                                     passes_[between.to].latest) *
               per_unit_;
    }

    /// Whether the order of the visits has any bearing on the times that count; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_matters_; }
    /// Whether there are gaps, soft windows, rests, rides or different speeds, which no summary can tell.
    [[nodiscard]] bool needs_walk() const { return needs_walk_; }

    /// The state behind a route's first stop.
    [[nodiscard]] state start(int node, const std::same_as<vehicle> auto&... by) const {
        const day& driver = day_of(by...);
        return start_at(driver.hours.earliest, node, driver);
    }

    /// Drives on to the next stop and serves it. Returns a lower bound for any route that begins so.
    route_charge step(state& now, const leg& drive, const std::same_as<vehicle> auto&... by) const {
        const day& driver = day_of(by...);
        now.visit(passes_[drive.to], stops_[drive.to], travel_time(drive) * driver.pace, driver.first_rest);
        return {now.least_warp() * per_unit_, now.least_cost()};
    }

    /// The exact violation and cost of a route, given the state behind its last stop.
    [[nodiscard]] route_charge finish(const state& end, std::span<const stop> stops,
                                      const std::same_as<vehicle> auto&... by) const {
        const day& driver = day_of(by...);
        const double stay = driver.ends_open ? end.stay : 0;
        const double too_busy =
            most_busy_ < detail::no_limit ? detail::positive_part(busy_time(stops, driver) - most_busy_) : 0;
        if (driver.is_simple) {
            const state::track best = end.ending(stay, driver.first_rest);
            const double late = best.warp + detail::positive_part(best.time - driver.hours.latest);
            if (!driver.is_paid && best.time + best.warp - driver.hours.earliest <= driver.hours.longest &&
                (late > 0 || best.cost <= end.least_cost())) {
                return {(late + too_busy) * per_unit_, std::max(best.cost, end.least_cost())};
            }
            if (late == 0 && !has_start_costs_) {
                const auto [departure, done] = shortest_day(stops, driver, best.time);
                return {(detail::overrun(done, departure + driver.terms.longest_duration) + too_busy) *
                            per_unit_,
                        detail::cost_at(driver.terms.duration_costs, done - departure)};
            }
        }
        const detail::found_timetable found = search(stops, driver);
        return {(std::max(found.late, end.least_warp()) + found.too_long + too_busy) * per_unit_,
                std::max(found.cost, end.least_cost())};
    }

private:
    // A vehicle type's terms, and what follows from them.
    struct day {
        vehicle_terms terms;
        detail::working_hours hours{};
        required_rest first_rest{{detail::no_limit, detail::no_limit}, 0};
        double pace = 1;
        bool starts_free = false;
        bool ends_open = false;
        bool is_paid = false;   // Its duration or its waiting costs.
        bool is_simple = false; // The passes leave nothing out.
    };

    [[nodiscard]] const day& day_of() const { return days_[0]; }
    [[nodiscard]] const day& day_of(const vehicle& by) const { return days_[by.type]; }

    HILLWALK_LAZY void prepare(const instance& data) {
        durations_ = data.durations;
        customers_ = data.customers();
        reload_time_ = data.reload_time;
        most_busy_ = detail::lenient(data.duration_limit);
        timed_ = data.duration_limit < unlimited;
        bool looks_ahead = false;
        for (const stop_terms& terms : stops_) {
            visits_.push_back(summary::of_visit(data, terms.node, terms.span));
            passes_.emplace_back(data, terms);
            const bool has_ride = terms.longest_ride < unlimited;
            looks_ahead = looks_ahead || has_ride || data.release_time(terms.node) > 0;
            has_start_costs_ = has_start_costs_ || !terms.start_costs.empty();
            needs_walk_ = needs_walk_ || has_ride || !terms.gaps.empty() || has_start_costs_;
            order_matters_ = order_matters_ || terms.span != time_window{} || looks_ahead;
        }
        for (std::size_t type = 0; type < days_.size(); ++type) {
            day& driver = days_[type];
            prepare(driver, detail::type_at(data, static_cast<int>(type)));
            driver.is_simple =
                !looks_ahead && driver.terms.waiting_cost == 0 && driver.terms.rests.size() <= 1;
            least_pace_ = std::min(least_pace_, driver.pace);
            needs_walk_ = needs_walk_ || !driver.terms.rests.empty() || driver.pace != days_[0].pace;
            timed_ = timed_ || driver.is_paid || driver.hours.earliest > driver.hours.latest_start ||
                     std::min(driver.hours.latest, driver.hours.longest) < detail::no_limit;
        }
        per_unit_ = 3 / (detail::typical_way(data, data.travel_times()) * least_pace_);
        order_matters_ = order_matters_ || needs_walk_ || (timed_ && durations_.size() > 0);
        timed_ = timed_ || order_matters_;
    }

    static void prepare(day& driver, const vehicle_type& type) {
        const vehicle_terms& terms = driver.terms;
        driver.hours = {terms.departure.earliest, detail::lenient(terms.latest_end),
                        detail::lenient(terms.longest_duration), detail::lenient(terms.departure.latest)};
        if (!terms.rests.empty()) {
            driver.first_rest = terms.rests[0];
            driver.first_rest.window.latest = detail::lenient(terms.rests[0].window.latest);
        }
        driver.pace = 1 / terms.speed;
        driver.starts_free = type.start == free_start;
        driver.ends_open = type.last_depot() == open_end;
        driver.is_paid = !terms.duration_costs.empty() || terms.waiting_cost > 0;
    }

    // Where the order does not matter, a leg may stand for a detour, and its ends mean nothing.
    [[nodiscard]] double travel_time(const leg& between) const {
        return durations_.size() > 0 && order_matters_ ? durations_.length(between.from, between.to)
                                                       : between.distance;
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

    [[nodiscard]] state start_at(double departure, int node, const day& driver) const {
        state now = state::leaving(driver.terms, departure);
        now.visit(passes_[node], stops_[node], 0, driver.first_rest);
        now.stay = driver.starts_free ? now.stay : 0;
        return now;
    }

    [[nodiscard]] double travel_to(std::span<const stop> stops, std::size_t index, const day& driver) const {
        return index == 0
                   ? 0
                   : travel_time({stops[index - 1].node, stops[index].node, stops[index].leg}) * driver.pace;
    }

    [[nodiscard]] static bool may_reload_at(std::span<const stop> stops, std::size_t index,
                                            const day& driver) {
        return (index > 0 || driver.starts_free) && (index + 1 < stops.size() || driver.ends_open);
    }

    [[nodiscard]] double service_at(std::span<const stop> stops, std::size_t index, const day& driver) const {
        const detail::pass_stop& at = passes_[stops[index].node];
        return at.service + (may_reload_at(stops, index, driver) ? at.stay : 0);
    }

    // All travel and service. It is no part of the state, since two walks that meet in time would then
    // differ.
    [[nodiscard]] double busy_time(std::span<const stop> stops, const day& driver) const {
        double busy = 0;
        for (std::size_t index = 0; index < stops.size(); ++index) {
            busy += travel_to(stops, index, driver) + service_at(stops, index, driver);
        }
        return busy;
    }

    // The earliest end from a departure, or `unlimited` if that makes something late.
    [[nodiscard]] double earliest_end(std::span<const stop> stops, const day& driver,
                                      double departure) const {
        state now = start_at(departure, stops[0].node, driver);
        for (std::size_t index = 1; index < stops.size() && now.least_warp() == 0; ++index) {
            const int node = stops[index].node;
            now.visit(passes_[node], stops_[node], travel_to(stops, index, driver), driver.first_rest);
        }
        const state::track best = now.ending(driver.ends_open ? now.stay : 0, driver.first_rest);
        return best.warp == 0 && best.time <= driver.hours.latest ? best.time : unlimited;
    }

    [[nodiscard]] double latest_departure(std::span<const stop> stops, const day& driver, double end) const {
        detail::backward_pass pass(end,
                                   driver.terms.rests.empty() ? driver.first_rest : driver.terms.rests[0]);
        for (std::size_t index = stops.size(); index-- > 0;) {
            const int node = stops[index].node;
            pass.visit(passes_[node], stops_[node], service_at(stops, index, driver),
                       travel_to(stops, index, driver));
        }
        return pass.departure(driver.terms.departure.latest);
    }

    // The departure and the end of the shortest timetable, or of one that is short enough if the time is not
    // paid for. While there is waiting, the end rises in steps as the departure does. So each round goes from
    // an end to the latest departure that reaches it, and from just after that to the next end.
    HILLWALK_NOINLINE HILLWALK_FLATTEN time_window shortest_day(std::span<const stop> stops,
                                                                const day& driver, double end) const {
        const double busy = busy_time(stops, driver);
        const double closing = driver.first_rest.window.latest;
        const double enough = driver.is_paid ? busy : std::max(busy, driver.terms.longest_duration);
        time_window best{driver.hours.earliest, unlimited};
        for (double departure = best.earliest; end < unlimited;
             end = earliest_end(stops, driver, departure)) {
            departure = std::max(departure, latest_departure(stops, driver, end));
            best = end - departure < best.latest - best.earliest ? time_window{departure, end} : best;
            const double shortest = best.latest - best.earliest;
            // No end is earlier than this one, so a shorter day must leave after this.
            departure = std::max(departure, end - shortest) + allowance(end);
            if (end > closing && shortest <= busy + driver.first_rest.duration + allowance(end)) {
                departure =
                    std::max(departure, driver.terms.rests[0].window.latest); // Only evading the rest helps.
            }
            if (shortest <= enough + (allowance(end) / 4) || departure > driver.hours.latest_start ||
                departure + busy > driver.hours.latest) {
                break;
            }
        }
        return best;
    }

    HILLWALK_NOINLINE detail::found_timetable search(std::span<const stop> stops, const day& driver) const {
        const auto reloads_at = [&](std::size_t index) {
            return (stops[index].node == depot || stops[index].node > customers_) &&
                   may_reload_at(stops, index, driver);
        };
        std::size_t tasks = stops.size();
        for (std::size_t index = 0; index < stops.size(); ++index) {
            tasks += reloads_at(index) ? 1 : 0;
        }
        // Only a route that is longer than this needs the heap, and then the search dwarfs the allocation.
        std::array<detail::timed_task, 256> few;
        std::vector<detail::timed_task> many(tasks > few.size() ? tasks : 0);
        detail::task_chain chain(many.empty() ? std::span<detail::timed_task>(few) : many, driver.terms,
                                 true);
        for (std::size_t index = 0; index < stops.size(); ++index) {
            const int node = stops[index].node;
            const double travel = travel_to(stops, index, driver);
            if (reloads_at(index)) {
                chain.add_reload(stops_[node], travel, reload_time_);
            } else {
                chain.add_stop(stops_[node], travel, passes_[node].service, visits_[node].release);
            }
        }
        return detail::timetable_search(chain, false).best();
    }

    std::vector<summary> visits_;
    std::vector<detail::pass_stop> passes_;
    std::vector<stop_terms> stops_;
    std::vector<day> days_; // For each type.
    distance_table durations_;
    int customers_ = 0;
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
