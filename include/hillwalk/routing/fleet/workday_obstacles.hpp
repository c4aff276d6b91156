#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The bounds by which `require_solvable` proves that the limits on stops, distances or rides cannot be kept.

#include <hillwalk/routing/validation/fewest_vehicles.hpp>
#include <hillwalk/routing/validation/obstacles.hpp>

#include <algorithm>
#include <iterator>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

inline void require_enough_stops(const instance& data, const std::vector<int>& required) {
    if (vehicles_to_stop_at(data, static_cast<double>(required.size())) > most_vehicles(data)) {
        refuse<unsolvable_instance>("% customers must be served, which is more stops than the fleet may make",
                                    {required.size()});
    }
}

/// Whether a vehicle may come by a depot between two customers.
inline bool has_reloads(const instance& data) {
    return std::any_of(data.fleet.begin(), data.fleet.end(),
                       [](const vehicle_type& type) { return possible_trips(type) > 1; });
}

/// Whether the way past other stops, which may be reloads, can be quicker than the direct one.
inline bool has_quicker_detours(const instance& data) {
    return has_shortcuts(data, has_reloads(data) ? data.reload_time : unlimited);
}

/// Tells how far a vehicle must drive at least, if it serves a customer.
class lone_distances {
public:
    explicit lone_distances(const instance& data) : data_(&data) {}

    /// From now on the distances are those of the shortest ways from and to any depot, where the direct ones
    /// may be longer. It returns false if finding them would take too long.
    HILLWALK_LAZY bool allow_for_shortcuts() {
        const instance& data = *data_;
        const auto is_limited = [](const vehicle_type& type) { return type.longest_distance < unlimited; };
        if (std::none_of(data.fleet.begin(), data.fleet.end(), is_limited) ||
            keeps_triangle_inequality(data.distances)) {
            return true;
        }
        if (has_too_many_arcs(data)) {
            return false;
        }
        there_ = least_labels<path_step>(
            data, 0, [&](double length, int from, int to) { return length + data.distances(from, to); });
        back_ = least_labels<path_step>(
            data, 0, [&](double length, int from, int to) { return length + data.distances(to, from); });
        return true;
    }

    /// The route comes by the customer `first` and then by `last`, which may be the same.
    [[nodiscard]] double least(const vehicle_type& type, int first, int last) const {
        const bool leaves = type.start != free_start;
        const bool returns = type.last_depot() != open_end;
        if (!there_.empty()) {
            const auto past = [&](int node) {
                return (leaves ? there_[node] : 0) + (returns ? back_[node] : 0);
            };
            return std::max(past(first), past(last));
        }
        const distance_table& distances = data_->distances;
        return (leaves ? distances(type.start, first) : 0) + (first != last ? distances(first, last) : 0) +
               (returns ? distances(last, type.last_depot()) : 0);
    }

private:
    const instance* data_;
    std::vector<double> there_;
    std::vector<double> back_;
};

/// A lower bound on a shipment's ride at a `speed`, whatever stops lie between its two.
HILLWALK_LAZY double quickest_ride(const instance& data, const shipment& goods, double speed) {
    const bool reloads = has_reloads(data);
    // The paths start at the depots. Each stands for the pickup, or for a reload that takes no time to reach.
    return least_labels<path_step>(data, 0, [&](double time, int from, int to) {
        const double leg = time_to_drive(data, from, to);
        if (data.is_customer(from)) {
            return time + data.service_time(from) + (leg / speed);
        }
        return std::min(time_to_drive(data, goods.pickup, to), reloads ? leg : unlimited) / speed;
    })[goods.delivery];
}

HILLWALK_LAZY void require_rides(const instance& data, const std::vector<int>& required) {
    int searches_left = has_too_many_arcs(data) ? 0 : 10; // Each looks at every arc.
    const bool has_detours = has_quicker_detours(data);
    const double speed = speeds_of(data).fastest;
    for (const shipment& goods : data.shipments) {
        if (goods.longest_ride == unlimited ||
            !std::binary_search(required.begin(), required.end(), goods.pickup)) {
            continue;
        }
        const auto refuse_with = [&](const char* cause, double ride) {
            refuse<unsolvable_instance>("the shipment from % to % has a longest ride of %, but % % at least",
                                        {node_name(data, goods.pickup), node_name(data, goods.delivery),
                                         goods.longest_ride, cause, shown_above(ride, goods.longest_ride)});
        };
        const double loaded = data.window(goods.pickup).latest + data.service_time(goods.pickup);
        if (const double opening = data.window(goods.delivery).earliest;
            exceeds(opening, loaded + goods.longest_ride)) {
            refuse_with("their windows make it last", opening - loaded);
        }
        double drive = time_to_drive(data, goods.pickup, goods.delivery) / speed;
        if (exceeds(drive, goods.longest_ride) && has_detours) {
            drive = searches_left-- > 0 ? quickest_ride(data, goods, speed) : 0;
        }
        if (exceeds(drive, goods.longest_ride)) {
            refuse_with("the drive takes", drive);
        }
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
