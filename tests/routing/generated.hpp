#pragma once

// Random routing instances, and oracles that share no arithmetic with the kit.

#include "../../examples/fuel_rule.hpp"

#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/models/vrpspd.hpp>
#include <hillwalk/models/vrpspdtw.hpp>
#include <hillwalk/models/vrptw.hpp>
#include <hillwalk/routing/check.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <vector>

namespace generated {

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

using fuel_problem = routing::model<routing::capacity_rule, fuel_rule>;

/// Each customer alone is feasible, and every limit of the model binds. Asymmetric distances are whole
/// numbers that break the triangle inequality; symmetric ones are real.
template <class Model>
routing::instance instance(int customers, bool symmetric, std::uint64_t seed) {
    constexpr bool pickups = std::same_as<Model, hw::vrpspd> || std::same_as<Model, hw::vrpspdtw>;
    constexpr bool windows = std::same_as<Model, hw::vrptw> || std::same_as<Model, hw::vrpspdtw>;
    constexpr bool fuel = std::same_as<Model, fuel_problem>;
    hw::random_source random(seed);
    std::vector<routing::point> points;
    routing::instance data{.capacity = fuel && customers > 12 ? 80.0 : 25.0,
                           .duration_limit = fuel ? routing::unlimited : 400};
    for (int node = 0; node <= customers; ++node) {
        points.push_back({random.uniform(0, 100), random.uniform(0, 100)});
        data.demands.push_back(random.between(0, 9));
        data.service_times.push_back(random.between(0, 10));
        if (pickups) {
            data.pickups.push_back(random.between(0, 9));
        }
        if (windows) {
            const double opens = random.between(0, 300);
            data.windows.push_back(node == 0 ? routing::time_window{0, 600}
                                             : routing::time_window{opens, std::max(180.0, opens + 60)});
        }
    }
    data.distances = routing::distance_table::from_coordinates(points);
    if (!symmetric) {
        data.distances = routing::distance_table::from_function(customers + 1, [&](int from, int to) {
            return std::round(data.distances(from, to)) + random.between(0, 30);
        });
    }
    return data;
}

inline routing::route_list random_routes(int customers, int count, hw::random_source<>& random) {
    std::vector<int> order(customers);
    std::iota(order.begin(), order.end(), 1);
    random.shuffle(order);
    routing::route_list routes(count);
    for (const int customer : order) {
        routes[random.below(count)].push_back(customer);
    }
    return routes;
}

struct outcome {
    double cost = 0;
    double violation = 0;
};

/// Drives a route stop by stop. Violations are in the units that the rules document.
template <class Model>
outcome drive(const routing::instance& data, const std::vector<int>& route) {
    double mean_load = 0;
    double mean_trip = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        mean_load += std::max(data.demand(customer), data.pickup(customer)) / data.customers();
        mean_trip += std::min(data.distances(0, customer), 1e9) / data.customers();
    }
    mean_load = mean_load > 0 ? mean_load : 1;
    double load = 0;
    for (const int customer : route) {
        load += data.demand(customer);
    }
    double peak = load;
    double distance = 0;
    double service = 0;
    double haulage = 0;
    double time = 0;
    double warp = 0;
    for (std::size_t index = 0; index <= route.size(); ++index) {
        const int to = index < route.size() ? route[index] : 0;
        const double leg = data.distances(index > 0 ? route[index - 1] : 0, to);
        distance += leg;
        haulage += leg * load;
        time = std::max(time + leg, data.window(to).earliest);
        warp += std::max(0.0, time - data.window(to).latest);
        time = std::min(time, data.window(to).latest) + data.service_time(to);
        service += data.service_time(to);
        load += data.pickup(to) - data.demand(to);
        peak = std::max(peak, load);
    }
    outcome result{distance,
                   (std::max(0.0, peak - data.capacity) / mean_load) +
                       (((3 * warp) + std::max(0.0, distance + service - data.duration_limit)) / mean_trip)};
    if (std::same_as<Model, fuel_problem>) {
        result.cost += 0.01 * haulage;
        result.violation += static_cast<double>(std::max<std::size_t>(route.size(), 12) - 12);
    }
    return result;
}

/// The cost with penalties at so much for each unit of violation.
template <class Model>
double price(const Model& problem, const routing::route_list& routes, double rate) {
    double sum = 0;
    for (const auto& route : routes) {
        const auto [cost, violation] = drive<Model>(problem.data(), route);
        sum += cost + problem.vehicle_cost() +
               (violation > 0 ? rate * (violation + Model::network_type::least_violation) : 0);
    }
    return sum;
}

/// The optimum, from every order of every subset and every partition into at most the fleet's routes.
template <class Model>
double brute_force(const routing::instance& data, double vehicle_cost = 0) {
    const int customers = data.customers();
    const unsigned all = (1U << static_cast<unsigned>(customers)) - 1;
    std::vector<double> alone(all + 1, routing::unlimited);
    for (unsigned set = 1; set <= all; ++set) {
        std::vector<int> route;
        for (int customer = 1; customer <= customers; ++customer) {
            if ((set >> static_cast<unsigned>(customer - 1) & 1U) != 0) {
                route.push_back(customer);
            }
        }
        do {
            const auto [cost, violation] = drive<Model>(data, route);
            constexpr double noise = 1e-12;
            alone[set] = violation > noise ? alone[set] : std::min(alone[set], cost + vehicle_cost);
        } while (std::next_permutation(route.begin(), route.end()));
    }
    std::vector<double> best(all + 1, routing::unlimited);
    best[0] = 0;
    for (int vehicle = 0; vehicle < std::min(customers, data.vehicles); ++vehicle) {
        for (unsigned set = all; set > 0; --set) {
            for (unsigned part = set; part > 0; part = (part - 1) & set) {
                best[set] = std::min(best[set], best[set ^ part] + alone[part]);
            }
        }
    }
    return best[all];
}

template <class Model>
double brute_force(const Model& problem) {
    return brute_force<Model>(problem.data(), problem.vehicle_cost());
}

} // namespace generated
