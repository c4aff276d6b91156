#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion/completion.hpp>
#include <hillwalk/routing/papers/k_fit/detail/mixed_fleet.hpp>
#include <hillwalk/routing/papers/k_fit/fitting.hpp>
#include <hillwalk/routing/validate.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::routing {

namespace detail {

// Orders customers into a trip from the depot, by always making the insertion that adds least distance.
template <route_run Run>
std::vector<int> cheapest_insertion_tour(std::vector<int> customers, Run& run) {
    // The length of a missing arc is finite, so that the detours can always be compared.
    const auto distance = [&](int from, int to) { return run.problem().network().distance(from, to); };
    std::vector<int> tour;
    while (!customers.empty()) {
        std::tuple<double, int, std::size_t> best{unlimited, depot, 0};
        for (const int customer : customers) {
            if (run.interrupted()) {
                tour.insert(tour.end(), customers.begin(), customers.end());
                return tour;
            }
            for (std::size_t position = 0; position <= tour.size(); ++position) {
                const int from = position == 0 ? depot : tour[position - 1];
                const int to = position == tour.size() ? depot : tour[position];
                best = std::min(best, {distance(from, customer) + distance(customer, to) - distance(from, to),
                                       customer, position});
            }
        }
        const auto [detour, customer, position] = best;
        tour.insert(tour.begin() + static_cast<std::ptrdiff_t>(position), customer);
        std::erase(customers, customer);
    }
    return tour;
}

} // namespace detail

/// A cluster-first, route-second construction: steps 1 to 5.1 of the k-fit heuristic. It picks medians,
/// assigns the customers to them, evens out the loads, and orders each cluster by cheapest insertion. It
/// heeds the capacity alone, and leaves any other rule to the model's repair. Of a mixed fleet it takes the
/// largest vehicles until they cover the demand, and gives the largest to the heaviest cluster.
struct fitted_clusters {
    bool by_demand = false; ///< Whether large customers draw the medians toward them.

    /// Builds a solution with one route for each cluster.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        const instance& data = run.problem().data();
        route_list routes;
        type_list types;
        if (data.customers() > 0) {
            std::vector<double> capacities;
            std::vector<int> medians;
            if constexpr (fleet_problem<problem_of<Run>>) {
                const detail::fleet_data& fleet = run.problem().network().fleet();
                types = detail::largest_vehicles(data, fleet);
                medians = ordered_medians(static_cast<int>(types.size()), run);
                types = detail::largest_to_heaviest(types, detail::nearest_loads(medians, run));
                for (const int type : types) {
                    capacities.push_back(fleet.vehicle_of(type).capacities.front());
                }
            } else {
                medians = ordered_medians(fewest_vehicles(data), run);
            }
            auto clusters = gillett_johnson_assignment(medians, run, capacities);
            pass_excess_along(clusters, data);
            relieve_overloads(clusters, run);
            for (cluster& each : clusters) {
                routes.push_back(detail::cheapest_insertion_tour(std::move(each.customers), run));
            }
        }
        // A user's model may have the one-argument form only.
        auto solution = [&] {
            if constexpr (fleet_problem<problem_of<Run>>) {
                return run.problem().make_solution(routes, types);
            } else {
                return run.problem().make_solution(routes);
            }
        }();
        detail::insert_the_rest(solution);
        return solution;
    }

private:
    std::vector<int> ordered_medians(int count, auto& run) const {
        return detail::cheapest_insertion_tour(teitz_bart_medians(count, run, by_demand), run);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
