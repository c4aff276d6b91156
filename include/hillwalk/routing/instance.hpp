#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/distance_table.hpp>
#include <hillwalk/routing/vehicle_type.hpp>

#include <cassert>
#include <cstdint>
#include <functional>
#include <iterator>
#include <string>
#include <vector>

namespace hillwalk::routing {

namespace detail {

/// The largest demand, time or other amount that an instance may hold. It is large enough for time windows in
/// milliseconds since 1970, and small enough for whole numbers to add up exactly in a `double`.
inline constexpr double largest_amount = 1e14;

} // namespace detail

/// What a routing problem minimizes.
enum class objective : std::uint8_t {
    distance, ///< The total distance, or the total cost where there are vehicle costs or prizes.
    fleet     ///< The number of vehicles first, and then the distance or cost.
};

// A CVRP uses none of the next three types. To follow one, go on at `instance`.

/// Where in a route the backhauls may stand, which are the customers with a pickup.
enum class backhauls : std::uint8_t {
    anywhere,        ///< Before, between and after the deliveries. A customer may have both.
    last,            ///< After all the customers with a demand.
    last_never_alone ///< The same, and a route with a backhaul must make a delivery too, as in the VRPB.
};

/// A further kind of load, such as volume besides weight. Each list is empty, or has one entry for each node.
struct load_kind {
    std::string name{};            ///< What the user calls it, for messages and output.
    std::vector<double> demands{}; ///< How much is carried from a depot to each customer.
    std::vector<double> pickups{}; ///< How much is carried from each customer to a depot.
    double capacity = unlimited;   ///< The most that a vehicle may carry, unless its type says otherwise.
};

/// Goods that go from one customer to another. One route visits both, the pickup first. The goods stay on
/// board through a reload, which is a return to a depot between two trips. If either customer has a prize,
/// which makes it optional, the two are served or left out together.
struct shipment {
    int pickup = 0;                ///< The customer at which they are loaded.
    int delivery = 0;              ///< The customer at which they are unloaded.
    std::vector<double> amounts{}; ///< How much of each kind of load they are. Missing entries are 0.
    /// The most time from the end of the service at the pickup to the start of that at the delivery.
    double longest_ride = unlimited;
};

/// The data of a routing problem. Its nodes are the depot, which is node 0, and the customers, from 1 on.
/// Each list of values for the nodes, such as `demands`, is either empty or has one entry for each node.
///
/// A CVRP needs only `distances`, `demands` and `capacity`. The members from `further_depots` to
/// `reload_time` describe richer problems, and need a model such as `rich_vrp`.
struct instance {
    /// What to call it in reports and plots.
    std::string name{};
    /// The distances. They are the travel times too, unless there are `durations`.
    distance_table distances{};
    /// The load that is carried from the depot to each customer.
    std::vector<double> demands{};
    /// The load that is carried from each customer to the depot.
    std::vector<double> pickups{};
    /// How long a vehicle stays at each customer, in the unit of the travel times.
    std::vector<double> service_times{};
    /// When each service may start.
    std::vector<time_window> windows{};
    /// The most that a vehicle may carry at any time. A vehicle type in `fleet` may have its own capacity.
    double capacity = unlimited;
    /// The most travel and service time in a route. Waiting does not count.
    double duration_limit = unlimited;
    /// The most routes that a solution may have.
    int vehicles = unlimited_vehicles;
    /// What to minimize.
    routing::objective objective = routing::objective::distance;
    /// Where to draw the nodes, if the distances have no points.
    std::vector<point> display_points{};
    /// What the user calls each node, for messages and output.
    std::vector<std::string> ids{};
    /// The number of depots besides node 0. They are the last nodes, so the customers are always the nodes
    /// from 1 on.
    int further_depots = 0;
    /// The vehicles. If it is empty, they are all alike, and start and end at node 0.
    std::vector<vehicle_type> fleet{};
    /// The travel times, where they differ from the distances.
    distance_table durations{};
    /// The kinds of load besides that of `demands` and `pickups`, which is the first.
    std::vector<load_kind> further_loads{};
    /// What it costs to leave each customer out. One with a prize above 0 is optional, and the others must be
    /// served.
    std::vector<double> prizes{};
    /// The skills that a vehicle must have to serve each customer.
    std::vector<std::vector<std::string>> needed_skills{};
    /// Whether pickups must wait until the deliveries are done.
    routing::backhauls backhauls = routing::backhauls::anywhere;
    /// The goods that go from one customer to another. No customer is part of two.
    std::vector<shipment> shipments{};
    /// When each customer's goods are ready. The trip that serves it must not leave its depot before.
    std::vector<double> release_times{};
    /// How long a vehicle stays at a depot to reload. It counts as service time.
    double reload_time = 0;
    /// Spells a time of day for messages and plans, as in "08:30". If it is empty, times are plain numbers.
    std::function<std::string(double time, bool with_seconds)> clock{};

