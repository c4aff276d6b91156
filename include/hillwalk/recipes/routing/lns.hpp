#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/lns.hpp>

#include <string_view>

namespace hillwalk::recipes {

struct routing_lns {
    static constexpr std::string_view name = "lns";
    static constexpr std::string_view summary =
        "adaptive large neighborhood search over three ruins and two recreations";

    int removed = 12;
    double temperature = 1;
    double reaction = 0.01;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average", 2, 1000}, removed);
        visit({"temperature", "at the start, in typical legs", 0, 1000}, temperature);
        visit({"reaction", "how fast the operators' weights follow their rewards", 0, 1}, reaction);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const double hot = temperature * problem.typical_leg();
        const roulette_selector roulette{.reaction = reaction};
        const int fewest = removed / 2;
        return detail::after_fleet_minimization(
            lns{.ruin = adaptive{roulette, routing::string_removal{.removed = 1.0 * removed},
                                 routing::radial_removal{fewest, removed + fewest},
                                 routing::random_removal{fewest, removed + fewest}},
                .recreate = adaptive{roulette, routing::greedy_reinsertion{.neighbors = 40},
                                     routing::regret_reinsertion{}},
                .accept = metropolis{hot, hot / 50}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
