#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The bounds by which a model proves that an instance has no solution. Each must hold for every solution
// there could be.

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/network/shortest_paths.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

/// The sum of the `required` customers' amounts, a little less, which covers the rounding errors of a long
/// sum.
inline double least_total(const std::vector<double>& amounts, const std::vector<int>& required) {
    double total = 0;
    for (const int customer : required) {
        total += amounts.empty() ? 0 : amounts[customer];
    }
    return total * (1 - 1e-12);
}

/// Throws unless the `amounts` of the `required` customers, such as their demands, may fit into the vehicles.
/// A trip from the depot and back takes `limit` at most. Each vehicle makes one trip, as in a CVRP, unless
/// there may be `several_trips`.
inline void require_room(const instance& data, const std::vector<int>& required,
                         const std::vector<double>& amounts, filling what, double limit, filling limit_name,
                         bool several_trips) {
    if (amounts.empty()) {
        return;
    }
    int large = 0;
    double total = 0;
    for (const int customer : required) {
        if (exceeds(amounts[customer], limit)) {
            refuse<unsolvable_instance>(
                "% has a % of %, above the % of %",
                {node_name(data, customer), what, amounts[customer], limit_name, limit});
        }
        total += amounts[customer];
        large += exceeds(2 * amounts[customer], limit) ? 1 : 0;
    }
    const int vehicles = most_vehicles(data);
    const char* plural = vehicles == 1 ? "" : "s";
    if (!several_trips && exceeds(least_total(amounts, required) / vehicles, limit)) {
        refuse<unsolvable_instance>("the total % of % is more than % vehicle% with a % of % can take",
                                    {what, total, vehicles, plural, limit_name, limit});
    }
    if (!several_trips && large > vehicles) {
        refuse<unsolvable_instance>(
            "% customers have a % above half the % and cannot share a route, but the fleet is % vehicle%",
            {large, what, limit_name, vehicles, plural});
    }
}

/// The least and the greatest speed factor of the vehicles.
struct speed_range {
    double slowest = unlimited;
    double fastest = 0;
};

HILLWALK_NOINLINE inline speed_range speeds_of(const instance& data) {
    speed_range speeds;
    for (const vehicle_type& type : data.fleet) {
        if (type.count > 0) {
            speeds = {std::min(speeds.slowest, type.speed_factor),
                      std::max(speeds.fastest, type.speed_factor)};
        }
    }
    return speeds.fastest > 0 ? speeds : speed_range{1, 1};
}

/// When a vehicle that arrives at a node can start the service. It is the arrival after the last window.
HILLWALK_NOINLINE inline double earliest_service(const instance& data, int node, double arrival) {
    int index = 0;
    while (index + 1 < data.window_count(node) && exceeds(arrival, data.window_at(node, index).latest)) {
        ++index;
    }
    return std::max(arrival, data.window_at(node, index).earliest);
}

/// Whether it is certain that no way past another node is shorter than the direct one.
inline bool keeps_triangle_inequality(const distance_table& table) {
    return !table.points().empty() && table.missing_length() == missing_arc &&
           (table.rounding() == rounding::none || table.rounding() == rounding::up);
}

/// Whether the triangle inequality may fail for the times. In a matrix, or after rounding, the way past
/// another stop can be quicker than the direct one. But rounding saves less than 2 units of travel time, so
/// it makes no shortcut if every stop takes at least that long. `reload_time` is unlimited where nobody
/// reloads.
inline bool has_shortcuts(const instance& data, double reload_time) {
    const double most_saved = 2 / speeds_of(data).slowest;
    bool every_stop_is_slow = data.durations.size() == 0 && reload_time >= most_saved;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        every_stop_is_slow = every_stop_is_slow && data.service_time(customer) >= most_saved;
    }
    return data.travel_times().points().empty() || data.distances.missing_length() != missing_arc ||
           !(keeps_triangle_inequality(data.travel_times()) || every_stop_is_slow);
}

/// Extends a path in `least_labels`, so that one copy of that serves all.
using path_step = hillwalk::detail::function_ref<double(double, int, int)>;

/// Whether a look at every arc is too slow. It takes no longer than reading a matrix did, but far longer than
/// reading many coordinates.
inline bool has_too_many_arcs(const instance& data) {
    constexpr int most_points = 3000;
    return data.travel_times().row(depot) == nullptr && data.distances.row(depot) == nullptr &&
           data.customers() > most_points;
}

