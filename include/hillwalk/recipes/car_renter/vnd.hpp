#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/multi_start.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Variable neighborhood descent for the car renter: cheapest insertion, and then one `full_descent`.
struct car_renter_vnd {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "vnd";
    /// What it does, in one line.
    static constexpr std::string_view summary = "cheapest insertion, then one descent over cities and cars";

    int neighbors = 16;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return multi_start{.construct = greedy{car_renter::cheapest_insertion{}},
                           .improve = car_renter::full_descent(neighbors),
                           .stop = iterations{1}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
