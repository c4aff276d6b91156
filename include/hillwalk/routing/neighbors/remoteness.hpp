#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/network/scales.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace hillwalk::routing::detail {

// How unlikely it is that one customer follows another in a good route, in units of distance.
class remoteness {
public:
    HILLWALK_LAZY explicit remoteness(const instance& data) : data_(&data), pace_(typical_pace(data)) {
        constexpr std::size_t bits = 64; // Further types share a bit, and so are told apart less well.
        for (std::size_t type = 0; data.fleet.size() > 1 && type < data.fleet.size(); ++type) {
            const std::vector<bool> servable = servable_by(data, data.fleet[type]);
            servers_.resize(servable.size());
            for (std::size_t node = 0; node < servable.size(); ++node) {
                servers_[node] |= servable[node] ? std::uint64_t{1} << (type % bits) : 0;
            }
        }
    }

    [[nodiscard]] double operator()(int from, int to) const {
        constexpr double wait_weight = 0.07;
        const instance& data = *data_;
        const double distance = data.distances.length(from, to);
        if (data.windows.empty()) {
            return distance * unlikeness(from, to);
        }
        const double way = data.service_time(from) +
                           (data.durations.size() > 0 ? data.durations.length(from, to) : distance);
        const auto due = [&](int node) {
            return data.later_windows.empty() ? data.windows[node].latest : data.due_time(node);
        };
        const double wait = std::max(0.0, data.windows[to].earliest - due(from) - way);
        const double lateness = std::max(0.0, data.windows[from].earliest + way - due(to));
        return (distance + (wait_weight * wait / pace_) + (lateness / pace_)) * unlikeness(from, to);
    }

private:
    // A route has only one leg from a delivery to a backhaul, and none between customers that need different
    // vehicles.
    [[nodiscard]] double unlikeness(int from, int to) const {
        constexpr double other_kind_factor = 3;
        constexpr double other_vehicle_factor = 4;
        if (!servers_.empty() && (servers_[from] & servers_[to]) == 0) {
            return other_vehicle_factor;
        }
        const bool other_kind =
            data_->backhauls != backhauls::anywhere && (data_->pickup(from) > 0) != (data_->pickup(to) > 0);
        return other_kind ? other_kind_factor : 1;
    }

    const instance* data_;
    double pace_;
    std::vector<std::uint64_t> servers_; // For each node, a bit for each type that may serve it.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
