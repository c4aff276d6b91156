#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/grasp.hpp>

#include <string_view>

namespace hillwalk::recipes {

namespace detail {

// From nearly greedy to wholly random. The search learns which suits the instance.
inline reactive_alpha tour_alpha() {
    return reactive_alpha{{0.05, 0.2, 0.5, 1}};
}

} // namespace detail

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
    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return grasp{.construct = car_renter::cheapest_insertion{},
                     .improve = car_renter::full_descent(neighbors),
                     .alpha = detail::tour_alpha()};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
