#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/routing/moves/swap_star.hpp>
#include <hillwalk/search/multi_start.hpp>

#include <string_view>

namespace hillwalk::recipes {

namespace detail {

HILLWALK_LAZY inline auto route_descent(int neighbors) {
    using namespace hillwalk::routing;
    return vnd{relocate{neighbors},      two_opt_star{neighbors}, two_opt{neighbors},
               routing::swap{neighbors}, or_opt{neighbors},       exchange<2, 1>{neighbors}};
}

} // namespace detail

/// Variable neighborhood descent for routes: one descent from the savings solution, over eight neighborhoods.
struct routing_vnd {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "vnd";
    /// What it does, in one line.
    static constexpr std::string_view summary = "savings, then one descent over eight neighborhoods";

    int neighbors = 40;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return multi_start{.improve = routing::descent_over<Problem>(detail::route_descent(neighbors),
                                                                     routing::exchange<2, 2>{neighbors},
                                                                     routing::swap_star{}),
                           .stop = iterations{1}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
