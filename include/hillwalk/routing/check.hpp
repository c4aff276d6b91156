#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validate.hpp>

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// What `check` has found out about a list of routes.
struct check_result {
    /// The total distance. It is infinite if a route drives a missing arc.
    double distance = 0;
    /// The number of routes that are not empty.
    int vehicles = 0;
    /// A sentence for each constraint that is broken.
    std::vector<std::string> violations{};

    /// Whether no constraint is broken.
    [[nodiscard]] bool feasible() const { return violations.empty(); }

    friend std::ostream& operator<<(std::ostream& out, const check_result& result) {
        out << (result.feasible() ? "feasible" : "infeasible") << ": distance " << result.distance
            << ", vehicles " << result.vehicles << '\n';
        for (const std::string& violation : result.violations) {
            out << "- " << violation << '\n';
        }
        return out;
    }
};

namespace detail {

/// Reports the fullest leg only: one overload would otherwise be named at every stop.
inline void check_load(const instance& data, const std::vector<int>& route, const std::string& name,
                       check_result& result) {
    double load = 0;
    for (const int customer : route) {
        load += data.demand(customer);
    }
    double most = load;
    int most_after = depot;
    for (const int customer : route) {
        load += data.pickup(customer) - data.demand(customer);
        if (load > most) {
            most = load;
            most_after = customer;
        }
    }
    if (exceeds(most, data.capacity)) {
        result.violations.push_back(name + " leaves " + node_name(data, most_after) + " with a load of " +
                                    figure_above(most, data.capacity) + ", above the capacity of " +
                                    figure(data.capacity));
    }
}

inline void check_travel(const instance& data, std::vector<int> stops, const std::string& name,
                         check_result& result) {
    stops.push_back(depot);
    double time = data.window(depot).earliest;
    double distance = 0;
    double service = 0;
    int from = depot;
    for (const int to : stops) {
        const time_window window = data.window(to);
        if (!data.distances.has_arc(from, to)) {
            result.violations.push_back(name + " drives from " + node_name(data, from) + " to " +
                                        node_name(data, to) + ", but that arc is missing");
            // Its times from here on would be those of no real drive, so only the rest is checked.
            result.distance = missing_arc;
            from = to;
            continue;
        }
        distance += data.distances(from, to);
        time += data.distances(from, to);
        if (exceeds(time, window.latest)) {
            result.violations.push_back(name + " reaches " + node_name(data, to) + " at " +
                                        figure_above(time, window.latest) + ", after its window ends at " +
                                        figure(window.latest));
        }
        time = std::max(time, window.earliest) + data.service_time(to);
        service += data.service_time(to);
        from = to;
    }
    if (exceeds(distance + service, data.duration_limit)) {
        result.violations.push_back(name + " has a duration of " +
                                    figure_above(distance + service, data.duration_limit) +
                                    ", above the limit of " + figure(data.duration_limit));
    }
    result.distance += distance;
}

} // namespace detail

/// Verifies a solution: drives `routes` stop by stop, and names each constraint that they break. It shares no
/// arithmetic with the search, so that each can test the other. Throws `invalid_instance` for bad `data`.
inline check_result check(const instance& data, const route_list& routes) {
    validate(data);
    check_result result;
    std::vector<int> visits(data.distances.size());
    for (std::size_t index = 0; index < routes.size(); ++index) {
        const std::string name = "route " + std::to_string(index + 1);
        std::vector<int> route;
        for (const int customer : routes[index]) {
            if (customer >= 1 && customer <= data.customers()) {
                route.push_back(customer);
                ++visits[customer];
            } else {
                result.violations.push_back(name + " visits customer " + std::to_string(customer) +
                                            ", but the customers are numbered 1 to " +
                                            std::to_string(data.customers()));
            }
        }
        if (!route.empty()) {
            ++result.vehicles;
            detail::check_load(data, route, name, result);
            detail::check_travel(data, route, name, result);
        }
    }
    for (int customer = 1; customer <= data.customers(); ++customer) {
        if (visits[customer] != 1) {
            result.violations.push_back(detail::node_name(data, customer) +
                                        (visits[customer] == 0
                                             ? " is not visited"
                                             : " is visited " + std::to_string(visits[customer]) + " times"));
        }
    }
    if (result.vehicles > data.vehicles) {
        result.violations.push_back("the solution uses " + std::to_string(result.vehicles) +
                                    " vehicles, above the limit of " + std::to_string(data.vehicles));
    }
    return result;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
