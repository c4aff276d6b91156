#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/multi_start.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct car_renter_vnd {
    static constexpr std::string_view name = "vnd";
    static constexpr std::string_view summary = "cheapest insertion, then one descent over cities and cars";

    int neighbors = 16;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
    }

    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return multi_start{.construct = greedy{car_renter::cheapest_insertion{}},
                           .improve = car_renter::full_descent(neighbors),
                           .stop = iterations{1}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
