#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validation/obstacles.hpp>
#include <hillwalk/routing/validation/well_formed.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

/// Reads a route's timetable row by row, and names each limit on the times that it breaks. `schedule` breaks
/// none unless it must, so the route is feasible in time exactly if there is no fault.
HILLWALK_LAZY class timetable_faults {
public:
    timetable_faults(const instance& data, const std::vector<int>& shipment_at, const route_schedule& plan,
                     const vehicle_type& type)
        : data_(&data), stops_(&plan.stops), type_(&type), departure_(plan.stops.front().arrival),
          end_(plan.stops.back().departure) {
        check_start();
        check_stops();
        check_break(plan);
        check_rides(shipment_at);
        check_end();
    }

    /// Each is the rest of a sentence about the route.
    [[nodiscard]] const std::vector<std::string>& found() const { return found_; }

private:
    void note(const char* pattern, fillings blanks) { found_.push_back(sentence(pattern, blanks)); }

    [[nodiscard]] std::string name(int node) const { return node_name(*data_, node); }

    void check_start() {
        if (exceeds(departure_, type_->latest_start)) {
            const lateness late(*data_, departure_, type_->latest_start);
            note("cannot leave before %, after its latest start at %%",
                 {late.time, late.limit, awaited_goods(0)});
        }
    }

    void check_stops() {
        const std::vector<scheduled_stop>& stops = *stops_;
        std::size_t trip = 0;
        for (std::size_t index = 0; index < stops.size(); ++index) {
            const scheduled_stop& stop = stops[index];
            const double latest = data_->window(stop.node).latest;
            if (index > 0 && time_to_drive(*data_, stops[index - 1].node, stop.node) == missing_arc) {
                note("drives from % to %, but that arc is missing",
                     {name(stops[index - 1].node), name(stop.node)});
            } else if (exceeds(stop.start, latest)) {
                const bool arrives_late = exceeds(stop.arrival, latest);
                const char* deed = arrives_late ? "reaches % at %" : "can serve % only at %";
                const lateness late(*data_, arrives_late ? stop.arrival : stop.start, latest);
                note("%, after its %window ends at %%",
                     {sentence(index == 0 && data_->is_depot(stop.node) ? "cannot leave % before %" : deed,
                               {name(stop.node), late.time}),
                      data_->window_count(stop.node) == 1 ? "" : "last ", late.limit, awaited_goods(trip)});
            } else if (exceeds(earliest_service(*data_, stop.node, stop.start), stop.start)) {
                note("serves % at %, when no window is open",
                     {name(stop.node), time_of_day(*data_, stop.start)});
            }
            trip = data_->is_depot(stop.node) ? index : trip;
        }
    }

    /// A stop may be late only because its trip, which begins with the row `first`, could not leave earlier.
    /// The route does not show that.
    [[nodiscard]] std::string awaited_goods(std::size_t first) const {
        const std::vector<scheduled_stop>& stops = *stops_;
        const double release = trip_release(*data_, stops, first);
        return release > 0 && release == (first == 0 ? departure_ : stops[first].departure)
                   ? sentence("; the trip must wait for goods that are released at %",
                              {time_of_day(*data_, release)})
                   : "";
    }

    void check_break(const route_schedule& plan) {
        const time_window window = type_->break_window;
        if (type_->break_duration == 0 || !exceeds(end_, window.latest) ||
            !exceeds(window.latest, departure_)) {
            return;
        }
        if (!plan.rest) {
            note("has no time for its break, which must start between % and %",
                 {time_of_day(*data_, window.earliest), time_of_day(*data_, window.latest)});
        } else if (exceeds(plan.rest->start, window.latest)) {
            const lateness late(*data_, plan.rest->start, window.latest);
            note("can start its break only at %, after the break window ends at %", {late.time, late.limit});
        }
    }

    void check_rides(const std::vector<int>& shipment_at) {
        const std::vector<scheduled_stop>& stops = *stops_;
        for (auto stop = stops.begin(); stop != stops.end(); ++stop) {
            if (shipment_at[stop->node] == no_shipment) {
                continue;
            }
            const shipment& goods = data_->shipments[shipment_at[stop->node]];
            if (stop->node != goods.pickup || goods.longest_ride == unlimited) {
                continue;
            }
            auto delivery = stop;
            while (delivery != stops.end() && delivery->node != goods.delivery) {
                ++delivery;
            }
            const double loaded = stop->start + data_->service_time(goods.pickup);
            if (delivery != stops.end() && exceeds(delivery->start, loaded + goods.longest_ride)) {
                note("gives the shipment from % to % a ride of %, above its longest ride of %",
                     {name(goods.pickup), name(goods.delivery),
                      shown_above(delivery->start - loaded, goods.longest_ride), goods.longest_ride});
            }
        }
    }

    void check_end() {
        if (exceeds(end_, type_->shift.latest)) {
            const lateness late(*data_, end_, type_->shift.latest);
            note("ends at %, after its shift ends at %", {late.time, late.limit});
        }
        // The duration is a difference of two times, and is no more exact than they are.
        if (const double limit = type_->longest_duration; exceeds(end_, departure_ + limit)) {
            note(departure_ == type_->latest_start
                     ? "lasts % from its departure to its end, above its vehicle's limit of %; it may not "
                       "start after %"
                     : "lasts % from its departure to its end, above its vehicle's limit of %",
                 {shown_above(end_ - departure_, limit), limit, time_of_day(*data_, departure_)});
        }
    }

    const instance* data_;
    const std::vector<scheduled_stop>* stops_;
    const vehicle_type* type_;
    double departure_;
    double end_;
    std::vector<std::string> found_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