    /// The windows of each customer that come after its first, which is in `windows`. They are in order, and
    /// do not overlap. The service starts within one of them.
    std::vector<std::vector<time_window>> later_windows{};
    /// What each unit of time costs by which a customer's service starts after its last window. Above 0, the
    /// end of that window is soft.
    std::vector<double> late_costs{};
    /// What each unit of the longest route's distance adds to the cost. It balances the routes.
    double longest_route_cost = 0;

    /// The number of customers: all nodes but the depots.
    [[nodiscard]] int customers() const { return distances.size() - 1 - further_depots; }
    /// Whether a node is a customer.
    [[nodiscard]] bool is_customer(int node) const { return node >= 1 && node <= customers(); }
    /// Whether a node is one of the depots.
    [[nodiscard]] bool is_depot(int node) const {
        return node == depot || (node > customers() && node < distances.size());
    }
    /// The number of kinds of load, at least 1.
    [[nodiscard]] int load_kinds() const { return 1 + static_cast<int>(further_loads.size()); }
    /// The travel times: the `durations`, or else the `distances`.
    [[nodiscard]] const distance_table& travel_times() const {
        return durations.size() > 0 ? durations : distances;
    }
    /// A node's demand. It is 0 for a depot, and where there are no demands.
    [[nodiscard]] double demand(int node) const { return amount(demands, node); }
    /// A node's pickup. It is 0 for a depot, and where there are no pickups.
    [[nodiscard]] double pickup(int node) const { return amount(pickups, node); }
    /// A node's service time. It is 0 for a depot, and where there are none.
    [[nodiscard]] double service_time(int node) const { return amount(service_times, node); }
    /// A node's demand of one kind of load, counted from 0.
    [[nodiscard]] double demand_of(int kind, int node) const {
        assert(kind >= 0 && kind < load_kinds() && "the kind of load must exist");
        return amount(kind == 0 ? demands : further_loads[kind - 1].demands, node);
    }
    /// A node's pickup of one kind of load, counted from 0.
    [[nodiscard]] double pickup_of(int kind, int node) const {
        assert(kind >= 0 && kind < load_kinds() && "the kind of load must exist");
        return amount(kind == 0 ? pickups : further_loads[kind - 1].pickups, node);
    }
    /// A node's prize. It is 0 for a depot, and where there are no prizes.
    [[nodiscard]] double prize(int node) const { return amount(prizes, node); }
    /// A node's release time. It is 0 for a depot, and where there are none.
    [[nodiscard]] double release_time(int node) const { return amount(release_times, node); }
    /// What each unit of lateness costs at a node. It is 0 for a depot, and where the windows are hard.
    [[nodiscard]] double late_cost(int node) const { return amount(late_costs, node); }
    /// The span in which a node's service may start at all: from the opening of its first window to the close
    /// of its last, or without end if that is soft. It is always open where there are no windows.
    [[nodiscard]] time_window window(int node) const {
        time_window span = window_at(node, 0);
        if (!later_windows.empty() || !late_costs.empty()) {
            span.latest = late_cost(node) > 0 ? unlimited : due_time(node);
        }
        return span;
    }
    /// How many windows a node has, at least 1. A depot has one.
    [[nodiscard]] int window_count(int node) const {
        return later_windows.empty() || is_depot(node) ? 1 : 1 + static_cast<int>(later_windows[node].size());
    }
    /// One of a node's windows as it was given, counted from 0: that in `windows`, then the `later_windows`.
    [[nodiscard]] time_window window_at(int node, int index) const {
        assert(node >= 0 && (windows.empty() || node < std::ssize(windows)) && "the node must exist");
        assert(index >= 0 && (index == 0 || index < window_count(node)) && "the window must exist");
        return index > 0 ? later_windows[node][index - 1] : windows.empty() ? time_window{} : windows[node];
    }
    /// When a node's last window closes. A service that starts after this is late.
    [[nodiscard]] double due_time(int node) const { return window_at(node, window_count(node) - 1).latest; }

private:
    [[nodiscard]] double amount(const std::vector<double>& amounts, int node) const {
        assert(node >= 0 && (amounts.empty() || node < std::ssize(amounts)) && "the node must exist");
        return is_depot(node) || amounts.empty() ? 0 : amounts[node];
    }
};

/// A solution as plain data: each route's customers in order, numbered from 1, with the depots at its ends
/// left out. A depot inside a route is a reload: the vehicle returns there to load for another trip.
using route_list = std::vector<std::vector<int>>;
/// The vehicle type of each route of a `route_list`, as a position in the instance's `fleet`.
using type_list = std::vector<int>;

/// The numerical tolerance: how far a sum may pass `limit` and still count as within it. Sums of decimals
/// such as 0.1 are inexact in binary, and an arrival exactly at a window's end must not fail for that.
inline double allowance(double limit) {
    return 1e-9 + (1e-13 * std::abs(limit));
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
