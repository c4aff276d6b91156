#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Checks that the working day of each vehicle type makes sense, and the longest ride of each shipment.

#include <hillwalk/routing/validation/invalid_entry.hpp>
#include <hillwalk/routing/validation/well_formed.hpp>

#include <iterator>
#include <string>

namespace hillwalk::routing::detail {

inline void validate_break(const instance& data, const vehicle_type& type, const std::string& name) {
    const time_window window = type.break_window;
    const time_window shift = type.shift;
    validate_amount(type.break_duration, "break duration", name);
    validate_amount(window.earliest, "earliest start of the break", name);
    if (!(window.latest >= window.earliest)) {
        refuse<invalid_instance>(
            "the break window of % ends at %, before it starts at %",
            {name, time_of_day(data, window.latest), time_of_day(data, window.earliest)});
    }
    if (type.break_duration == 0) {
        return;
    }
    // Every route ends before such a window does, so none would take the break.
    validate_that(window.latest < unlimited, "% has a break duration, but no break window with an end",
                  {name});
    if (exceeds(shift.earliest + type.break_duration, shift.latest)) {
        refuse<invalid_instance>("the break of % is longer than its shift from % to %",
                                 {name, time_of_day(data, shift.earliest), time_of_day(data, shift.latest)});
    }
    // A shift that is over when the window closes needs no break.
    if (window.latest < shift.latest && exceeds(window.earliest + type.break_duration, shift.latest)) {
        const lateness late(data, window.earliest + type.break_duration, shift.latest);
        refuse<invalid_instance>("the break of % is over at % at the earliest, but its shift ends at %",
                                 {name, late.time, late.limit});
    }
}

inline void validate_workday_of(const instance& data, const vehicle_type& type, const std::string& name) {
    const char* too_low = "the % of % is %, and must be at least %";
    validate_that(type.most_stops >= 1, too_low, {"limit on the stops", name, type.most_stops, 1});
    validate_that(type.longest_distance >= 0, too_low, {"longest distance", name, type.longest_distance, 0});
    validate_that(type.regular_duration >= 0, too_low, {"regular duration", name, type.regular_duration, 0});
    validate_that(type.latest_start >= 0, too_low, {"latest start", name, type.latest_start, 0});
    validate_amount(type.overtime_cost, "overtime cost", name);
    validate_that(type.overtime_cost == 0 || type.regular_duration < unlimited,
                  "% has an overtime cost, but no regular duration from which overtime counts", {name});
    validate_that(type.speed_factor >= 1e-6 && type.speed_factor <= 1e6,
                  "the speed factor of % is %, and must be a number between 1e-6 and 1e6",
                  {name, type.speed_factor});
    if (exceeds(type.shift.earliest, type.latest_start)) {
        const lateness late(data, type.shift.earliest, type.latest_start);
        refuse<invalid_instance>("the latest start of % is %, before its shift starts at %",
                                 {name, late.limit, late.time});
    }
    validate_break(data, type, name);
}

/// The other members of the types and the shipments must be valid.
inline void validate_workdays(const instance& data) {
    for (int type = 0; type < std::ssize(data.fleet); ++type) {
        try {
            validate_workday_of(data, data.fleet[type], type_name(data, type));
        } catch (const invalid_instance& fault) {
            throw invalid_entry(fault.what(), invalid_entry::lists::fleet, type);
        }
    }
    for (int position = 0; position < std::ssize(data.shipments); ++position) {
        if (const shipment& goods = data.shipments[position]; !(goods.longest_ride >= 0)) {
            throw invalid_entry(
                sentence(
                    "the longest ride of the shipment from % to % is %, and must be at least 0",
                    {node_name(data, goods.pickup), node_name(data, goods.delivery), goods.longest_ride}),
                invalid_entry::lists::shipments, position);
        }
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
