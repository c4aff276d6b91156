#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <vector>

namespace hillwalk::routing {

/// A cost of each unit of time beyond a threshold. Several of them add up to one that rises ever more
/// steeply.
struct rising_cost {
    double from = 0; ///< Up to this time or duration it is 0.
    double rate = 0; ///< What each further unit costs, at least 0.
};

/// A rest that a driver must take, unless the route ends at or before the close of its window, or leaves at
/// or after it. It interrupts no service and no reload, but may split a leg.
struct required_rest {
    time_window window{}; ///< When it may start. It must close.
    double duration = 0;  ///< How long it takes.
};

/// What a timetable must heed at one customer or depot. Each `stop_time_rule` adds to it.
struct stop_terms {
    int node = depot; ///< The customer or depot.
    /// The position in the instance's `shipments` of the one that the stop is part of, or -1.
    int shipment = -1;
    /// When the service may start at all. At first it is the instance's `window(node)`.
    time_window span{};
    /// Times strictly between the two ends of which the service must not start. Each must end.
    std::vector<time_window> gaps{};
    /// The costs of the time at which the service starts.
    std::vector<rising_cost> start_costs{};
    /// The customer from the end of whose service `longest_ride` counts, if that comes earlier in the route.
    /// A depot will not do.
    int ride_from = depot;
    /// The most time from there to the start of this service.
    double longest_ride = unlimited;
};

/// What a timetable must heed of a vehicle type. Each `vehicle_time_rule` adds to it.
struct vehicle_terms {
    /// When it may leave. At first that is any time from the opening of its shift and its depot.
    time_window departure{};
    double latest_end = unlimited;       ///< When it must be done. At first it is the end of its shift.
    double longest_duration = unlimited; ///< The most time from the departure to the end.
    double speed = 1;                    ///< Its travel times are divided by this.
    /// Up to `most_rests`. Each must be over, however late it starts, when the window of the next opens.
    std::vector<required_rest> rests{};
    /// The costs of the time from the departure to the end. At first there is only the `time_cost`.
    std::vector<rising_cost> duration_costs{};
    /// The cost of each unit of time in which the driver neither drives, serves, reloads nor rests.
    double waiting_cost = 0;

    static constexpr int most_rests = 4; ///< Each further one multiplies the work of finding a timetable.
};

/// A `time_rule` whose `add_to(stop_terms&, instance)` is called for each customer and depot.
template <class Rule>
concept stop_time_rule =
    requires(const Rule& rule, stop_terms& terms, const instance& data) { rule.add_to(terms, data); };

/// A `time_rule` whose `add_to(vehicle_terms&, vehicle_type)` is called for each vehicle type.
template <class Rule>
concept vehicle_time_rule =
    requires(const Rule& rule, vehicle_terms& terms, const vehicle_type& type) { rule.add_to(terms, type); };

/// A constraint or a cost on a route's timetable. Such rules cannot be priced one by one: a break may make a
/// service late, and a later departure may save overtime but miss a window. So each only states its terms, of
/// the stops, of the vehicles or of both, and `timetable_rule` finds the cheapest timetable that meets them
/// all.
template <class Rule>
concept time_rule = stop_time_rule<Rule> || vehicle_time_rule<Rule>;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
