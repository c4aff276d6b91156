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

/// Whether the triangle inequality may fail. In a matrix, or after rounding, the way past another stop can be
/// quicker than the direct one. But rounding saves less than 2 units of time, so it makes no shortcut if
/// every stop takes at least that long.
inline bool has_shortcuts(const instance& data, bool has_other_quick_stops) {
    bool every_stop_is_slow = data.durations.size() == 0 && !has_other_quick_stops;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        every_stop_is_slow = every_stop_is_slow && data.service_time(customer) >= 2;
    }
    const rounding rule = data.travel_times().rounding();
    return data.travel_times().points().empty() || data.distances.missing_length() != missing_arc ||
           !(rule == rounding::none || rule == rounding::up || every_stop_is_slow);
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
    int start = depot;
    int end = depot;
    bool returns = true; ///< Whether it drives to its `end` at all.
    double earliest_start = 0;
    double earliest_arrival = 0; ///< At the customer.
    double latest_end = unlimited;
    double longest_duration = unlimited;
};

/// Tells whether there is time to serve a customer on a route of its own.
class lone_times {
public:
    explicit lone_times(const instance& data) : data_(&data) {}

    /// From now on the times are those of the quickest ways from and to any depot. That looks at every arc,
    /// which takes no longer than reading a matrix did, but far longer than reading many coordinates. There
    /// it returns false instead, and a lack of time proves nothing.
    HILLWALK_LAZY bool allow_for_shortcuts() {
        using time_step = hillwalk::detail::function_ref<double(double, int, int)>; // One copy serves all.
        constexpr int most_points = 3000;
        const instance& data = *data_;
        if (data.travel_times().row(depot) == nullptr && data.distances.row(depot) == nullptr &&
            data.customers() > most_points) {
            return false;
        }
        back_ = least_labels<time_step>(data, 0, [&](double time, int from, int to) {
            return time + data.service_time(from) + time_to_drive(data, to, from);
        });
        there_ = data.distances.symmetric() && data.durations.symmetric()
                     ? back_
                     : least_labels<time_step>(data, 0, [&](double time, int from, int to) {
                           return time + data.service_time(from) + time_to_drive(data, from, to);
                       });
        arrivals_ = data.windows.empty()
                        ? there_
                        : least_labels<time_step>(data, 0, [&](double time, int from, int to) {
                              const time_window window = data.window(from);
                              return exceeds(time, window.latest)
                                         ? unlimited
                                         : std::max(time, window.earliest) + data.service_time(from) +
                                               time_to_drive(data, from, to);
                          });
        return true;
    }

    HILLWALK_LAZY [[nodiscard]] obstacle obstacle_to(int customer, const lone_route& route = {}) const {
        const instance& data = *data_;
        const bool is_direct = there_.empty();
        const double there = is_direct ? time_to_drive(data, route.start, customer) : there_[customer];
        double back = 0;
        if (route.returns) {
            back = is_direct ? time_to_drive(data, customer, route.end) : back_[customer];
        }
        if (there == missing_arc || back == missing_arc) {
            return {there == missing_arc ? "cannot be reached from the depot, since too many arcs are missing"
                                         : "has no way back to the depot, since too many arcs are missing"};
        }
        const double departure = std::max(data.window(route.start).earliest, route.earliest_start);
        const double arrival =
            std::max({departure + there, route.earliest_arrival, is_direct ? 0 : arrivals_[customer]});
        const time_window window = data.window(customer);
        if (exceeds(arrival, window.latest)) {
            return {"cannot be reached before %, and its window ends at %", arrival, window.latest, true};
        }
        const double service = data.service_time(customer);
        const double home = std::max(arrival, window.earliest) + service + back;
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
