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

inline constexpr int depot = 0;
inline constexpr double unlimited = std::numeric_limits<double>::infinity();
inline constexpr int unlimited_vehicles = std::numeric_limits<int>::max();

/// When service may start. The depot's window bounds the departure and the return.
struct time_window {
    double earliest = 0;
    double latest = unlimited;
    friend bool operator==(const time_window&, const time_window&) = default;
};

enum class objective : std::uint8_t {
    distance,
    fleet ///< Fewest vehicles first, then distance.
};

/// The data of a routing problem. Each vector is empty, or has one entry for each node, the depot's first.
struct instance {
    std::string name{};
    distance_table distances{};
    std::vector<double> demands{}; ///< Carried from the depot to the customer.
    std::vector<double> pickups{}; ///< Carried from the customer to the depot.
    std::vector<double> service_times{};
    std::vector<time_window> windows{};
    double capacity = unlimited;
    double duration_limit = unlimited; ///< On a route's travel and service, waiting aside.
    int vehicles = unlimited_vehicles;
    routing::objective objective = routing::objective::distance;
    std::vector<point> display_points{}; ///< Where to draw the nodes, if the distances have no points.
    std::vector<std::string> ids{};      ///< What the user calls each node.

    [[nodiscard]] int customers() const { return distances.size() - 1; }
    [[nodiscard]] double demand(int node) const { return amount(demands, node); }
    [[nodiscard]] double pickup(int node) const { return amount(pickups, node); }
    [[nodiscard]] double service_time(int node) const { return amount(service_times, node); }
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

/// Each route's customers in order, numbered from 1, with the depot left out.
using route_list = std::vector<std::vector<int>>;

/// How far a sum may pass `limit` and still count as within it. Sums of decimals such as 0.1 are inexact in
/// binary, and an arrival exactly at a window's end must not fail for that.
inline double allowance(double limit) {
    return 1e-9 + (1e-13 * std::abs(limit));
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
