#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/workday/time_rule.hpp>

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// By how much a time passes a limit. Like all rules, it allows half the rounding error that `check` does.
inline double overrun(double time, double limit) {
    return time > limit + (allowance(limit) / 2) ? time - limit : 0;
}

inline double cost_at(const std::vector<rising_cost>& costs, double time) {
    double sum = 0;
    for (const rising_cost& cost : costs) {
        sum += time > cost.from ? cost.rate * (time - cost.from) : 0;
    }
    return sum;
}

// From the first moment at or after `ready` that lies in no gap, to the next gap. The span's end is left out.
inline time_window next_opening(const stop_terms& terms, double ready) {
    double start = std::max(ready, terms.span.earliest);
    for (const time_window& gap : terms.gaps) {
        if (overrun(start, gap.earliest) == 0) {
            return {start, gap.earliest};
        }
        start = std::max(start, gap.latest);
    }
    return {start, unlimited};
}

// Something that a driver does in one go: mostly a service or a reload. It has no default values, so that
// room for many costs nothing.
struct timed_task {
    const stop_terms* terms;
    double travel;     // From the task before, with the rests on the way.
    double service;    // How long it takes.
    double not_before; // A release time, or the earliest end of a rest on the way.
    double leave_by;   // The task before must be over by then, so that a rest on the way starts in time.
    int ride_from;     // The task from which its ride counts, or -1.
    // Two bits for each rest, which `timetable_search::place` sets: whether the driver waits before this
    // task, and whether the rest would make a ride too long here.
    unsigned marks;
    // A ride is strained if it would be too long unless its pickup were put off. A `drive` then sets all bits
    // at the delivery, and the search for each rest's place clears its own.
    unsigned strained;
    // The members below are the result of `task_chain::drive`.
    double put_off; // `not_before`, or later for the sake of a ride.
    double offset;  // The time from the departure to its start, if nobody ever waited.
    double start;
};

// The earliest timetable from one departure. A later departure d, up to `steady_until`, changes it only in
// that each task starts at max(start, d + offset).
struct driven_chain {
    double late = 0; // The sum of all that is overrun, apart from the longest duration.
    double warp = 0; // The part of that for which the clock was turned back.
    double end = 0;
    double busy = 0;                   // The duration without waiting.
    double steady_until = unlimited;   // After this departure, a task misses its window.
    double last_departure = unlimited; // After this one, it has no later window either.
};

// A route's tasks in order, in storage that the caller lends.
class task_chain {
public:
    // With `warps`, a service that is late turns the clock back to the end of its span, as in
    // `time_window_rule`. One delay then counts once, and not at every stop that follows.
    task_chain(std::span<timed_task> room, const vehicle_terms& vehicle, bool warps)
        : room_(room), vehicle_(&vehicle), ready_(vehicle.departure.earliest), warps_(warps) {}
    task_chain(const task_chain&) = delete;
    task_chain& operator=(const task_chain&) = delete;
    ~task_chain() = default;

    // A customer, or a depot at an end of the route.
    void add_stop(const stop_terms& terms, double travel, double service, double release) {
        int ride_from = -1;
        if (terms.longest_ride < unlimited) {
            ride_from = size_ - 1;
            while (ride_from >= 0 && room_[ride_from].terms->node != terms.ride_from) {
                --ride_from;
            }
        }
        assert(size_ < static_cast<int>(room_.size()) && "there must be room for each task");
        room_[size_++] = {&terms, travel, service, 0, unlimited, ride_from, 0, 0, 0, 0, 0};
        has_rides_ = has_rides_ || ride_from >= 0;
        has_costs_ = has_costs_ || !terms.start_costs.empty();
        gaps_ += static_cast<int>(terms.gaps.size());
        double& trip_ready = trip_ < 0 ? ready_ : room_[trip_].not_before;
        trip_ready = std::max(trip_ready, release);
    }

    // It is two tasks: the reload, and then the start of the next trip, which waits for its goods.
    void add_reload(const stop_terms& terms, double travel, double reload_time) {
        add_stop(terms, travel, reload_time, 0);
        trip_ = size_;
        add_stop(any_time_, 0, 0, 0);
    }

    // A drive that no rest may split.
    void add_drive(double travel) { add_stop(any_time_, 0, travel, 0); }

    [[nodiscard]] std::span<timed_task> tasks() const { return room_.first(size_); }
    [[nodiscard]] const vehicle_terms& vehicle() const { return *vehicle_; }
    // The earliest departure.
    [[nodiscard]] double ready() const { return ready_; }
    [[nodiscard]] bool has_rides() const { return has_rides_; }
    [[nodiscard]] bool has_costs() const { return has_costs_; }
    [[nodiscard]] bool warps() const { return warps_; }

