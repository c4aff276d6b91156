#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The units in which temperatures and penalties are measured. They follow the unit of the data, and a few odd
// values do not move them.

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/network/shortest_paths.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// The mean of the positive values, after outliers are cut down to size (a winsorized mean).
HILLWALK_LAZY inline double robust_mean(const std::vector<double>& values, double if_none) {
    // In ordinary data nothing is so many times the upper quartile, and the result is the plain mean.
    constexpr double outlier_factor = 10;
    std::vector<hillwalk::detail::keyed> ranked;
    for (const double value : values) {
        if (value > 0) {
            ranked.emplace_back(value, static_cast<int>(ranked.size()));
        }
    }
    if (ranked.empty()) {
        return if_none;
    }
    const std::size_t quartile = 3 * (ranked.size() - 1) / 4;
    hillwalk::detail::select_by_key(ranked, quartile);
    double sum = 0;
    for (const double value : values) {
        sum += value > 0 ? std::min(value, outlier_factor * ranked[quartile].first) : 0;
    }
    return sum / static_cast<double>(ranked.size());
}

// No real road is so many times as long as the way round.
inline constexpr double worst_road = 3;

// What an instance's distances are like.
struct distance_scales {
    double typical_trip = 1; // From the depot to a customer.
    double longest_arc = 0;  // No arc that exists is longer.
    bool sparse = false;     // Some arcs are forbidden; see `forbids`.
    // Of a matrix, the shortest paths.
    std::vector<double> from_depot{};
    std::vector<double> to_depot{};
    double between_depots = 0; // The two paths may use different ones, which are no further apart than this.

    [[nodiscard]] double way_by_depots(int from, int to) const {
        return to_depot[from] + between_depots + from_depot[to];
    }

    // A matrix may say "do not drive here" by any large number. It shows in that the way round is far
    // shorter.
    [[nodiscard]] bool forbids(int from, int to, double distance) const {
        return distance > worst_road * (way_by_depots(from, to) + typical_trip);
    }
};

HILLWALK_LAZY inline distance_scales matrix_scales(const instance& data) {
    const distance_table& table = data.distances;
    distance_scales scales;
    const auto shortest_paths = [&](bool backward) {
        return least_labels(data, 0, [&](double so_far, int from, int to) {
            return so_far + table.length(backward ? to : from, backward ? from : to);
        });
    };
    scales.from_depot = shortest_paths(false);
    scales.to_depot = table.symmetric() ? scales.from_depot : shortest_paths(true);
    std::vector<double> trips;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        const double direct = table.length(depot, customer);
        const double shortest = scales.from_depot[customer];
        trips.push_back(direct > worst_road * shortest ? shortest : direct);
    }
    scales.typical_trip = robust_mean(trips, 1);
    for (int further = data.customers() + 1; further < table.size(); ++further) {
        const double round_trip = table(depot, further) + table(further, depot);
        scales.between_depots = std::max(scales.between_depots, round_trip == missing_arc ? 0 : round_trip);
    }
    for (int from = 0; from < table.size(); ++from) {
        for (int to = 0; to < table.size(); ++to) {
            const double arc = table(from, to);
            scales.longest_arc = std::max(scales.longest_arc, arc == missing_arc ? 0 : arc);
            scales.sparse = scales.sparse || scales.forbids(from, to, arc);
        }
    }
    return scales;
}

// The typical way from the nearest depot to a customer, by the distances or by the travel times.
HILLWALK_LAZY inline double typical_way(const instance& data, const distance_table& table) {
    std::vector<double> ways;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        double nearest = table(depot, customer);
        for (int further = data.customers() + 1; further < table.size(); ++further) {
            nearest = std::min(nearest, table(further, customer));
        }
        ways.push_back(nearest == missing_arc ? 0 : nearest);
    }
    return robust_mean(ways, 1);
}

// How long it typically takes to drive one unit of distance.
HILLWALK_LAZY inline double typical_pace(const instance& data) {
    return data.durations.size() > 0 ? typical_way(data, data.durations) / typical_way(data, data.distances)
                                     : 1;
}

HILLWALK_LAZY inline distance_scales point_scales(const instance& data) {
    std::vector<double> trips{0};
    for (int node = 1; node < data.distances.size(); ++node) {
        trips.push_back(data.distances(depot, node));
    }
    // Distances between points keep the triangle inequality, but for their rounding.
    const double longest_arc = 2 * *std::max_element(trips.begin(), trips.end());
    return {.typical_trip = robust_mean(trips, 1), .longest_arc = longest_arc};
}

HILLWALK_LAZY inline distance_scales scales_of(const instance& data) {
    distance_scales scales = data.distances.points().empty() ? matrix_scales(data) : point_scales(data);
    if (data.further_depots > 0) {
        scales.typical_trip = typical_way(data, data.distances);
    }
    return scales;
}

HILLWALK_LAZY inline double typical_trip(const instance& data) {
    return scales_of(data).typical_trip;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
