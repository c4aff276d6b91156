#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/car_renter/grasp.hpp>
#include <hillwalk/search/path_relinking.hpp>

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
    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        // Elite solutions must differ, or no path lies between them. The share was chosen by tuning.
        constexpr int cities_for_each_difference = 3;
        const auto descend = car_renter::full_descent(neighbors);
        return grasp{.construct = car_renter::cheapest_insertion{},
                     .improve = descend,
                     .memory =
                         elite_pool{.size = elite,
                                    .least_distance = 2 + (problem.cities() / cities_for_each_difference)},
                     .relink = path_relinking{.steps = car_renter::relinking_steps{},
                                              .improve = descend,
                                              .length = 0.5,
                                              .margin = margin},
                     .alpha = detail::tour_alpha()};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
