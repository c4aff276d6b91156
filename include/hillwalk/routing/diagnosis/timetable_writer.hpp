#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/diagnosis/route_schedule.hpp>
#include <hillwalk/routing/workday/timetable_search.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

/// Fills in the times of a plan whose stops are known.
class timetable_writer {
public:
    timetable_writer(const instance& data, const vehicle_type& type, const vehicle_terms& vehicle,
                     const std::vector<stop_terms>& terms, route_schedule& plan)
        : data_(&data), type_(&type), vehicle_(&vehicle), terms_(&terms), plan_(&plan) {}

    /// Returns what the times cost. A leg is split by a rest only if all other timetables are dearer.
    double write() {
        const found_timetable found = write_if_within({}, true);
        bool splits = plan_->rest && plan_->rest->driven > 0 && plan_->rest->driven < 1;
        for (const scheduled_break& rest : plan_->further_rests) {
            splits = splits || (rest.driven > 0 && rest.driven < 1);
        }
        if (splits && found.late == 0) {
            write_if_within(found, false);
        }
        return cost_;
    }

private:
    [[nodiscard]] double travel_to(std::size_t index) const {
        const double leg =
            index == 0 ? 0 : time_to_drive(*data_, plan_->stops[index - 1].node, plan_->stops[index].node);
        return leg == missing_arc ? 0 : leg / vehicle_->speed;
    }

    [[nodiscard]] bool reloads_at(std::size_t index) const {
        return data_->is_depot(plan_->stops[index].node) && (index > 0 || type_->start == free_start) &&
               (index + 1 < plan_->stops.size() || type_->last_depot() == open_end);
    }

    HILLWALK_NOINLINE found_timetable write_if_within(const found_timetable& most, bool may_split) {
        std::vector<timed_task> room(3 * plan_->stops.size());
        task_chain chain(room, *vehicle_, false);
        for (std::size_t index = 0; index < plan_->stops.size(); ++index) {
            const stop_terms& terms = (*terms_)[index];
            if (!may_split) {
                chain.add_drive(travel_to(index));
            }
            const double travel = may_split ? travel_to(index) : 0;
            if (reloads_at(index)) {
                chain.add_reload(terms, travel, data_->reload_time);
            } else {
                chain.add_stop(terms, travel, data_->service_time(terms.node),
                               data_->release_time(terms.node));
            }
        }
        found_timetable found = timetable_search(chain, true).best();
        if (!may_split &&
            (found.late > 0 || found.too_long > most.too_long || exceeds(found.cost, most.cost))) {
            return found;
        }
        for (std::size_t rest = 0; rest < vehicle_->rests.size(); ++rest) {
            const required_rest& terms = vehicle_->rests[rest];
            if (found.departure >= terms.window.latest && vehicle_->waiting_cost == 0) {
                found.rests[rest] = found_timetable::no_rest;
            } else if (found.rests[rest] != found_timetable::no_rest) {
                timetable_search::put_before(room[found.rests[rest]], terms);
            }
        }
        const driven_chain driven = chain.drive(found.departure, unlimited, unlimited);
        plan_->duration = driven.end - found.departure;
        cost_ = chain.start_costs(found.departure) + cost_at(vehicle_->duration_costs, plan_->duration) +
                (vehicle_->waiting_cost * overrun(plan_->duration, driven.busy));
        write_stops(room, found, may_split);
        return found;
    }

    void write_stops(const std::vector<timed_task>& tasks, const found_timetable& found, bool may_split) {
        plan_->rest.reset();
        plan_->further_rests.clear();
        double time = found.departure;
        int done = 0; // The tasks so far.
        for (std::size_t index = 0; index < plan_->stops.size(); ++index) {
            scheduled_stop& stop = plan_->stops[index];
            const int own = may_split ? done : done + 1;
            stop.arrival = write_rests(found, {done, own}, static_cast<int>(index) - 1, time,
                                       travel_to(index), tasks[own].start);
            stop.start = tasks[own].start;
            stop.departure = stop.start + tasks[own].service;
            stop.lateness = overrun(stop.start, data_->due_time(stop.node));
            done = own + 1;
            if (reloads_at(index)) {
                write_rests(found, {done, done}, static_cast<int>(index), stop.departure, 0,
                            tasks[done].start);
                stop.departure = tasks[done++].start;
            }
            time = stop.departure;
        }
    }

    /// Lays the rests that come before some tasks on the leg from the stop `after`, which may begin at `time`
    /// and must be over by `due`. Returns the arrival.
    double write_rests(const found_timetable& found, std::pair<int, int> tasks, int after, double time,
                       double travel, double due) {
        const auto is_here = [&](std::size_t rest) {
            return found.rests[rest] >= tasks.first && found.rests[rest] <= tasks.second;
        };
        double resting = 0;
        for (std::size_t rest = 0; rest < vehicle_->rests.size(); ++rest) {
            resting += is_here(rest) ? vehicle_->rests[rest].duration : 0;
        }
        double ahead = travel;
        double arrival = time + travel;
        for (std::size_t rest = 0; rest < vehicle_->rests.size(); ++rest) {
            if (!is_here(rest)) {
                continue;
            }
            const auto [window, duration] = vehicle_->rests[rest];
            const double opening = std::max(time, window.earliest);
            const bool fits_first =
                ahead == travel && after >= 0 && overrun(opening + resting + ahead, due) == 0;
            const bool fits_last = overrun(time + ahead, window.latest) == 0;
            const double drive = fits_first ? 0 : fits_last ? ahead : std::min(ahead, opening - time);
            const double start = std::max(time + drive, opening);
            const bool has_arrived = !fits_first && drive == ahead;
            arrival = !has_arrived ? start + duration + (ahead - drive) : ahead > 0 ? time + ahead : arrival;
            ahead -= drive;
            time = start + duration;
            resting -= duration;
            const scheduled_break taken{start, time, after,
                                        has_arrived  ? 1
                                        : fits_first ? 0
                                                     : 1 - (ahead / travel)};
            (plan_->rest ? plan_->further_rests.emplace_back() : plan_->rest.emplace()) = taken;
        }
        return arrival;
    }

    const instance* data_;
    const vehicle_type* type_;
    const vehicle_terms* vehicle_;
    const std::vector<stop_terms>* terms_;
    route_schedule* plan_;
    double cost_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
