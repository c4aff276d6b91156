#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <array>
#include <cstddef>

namespace hillwalk::routing {
namespace detail {

// One feature of a working day, and whether an instance has it.
struct workday_need {
    bool present;
    const char* words;
    const char* rule; // The library's rule for it.
    const char* flag; // What a rule declares if it sees to it.
};

inline constexpr std::size_t workday_features = 11;

inline std::array<workday_need, workday_features> workday_needs(const instance& data) {
    const auto any = [](const auto& items, auto holds) {
        for (const auto& item : items) {
            if (holds(item)) {
                return true;
            }
        }
        return false;
    };
    using type = const vehicle_type&;
    constexpr const char* timed = "timetable_rule";
    return {{{any(data.later_windows, [](const auto& windows) { return !windows.empty(); }),
              "several time windows at a stop", timed, "keeps_later_windows"},
             {any(data.late_costs, [](double cost) { return cost != 0; }), "late costs", timed,
              "keeps_late_costs"},
             {any(data.fleet, [](type each) { return each.break_duration != 0; }), "breaks", timed,
              "keeps_breaks"},
             {any(data.fleet,
                  [](type each) { return each.overtime_cost != 0 && each.regular_duration < unlimited; }),
              "overtime", timed, "keeps_overtime"},
             {any(data.fleet, [](type each) { return each.latest_start != unlimited; }), "a latest start",
              timed, "keeps_latest_start"},
             {any(data.fleet, [](type each) { return each.speed_factor != 1; }), "speed factors", timed,
              "keeps_speed_factors"},
             {any(data.shipments, [](const shipment& each) { return each.longest_ride != unlimited; }),
              "a longest ride", timed, "keeps_ride_times"},
             {any(data.fleet, [](type each) { return each.most_stops != unlimited_stops; }),
              "a limit on a route's stops", "most_stops_rule", "keeps_most_stops"},
             {any(data.fleet, [](type each) { return each.longest_distance != unlimited; }),
              "a limit on a route's distance", "longest_distance_rule", "keeps_longest_distance"},
             {any(data.fleet, [](type each) { return each.start == free_start; }), "a free start",
              "free_start_rule", "keeps_free_start"},
             {data.longest_route_cost != 0, "a cost of the longest route", "longest_route_cost_rule",
              "keeps_longest_route_cost"}}};
}

} // namespace detail

/// Whether the instance has anything that `rich_vrp` refuses and `workday_vrp` takes: later windows, late
/// costs, breaks, overtime, a latest or a free start, speed factors, ride times, limits on a route's stops or
/// its distance, or a cost of the longest route.
inline bool needs_workday(const instance& data) {
    bool needed = false;
    for (const detail::workday_need& need : detail::workday_needs(data)) {
        needed = needed || need.present;
    }
    return needed;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
