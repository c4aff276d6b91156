#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/workday/backward_pass.hpp>
#include <hillwalk/routing/workday/forward_pass.hpp>
#include <hillwalk/routing/workday/timetable_search.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// A vehicle type's terms, and what follows from them.
struct working_day {
    vehicle_terms terms;
    working_hours hours;
    required_rest first_rest{{no_limit, no_limit}, 0}; // Its window closes leniently.
    double pace;
    bool starts_free;
    bool ends_open;
    bool is_paid;           // Its duration or its waiting costs.
    bool is_simple = false; // The forward and the backward pass leave nothing out.

    working_day(vehicle_terms given, const vehicle_type& type)
        : terms(std::move(given)), hours{terms.departure.earliest, lenient(terms.latest_end),
                                         lenient(terms.longest_duration), lenient(terms.departure.latest)},
          pace(1 / terms.speed), starts_free(type.start == free_start),
          ends_open(type.last_depot() == open_end),
          is_paid(!terms.duration_costs.empty() || terms.waiting_cost > 0) {
        if (!terms.rests.empty()) {
            first_rest = terms.rests[0];
            first_rest.window.latest = lenient(first_rest.window.latest);
        }
    }
};

// The terms of all nodes, and the times between them.
struct time_tables {
    std::vector<pass_stop> passes;
    std::vector<stop_terms> terms;
    distance_table durations; // Empty if a leg takes as long as it is.

    [[nodiscard]] double travel_time(const leg& between) const {
        return durations.size() > 0 ? durations.length(between.from, between.to) : between.distance;
    }

    void visit(forward_pass& now, int node, double travel, const working_day& day) const {
        now.visit(passes[node], terms[node], travel, day.first_rest);
    }

    [[nodiscard]] forward_pass start(int node, const working_day& day, double departure) const {
        forward_pass now = forward_pass::leaving(day.terms, departure);
        visit(now, node, 0, day);
        now.stay = day.starts_free ? now.stay : 0;
        return now;
    }
};

// A whole route on a vehicle, for what one forward pass cannot tell.
class timed_route {
public:
    timed_route(const time_tables& tables, const working_day& day, std::span<const stop> stops)
        : tables_(&tables), day_(&day), stops_(stops) {}

    [[nodiscard]] forward_pass::track ending(const forward_pass& end) const {
        return end.ending(day_->ends_open ? end.stay : 0, day_->first_rest);
    }

    // All travel and service. A `forward_pass` does not sum it up: a walk ends early where its state equals
    // the one before the move, and this sum would hardly ever be equal.
    [[nodiscard]] double busy() const {
        double sum = 0;
        for (std::size_t index = 0; index < stops_.size(); ++index) {
            sum += travel_to(index) + service_at(index);
        }
        return sum;
    }

    // A delay of the departure that only shortens the wait for the first customer, with room for the rest.
    [[nodiscard]] double free_delay() const {
        if (day_->starts_free || !terms_at(0).start_costs.empty()) {
            return 0;
        }
        const double opening = pass_at(1).earliest;
        const double resting = opening > day_->first_rest.window.earliest ? day_->first_rest.duration : 0;
        return std::min({opening - travel_to(1) - resting, pass_at(0).exact_latest, pass_at(0).exact_gap,
                         day_->terms.departure.latest}) -
               day_->hours.earliest;
    }

    // The departure and the end of the shortest timetable, given the earliest end. If the time is not paid
    // for, it is enough to keep the longest duration. While there is waiting, the end rises in steps as the
    // departure does. So each round goes from an end to the latest departure that reaches it, and from just
    // after that to the next end.
    [[nodiscard]] HILLWALK_NOINLINE HILLWALK_FLATTEN time_window shortest(double end) const {
        const required_rest& rest = day_->terms.rests.empty() ? day_->first_rest : day_->terms.rests[0];
        time_window best{day_->hours.earliest, unlimited};
        for (double departure = best.earliest; end < unlimited; end = earliest_end(departure)) {
            backward_pass pass(end, rest);
            double least = 0;
            for (std::size_t index = stops_.size(); index-- > 0;) {
                const double travel = travel_to(index);
                const double service = service_at(index);
                pass.visit(pass_at(index), terms_at(index), service, travel);
                least += travel + service;
            }
            departure = std::max(departure, pass.departure(day_->terms.departure.latest));
            best = end - departure < best.latest - best.earliest ? time_window{departure, end} : best;
            const double duration = best.latest - best.earliest;
            // No later departure ends before this one, so a shorter timetable must leave after this.
            departure = std::max(departure, end - duration) + allowance(end);
            if (end > day_->first_rest.window.latest && duration <= least + rest.duration + allowance(end)) {
                departure = std::max(departure, rest.window.latest); // Only evading the rest can help.
            }
            const double enough = day_->is_paid ? least : std::max(least, day_->terms.longest_duration);
            if (duration <= enough + (allowance(end) / 4) || departure > day_->hours.latest_start ||
                departure + least > day_->hours.latest) {
                break;
            }
        }
        return best;
    }

    [[nodiscard]] HILLWALK_NOINLINE found_timetable search() const {
        std::size_t tasks = stops_.size();
        for (std::size_t index = 0; index < stops_.size(); ++index) {
            tasks += reloads_at(index) ? 1 : 0;
        }
        // Only a route that is longer than this needs the heap, and then the search dwarfs the allocation.
        std::array<timed_task, 256> few;
        std::vector<timed_task> many(tasks > few.size() ? tasks : 0);
        task_chain chain(many.empty() ? std::span<timed_task>(few) : many, day_->terms, true);
        for (std::size_t index = 0; index < stops_.size(); ++index) {
            if (reloads_at(index)) {
                chain.add_reload(terms_at(index), travel_to(index), service_at(index));
            } else {
                chain.add_stop(terms_at(index), travel_to(index), service_at(index), pass_at(index).release);
            }
        }
        return timetable_search(chain, false).best();
    }

private:
    [[nodiscard]] const pass_stop& pass_at(std::size_t index) const {
        return tables_->passes[stops_[index].node];
    }
    [[nodiscard]] const stop_terms& terms_at(std::size_t index) const {
        return tables_->terms[stops_[index].node];
    }

    [[nodiscard]] double travel_to(std::size_t index) const {
        return index == 0
                   ? 0
                   : tables_->travel_time({stops_[index - 1].node, stops_[index].node, stops_[index].leg}) *
                         day_->pace;
    }

    [[nodiscard]] bool reloads_at(std::size_t index) const {
        return pass_at(index).is_depot && (index > 0 || day_->starts_free) &&
               (index + 1 < stops_.size() || day_->ends_open);
    }

    [[nodiscard]] double service_at(std::size_t index) const {
        return reloads_at(index) ? pass_at(index).stay : pass_at(index).service;
    }

    // It is `unlimited` if that departure makes something late.
    [[nodiscard]] double earliest_end(double departure) const {
        forward_pass now = tables_->start(stops_[0].node, *day_, departure);
        for (std::size_t index = 1; index < stops_.size() && now.least_warp() == 0; ++index) {
            tables_->visit(now, stops_[index].node, travel_to(index), *day_);
        }
        const forward_pass::track best = ending(now);
        return best.warp == 0 && best.time <= day_->hours.latest ? best.time : unlimited;
    }

    const time_tables* tables_;
    const working_day* day_;
    std::span<const stop> stops_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
