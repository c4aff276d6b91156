#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/grasp.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct car_renter_grasp {
    static constexpr std::string_view name = "grasp";
    static constexpr std::string_view summary =
        "randomized insertion with a reactive alpha, each followed by a descent";

    int neighbors = 8;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
    }

    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return grasp{.construct = car_renter::cheapest_insertion{},
                     .improve = car_renter::full_descent(neighbors),
                     .alpha = reactive_alpha{{0.05, 0.2, 0.5, 1}}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
