#pragma once

#include "../algorithm.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/recipe.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <tuple>
#include <type_traits>
#include <vector>

// Turns tuples of recipes into the program's algorithms.
namespace cli {

template <class Model>
concept routing_model = requires(const Model& problem) { problem.vehicle_cost(); };

template <class Model>
using data_of = std::conditional_t<routing_model<Model>, hw::routing::instance, hw::car_renter::instance>;
template <class Model>
using plan_of = std::conditional_t<routing_model<Model>, hw::routing::route_list, hw::car_renter::itinerary>;

/// The one observer of all of a model's searches, so that they share their instantiations.
template <class Model>
struct observer {
    cli::monitor* monitor;

    void operator()(const hw::new_best<Model>& best) const {
        if constexpr (routing_model<Model>) {
            monitor->record(best.seconds, best.iterations, best.solution.distance(),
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
        options.initial = problem.make_solution(*initial);
    }
    if (work.deadline) {
        options.time = std::chrono::duration<double>(std::max(*work.deadline - work.asked.seconds(), 0.0));
    }
    return options;
}

template <class Model, hw::recipe_for<Model> Recipe>
found<plan_of<Model>> run_recipe(const data_of<Model>& data, const std::optional<plan_of<Model>>& initial,
                                 const job& work) {
    Recipe recipe;
    std::size_t next = 0;
    recipe.parameters([&]<class Value>(const hw::parameter& /*about*/, Value& member) {
        member = static_cast<Value>(work.settings[next++].value);
    });
    const Model problem(data);
    const hw::islands search{.search = recipe(problem), .threads = work.asked.threads};
    const auto result =
        hw::solve(problem, search, options_for(problem, initial, work), observer<Model>{&work.monitor});
    if constexpr (routing_model<Model>) {
        return {result.solution.routes(), result.iterations, result.reason};
    } else {
        return {result.solution.itinerary(), result.iterations, result.reason};
    }
}

template <class Model, hw::recipe_for<Model> Recipe>
algorithm<data_of<Model>, plan_of<Model>> algorithm_of(Recipe recipe) {
    description about{Recipe::name, Recipe::summary, {}};
    recipe.parameters([&]<class Value>(const hw::parameter& parameter, Value& member) {
        about.settings.push_back({parameter, static_cast<double>(member), std::integral<Value>});
    });
    return {about, run_recipe<Model, Recipe>};
}

/// `General` is a tuple of recipes that search as long as they may, and `Published` one of those that end
/// by their papers' rules.
template <class Model, class General, class Published = std::tuple<>>
auto catalog() {
    auto all = std::apply([](const auto&... recipes) { return std::vector{algorithm_of<Model>(recipes)...}; },
                          std::tuple_cat(General{}, Published{}));
    for (std::size_t index = std::tuple_size_v<General>; index < all.size(); ++index) {
        all[index].ends_itself = true;
    }
    return all;
}

} // namespace cli
