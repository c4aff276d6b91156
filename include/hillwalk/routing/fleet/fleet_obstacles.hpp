#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The bounds by which `require_solvable` proves that a fleet cannot carry or reach the customers. Each must
// hold for every solution there could be, so each looks at the required customers only.

#include <hillwalk/routing/fleet/workday_obstacles.hpp>
#include <hillwalk/routing/validation/fewest_vehicles.hpp>
#include <hillwalk/routing/validation/obstacles.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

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

/// Finds a required customer that no type of vehicle could serve even on a route of its own.
class lone_visits {
public:
    /// It sees the later changes of `times` and `distances`.
    lone_visits(const instance& data, const lone_times& times, const lone_distances& distances)
        : data_(&data), times_(&times), distances_(&distances), shipment_at_(shipment_positions(data)) {}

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
                if (miss_of(type, barred, customer).cause.pattern != nullptr) {
                    customers[kept++] = customer;
                }
            }
            customers.resize(kept);
        }
    }

    /// Whether some vehicle could serve `customer` if only its ways were quicker or shorter.
    HILLWALK_LAZY [[nodiscard]] bool lacks_only_shortcuts(int customer) const {
        return nearest_miss(customer).stage == stages::way;
    }

    /// Throws with the reason why `customer` cannot be served.
    HILLWALK_LAZY [[noreturn]] void refuse_for(int customer) const {
        const miss nearest = nearest_miss(customer);
        const std::string who = node_name(*data_, customer);
        const std::string why = nearest.cause.in_words(*data_);
        if (data_->fleet.size() <= 1) {
            refuse<unsolvable_instance>("% %", {who, why});
        }
        refuse<unsolvable_instance>("no vehicle can serve %: with %, for one, it %",
                                    {who, type_name(*data_, nearest.type), why});
    }

private:
    enum class stages : std::uint8_t { permission, load, way };

    /// How far a type gets in serving a customer, and what stops it there.
    struct miss {
        obstacle cause{};
        stages stage = stages::way;
        int type = 0;
    };

    /// The obstacle of the type that comes nearest to serving `customer`.
    HILLWALK_LAZY [[nodiscard]] miss nearest_miss(int customer) const {
        miss nearest;
        for (int index = 0; index < count_of_types(*data_); ++index) {
            const vehicle_type& type = type_at(*data_, index);
            const miss found = miss_of(type, marks_of(type.barred_customers), customer);
            if (type.count > 0 && (nearest.cause.pattern == nullptr || found.stage > nearest.stage)) {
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

    HILLWALK_LAZY [[nodiscard]] miss miss_of(const vehicle_type& type, const std::vector<int>& barred,
                                             int customer) const {
        const instance& data = *data_;
        const auto is_allowed = [&](int node) {
            return (barred.empty() || barred[node] == 0) && has_skills_for(data, type, node);
        };
        if (!is_allowed(customer)) {
            return {{has_skills_for(data, type, customer) ? "is barred to the vehicle"
                                                          : "needs a skill that the vehicle lacks"},
                    stages::permission};
        }
        const shipment* goods =
            shipment_at_[customer] == no_shipment ? nullptr : &data.shipments[shipment_at_[customer]];
        if (goods != nullptr && !is_allowed(goods->pickup + goods->delivery - customer)) {
            return {{"is part of a shipment whose other customer the vehicle may not serve"}, stages::load};
        }
        for (int kind = 0; kind < data.load_kinds(); ++kind) {
            const double load = std::max({data.demand_of(kind, customer), data.pickup_of(kind, customer),
                                          goods != nullptr ? amount_shipped(*goods, kind) : 0});
            if (const double capacity = capacity_for(data, type, kind); exceeds(load, capacity)) {
                return {{"has a load of %, above the capacity of %", load, capacity}, stages::load};
            }
        }
        if (goods != nullptr && type.most_stops < 2) {
            return {{"is part of a shipment, but the vehicle may make only one stop"}, stages::load};
        }
        if (const double release = data.release_time(customer);
            possible_trips(type) == 1 && exceeds(release, type.latest_start)) {
            return {{"has goods that are released at %, after the latest start at %", release,
                     type.latest_start, true},
                    stages::load};
        }
        if (const double opening = type.start == free_start ? 0 : data.window(type.start).earliest;
            exceeds(opening, type.latest_start)) {
            return {{"needs a depot that opens at %, after the latest start at %", opening, type.latest_start,
                     true},
                    stages::permission};
        }
        const obstacle in_time = times_->obstacle_to(customer, route_for(type, customer));
        if (in_time.pattern != nullptr || type.longest_distance == unlimited) {
            return {in_time};
        }
        const double distance = goods != nullptr ? distances_->least(type, goods->pickup, goods->delivery)
                                                 : distances_->least(type, customer, customer);
        return {{exceeds(distance, type.longest_distance)
                     ? "needs a route of distance % at least, and the vehicle's longest distance is %"
                     : nullptr,
                 distance, type.longest_distance}};
    }

    [[nodiscard]] lone_route route_for(const vehicle_type& type, int customer) const {
        // The goods may be waited for at a reload depot that lies nearer than the start.
        const bool may_wait_nearer = data_->further_depots > 0 && possible_trips(type) > 1;
        const double release = data_->release_time(customer);
        return {.start = type.start,
                .end = type.last_depot(),
                .returns = type.last_depot() != open_end,
                .earliest_start =
                    may_wait_nearer ? type.shift.earliest : std::max(type.shift.earliest, release),
                .earliest_arrival = release,
                .latest_end = type.shift.latest,
                .longest_duration = type.longest_duration,
                .latest_start = type.latest_start,
                .speed_factor = type.speed_factor};
    }

    const instance* data_;
    const lone_times* times_;
    const lone_distances* distances_;
    std::vector<int> shipment_at_;
};

HILLWALK_LAZY void require_servable(const instance& data, std::vector<int> customers) {
    lone_times times(data);
    lone_distances distances(data);
    const lone_visits visits(data, times, distances);
    visits.drop_servable(customers);
    // The search for shortcuts is slow, so it runs only where it could change the verdict.
    if (!customers.empty() && visits.lacks_only_shortcuts(customers.front())) {
        if ((has_quicker_detours(data) && !times.allow_for_shortcuts()) || !distances.allow_for_shortcuts()) {
            return;
        }
        visits.drop_servable(customers);
    }
    if (!customers.empty()) {
        visits.refuse_for(customers.front());
    }
}

HILLWALK_LAZY HILLWALK_NOINLINE void require_loads_and_times_solvable(const instance& data) {
    const std::vector<int> required = required_customers(data);
    if (required.empty()) {
        return;
    }
    if (most_vehicles(data) == 0) {
        refuse<unsolvable_instance>("there are customers, but no vehicles");
    }
    for (int kind = 0; kind < data.load_kinds(); ++kind) {
        require_capacity(data, required, kind, demands_of_kind(data, kind), "demand");
        require_capacity(data, required, kind, pickups_of_kind(data, kind), "pickup");
    }
    require_room(data, required, data.service_times, "service time", data.duration_limit, "duration limit",
                 false);
    require_servable(data, required);
    require_enough_stops(data, required);
    require_rides(data, required);
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
