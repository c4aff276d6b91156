#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/recipes/methods/vns.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// General variable neighborhood search for routes. It shakes by ever more and longer random cross-exchanges,
/// descends near the change, and accepts as annealing does.
struct routing_vns {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "vns";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "ever more and longer random cross-exchanges in one place, each time followed by a descent";

    int strongest = 2;
    int moves = 0;
    int neighbors = 12;
    double removed = 4;
    double temperature = 1;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the last strength before it starts over", 1, 1000}, strongest);
        visit({"moves",
               "single random moves after the exchanges, for each unit of strength; a fleet gets one more", 0,
               1000},
              moves);
        visit(detail::neighbors_parameter, neighbors);
        visit({"removed", "the most customers in an exchanged stretch, for each unit of strength", 1, 1000},
              removed);
        visit(
            {"temperature", "the first temperature for accepting a worse solution, in typical legs", 0, 1000},
            temperature);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        auto parts = usual_parts<Problem>::of(problem);
        parts.shakes.first.longest = removed;
        parts.shakes.second.count += moves;
        parts.descent = routing::quick_descent(problem, neighbors);
        parts.acceptance = routing::cooling_acceptance(problem, temperature);
        return vns_recipe{strongest}.built_of(parts);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
