#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/vns.hpp>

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
    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        constexpr int shaking_neighbors = 16; // A shake reaches further than the descent. Chosen by tuning.
        const any_of shakes{car_renter::move_city{shaking_neighbors}, car_renter::city_moves(),
                            car_renter::car_moves()};
        return detail::after_insertion(vns{.perturb = random_moves{shakes, moves},
                                           .improve = car_renter::full_descent(neighbors),
                                           .strongest = strongest,
                                           .accept = not_worse{}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
