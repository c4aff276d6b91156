#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/grasp.hpp>

#include <string_view>

namespace hillwalk::recipes {

namespace detail {

// From nearly greedy to wholly random. The search learns which suits the instance.
inline reactive_alpha route_alpha() {
    return reactive_alpha{{0.05, 0.1, 0.25, 0.5, 1}};
}

inline constexpr parameter kicks_parameter{
    "kicks", "ruins after each descent, for each customer; 0 for a plain descent", 0, 1000};

} // namespace detail

/// Reactive GRASP for routes. It builds solutions by randomized savings, or by insertion where the order of
/// the visits is constrained, and improves each with a short iterated local search.
struct routing_grasp {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "randomized savings or insertion with a reactive alpha, then a descent with a few kicks";

    int neighbors = 12; ///< How many near customers a move may link to, from 1 to 100, or 0 for all.
    double kicks = 2;   ///< The iterations of that local search for each customer. 0 leaves a plain descent.

    /// Shows each setting, with its name and range, to a visitor that may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit(detail::kicks_parameter, kicks);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            grasp{.construct = detail::route_construction<Problem>(),
                  .improve = detail::kicked_descent(problem, neighbors, kicks),
                  .alpha = detail::route_alpha()});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
