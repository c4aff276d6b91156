#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/routing/recreations/regret_reinsertion.hpp>
#include <hillwalk/routing/ruins/radial_removal.hpp>
#include <hillwalk/routing/ruins/random_removal.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/lns.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Adaptive large neighborhood search (ALNS) for routes. It chooses among string, radial and random removal,
/// and between greedy and regret insertion, and accepts as annealing does.
struct routing_lns {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "lns";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "adaptive large neighborhood search over three ruins and two recreations";

    int removed = 12;
    double temperature = 1;
    double reaction = 0.01;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average", 2, 1000}, removed);
        visit(
            {"temperature", "the first temperature for accepting a worse solution, in typical legs", 0, 1000},
            temperature);
        visit({"reaction", "how fast the operators' weights follow their rewards", 0, 1}, reaction);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        constexpr double cooling_ratio = 50; // The first temperature over the last.
        const double hot = temperature * problem.typical_leg();
        const roulette_selector roulette{.reaction = reaction};
        const int fewest = removed / 2;
        return routing::after_fleet_minimization(lns{
            .ruin = adaptive{roulette,
                             routing::ruin_over<Problem>(routing::string_removal{.removed = 1.0 * removed}),
                             routing::radial_removal{fewest, removed + fewest},
                             routing::random_removal{fewest, removed + fewest}},
            .recreate = adaptive{roulette, routing::greedy_reinsertion{.neighbors = 40},
                                 routing::regret_reinsertion{}},
            .accept = metropolis{hot, hot / cooling_ratio}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
