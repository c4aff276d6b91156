#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/detail/data/shortest_paths.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace hillwalk::routing {
namespace detail {

/// Large enough for windows in epoch milliseconds, small enough for whole numbers to add up exactly.
inline constexpr double largest_amount = 1e14;

/// Fifteen digits hide the noise in a sum of decimals. The locale plays no part.
HILLWALK_LAZY std::string figure(double value) {
    std::array<char, 32> digits{};
    const auto written =
        std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::general, 15);
    return {digits.data(), written.ptr};
}

/// With three decimals, or as many as it takes to show that `value` is above `limit`.
HILLWALK_LAZY std::string figure_above(double value, double limit) {
    for (const double scale : {1e3, 1e6, 1e9}) {
        if (const double shown = std::round(value * scale) / scale; shown > limit) {
            return figure(shown);
        }
    }
    return figure(value);
}

HILLWALK_LAZY std::string node_name(const instance& data, int node) {
    if (node == depot) {
        return "the depot";
    }
    const std::string number = std::to_string(node);
    const bool has_own_id = static_cast<std::size_t>(node) < data.ids.size() && data.ids[node] != number;
    return "customer " + number + (has_own_id ? " (id " + data.ids[node] + ")" : "");
}

inline bool exceeds(double value, double limit) {
    return value > limit + allowance(limit);
}

HILLWALK_LAZY void validate_size(const instance& data, std::size_t size, const std::string& what) {
    if (size != 0 && size != static_cast<std::size_t>(data.distances.size())) {
        throw invalid_instance("there are " + std::to_string(size) + " " + what + " for " +
                               std::to_string(data.distances.size()) + " nodes, the depot included");
    }
}

HILLWALK_LAZY void validate_amount(const instance& data, int node, double amount, const char* what) {
    if (!(amount >= 0 && amount <= largest_amount)) {
        throw invalid_instance("the " + std::string(what) + " of " + node_name(data, node) + " is " +
                               figure(amount) + ", and must be a number between 0 and 1e14");
    }
}

HILLWALK_LAZY void validate_limit(double limit, const char* what) {
    if (!(limit >= 0)) {
        throw invalid_instance("the " + std::string(what) + " is " + figure(limit) +
                               ", and must be at least 0");
    }
}

/// Why `customer` cannot be served, given bounds on getting there and back. Empty if it can.
HILLWALK_LAZY std::string time_obstacle(const instance& data, int customer, double arrival, double there,
                                        double back) {
    const time_window window = data.window(customer);
    const double service = data.service_time(customer);
    if (there == missing_arc || back == missing_arc) {
        return there == missing_arc ? "cannot be reached from the depot, since too many arcs are missing"
                                    : "has no way back to the depot, since too many arcs are missing";
    }
    if (exceeds(arrival, window.latest)) {
        return "cannot be reached before " + figure_above(arrival, window.latest) +
               ", and its window ends at " + figure(window.latest);
    }
    const double home = std::max(arrival, window.earliest) + service + back;
    if (exceeds(home, data.window(depot).latest)) {
        return "cannot be served with a return before " + figure_above(home, data.window(depot).latest) +
               ", and the depot closes at " + figure(data.window(depot).latest);
    }
    if (exceeds(there + service + back, data.duration_limit)) {
        return "needs a route of duration " + figure_above(there + service + back, data.duration_limit) +
               " at least, and the limit is " + figure(data.duration_limit);
    }
    return {};
}

/// In a matrix, or after rounding, the way past another customer can be quicker than the direct one. Rounding
/// gains less than a service time of 2 loses.
HILLWALK_LAZY bool has_shortcuts(const instance& data) {
    bool every_stop_is_slow = true;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        every_stop_is_slow = every_stop_is_slow && data.service_time(customer) >= 2;
    }
    const rounding rule = data.distances.rounding();
    return data.distances.points().empty() ||
           !(rule == rounding::none || rule == rounding::up || every_stop_is_slow);
}

HILLWALK_LAZY void require_reachable(const instance& data) {
    const auto& distances = data.distances;
    const double departure = data.window(depot).earliest;
    std::vector<double> arrivals;
    std::vector<double> there;
    std::vector<double> back;
    for (int node = 0; node < distances.size(); ++node) {
        there.push_back(distances(depot, node));
        back.push_back(distances(node, depot));
        arrivals.push_back(departure + there.back());
    }
    const auto first_obstacle = [&]() -> std::string {
        for (int customer = 1; customer <= data.customers(); ++customer) {
            const auto obstacle =
                time_obstacle(data, customer, arrivals[customer], there[customer], back[customer]);
            if (!obstacle.empty()) {
                return node_name(data, customer) + " " + obstacle;
            }
        }
        return {};
    };
    using time_step = hillwalk::detail::function_ref<double(double, int, int)>; // One copy serves all three.
    // The search for shortcuts takes quadratic time, so it runs only where it could change the verdict.
    if (!first_obstacle().empty() && has_shortcuts(data)) {
        back = least_labels<time_step>(data, 0, [&](double time, int from, int to) {
            return time + data.service_time(from) + distances(to, from);
        });
        there = distances.symmetric() ? back
                                      : least_labels<time_step>(data, 0, [&](double time, int from, int to) {
                                            return time + data.service_time(from) + distances(from, to);
                                        });
        arrivals = data.windows.empty()
                       ? there
                       : least_labels<time_step>(data, departure, [&](double time, int from, int to) {
                             const time_window window = data.window(from);
                             return exceeds(time, window.latest)
                                        ? unlimited
                                        : std::max(time, window.earliest) + data.service_time(from) +
                                              distances(from, to);
                         });
    }
    if (const std::string obstacle = first_obstacle(); !obstacle.empty()) {
        throw unsolvable_instance(obstacle);
    }
}

