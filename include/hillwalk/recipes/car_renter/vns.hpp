#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/recipes/methods/vns.hpp>

#include <concepts>
#include <string_view>

namespace hillwalk::recipes {

/// General variable neighborhood search for the car renter. It shakes by ever more random moves, and follows
/// each shaking with a `full_descent`.
struct car_renter_vns {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "vns";
    /// What it does, in one line.
    static constexpr std::string_view summary = "ever more random moves, each time followed by a descent";

    int strongest = 10;
    int moves = 2;
    int neighbors = 6;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the strongest shaking, after which it starts over", 1, 1000}, strongest);
        visit({"moves", "random moves for each unit of strength", 1, 1000}, moves);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// Returns the search for a problem, under the present settings.
    template <std::derived_from<qcars> Problem>
    auto operator()(const Problem& problem) const {
        auto parts = usual_parts<Problem>::of(problem);
        parts.descent = car_renter::full_descent(neighbors);
        parts.shakes.count = moves;
        parts.acceptance = {0, 0}; // It takes nothing worse.
        return vns_recipe{strongest}.built_of(parts);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
