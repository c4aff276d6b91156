#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/recipes/methods/grasp.hpp>

#include <concepts>
#include <string_view>

namespace hillwalk::recipes {

/// Reactive GRASP for the car renter: randomized cheapest insertions, each followed by a `full_descent`.
struct car_renter_grasp {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "randomized insertion with a reactive alpha, each followed by a descent";

    int neighbors = 8;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
    }

    /// Returns the search for a problem, under the present settings.
    template <std::derived_from<qcars> Problem>
    auto operator()(const Problem& problem) const {
        const auto parts = usual_parts<Problem>::of(problem);
        return grasp_recipe::built_of(parts, car_renter::full_descent(neighbors));
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
