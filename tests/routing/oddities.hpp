#pragma once

// Tiny random instances in which the unusual is common: missing arcs, distances that break the triangle
// inequality or are all 0, fleets that are too small, and no customers at all. Many have no solution.

#include "fleets.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace oddities {

namespace routing = hillwalk::routing;

/// Takes a random mix of a fleet's features, and then spoils it in several ways, each with its own chance.
class generator {
public:
    explicit generator(std::uint64_t seed)
        : random_(~seed),
          customers_(random_.between(0, random_.chance(0.8) ? 6 : (random_.chance(0.8) ? 12 : 40))),
          data_(fleets::generator(customers_, seed).data()), nodes_(data_.distances.size()) {
        spoil_distances();
        spoil_orders();
        for (routing::vehicle_type& type : data_.fleet) {
            spoil_type(type);
        }
        if (seldom()) {
            data_.vehicles = random_.between(0, 3);
        }
        if (seldom()) {
            data_.objective = routing::objective::fleet;
        }
    }

    [[nodiscard]] const routing::instance& rich() const { return data_; }

    /// The same without what only a fleet has. Further depots become customers.
    [[nodiscard]] routing::instance plain(bool with_pickups_and_windows) const {
        return {.distances = data_.distances,
                .demands = data_.demands,
                .pickups = with_pickups_and_windows ? data_.pickups : std::vector<double>(),
                .service_times = data_.service_times,
                .windows = with_pickups_and_windows ? data_.windows : std::vector<routing::time_window>(),
                .capacity = data_.capacity,
                .duration_limit = data_.duration_limit,
                .vehicles = data_.vehicles,
                .objective = data_.objective};
    }

private:
    bool sometimes() { return random_.chance(0.25); }
    bool seldom() { return random_.chance(0.1); }

    routing::distance_table with_missing_arcs(const routing::distance_table& table) {
        const double share = random_.uniform(0, 0.6);
        return routing::distance_table::from_function(nodes_, [&](int from, int to) {
            return random_.chance(share) ? routing::missing_arc : table(from, to);
        });
    }

    void spoil_distances() {
        if (sometimes()) {
            const double unit = std::array{0.0, 1e-7, 1.0, 1.0, 10.0, 10.0, 1e9}[random_.below(7)];
            data_.distances = routing::distance_table::from_function(
                nodes_, [&](int /*from*/, int /*to*/) { return unit * random_.below(10); });
        } else if (sometimes()) {
            // On so small a grid, many stops share a spot.
            std::vector<routing::point> points(nodes_);
            std::ranges::generate(
                points, [&] { return routing::point{10.0 * random_.below(3), 10.0 * random_.below(2)}; });
            data_.distances = routing::distance_table::from_coordinates(points, routing::rounding::nearest);
        }
        if (seldom()) {
            data_.durations = with_missing_arcs(data_.distances);
        }
        if (sometimes()) {
            data_.distances = with_missing_arcs(data_.distances);
        }
    }

    void spoil_orders() {
        if (sometimes()) {
            data_.capacity = random_.between(8, 12);
        } else if (seldom()) {
            data_.demands.assign(nodes_, 0);
            data_.capacity = 0;
        }
        for (int customer = 1; customer <= customers_ && !data_.windows.empty(); ++customer) {
            if (seldom()) {
                data_.windows[customer].earliest = data_.windows[customer].latest;
            }
        }
        if (seldom()) {
            data_.prizes.assign(nodes_, 0);
            std::fill_n(data_.prizes.begin() + 1, customers_, sometimes() ? 1e7 : 30);
        }
    }

    void spoil_type(routing::vehicle_type& type) {
        const auto is_unknown = [&](int node) { return !data_.is_customer(node); };
        std::erase_if(type.barred_customers, is_unknown);
        std::erase_if(type.beginning, is_unknown);
        if (type.beginning.empty() && sometimes()) {
            type.count = sometimes() ? 0 : routing::unlimited_vehicles;
        }
        if (seldom()) {
            type.distance_cost = 0;
        }
        if (sometimes()) {
            type.reload_depots = {routing::depot};
            if (data_.further_depots > 0) {
                type.reload_depots.push_back(nodes_ - 1);
            }
            type.most_trips = random_.between(1, 9);
            type.capacities.assign(data_.load_kinds(), random_.between(8, 12));
        }
    }

    hillwalk::random_source<> random_;
    int customers_;
    routing::instance data_;
    int nodes_;
};

} // namespace oddities
