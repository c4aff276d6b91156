#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/distance_table.hpp>

#include <cassert>
#include <cstdint>
#include <iterator>
#include <limits>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// The node at which every route begins and ends. The customers are the nodes from 1 on.
inline constexpr int depot = 0;
/// In place of a capacity, a time or another limit: there is none.
inline constexpr double unlimited = std::numeric_limits<double>::infinity();
/// In place of a number of vehicles: a solution may use as many as it likes.
inline constexpr int unlimited_vehicles = std::numeric_limits<int>::max();

/// When service may start. The depot's window bounds the departure and the return.
struct time_window {
    double earliest = 0;       ///< A vehicle that comes before this time waits.
    double latest = unlimited; ///< A vehicle must not come after this time.
    friend bool operator==(const time_window&, const time_window&) = default;
};

/// What a routing problem minimizes.
enum class objective : std::uint8_t {
    distance, ///< The total distance.
    fleet     ///< The number of vehicles first, and then the distance.
};

/// The data of a routing problem. Each vector is empty, or has one entry for each node, the depot's first.
struct instance {
    /// What to call it in reports and plots.
    std::string name{};
    /// The distances, which are the travel times too.
    distance_table distances{};
    /// The load that is carried from the depot to each customer.
    std::vector<double> demands{};
    /// The load that is carried from each customer to the depot.
    std::vector<double> pickups{};
    /// How long a vehicle stays at each customer, in the unit of the distances.
    std::vector<double> service_times{};
    /// When each service may start.
    std::vector<time_window> windows{};
    /// The most that a vehicle may carry at any time.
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

    /// The number of customers: all nodes but the depot.
    [[nodiscard]] int customers() const { return distances.size() - 1; }
    /// A node's demand. It is 0 for the depot, and where there are no demands.
    [[nodiscard]] double demand(int node) const { return amount(demands, node); }
    /// A node's pickup. It is 0 for the depot, and where there are no pickups.
    [[nodiscard]] double pickup(int node) const { return amount(pickups, node); }
    /// A node's service time. It is 0 for the depot, and where there are none.
    [[nodiscard]] double service_time(int node) const { return amount(service_times, node); }
    /// A node's time window. It is always open where there are no windows.
    [[nodiscard]] time_window window(int node) const {
        assert(node >= 0 && (windows.empty() || node < std::ssize(windows)) && "the node must exist");
        return windows.empty() ? time_window{} : windows[node];
    }

private:
    static double amount(const std::vector<double>& amounts, int node) {
        assert(node >= 0 && (amounts.empty() || node < std::ssize(amounts)) && "the node must exist");
        return node == depot || amounts.empty() ? 0 : amounts[node];
    }
};

/// A solution as plain data: each route's customers in order, numbered from 1, with the depot left out.
using route_list = std::vector<std::vector<int>>;

/// How far a sum may pass `limit` and still count as within it. Sums of decimals such as 0.1 are inexact in
/// binary, and an arrival exactly at a window's end must not fail for that.
inline double allowance(double limit) {
    return 1e-9 + (1e-13 * std::abs(limit));
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
