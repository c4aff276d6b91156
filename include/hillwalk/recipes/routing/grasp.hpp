#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/recipes/methods/grasp.hpp>

#include <algorithm>
#include <string_view>
#include <variant>

namespace hillwalk::recipes {

namespace detail {

inline constexpr parameter kicks_parameter{
    "kicks", "kicks of an ILS after each descent, for each customer; 0 for a plain GRASP", 0, 1000};
inline constexpr parameter most_kicks_parameter{
    "most-kicks", "under a time limit alone, the kicks double with each descent up to this", 0, 1000};

// The iterated local search of the hybrid GRASPs. A few thorough ones gain more than many brief ones, but
// only if the run has the time to finish them. So each is twice as long as the last one of the run, up to a
// limit. A drawback is that the alphas that are tried first get the shortest searches, and so look worse than
// they are. Where the iterations are counted, all are equally long.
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
            last = timed ? std::max(kicks, std::min(2 * last, most_kicks)) : kicks;
        }
        const double share = polishes ? 0.5 : 1;
        kicked_descent(run.problem(), neighbors, share * last, share)(current, run);
    }

private:
    struct record {
        double kicks = 0;
    };
};

// A descent, or with kicks the iterated local search.
template <class Problem>
auto grasp_improver(const Problem& problem, deepening_descent kicked) {
    using choice = std::variant<decltype(routing::thorough_descent(problem, 0)), deepening_descent>;
    return kicked.kicks > 0 ? choice(kicked) : choice(routing::thorough_descent(problem, kicked.neighbors));
}

} // namespace detail

/// Reactive GRASP for routes. It builds many solutions by randomized savings, or by insertion where the order
/// of the visits is constrained, and improves each with a `thorough_descent`.
struct routing_grasp {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "randomized savings or insertion with a reactive alpha, each followed by a descent";

    int neighbors = 20;
    double kicks = 0;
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
    auto operator()(const Problem& problem) const {
        return grasp_recipe::built_of(usual_parts<Problem>::of(problem),
                                      detail::grasp_improver(problem, {neighbors, kicks, most_kicks}));
    }
};

/// A hybrid for routes: a few starts of `routing_grasp`, each improved by an iterated local search.
struct routing_grasp_ils {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp-ils";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "a hybrid: a few starts of GRASP, each improved by an iterated local search";

    /// The settings, whose defaults make it the hybrid.
    routing_grasp settings{.neighbors = 12, .kicks = 2};

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        settings.parameters(visit);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return settings(problem);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