/// `amounts` must be shared among the vehicles, each of which takes `limit` at most.
HILLWALK_LAZY void require_room(const instance& data, const std::vector<double>& amounts,
                                const std::string& what, double limit, const std::string& limit_name) {
    double total = 0;
    int large = 0;
    for (int customer = 1; customer < static_cast<int>(amounts.size()); ++customer) {
        if (exceeds(amounts[customer], limit)) {
            throw unsolvable_instance(node_name(data, customer) + " has a " + what + " of " +
                                      figure(amounts[customer]) + ", above the " + limit_name + " of " +
                                      figure(limit));
        }
        total += amounts[customer];
        large += exceeds(2 * amounts[customer], limit) ? 1 : 0;
    }
    const std::string fleet = std::to_string(data.vehicles) + (data.vehicles == 1 ? " vehicle" : " vehicles");
    // The second factor covers the rounding errors of a long sum.
    if (exceeds(total / data.vehicles * (1 - 1e-11), limit)) {
        throw unsolvable_instance("the total " + what + " of " + figure(total) + " is more than " + fleet +
                                  " with a " + limit_name + " of " + figure(limit) + " can take");
    }
    if (large > data.vehicles) {
        throw unsolvable_instance(std::to_string(large) + " customers have a " + what + " above half the " +
                                  limit_name + " and cannot share a route, but the fleet is " + fleet);
    }
}

} // namespace detail

/// Throws `invalid_instance`, with the cause, unless `data` describes a routing problem: each list has the
/// right length, no amount is negative, and no window ends before it starts.
inline void validate(const instance& data) {
    if (data.distances.size() == 0) {
        throw invalid_instance("the instance has no distances, not even a depot");
    }
    detail::validate_size(data, data.demands.size(), "demands");
    detail::validate_size(data, data.pickups.size(), "pickups");
    detail::validate_size(data, data.service_times.size(), "service times");
    detail::validate_size(data, data.windows.size(), "time windows");
    detail::validate_size(data, data.display_points.size(), "display points");
    detail::validate_size(data, data.ids.size(), "ids");
    detail::validate_limit(data.capacity, "capacity");
    detail::validate_limit(data.duration_limit, "duration limit");
    detail::validate_limit(data.vehicles, "number of vehicles");
    for (int node = 0; node < data.distances.size(); ++node) {
        detail::validate_amount(data, node, data.demand(node), "demand");
        detail::validate_amount(data, node, data.pickup(node), "pickup");
        detail::validate_amount(data, node, data.service_time(node), "service time");
        const time_window window = data.window(node);
        detail::validate_amount(data, node, window.earliest, "earliest time");
        if (!(window.latest >= window.earliest)) {
            throw invalid_instance("the time window of " + detail::node_name(data, node) + " ends at " +
                                   detail::figure(window.latest) + ", before it starts at " +
                                   detail::figure(window.earliest));
        }
    }
}

/// A lower bound on the number of routes: what the total demand, or the total pickup, needs.
inline int fewest_vehicles(const instance& data) {
    double demand = 0;
    double pickup = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        demand += data.demand(customer);
        pickup += data.pickup(customer);
    }
    const double needed = std::ceil(std::max(demand, pickup) / (data.capacity + allowance(data.capacity)));
    return static_cast<int>(std::min<double>(data.customers(), std::max(1.0, needed)));
}

/// Throws `unsolvable_instance` where a bound proves that valid `data` has no solution. Passing is no proof
/// that it has one.
inline void require_solvable(const instance& data) {
    if (data.customers() == 0) {
        return;
    }
    if (data.vehicles == 0) {
        throw unsolvable_instance("there are customers, but no vehicles");
    }
    detail::require_room(data, data.demands, "demand", data.capacity, "capacity");
    detail::require_room(data, data.pickups, "pickup", data.capacity, "capacity");
    detail::require_room(data, data.service_times, "service time", data.duration_limit, "duration limit");
    detail::require_reachable(data);
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
