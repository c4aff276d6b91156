#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/time_window.hpp>

#include <limits>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// The first depot, and mostly the only one. The customers are the nodes from 1 on.
inline constexpr int depot = 0;
/// In place of a number of vehicles: a solution may use as many as it likes.
inline constexpr int unlimited_vehicles = std::numeric_limits<int>::max();
/// In place of a number of trips: a vehicle may reload as often as it likes.
inline constexpr int unlimited_trips = std::numeric_limits<int>::max();
/// In place of a vehicle's last depot: it returns to where it started.
inline constexpr int back_to_start = -1;
/// In place of a vehicle's last depot: its route is open, and ends with its last service.
inline constexpr int open_end = -2;
/// In place of a vehicle's first depot: its route starts with its first customer.
inline constexpr int free_start = -3;
/// In place of a number of stops: a route may have as many as it likes.
inline constexpr int unlimited_stops = std::numeric_limits<int>::max();

/// A number of vehicles that are alike. One that stays at home costs nothing, and breaks no constraint.
struct vehicle_type {
    /// What the user calls it, for messages and output.
    std::string name{};
    /// How many there are, or `unlimited_vehicles`.
    int count = 1;
    /// The most that it may carry at any time, for each kind of load in the instance's order. If the list is
    /// empty, the instance's own capacities hold.
    std::vector<double> capacities{};
    /// What it costs to use one at all.
    double fixed_cost = 0;
    /// The cost of each unit of distance.
    double distance_cost = 1;
    /// The cost of each unit of a route's duration.
    double time_cost = 0;
    /// The depot that it leaves from, or `free_start`.
    int start = depot;
    /// The depot at which it ends, or `back_to_start`, or `open_end`.
    int end = back_to_start;
    /// It leaves no earlier than the shift begins, and is done when that ends.
    time_window shift{};
    /// The longest duration of a route, with travel, service and waiting. It counts from the departure, and
    /// the vehicle leaves as late as that helps.
    double longest_duration = unlimited;
    /// What it has that some customers need, such as "tail lift"; see `instance::needed_skills`.
    std::vector<std::string> skills{};
    /// The customers that it must not serve, whatever its skills.
    std::vector<int> barred_customers{};
    /// The customers with which its route must begin, such as those that it has served already. With any, the
    /// count must be 1.
    std::vector<int> beginning{};
    /// The depots to which it may return on the way, to unload and to load for another trip.
    std::vector<int> reload_depots{};
    /// The most trips in a route, at least 1. Each reload begins one more.
    int most_trips = unlimited_trips;

    /// The most customers in a route. Reloads do not count.
    int most_stops = unlimited_stops;
    /// The longest distance of a route.
    double longest_distance = unlimited;
    /// When the driver's break may start. A route that has ended when this window closes, or starts only
    /// then, needs none.
    time_window break_window{};
    /// How long the break takes. With 0 there is none.
    double break_duration = 0;
    /// The duration of a route from which overtime counts.
    double regular_duration = unlimited;
    /// The cost of each unit of overtime, on top of `time_cost`.
    double overtime_cost = 0;
    /// It leaves no later than this.
    double latest_start = unlimited;
    /// Its travel times are the instance's, divided by this.
    double speed_factor = 1;

    /// The depot at which it ends, or `open_end`. After a `free_start` there is none to come back to.
    [[nodiscard]] int last_depot() const {
        return end != back_to_start ? end : start == free_start ? open_end : start;
    }
    friend bool operator==(const vehicle_type&, const vehicle_type&) = default;
};

/// The vehicle of a route, as a rule sees it. Its `capacities` are always filled in.
struct vehicle : vehicle_type {
    int type = 0; ///< Its type's position in the instance's `fleet`.
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
