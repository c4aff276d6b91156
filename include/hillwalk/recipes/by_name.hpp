#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/models/qcars.hpp>
#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/models/vrpspd.hpp>
#include <hillwalk/models/vrpspdtw.hpp>
#include <hillwalk/models/vrptw.hpp>
#include <hillwalk/recipes/car_renter.hpp>
#include <hillwalk/recipes/catalog.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/routing.hpp>

#include <concepts>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::recipes {

/// A model for which the library has recipes: the car renter, and every route model.
template <class Problem>
concept model_with_recipes = std::same_as<Problem, qcars> || routing::route_problem<Problem>;

namespace detail {

template <class Problem>
HILLWALK_NOINLINE void add_entry(catalog<Problem>& all, any_recipe<Problem> entry, bool published) {
    entry.ends_itself = published;
    all.entries.push_back(std::move(entry));
}

template <class Problem, class Recipe>
HILLWALK_NOINLINE void add_recipe(catalog<Problem>& all, bool published) {
    add_entry<Problem>(all, Recipe{}, published);
}

template <class Problem, class... Recipes>
void add_recipes(catalog<Problem>& all, const std::tuple<Recipes...>& /*types*/, bool published) {
    (add_recipe<Problem, Recipes>(all, published), ...);
}

} // namespace detail

/// The algorithms that the program `hillwalk` has for this model. A route model of your own gets all but the
/// published ones.
template <model_with_recipes Problem>
HILLWALK_NOINLINE catalog<Problem> built_in() {
    catalog<Problem> all;
    if constexpr (std::same_as<Problem, qcars>) {
        detail::add_recipes(all, car_renter_recipes{}, false);
        detail::add_recipes(all, car_renter_paper_recipes{}, true);
    } else {
        detail::add_recipes(all, routing_recipes{}, false);
    }
    if constexpr (std::same_as<Problem, cvrp>) {
        detail::add_recipes(all, cvrp_paper_recipes{}, true);
    } else if constexpr (std::same_as<Problem, vrptw>) {
        detail::add_recipes(all, vrptw_paper_recipes{}, true);
    } else if constexpr (std::same_as<Problem, vrpspd> || std::same_as<Problem, vrpspdtw>) {
        detail::add_recipes(all, vrpspd_paper_recipes{}, true);
    } else if constexpr (std::same_as<Problem, rich_vrp>) {
        detail::add_recipes(all, std::tuple<k_fit>{}, true);
    }
    return all;
}

/// The search that the program runs for `--algorithm NAME` and each `--set NAME=VALUE`. Throws
/// `invalid_setting` for an unknown name or a bad value. Any other problem that has parts gets its `methods`.
/// A call compiles every recipe on offer.
template <problem_like Problem>
    requires(model_with_recipes<Problem> || problem_with_parts<Problem>) &&
            (!detail::problem_of_a_user<Problem>)
any_search<Problem> by_name(const Problem& problem, std::string_view name,
                            const std::vector<std::string>& settings = {}) {
    if constexpr (model_with_recipes<Problem>) {
        return built_in<Problem>().search(problem, name, settings);
    } else {
        return methods<Problem>().search(problem, name, settings);
    }
}

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
