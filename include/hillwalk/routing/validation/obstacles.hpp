#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The bounds by which `require_solvable` proves that an instance has no solution. Each must hold for every
// solution there could be, so each looks at the required customers only.

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/network/shortest_paths.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

inline int possible_trips(const vehicle_type& type) {
    return type.reload_depots.empty() ? 1 : type.most_trips;
}

/// The sum of the `required` customers' amounts, a little less, which covers the rounding errors of a long
/// sum.
inline double least_total(const std::vector<double>& amounts, const std::vector<int>& required) {
    double total = 0;
    for (const int customer : required) {
        total += amounts.empty() ? 0 : amounts[customer];
    }
    return total * (1 - 1e-12);
}

inline const std::vector<double>& demands_of_kind(const instance& data, int kind) {
    return kind == 0 ? data.demands : data.further_loads[kind - 1].demands;
}

inline const std::vector<double>& pickups_of_kind(const instance& data, int kind) {
    return kind == 0 ? data.pickups : data.further_loads[kind - 1].pickups;
}

/// How many vehicles it takes to move `total` of a kind of load, the roomiest first. Infinite if all of them
/// are too few.
inline double vehicles_to_move(const instance& data, int kind, double total) {
    std::vector<double> rooms(count_of_types(data));
    for (int type = 0; type < count_of_types(data); ++type) {
        const double capacity = capacity_for(data, type_at(data, type), kind);
        rooms[type] = (capacity + allowance(capacity)) * possible_trips(type_at(data, type));
    }
    double vehicles = 0;
    while (total > 0) {
        const auto roomiest = std::max_element(rooms.begin(), rooms.end());
        if (*roomiest == 0) {
            return unlimited;
        }
        const int count = type_at(data, static_cast<int>(roomiest - rooms.begin())).count;
        const double needed = std::max(1.0, std::ceil(total / *roomiest));
        if (needed <= count) {
            return vehicles + needed;
        }
        vehicles += count;
        total -= count > 0 ? count * *roomiest : 0;
        *roomiest = 0;
    }
    return vehicles;
}

/// `amounts` must be shared among `trips` trips, each of which takes `limit` at most.
inline void require_room(const instance& data, const std::vector<int>& required,
                         const std::vector<double>& amounts, filling what, double limit, filling limit_name,
                         bool with_reloads) {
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
    if (!with_reloads && exceeds(least_total(amounts, required) / vehicles, limit)) {
        refuse<unsolvable_instance>("the total % of % is more than % vehicle% with a % of % can take",
                                    {what, total, vehicles, plural, limit_name, limit});
    }
    if (!with_reloads && large > vehicles) {
        refuse<unsolvable_instance>(
            "% customers have a % above half the % and cannot share a route, but the fleet is % vehicle%",
            {large, what, limit_name, vehicles, plural});
    }
}

inline void require_capacity(const instance& data, const std::vector<int>& required, int kind,
                             const std::vector<double>& amounts, const char* noun) {
    double largest = 0;
    bool with_reloads = false;
    for (int index = 0; index < count_of_types(data); ++index) {
        if (const vehicle_type& type = type_at(data, index); type.count > 0) {
            largest = std::max(largest, capacity_for(data, type, kind));
            with_reloads = with_reloads || possible_trips(type) > 1;
        }
    }
    const std::string what = load_name(data, kind, noun);
    require_room(data, required, amounts, what, largest,
                 data.fleet.size() > 1 ? "largest capacity" : "capacity", with_reloads);
    const double total = least_total(amounts, required);
    if (!data.fleet.empty() && vehicles_to_move(data, kind, total) > most_vehicles(data)) {
        refuse<unsolvable_instance>("the total % of % is more than the fleet can take",
                                    {what, shown_above(total, 0)});
    }
}

