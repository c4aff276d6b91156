#pragma once

// Tiny random instances with any mix of a working day's features and a fleet's, in the oracle's whole
// numbers.

#include <hillwalk/core/random.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

namespace workdays {

namespace routing = hillwalk::routing;

/// The data is valid, but may have no solution.
class generator {
public:
    generator(int customers, std::uint64_t seed)
        : random_(seed), customers_(customers), nodes_(customers + (seldom() ? 2 : 1)),
          density_(random_.uniform(0.15, 0.55)), has_speeds_(feature()) {
        data_.further_depots = nodes_ - customers - 1;
        draw_places();
        draw_windows();
        draw_orders();
        for (int types = random_.between(1, 2); types > 0; --types) {
            data_.fleet.push_back(draw_type());
        }
        if (random_.chance(0.1)) {
            data_.fleet.back().count = 1;
            data_.fleet.back().beginning = {1};
        }
        data_.vehicles = random_.chance(0.1) ? 2 : routing::unlimited_vehicles;
        data_.duration_limit = random_.chance(0.1) ? whole(12, 30) : routing::unlimited;
        data_.longest_route_cost = feature() ? whole(1, 6) / 2 : 0;
    }

    [[nodiscard]] const routing::instance& data() const { return data_; }

private:
    bool feature() { return random_.chance(density_); }
    bool seldom() { return random_.chance(0.2); }
    double whole(int least, int most) { return random_.between(least, most); }
    int any_depot() { return data_.further_depots > 0 && random_.chance(0.5) ? nodes_ - 1 : routing::depot; }

    /// For each node. A share of the customers get a whole number up to `most`, and the others 0.
    std::vector<double> amounts(double share, int most) {
        std::vector<double> drawn(nodes_);
        for (int customer = 1; customer <= customers_; ++customer) {
            drawn[customer] = random_.chance(share) ? whole(1, most) : 0;
        }
        return drawn;
    }

    /// Points on a line, a grid of streets, or any numbers at all. With speed factors, the times are even.
    routing::distance_table draw_table() {
        const int step = has_speeds_ ? 2 : 1;
        const int kind = random_.between(0, 4);
        std::vector<routing::point> points(nodes_);
        for (routing::point& point : points) {
            point = kind < 2 ? routing::point{step * whole(0, 6 / step), 0}
                             : routing::point{step * whole(0, 4 / step), step * whole(0, 3 / step)};
        }
        if (kind < 2) {
            return routing::distance_table::from_coordinates(points);
        }
        return routing::distance_table::from_function(nodes_, [&](int from, int to) {
            if (kind < 4 || from == to) {
                return std::abs(points[from].x - points[to].x) + std::abs(points[from].y - points[to].y);
            }
            return random_.chance(0.03) ? routing::missing_arc : step * whole(0, 7 / step);
        });
    }

    void draw_places() {
        data_.distances = draw_table();
        if (seldom()) {
            data_.durations = draw_table();
        }
    }

    void draw_windows() {
        const bool has_later = random_.chance(1.4 * density_);
        const double share = has_later ? 0.8 : random_.uniform(0, 0.9);
        data_.windows.resize(nodes_);
        data_.later_windows.resize(has_later ? nodes_ : 0);
        for (int node = 0; node < nodes_; ++node) {
            if (node == routing::depot || node > customers_) {
                data_.windows[node] =
                    seldom() ? routing::time_window{whole(0, 5), whole(20, 45)} : routing::time_window{};
            } else if (random_.chance(share)) {
                const double opens = whole(0, has_later ? 6 : 18);
                double closes = opens + whole(0, has_later ? 3 : 10);
                data_.windows[node] = {opens, closes};
                for (int more = has_later ? random_.between(1, 2) : 0; more > 0; --more) {
                    const double reopens = closes + whole(0, 10);
                    closes = more == 1 && seldom() ? routing::unlimited : reopens + whole(0, 3);
                    data_.later_windows[node].push_back({reopens, closes});
                }
            }
        }
        if (feature()) {
            data_.late_costs = amounts(0.7, 4);
        }
        data_.service_times = amounts(0.7, 3);
        data_.reload_time = whole(0, 2);
        if (seldom()) {
            data_.release_times = amounts(0.4, 12);
        }
    }

    void draw_orders() {
        data_.demands = amounts(0.8, 4);
        data_.pickups = amounts(seldom() ? 0.5 : 0, 4);
        data_.prizes = amounts(random_.chance(0.4) ? 0.7 : 0, 40);
        const bool shipping = random_.chance(0.45);
        for (int pickup = 1; shipping && pickup < std::min(customers_, 5); pickup += random_.between(2, 3)) {
            data_.shipments.push_back(
                {pickup, pickup + 1, {whole(0, 3)}, seldom() ? routing::unlimited : whole(3, 12)});
        }
    }

    routing::vehicle_type draw_type() {
        routing::vehicle_type type{.count = random_.between(1, 3), .capacities = {whole(6, 16)}};
        type.fixed_cost = seldom() ? whole(1, 15) : 0;
        type.distance_cost = seldom() ? whole(1, 4) / 2 : 1;
        type.time_cost = random_.chance(0.5) ? whole(1, 4) / 2 : 0;
        type.start = random_.chance(0.6 * density_) ? routing::free_start : any_depot();
        type.end = seldom() ? routing::open_end : seldom() ? any_depot() : routing::back_to_start;
        type.shift = feature() ? routing::time_window{whole(0, 5), whole(20, 45)} : routing::time_window{};
        type.longest_duration = seldom() ? whole(10, 28) : routing::unlimited;
        if (random_.chance(0.1)) {
            type.barred_customers = {customers_};
        }
        if (seldom()) {
            type.capacities = {whole(4, 7)};
            type.reload_depots = {any_depot()};
            type.most_trips = random_.chance(0.5) ? 2 : routing::unlimited_trips;
        }
        draw_workday(type);
        return type;
    }

