#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/vns.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct car_renter_vns {
    static constexpr std::string_view name = "vns";
    static constexpr std::string_view summary = "ever more random moves, each time followed by a descent";

    int strongest = 10;
    int moves = 2;
    int neighbors = 6;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the last strength before it starts over", 1, 1000}, strongest);
        visit({"moves", "random moves for each unit of strength", 1, 1000}, moves);
        visit(detail::near_cities_parameter, neighbors);
    }

    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        const any_of shakes{car_renter::move_city{16}, car_renter::city_moves(), car_renter::car_moves()};
        return detail::after_insertion(vns{.perturb = random_moves{shakes, moves},
                                           .improve = car_renter::full_descent(neighbors),
                                           .strongest = strongest,
                                           .accept = not_worse{}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