/// Why a customer cannot be served. The pattern's blanks are for the value and the limit, and there is no
/// pattern if nothing is in the way.
struct obstacle {
    const char* pattern = nullptr;
    double value = 0;
    double limit = 0;
    bool is_time_of_day = false;

    HILLWALK_LAZY [[nodiscard]] std::string in_words(const instance& data) const {
        const lateness late(data, value, limit);
        return is_time_of_day ? sentence(pattern, {late.time, late.limit})
                              : sentence(pattern, {shown_above(value, limit), limit});
    }
};

/// What a route that serves one customer alone must keep, besides the instance's windows and duration limit.
struct lone_route {
    int start = depot; ///< Or `free_start`.
    int end = depot;
    bool returns = true; ///< Whether it drives to its `end` at all.
    double earliest_start = 0;
    double earliest_arrival = 0; ///< At the customer.
    double latest_end = unlimited;
    double longest_duration = unlimited;
    double latest_start = unlimited;
    double speed_factor = 1;
};

/// Tells whether there is time to serve a customer on a route of its own.
class lone_times {
public:
    explicit lone_times(const instance& data) : data_(&data) {}

    /// From now on the times are those of the fastest vehicle on the quickest ways from and to any depot.
    /// Where finding those would take too long, it returns false instead, and a lack of time proves nothing.
    HILLWALK_LAZY bool allow_for_shortcuts() {
        const instance& data = *data_;
        if (has_too_many_arcs(data)) {
            return false;
        }
        const double speed = speeds_of(data).fastest;
        const auto drive = [&](int from, int to) { return time_to_drive(data, from, to) / speed; };
        back_ = least_labels<path_step>(data, 0, [&](double time, int from, int to) {
            return time + data.service_time(from) + drive(to, from);
        });
        there_ = data.distances.symmetric() && data.durations.symmetric()
                     ? back_
                     : least_labels<path_step>(data, 0, [&](double time, int from, int to) {
                           return time + data.service_time(from) + drive(from, to);
                       });
        arrivals_ = data.windows.empty()
                        ? there_
                        : least_labels<path_step>(data, 0, [&](double time, int from, int to) {
                              return exceeds(time, data.window(from).latest)
                                         ? unlimited
                                         : earliest_service(data, from, time) + data.service_time(from) +
                                               drive(from, to);
                          });
        return true;
    }

    HILLWALK_LAZY [[nodiscard]] obstacle obstacle_to(int customer, const lone_route& route = {}) const {
        const instance& data = *data_;
        const bool is_direct = there_.empty();
        const bool leaves = route.start != free_start;
        double there = 0;
        if (leaves) {
            there = is_direct ? time_to_drive(data, route.start, customer) / route.speed_factor
                              : there_[customer];
        }
        double back = 0;
        if (route.returns) {
            back =
                is_direct ? time_to_drive(data, customer, route.end) / route.speed_factor : back_[customer];
        }
        if (there == missing_arc || back == missing_arc) {
            return {there == missing_arc ? "cannot be reached from the depot, since too many arcs are missing"
                                         : "has no way back to the depot, since too many arcs are missing"};
        }
        const double departure =
            std::max(leaves ? data.window(route.start).earliest : 0, route.earliest_start);
        const double arrival = std::max(
            {departure + there, route.earliest_arrival, is_direct || !leaves ? 0 : arrivals_[customer]});
        if (const double latest = data.window(customer).latest; exceeds(arrival, latest)) {
            return {"cannot be reached before %, and its window ends at %", arrival, latest, true};
        }
        const double service = data.service_time(customer);
        const double home = earliest_service(data, customer, arrival) + service + back;
        if (const double closing = route.returns ? data.window(route.end).latest : unlimited;
            exceeds(home, closing)) {
            return {"cannot be served with a return before %, and the depot closes at %", home, closing,
                    true};
        }
        if (exceeds(home, route.latest_end)) {
            return {"needs a route that ends at % at the earliest, and the shift ends at %", home,
                    route.latest_end, true};
        }
        if (const double limit = std::min(data.duration_limit, route.longest_duration);
            exceeds(there + service + back, limit)) {
            return {"needs a route of duration % at least, and the limit is %", there + service + back,
                    limit};
        }
        if (exceeds(home, route.latest_start + route.longest_duration)) {
            return {"needs a route that ends at % at the earliest, and the latest start and the longest "
                    "duration end it at %",
                    home, route.latest_start + route.longest_duration, true};
        }
        return {};
    }

private:
    const instance* data_;
    std::vector<double> there_;
    std::vector<double> back_;
    std::vector<double> arrivals_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
