#pragma once

// Instances in the odd shapes that everyday data has.

#include "routing/generated.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace generated {

enum class shape : std::uint8_t {
    plain,
    huge_arcs,
    missing_arcs,
    twins,
    remote,
    large_unit,
    small_unit,
    tight_fleet
};
inline constexpr int shapes = 8;

inline void change_distances(routing::instance& data, const auto& length) {
    data.distances = routing::distance_table::from_function(data.distances.size(), length);
}

/// Gives so many of the arcs this length, except those of `kept`.
inline void bar_arcs(routing::instance& data, double share, double length, hw::random_source<>& random,
                     const routing::route_list& kept = {}) {
    const int size = data.distances.size();
    std::vector barred(size, std::vector<bool>(size));
    const auto set = [&](int from, int to, bool value) {
        barred[from][to] = value;
        barred[to][from] = data.distances.symmetric() ? value : static_cast<bool>(barred[to][from]);
    };
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to) {
            set(from, to, random.chance(share));
        }
    }
    for (const auto& route : kept) {
        for (std::size_t index = 0; index <= route.size(); ++index) {
            set(index > 0 ? route[index - 1] : 0, index < route.size() ? route[index] : 0, false);
        }
    }
    change_distances(data,
                     [&](int from, int to) { return barred[from][to] ? length : data.distances(from, to); });
}

inline void change_unit(routing::instance& data, double factor) {
    change_distances(data, [&](int from, int to) { return factor * data.distances(from, to); });
    data.duration_limit *= factor;
    for (double& time : data.service_times) {
        time *= factor;
    }
    for (routing::time_window& window : data.windows) {
        window = {factor * window.earliest, factor * window.latest};
    }
}

/// It need not have a solution.
template <class Model>
routing::instance shaped(shape kind, int customers, std::uint64_t seed) {
    hw::random_source random(seed, 1);
    routing::instance data = instance<Model>(customers, random.chance(0.5), seed);
    const auto address = [&](int node) { return node == 0 ? 0 : 1 + (node % 2); };
    if (kind == shape::huge_arcs || kind == shape::missing_arcs) {
        bar_arcs(data, random.uniform(0.2, 0.6), kind == shape::huge_arcs ? 99999 : routing::missing_arc,
                 random);
        data.duration_limit = random.chance(0.5) ? routing::unlimited : 2 * data.duration_limit;
        data.vehicles = random.chance(0.5) ? data.vehicles : routing::fewest_vehicles(data);
    } else if (kind == shape::twins && customers >= 2) {
        change_distances(data, [&](int from, int to) { return data.distances(address(from), address(to)); });
    } else if (kind == shape::remote) {
        change_distances(data, [&](int from, int to) {
            return data.distances(from, to) + (from == 1 || to == 1 ? 1e6 : 0);
        });
        data.duration_limit = routing::unlimited;
        if (!data.windows.empty()) {
            data.windows[0] = data.windows[1] = {};
        }
    } else if (kind == shape::large_unit || kind == shape::small_unit) {
        change_unit(data, kind == shape::large_unit ? 1e6 : 1e-3);
    } else if (kind == shape::tight_fleet) {
        data.vehicles = routing::fewest_vehicles(data);
    }
    return data;
}

/// Towns of stops, far apart on a circle through the depot. The customers are numbered at random.
inline std::vector<routing::point> towns(int count, int stops, double width, hw::random_source<>& random) {
    std::vector<routing::point> points;
    for (int town = 1; town <= count; ++town) {
        const double angle = 6.283 * town / (count + 1);
        for (int stop = 0; stop < stops; ++stop) {
            points.push_back({(1e4 * std::cos(angle)) + random.uniform(0, width),
                              (1e4 * std::sin(angle)) + random.uniform(0, width)});
        }
    }
    random.shuffle(points);
    points.insert(points.begin(), {1e4, 0});
    return points;
}

} // namespace generated