    // Starts each task as early as it may. No cost falls with time, so no other timetable from this departure
    // is cheaper. It gives up, with an unlimited `late`, if the route is not over by `end_by` or is later
    // than `most_late`.
    HILLWALK_NOINLINE driven_chain drive(double departure, double end_by, double most_late) {
        // One round of putting pickups off settles all rides, unless it pushes a service past a gap.
        for (int round = 0;; ++round) {
            driven_chain driven = forward(departure, end_by, most_late, round > 0);
            if (!has_rides_ || driven.late == unlimited) {
                return driven;
            }
            if (round > gaps_ + 1 || !put_off_pickups()) {
                for (const timed_task& task : tasks()) {
                    if (task.ride_from >= 0) {
                        const timed_task& pickup = room_[task.ride_from];
                        driven.late +=
                            overrun(task.start, pickup.start + pickup.service + task.terms->longest_ride);
                    }
                }
                return driven.late > most_late ? driven_chain{.late = unlimited} : driven;
            }
        }
    }

    // What the starts of the last `drive` cost, if the vehicle leaves at a time up to its `steady_until`.
    [[nodiscard]] double start_costs(double departure) const {
        double sum = 0;
        for (int index = 0; has_costs_ && index < size_; ++index) {
            const timed_task& task = room_[index];
            sum += cost_at(task.terms->start_costs, std::max(task.start, departure + task.offset));
        }
        return sum;
    }

private:
    driven_chain forward(double time, double end_by, double most_late, bool again) {
        driven_chain driven;
        // Once the clock has been turned back, the departure has no bearing on what follows.
        const auto limit = [&driven](double& departure, double latest, double actual) {
            if (driven.warp == 0) {
                departure = std::min(departure, std::max(latest, actual) - driven.busy);
            }
        };
        for (timed_task& task : tasks()) {
            if (task.leave_by < unlimited) {
                driven.late += overrun(time, task.leave_by);
                limit(driven.last_departure, task.leave_by, time);
            }
            task.put_off = again ? task.put_off : task.not_before;
            task.offset = driven.busy += task.travel;
            auto [start, closing] = next_opening(*task.terms, std::max(time + task.travel, task.put_off));
            const double latest = task.terms->span.latest;
            limit(driven.steady_until, closing, start);
            limit(driven.last_departure, latest, start);
            if (const double late = overrun(start, latest); late > 0) {
                driven.late += late;
                driven.warp += warps_ ? late : 0;
                start = warps_ ? latest : start;
            }
            task.start = start;
            time = start + task.service;
            driven.busy += task.service;
            if (driven.late > most_late || overrun(time, end_by) > 0) {
                return {.late = unlimited};
            }
        }
        driven.late += overrun(time, vehicle_->latest_end);
        limit(driven.last_departure, std::min(end_by, vehicle_->latest_end), time);
        driven.steady_until = std::min(driven.steady_until, driven.last_departure);
        driven.end = time;
        return driven.late > most_late ? driven_chain{.late = unlimited} : driven;
    }

    // Moves the waiting out of each ride that is too long, to before its pickup. That delays the stops up to
    // its delivery and may lengthen earlier rides, so the last delivery comes first.
    bool put_off_pickups() {
        bool moved = false;
        for (int last = size_ - 1; last > 0; --last) {
            timed_task& delivery = room_[last];
            if (delivery.ride_from < 0) {
                continue;
            }
            timed_task& pickup = room_[delivery.ride_from];
            const double allowed = pickup.service + delivery.terms->longest_ride;
            if (overrun(delivery.start, pickup.start + allowed) == 0) {
                continue;
            }
            delivery.strained = ~0U;
            const double apart = std::max(allowed, delivery.offset - pickup.offset);
            const double start = std::min(delivery.start - apart, pickup.terms->span.latest);
            if (overrun(delivery.start, pickup.start + apart) > 0 && start > pickup.start) {
                moved = true;
                pickup.put_off = start;
                for (int index = delivery.ride_from; index < last; ++index) {
                    timed_task& task = room_[index];
                    task.start = std::max(task.start, start + (task.offset - pickup.offset));
                }
            }
        }
        return moved;
    }

    std::span<timed_task> room_;
    const vehicle_terms* vehicle_;
    stop_terms any_time_{.node = -1};
    double ready_;
    int size_ = 0;
    int trip_ = -1; // The task with which the last trip starts, unless that is the first.
    int gaps_ = 0;
    bool warps_;
    bool has_rides_ = false;
    bool has_costs_ = false;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