/// In a matrix, or after rounding, the way past another stop can be quicker than the direct one. Rounding
/// gains less than a service time of 2 loses.
inline bool has_shortcuts(const instance& data) {
    bool every_stop_is_slow = data.durations.size() == 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        every_stop_is_slow = every_stop_is_slow && data.service_time(customer) >= 2;
    }
    for (const vehicle_type& type : data.fleet) {
        every_stop_is_slow = every_stop_is_slow && (possible_trips(type) == 1 || data.reload_time >= 2);
    }
    const rounding rule = data.travel_times().rounding();
    return data.travel_times().points().empty() || data.distances.missing_length() != missing_arc ||
           !(rule == rounding::none || rule == rounding::up || every_stop_is_slow);
}

/// Finds a required customer that no type of vehicle could serve even on a route of its own.
class lone_visits {
public:
    explicit lone_visits(const instance& data) : data_(&data), shipment_at_(shipment_positions(data)) {}

    /// Takes out of `customers` those that some vehicle may be able to serve.
    HILLWALK_LAZY void drop_servable(std::vector<int>& customers) const {
        for (int index = 0; index < count_of_types(*data_) && !customers.empty(); ++index) {
            const vehicle_type& type = type_at(*data_, index);
            if (type.count == 0) {
                continue;
            }
            const std::vector<int> barred = marks_of(type.barred_customers);
            std::size_t kept = 0;
            for (const int customer : customers) {
                if (obstacle(type, barred, customer).pattern != nullptr) {
                    customers[kept++] = customer;
                }
            }
            customers.resize(kept);
        }
    }

    /// From now on the times are those of the quickest ways from and to any depot. This takes quadratic time.
    void allow_for_shortcuts() {
        using time_step = hillwalk::detail::function_ref<double(double, int, int)>; // One copy serves all.
        const instance& data = *data_;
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
    }

    /// Whether some vehicle could serve `customer` if only its ways were quicker.
    HILLWALK_LAZY [[nodiscard]] bool lacks_only_time(int customer) const {
        return nearest_miss(customer).stage == stages::time;
    }

    /// Throws with the reason why `customer` cannot be served.
    HILLWALK_LAZY [[noreturn]] void refuse_for(int customer) const {
        const reason nearest = nearest_miss(customer);
        const std::string who = node_name(*data_, customer);
        const lateness late(*data_, nearest.value, nearest.limit);
        const std::string why =
            nearest.is_time_of_day
                ? sentence(nearest.pattern, {late.time, late.limit})
                : sentence(nearest.pattern, {shown_above(nearest.value, nearest.limit), nearest.limit});
        if (data_->fleet.size() <= 1) {
            refuse<unsolvable_instance>("% %", {who, why});
        }
        refuse<unsolvable_instance>("no vehicle can serve %: with %, for one, it %",
                                    {who, type_name(*data_, nearest.type), why});
    }

private:
    enum class stages : std::uint8_t { permission, load, time };

    /// The pattern's blanks are for the value and the limit. There is none if nothing is in the way.
    struct reason {
        const char* pattern = nullptr;
        stages stage = stages::time;
        double value = 0;
        double limit = 0;
        bool is_time_of_day = false;
        int type = 0;
    };

    /// The obstacle of the type that comes nearest to serving `customer`.
    HILLWALK_LAZY [[nodiscard]] reason nearest_miss(int customer) const {
        reason nearest;
        for (int index = 0; index < count_of_types(*data_); ++index) {
            const vehicle_type& type = type_at(*data_, index);
            const reason found = obstacle(type, marks_of(type.barred_customers), customer);
            if (type.count > 0 && (nearest.pattern == nullptr || found.stage > nearest.stage)) {
                nearest = found;
                nearest.type = index;
            }
        }
        return nearest;
    }

    [[nodiscard]] std::vector<int> marks_of(const std::vector<int>& customers) const {
        std::vector<int> marks(customers.empty() ? 0 : shipment_at_.size(), 0);
        for (const int customer : customers) {
            marks[customer] = 1;
        }
        return marks;
    }

