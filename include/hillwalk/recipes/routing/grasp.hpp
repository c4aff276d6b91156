#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/grasp.hpp>

#include <algorithm>
#include <string_view>

namespace hillwalk::recipes {

namespace detail {

// From nearly greedy to wholly random. The search learns which suits the instance.
inline reactive_alpha route_alpha() {
    return reactive_alpha{{0.05, 0.1, 0.25, 0.5, 1}};
}

inline constexpr parameter kicks_parameter{
    "kicks", "ruins after each descent, for each customer; 0 for a plain descent", 0, 1000};
inline constexpr parameter most_kicks_parameter{
    "most-kicks", "under a time limit alone, the kicks double with each descent up to this", 0, 1000};

// The local search of the routing GRASPs. A few thorough ones gain more than many brief ones, but only if the
// run has the time to finish them. So each is twice as long as the last one of the run, up to a limit. A
// drawback is that the alphas that are tried first get the shortest searches, and so look worse than they
// are. Where the iterations are counted, all are equally long.
struct deepening_descent {
    int neighbors;
    double kicks; // For each customer.
    double most_kicks;
    bool polishes = false; // It then gets half of the last one's kicks, and less heat, to keep what is good.

    template <routing::route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        double& last = run.template scratch<record>().kicks;
        if (!polishes) {
            const bool timed = run.limits().time && !run.limits().iterations;
            last = timed && kicks > 0 ? std::max(kicks, std::min(2 * last, most_kicks)) : kicks;
        }
        const double share = polishes ? 0.5 : 1;
        kicked_descent(run.problem(), neighbors, share * last, share)(current, run);
    }

private:
    struct record {
        double kicks = 0;
    };
};

} // namespace detail

/// Reactive GRASP for routes. It builds solutions by randomized savings, or by insertion where the order of
/// the visits is constrained, and improves each with a short iterated local search.
struct routing_grasp {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "randomized savings or insertion with a reactive alpha, then a short iterated local search";

    int neighbors = 12;
    double kicks = 2;
    double most_kicks = 30;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit(detail::kicks_parameter, kicks);
        visit(detail::most_kicks_parameter, most_kicks);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return detail::after_fleet_minimization(
            grasp{.construct = detail::route_construction<Problem>(),
                  .improve = detail::deepening_descent{neighbors, kicks, most_kicks},
                  .alpha = detail::route_alpha()});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