    void draw_workday(routing::vehicle_type& type) {
        type.most_stops = feature() ? random_.between(1, 3) : routing::unlimited_stops;
        type.longest_distance = feature() ? whole(6, 18) : routing::unlimited;
        type.latest_start = feature() ? type.shift.earliest + whole(0, 6) : routing::unlimited;
        if (random_.chance(1.5 * density_)) {
            const double opens = whole(2, 14);
            type.break_window = {opens, std::max(type.shift.earliest, opens + whole(0, 5))};
            type.break_duration = whole(1, 5);
        }
        if (feature()) {
            type.regular_duration = whole(0, 16);
            type.overtime_cost = whole(1, 6) / 2;
        }
        if (has_speeds_) {
            type.speed_factor = random_.chance(0.6) ? 2 : random_.chance(0.5) ? 0.5 : 1;
        }
    }

    hillwalk::random_source<> random_;
    int customers_;
    int nodes_;
    double density_; // The chance of each feature.
    bool has_speeds_;
    routing::instance data_;
};

/// The same problem with the same costs, in a unit ten times as long. Tenths are inexact in binary, so a time
/// that meets its limit exactly may seem to pass it.
inline routing::instance in_tenths(routing::instance data) {
    const auto shrink = [](auto&... values) { ((values *= 0.1), ...); };
    const auto shrink_window = [&](routing::time_window& window) { shrink(window.earliest, window.latest); };
    const auto grow = [](auto&... rates) { ((rates *= 10), ...); };
    data.distances = data.distances.scaled(0.1);
    data.durations = data.durations.size() > 0 ? data.durations.scaled(0.1) : data.durations;
    std::ranges::for_each(data.windows, shrink_window);
    for (std::vector<routing::time_window>& later : data.later_windows) {
        std::ranges::for_each(later, shrink_window);
    }
    std::ranges::for_each(data.service_times, shrink);
    std::ranges::for_each(data.release_times, shrink);
    std::ranges::for_each(data.late_costs, grow);
    shrink(data.reload_time, data.duration_limit);
    grow(data.longest_route_cost);
    for (routing::shipment& goods : data.shipments) {
        shrink(goods.longest_ride);
    }
    for (routing::vehicle_type& type : data.fleet) {
        shrink_window(type.shift);
        shrink_window(type.break_window);
        shrink(type.longest_duration, type.longest_distance, type.break_duration, type.regular_duration,
               type.latest_start);
        grow(type.distance_cost, type.time_cost, type.overtime_cost);
    }
    return data;
}

/// All of an instance, for the report of a failure.
inline std::string describe(const routing::instance& data) {
    std::ostringstream out;
    const auto list = [&](const char* name, const auto& values) {
        out << (values.empty() ? "" : name);
        for (const auto value : values) {
            out << ' ' << value;
        }
    };
    const auto window = [&](routing::time_window each) {
        out << " [" << each.earliest << ", " << each.latest << ']';
    };
    for (int node = 0; node < data.distances.size(); ++node) {
        out << (data.is_depot(node) ? "depot " : "customer ") << node << ": distances (times)";
        for (int to = 0; to < data.distances.size(); ++to) {
            out << ' ' << data.distances(node, to) << " (" << data.travel_times()(node, to) << ')';
        }
        out << ", windows";
        window(data.windows[node]);
        if (!data.later_windows.empty()) {
            std::ranges::for_each(data.later_windows[node], window);
        }
        out << '\n';
    }
    list("demands", data.demands);
    list("; pickups", data.pickups);
    list("; services", data.service_times);
    list("; prizes", data.prizes);
    list("; releases", data.release_times);
    list("; late costs", data.late_costs);
    out << "\nreload time " << data.reload_time << ", duration limit " << data.duration_limit << ", vehicles "
        << data.vehicles << ", longest route cost " << data.longest_route_cost << '\n';
    for (const routing::shipment& goods : data.shipments) {
        out << "shipment of " << goods.amounts[0] << " from " << goods.pickup << " to " << goods.delivery
            << ", ride " << goods.longest_ride << '\n';
    }
    for (const routing::vehicle_type& type : data.fleet) {
        out << "type: count " << type.count << ", capacity " << type.capacities[0] << ", fixed "
            << type.fixed_cost << ", per distance " << type.distance_cost << ", per time " << type.time_cost
            << ", start " << type.start << ", end " << type.end << ", shift";
        window(type.shift);
        out << ", longest duration " << type.longest_duration << ", trips " << type.most_trips << ", stops "
            << type.most_stops << ", longest distance " << type.longest_distance << ", latest start "
            << type.latest_start << ", overtime " << type.overtime_cost << " from " << type.regular_duration
            << ", speed " << type.speed_factor << ", break of " << type.break_duration;
        window(type.break_window);
        list(", reloads", type.reload_depots);
        list(", barred", type.barred_customers);
        list(", beginning", type.beginning);
        out << '\n';
    }
    return out.str();
}

} // namespace workdays