    HILLWALK_LAZY [[nodiscard]] reason obstacle(const vehicle_type& type, const std::vector<int>& barred,
                                                int customer) const {
        const instance& data = *data_;
        const auto is_allowed = [&](int node) {
            return (barred.empty() || barred[node] == 0) && has_skills_for(data, type, node);
        };
        if (!is_allowed(customer)) {
            return {has_skills_for(data, type, customer) ? "is barred to the vehicle"
                                                         : "needs a skill that the vehicle lacks",
                    stages::permission};
        }
        const shipment* goods =
            shipment_at_[customer] == no_shipment ? nullptr : &data.shipments[shipment_at_[customer]];
        if (goods != nullptr && !is_allowed(goods->pickup + goods->delivery - customer)) {
            return {"is part of a shipment whose other customer the vehicle may not serve", stages::load};
        }
        for (int kind = 0; kind < data.load_kinds(); ++kind) {
            const double load = std::max({data.demand_of(kind, customer), data.pickup_of(kind, customer),
                                          goods != nullptr ? amount_shipped(*goods, kind) : 0});
            if (const double capacity = capacity_for(data, type, kind); exceeds(load, capacity)) {
                return {"has a load of %, above the capacity of %", stages::load, load, capacity};
            }
        }
        return time_obstacle(type, customer);
    }

    [[nodiscard]] reason time_obstacle(const vehicle_type& type, int customer) const {
        const instance& data = *data_;
        const bool is_direct = there_.empty();
        const bool is_open = type.end == open_end;
        const double there = is_direct ? time_to_drive(data, type.start, customer) : there_[customer];
        double back = 0;
        if (!is_open) {
            back = is_direct ? time_to_drive(data, customer, type.last_depot()) : back_[customer];
        }
        if (there == missing_arc || back == missing_arc) {
            return {there == missing_arc ? "cannot be reached from the depot, since too many arcs are missing"
                                         : "has no way back to the depot, since too many arcs are missing"};
        }
        // The goods may be waited for at a reload depot that lies nearer than the start.
        const bool may_wait_nearer = data.further_depots > 0 && possible_trips(type) > 1;
        const double arrival =
            std::max({std::max(data.window(type.start).earliest, type.shift.earliest) + there,
                      data.release_time(customer) + (may_wait_nearer ? 0 : there),
                      is_direct ? 0 : arrivals_[customer]});
        const time_window window = data.window(customer);
        if (exceeds(arrival, window.latest)) {
            return {"cannot be reached before %, and its window ends at %", stages::time, arrival,
                    window.latest, true};
        }
        const double service = data.service_time(customer);
        const double home = std::max(arrival, window.earliest) + service + back;
        if (const double closing = is_open ? unlimited : data.window(type.last_depot()).latest;
            exceeds(home, closing)) {
            return {"cannot be served with a return before %, and the depot closes at %", stages::time, home,
                    closing, true};
        }
        if (exceeds(home, type.shift.latest)) {
            return {"needs a route that ends at % at the earliest, and the shift ends at %", stages::time,
                    home, type.shift.latest, true};
        }
        if (const double limit = std::min(data.duration_limit, type.longest_duration);
            exceeds(there + service + back, limit)) {
            return {"needs a route of duration % at least, and the limit is %", stages::time,
                    there + service + back, limit};
        }
        return {};
    }

    const instance* data_;
    std::vector<int> shipment_at_;
    std::vector<double> there_;
    std::vector<double> back_;
    std::vector<double> arrivals_;
};

HILLWALK_LAZY void require_servable(const instance& data, std::vector<int> customers) {
    lone_visits visits(data);
    visits.drop_servable(customers);
    // The search for shortcuts looks at every arc, so it runs only where it could change the verdict. That
    // takes no longer than reading a matrix did, but far longer than reading many coordinates. There it is
    // left out, and a lack of time proves nothing.
    constexpr int most_points = 3000;
    if (!customers.empty() && visits.lacks_only_time(customers.front()) && has_shortcuts(data)) {
        if (data.travel_times().row(depot) == nullptr && data.distances.row(depot) == nullptr &&
            data.customers() > most_points) {
            return;
        }
        visits.allow_for_shortcuts();
        visits.drop_servable(customers);
    }
    if (!customers.empty()) {
        visits.refuse_for(customers.front());
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
