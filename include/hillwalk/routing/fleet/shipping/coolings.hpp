#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/stop.hpp>
#include <hillwalk/routing/fleet/waiting_shipments.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// The temperatures and prizes of a cooling.
struct shipping_schedule {
    double first_temperature;
    double last_temperature;
    double first_prize = unlimited;
    double prize_for_each_absence = 0;
};

// About the length of a leg in a good solution, which a first solution with hubs is far from.
HILLWALK_LAZY inline double near_distance(const instance& data, const fleet_data& fleet,
                                          const neighbor_lists& neighbors, double if_none) {
    std::vector<double> distances;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        int rank = fleet.order_of(customer).hub == 0 ? 2 : 0;
        for (const int other : neighbors.nearest(customer)) {
            const double distance = data.distances.length(customer, other);
            if (rank > 0 && distance > 0 && fleet.order_of(other).hub == 0 && --rank == 0) {
                distances.push_back(distance);
            }
        }
    }
    return robust_mean(distances, if_none);
}

// The work of `shipment_annealing`. It needs a feasible start.
struct shipping_coolings {
    budget_share stop{};

    // The search knows each route's price, but no cost across the routes.
    template <class Network>
    static bool applies(const Network& network) {
        return solution_link<solution<Network>>::applies(network) && !network.balances();
    }

    static bool excels(const auto& problem) {
        constexpr double long_route = 60; // In stops.
        const auto& network = problem.network();
        const instance& data = problem.data();
        return is_tight(network) || 4 * network.hub_stops() > data.customers() ||
               (4 * std::ssize(data.shipments) > data.customers() && data.windows.empty() &&
                problem.typical_route() > long_route);
    }

    // A long cooling, and then a brief cold one from the best solution.
    template <route_run Run>
    HILLWALK_NOINLINE void operator()(scored_of<Run>& current, Run& run) const {
        const auto& network = run.problem().network();
        const double trip = network.typical_trip() * network.typical_distance_cost();
        const double leg =
            network.typical_distance_cost() *
            near_distance(network.data(), network.fleet(), network.neighbors(), network.typical_trip());
        // The heat must also suffice to change which trips there are, and which vehicles.
        shipping_schedule hot{.first_temperature = std::max(1.5 * leg, 0.1 * network.typical_trip_cost()),
                              .last_temperature = 0.05 * leg};
        shipping_schedule cold{.first_temperature = 0.15 * leg, .last_temperature = 0.02 * leg};
        double cold_share = 0.05;
        if (is_tight(network)) {
            const double unit = absences::usual_lengthening(network);
            hot = {.first_temperature = 3 * unit,
                   .last_temperature = 0.7 * unit,
                   .first_prize = 1.2 * trip,
                   .prize_for_each_absence = 0.004 * trip};
            cold = {.first_temperature = unit, .last_temperature = 0.05 * unit};
            cold_share = 0.12;
        }
        solution_link<solution_of<Run>> link(network, run.random()());
        const double left = run.budget_left().share;
        cool(link, hot, {std::min(stop.fraction, left) * (1 - cold_share)}, current, run);
        cool(link, cold, {stop.fraction < left ? stop.fraction * cold_share : std::max(1.0, stop.fraction)},
             current, run);
    }

private:
    // A fleet that is as small as can be has almost no time to spare, so a ruin can seldom be repaired in any
    // new way. There orders may wait.
    static bool is_tight(const auto& network) {
        return network.vehicle_cost() > 0 && absences::time_binds(network);
    }

    // `current` follows only the search's best solutions.
    template <class Run>
    HILLWALK_NOINLINE static void cool(auto& link, const shipping_schedule& by, budget_share share,
                                       scored_of<Run>& current, Run& run) {
        constexpr int patience = 20'000; // Iterations without a new best, where there is no budget.
        constexpr int kept_sixteenths = 15;
        const auto& network = link.network();
        const std::int64_t fading_period = 2 * std::int64_t{network.customers()};
        const bool waits = by.first_prize < unlimited;
        shipping_search& search = link.search();
        const auto cost = [&] {
            return search.plan().cost() + (search.plan().vehicles() * network.vehicle_cost());
        };
        const bool may_open = network.vehicle_cost() == 0 && current.solution.may_open_route();

        std::vector<std::int64_t> counts(network.customers() + 1);
        bool was_complete = false;
        link.load(current.solution);
        loop steps(current, run, share, patience);
        while (steps.next()) {
            if (steps.migrated() && current.solution.feasible()) {
                link.load(current.solution);
            }
            const double fall = std::pow(by.last_temperature / by.first_temperature, steps.budget_used());
            search.step({.vehicles = may_open ? network.most_vehicles() : steps.best().solution.vehicles(),
                         .temperature = by.first_temperature * fall,
                         .first_prize = by.first_prize,
                         .prize_for_each_absence = by.prize_for_each_absence,
                         .most_strings = waits ? 2 : 3,
                         .longest_string = waits ? 6 : 8},
                        counts);
            if (search.waiting().empty()) {
                was_complete = true;
                if (steps.would_keep(cost())) {
                    link.store(current.solution);
                    current.cost = current_cost(run.problem(), current.solution);
                    steps.offer(current);
                }
            }
            // The prizes rise until no order waits, and then fade. So they stay about as low as will do.
            if (waits && (steps.iterations() + 1) % fading_period == 0 &&
                std::exchange(was_complete, false)) {
                for (std::int64_t& count : counts) {
                    count = count * kept_sixteenths / 16;
                }
            }
        }
        steps.finish();
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
