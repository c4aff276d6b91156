#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/multi_start.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct routing_vnd {
    static constexpr std::string_view name = "vnd";
    static constexpr std::string_view summary = "savings, then one descent over eight neighborhoods";

    int neighbors = 40;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return multi_start{.improve = vnd{detail::route_descent(neighbors),
                                          routing::exchange<2, 2>{neighbors}, routing::swap_star{}},
                           .stop = iterations{1}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
