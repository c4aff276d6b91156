#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/recipes/methods/grasp_relinking.hpp>

#include <concepts>
#include <string_view>

namespace hillwalk::recipes {

/// GRASP with path relinking for the car renter: `car_renter_grasp`, which also walks half the path between
/// each new solution and an elite one.
struct car_renter_grasp_relinking {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp-pr";
    /// What it does, in one line.
    static constexpr std::string_view summary = "GRASP that relinks each solution with one of an elite pool";

    int neighbors = 8;
    int elite = 5;
    double margin = 0.2;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
        visit({"elite", "solutions in the elite pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path from which no solution is taken", 0, 0.45}, margin);
    }

    /// Returns the search for a problem, under the present settings.
    template <std::derived_from<qcars> Problem>
    auto operator()(const Problem& problem) const {
        auto parts = usual_parts<Problem>::of(problem);
        parts.descent = car_renter::full_descent(neighbors);
        return grasp_relinking_recipe{elite, margin}.built_of<Problem>(parts, parts.descent);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
