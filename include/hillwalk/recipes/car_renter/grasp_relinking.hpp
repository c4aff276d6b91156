#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/car_renter/grasp.hpp>
#include <hillwalk/search/path_relinking.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct car_renter_grasp_relinking {
    static constexpr std::string_view name = "grasp-pr";
    static constexpr std::string_view summary = "GRASP that relinks each solution with one of an elite pool";

    int neighbors = 8;
    int elite = 5;
    double margin = 0.2;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
        visit({"elite", "solutions in the pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path that is passed over", 0, 0.45}, margin);
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        const auto descend = car_renter::full_descent(neighbors);
        return grasp{.construct = car_renter::cheapest_insertion{},
                     .improve = descend,
                     .memory = elite_pool{.size = elite, .least_distance = 2 + (problem.cities() / 3)},
                     .relink = path_relinking{.steps = car_renter::relinking_steps{},
                                              .improve = descend,
                                              .length = 0.5,
                                              .margin = margin},
                     .alpha = reactive_alpha{{0.05, 0.2, 0.5, 1}}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
