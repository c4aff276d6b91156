// Turns the library's recipes into the program's algorithms.

#include <hillwalk/hillwalk.hpp>
#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/models/workday_vrp.hpp>
#include <hillwalk/parallel/islands.hpp>

#include "algorithm.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <type_traits>
#include <vector>

namespace cli {

template <class Model>
concept routing_model = requires(const Model& problem) { problem.vehicle_cost(); };

template <class Model>
using data_of = std::conditional_t<routing_model<Model>, hw::routing::instance, hw::car_renter::instance>;
template <class Model>
using plan_of = std::conditional_t<routing_model<Model>, hw::io::routes_file, hw::car_renter::itinerary>;

template <class Model>
struct observer {
    cli::monitor* monitor;

    void operator()(const hw::new_best<Model>& best) const {
        if constexpr (routing_model<Model>) {
            monitor->record(best.seconds, best.iterations, best.solution.objective_value(),
                            best.solution.vehicles());
        } else {
            monitor->record(best.seconds, best.iterations, best.cost, 1);
        }
    }
};

struct monitor_token {
    cli::monitor* monitor;
    [[nodiscard]] bool stop_requested() const { return monitor->stop_requested(); }
};

/// The order of a solution file, so that a route has the same place in every output.
inline hw::io::routes_file in_fleet_order(const hw::routing::route_list& routes,
                                          const hw::routing::type_list& types) {
    std::multimap<int, std::size_t> positions;
    for (std::size_t index = 0; index < routes.size(); ++index) {
        positions.emplace(types[index], index);
    }
    hw::io::routes_file ordered;
    for (const auto& [type, index] : positions) {
        ordered.routes.push_back(routes[index]);
        ordered.types.push_back(type);
    }
    return ordered;
}

template <class Model>
hw::solve_options<Model> options_for(const Model& problem, const std::optional<plan_of<Model>>& initial,
                                     const job& work) {
    hw::solve_options<Model> options{.iterations = work.asked.iterations,
                                     .target = work.asked.target,
                                     .stop_token = monitor_token{&work.monitor},
                                     .seed = work.asked.seed};
    if constexpr (routing_model<Model>) {
        if (options.target && problem.vehicle_cost() > 0) {
            // The target counts vehicles: any cost short of one vehicle more will do.
            options.target = (std::floor(*options.target) + 1) * problem.vehicle_cost() * (1 - 1e-7);
        }
    }
    if (initial) {
        if constexpr (routing_model<Model>) {
            options.initial = problem.make_solution(initial->routes, initial->types);
        } else {
            options.initial = problem.make_solution(*initial);
        }
    }
    if (work.deadline) {
        options.time = std::chrono::duration<double>(std::max(*work.deadline - work.asked.seconds(), 0.0));
    }
    return options;
}

template <class Model>
found<plan_of<Model>> run_recipe(const data_of<Model>& data, const std::optional<plan_of<Model>>& initial,
                                 const job& work) {
    auto recipe = hw::recipes::built_in<Model>().at(work.asked.algorithm);
    recipe.settings = work.settings;
    const Model problem(data);
    const hw::islands search{.search = recipe(problem), .threads = work.asked.threads};
    const auto result =
        hw::solve(problem, search, options_for(problem, initial, work), observer<Model>{&work.monitor});
    if constexpr (routing_model<Model>) {
        return {in_fleet_order(result.solution.routes(), result.solution.route_types()), result.iterations,
                result.reason};
    } else {
        return {result.solution.itinerary(), result.iterations, result.reason};
    }
}

template <class Model>
auto catalog() {
    std::vector<algorithm<data_of<Model>, plan_of<Model>>> all;
    for (const description& recipe : hw::recipes::built_in<Model>().entries) {
        all.push_back({recipe, run_recipe<Model>});
    }
    return all;
}

} // namespace cli

cli::routing_algorithms cvrp_algorithms() {
    return cli::catalog<hillwalk::cvrp>();
}

cli::routing_algorithms vrpspd_algorithms() {
    return cli::catalog<hillwalk::vrpspd>();
}

cli::routing_algorithms vrptw_algorithms() {
    return cli::catalog<hillwalk::vrptw>();
}

cli::routing_algorithms vrpspdtw_algorithms() {
    return cli::catalog<hillwalk::vrpspdtw>();
}

cli::routing_algorithms rich_vrp_algorithms() {
    return cli::catalog<hillwalk::rich_vrp>();
}

cli::routing_algorithms workday_vrp_algorithms() {
    return cli::catalog<hillwalk::workday_vrp>();
}

cli::car_renter_algorithms qcars_algorithms() {
    return cli::catalog<hillwalk::qcars>();
}
