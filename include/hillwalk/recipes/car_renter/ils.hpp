#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/recipes/methods/ils.hpp>

#include <concepts>
#include <string_view>

namespace hillwalk::recipes {

/// Iterated local search for the car renter. It perturbs by `car_removal` and reinsertion, descends, and
/// accepts as annealing does.
struct car_renter_ils {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "ils";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "a ruin and recreation, a descent, and annealing's acceptance";

    int removed = 15;
    double temperature = 0.5;
    int neighbors = 6;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::removed_cities_parameter, removed);
        visit(detail::car_temperature_parameter, temperature);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// Returns the search for a problem, under the present settings.
    template <std::derived_from<qcars> Problem>
    auto operator()(const Problem& problem) const {
        auto parts = usual_parts<Problem>::of(problem);
        parts.descent = car_renter::full_descent(neighbors);
        constexpr double cooling_ratio = 5; // The first temperature over the last.
        const double hot = temperature * problem.typical_leg();
        parts.kick.ruin = {removed};
        parts.acceptance = {hot, hot / cooling_ratio};
        return ils_recipe{.strongest = 1}.built_of(parts);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
