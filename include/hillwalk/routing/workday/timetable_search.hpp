#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Finds a route's cheapest timetable, exactly.
//
// Once the departure and the leg of each rest are chosen, the earliest timetable is the cheapest. Over a
// range of departures in which every service keeps its window, its cost is convex in the departure. So the
// search sweeps these ranges in order, and tries in each the few legs on which a rest can be best.

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/workday/task_chain.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

namespace hillwalk::routing::detail {

struct found_timetable {
    static constexpr int no_rest = -1;

    double late = unlimited; // As in `driven_chain`.
    double too_long = 0;     // By how much it passes the longest duration.
    double cost = 0;
    double length = 0; // Its duration, and that of the rests that it evades by leaving late.
    double departure = 0;
    std::array<int, vehicle_terms::most_rests> rests{}; // The task before which each is taken, or `no_rest`.
};

class timetable_search {
public:
    // With `breaks_ties`, it takes the shortest of the cheapest timetables, and of those the earliest.
    timetable_search(task_chain& chain, bool breaks_ties)
        : chain_(&chain), vehicle_(&chain.vehicle()), breaks_ties_(breaks_ties),
          may_gain_by_delay_(breaks_ties || !vehicle_->duration_costs.empty() || vehicle_->waiting_cost > 0 ||
                             vehicle_->longest_duration < unlimited) {}

    // The least late, of those the least too long, and of those the cheapest.
    found_timetable best() {
        const double ready = chain_->ready();
        decide(0, {.first = ready, .last = std::max(ready, vehicle_->departure.latest)});
        best_.late += overrun(ready, vehicle_->departure.latest);
        return best_;
    }

    // Puts a rest on the way to a task. It is taken as soon as its window opens, while driving or waiting.
    static void put_before(timed_task& task, const required_rest& rest) {
        task.travel += rest.duration;
        task.not_before = std::max(task.not_before, rest.window.earliest + rest.duration);
        task.leave_by = std::min(task.leave_by, rest.window.latest);
    }

private:
    // The timetables that are left to look at.
    struct scope {
        double first = 0; // The departures.
        double last = 0;
        double end_by = unlimited;
        double evaded = 0; // See `found_timetable::length`.
    };

    [[nodiscard]] bool is_better(const found_timetable& other) const {
        if (other.late != best_.late || other.too_long != best_.too_long) {
            return other.late != best_.late ? other.late < best_.late : other.too_long < best_.too_long;
        }
        if (std::abs(other.cost - best_.cost) > allowance(best_.cost)) {
            return other.cost < best_.cost;
        }
        if (std::abs(other.length - best_.length) > allowance(best_.departure + best_.length)) {
            return breaks_ties_ && other.length < best_.length;
        }
        return breaks_ties_ && other.departure < best_.departure;
    }

    // The rests before `rest` are decided. This one is not needed, or else it goes on some leg.
    HILLWALK_NOINLINE void decide(int rest, scope open) {
        if (rest < std::ssize(vehicle_->rests)) {
            const auto [window, duration] = vehicle_->rests[rest];
            places_[rest] = found_timetable::no_rest;
            if (open.first > window.latest) {
                decide(rest + 1, open);
                return;
            }
            decide(rest + 1, {open.first, open.last, std::min(open.end_by, window.latest), open.evaded});
            if (window.latest <= open.last) {
                const double evaded = open.evaded + (open.first < window.latest ? duration : 0);
                decide(rest + 1, {window.latest, open.last, open.end_by, evaded});
            }
            open.last = std::min(open.last, window.latest);
        }
        sweep(rest, open);
    }

    void sweep(int rest, const scope& open) {
        const bool all_decided = rest == std::ssize(vehicle_->rests);
        for (double departure = open.first; departure <= open.last;) {
            // A route that is late anyway is judged from its earliest departure alone.
            const driven_chain driven =
                chain_->drive(departure, open.end_by, departure > chain_->ready() ? 0 : best_.late);
            // Nothing from here on is better than this timetable would be without its waiting.
            const double least = driven.busy + (all_decided ? 0 : vehicle_->rests[rest].duration);
            if (driven.late == unlimited) {
                return;
            }
            const found_timetable bound{
                .late = driven.late,
                .too_long = overrun(departure + least, departure + vehicle_->longest_duration),
                .cost = chain_->start_costs(departure) + cost_at(vehicle_->duration_costs, least),
                .length = least + open.evaded,
                .departure = departure};
            if (!is_better(bound)) {
                return;
            }
            scope steady{departure, std::max(departure, std::min(driven.steady_until, open.last)),
                         open.end_by, open.evaded};
            if (all_decided) {
                if (!settle(driven, steady)) {
                    return;
                }
            } else {
                steady.last = place(rest, steady, bound);
            }
            if (driven.late > 0 || !may_gain_by_delay_ || steady.last >= driven.last_departure) {
                return;
            }
            departure = steady.last + allowance(std::max(driven.end, steady.last + driven.busy));
        }
    }

