#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/network/scales.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace hillwalk::routing::detail {

// A hub is a place where many shipments begin or end, such as a warehouse. Where such a shipment belongs in a
// plan depends on its other stop alone, so the search goes by that one, and the stop at the hub follows it.
//
// Returns for each node the number of its hub, from 1, or 0 if it is at none. Of a shipment between two hubs,
// only the stop at the larger one counts.
inline std::vector<int> find_hubs(const instance& data) {
    const distance_table& table = data.distances;
    const std::size_t count = data.shipments.size();
    std::vector<int> hubs(table.size());
    // A hub has at least so many stops, and a fiftieth of the shipments. A sample of this size then finds it.
    constexpr std::size_t fewest_stops = 5;
    constexpr std::size_t samples = 200;
    if (count < fewest_stops) {
        return hubs;
    }
    // The docks of one warehouse may be a little apart: up to a tenth of the usual distance between
    // neighbors.
    const double radius = 0.1 * typical_way(data, table) / std::sqrt(data.customers());
    std::vector<std::size_t> sizes{0}; // Of each hub.
    std::vector<int> stops;
    const auto try_center = [&](int center) {
        stops.clear();
        for (const shipment& each : data.shipments) {
            for (const int stop : {each.pickup, each.delivery}) {
                if (hubs[stop] == 0 && table.length(center, stop) <= radius &&
                    table.length(stop, center) <= radius) {
                    stops.push_back(stop);
                }
            }
        }
        if (stops.size() >= std::max(fewest_stops, count / 50)) {
            for (const int stop : stops) {
                hubs[stop] = static_cast<int>(sizes.size());
            }
            sizes.push_back(stops.size());
        }
    };
    for (std::size_t sample = 0; sample < std::min(samples, count); ++sample) {
        const shipment& each = data.shipments[sample * count / std::min(samples, count)];
        for (const int stop : {each.pickup, each.delivery}) {
            if (hubs[stop] == 0) {
                try_center(stop);
            }
        }
    }
    for (const shipment& each : data.shipments) {
        hubs[sizes[hubs[each.pickup]] < sizes[hubs[each.delivery]] ? each.pickup : each.delivery] = 0;
    }
    return hubs;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