    // Tries a rest on the legs that start in time for it, from the last to the first. A driver who would not
    // wait at the next stop loses nothing by serving it before the rest, unless that makes a ride too long.
    // So a leg matters only if it is the last, if it ends in waiting, or if a rest on the next strains a
    // ride. Returns the departure up to which these legs stay the same.
    double place(int rest, scope open, const found_timetable& bound) {
        const required_rest& terms = vehicle_->rests[rest];
        const std::span<timed_task> tasks = chain_->tasks();
        const unsigned waits = 1U << rest;
        const unsigned too_tight = waits << vehicle_terms::most_rests;
        int last = 0;
        for (double left = open.first;; ++last) {
            timed_task& task = tasks[last];
            const double done = task.start + task.service;
            task.marks &= ~(waits | too_tight);
            task.marks |= task.start > left + task.travel && done > terms.window.earliest ? waits : 0;
            if (last + 1 == std::ssize(tasks) || overrun(done, terms.window.latest) > 0) {
                break;
            }
            left = done;
        }
        const double in_time = terms.window.latest - (tasks[last].offset - tasks[last].travel);
        open.last = std::max(open.first, std::min(open.last, in_time));
        const bool heeds_rides = chain_->has_rides() && bound.late == 0;
        if (heeds_rides && (open.first > chain_->ready() || best_.late == 0)) {
            mark_tight_rides(terms.duration, too_tight);
        }
        bool matters = true;
        for (int index = last; index >= 0 && is_better(bound); --index) {
            timed_task& task = tasks[index];
            matters = matters || (task.marks & waits) != 0;
            if (matters && (task.marks & too_tight) == 0) {
                const timed_task without = task;
                put_before(task, terms);
                places_[rest] = index;
                if (heeds_rides) {
                    take_strain(index, waits);
                }
                decide(rest + 1, open);
                matters = heeds_rides && take_strain(index, waits);
                task.travel = without.travel;
                task.not_before = without.not_before;
                task.leave_by = without.leave_by;
            }
        }
        return open.last;
    }

    // Marks the tasks before which a rest would make a ride too long even without any waiting.
    void mark_tight_rides(double duration, unsigned mark) const {
        const std::span<timed_task> tasks = chain_->tasks();
        int first = static_cast<int>(tasks.size());
        for (int index = first - 1; index > 0; --index) {
            timed_task& task = tasks[index];
            if (task.ride_from >= 0) {
                const timed_task& pickup = tasks[task.ride_from];
                const double ride = task.offset - pickup.offset - pickup.service + duration;
                if (overrun(task.start + ride, task.start + task.terms->longest_ride) > 0) {
                    first = std::min(first, task.ride_from);
                    task.strained = ~0U; // An earlier rest may be to blame.
                }
            }
            task.marks |= first < index ? mark : 0;
        }
    }

    // Whether a ride along the leg to a task has been strained since the last call with this bit.
    bool take_strain(int index, unsigned bit) {
        bool found = false;
        for (timed_task& task : chain_->tasks().subspan(index)) {
            found = found || ((task.strained & bit) != 0 && task.ride_from < index);
            task.strained &= ~bit;
        }
        return found;
    }

    // Takes the best departure in a steady range. Returns whether any waiting is left at the end of the
    // range.
    bool settle(const driven_chain& driven, const scope& steady) {
        const double end = driven.end + driven.warp;
        const double no_waiting = end - driven.busy;
        const bool stays = !may_gain_by_delay_ || (breaks_ties_ && driven.late > 0);
        const double last = stays ? steady.first : std::max(steady.first, std::min(steady.last, no_waiting));
        const double departure =
            cheapest_departure(std::clamp(end - vehicle_->longest_duration, steady.first, last), last, end);
        const double duration = end - departure;
        // Time warp can spare a route some waiting. It is charged, so that it never lowers the cost.
        const double charged = duration + (chain_->warps() ? driven.late : 0);
        const found_timetable found{.late = driven.late,
                                    .too_long = overrun(end, departure + vehicle_->longest_duration),
                                    .cost = chain_->start_costs(departure) +
                                            cost_at(vehicle_->duration_costs, charged) +
                                            (vehicle_->waiting_cost * std::max(0.0, no_waiting - departure)),
                                    .length = duration + steady.evaded,
                                    .departure = departure,
                                    .rests = places_};
        if (is_better(found)) {
            best_ = found;
        }
        return overrun(no_waiting, steady.last) > 0;
    }

    // A bisection on the slope of the cost, which changes only where one of the rising costs sets in.
    [[nodiscard]] double cheapest_departure(double low, double high, double end) const {
        while (low < high) {
            const double middle = low + ((high - low) / 2);
            const double probe = middle < high ? middle : low;
            double below = low;
            double above = high;
            const auto has_passed = [&](double kink) {
                below = kink <= probe ? std::max(below, kink) : below;
                above = kink > probe ? std::min(above, kink) : above;
                return kink <= probe;
            };
            double gain = vehicle_->waiting_cost;
            for (const rising_cost& cost : vehicle_->duration_costs) {
                gain += has_passed(end - cost.from) ? 0 : cost.rate;
            }
            double loss = 0;
            for (const timed_task& task :
                 chain_->tasks().first(chain_->has_costs() ? chain_->tasks().size() : 0)) {
                for (const rising_cost& cost : task.terms->start_costs) {
                    loss += has_passed(std::max(task.start, cost.from) - task.offset) ? cost.rate : 0;
                }
            }
            (loss > gain ? high : low) = loss > gain ? below : above;
        }
        return low;
    }

    task_chain* chain_;
    const vehicle_terms* vehicle_;
    bool breaks_ties_;
    bool may_gain_by_delay_;
    std::array<int, vehicle_terms::most_rests> places_{};
    found_timetable best_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
