#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/recipes/methods/tabu.hpp>
#include <hillwalk/search/multi_start.hpp>

#include <string_view>

namespace hillwalk::recipes {

namespace detail {

// The start of a tabu search. Where the order of the visits is constrained, savings leaves too many routes,
// and insertion gets a try too.
template <class Problem, class Improver>
auto first_optimum(const Improver& improve) {
    constexpr double most_share = 0.1;
    return multi_start{.construct = routing::route_construction<Problem>(),
                       .improve = improve,
                       .stop =
                           iterations{Problem::network_type::order_free ? 1 : 2} || budget_share{most_share}};
}

inline constexpr int first_neighbors = 40; // The first descent runs once, so it can look far.

} // namespace detail

/// Tabu search for routes. It makes short walks from an elite solution, each in another region, and crosses
/// the border of feasibility on the way. The best solution of a walk may become the elite one although it is
/// worse, as in annealing.
struct routing_tabu {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "tabu walks from an elite solution, crossing the border of feasibility";

    int tenure = 8;
    int tolerance = 0;
    int neighbors = 10;
    int return_after = 200;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure",
               "the mean tabu tenure, drawn from half to one and a half times it; 0 for no tabu list", 0,
               100000},
              tenure);
        visit({"tolerance", "how many tabu edges a move may add", 0, 4}, tolerance);
        visit({"neighbors", "how many near customers a move may link to, more under time windows; 0 for all",
               0, 100},
              neighbors);
        visit({"return-after", "moves without a gain before a return to the elite solution; 0 for never", 0,
               1e9},
              return_after);
    }

    /// The problem's usual parts, under the present settings.
    template <routing::route_problem Problem>
    auto parts(const Problem& problem) const {
        auto tuned = usual_parts<Problem>::of(problem);
        tuned.moves = routing::tabu_moves(problem, neighbors);
        tuned.tenure = {tenure / 2, tenure + (tenure / 2)};
        tuned.candidates.local = return_after > 0;
        tuned.returns.after = return_after;
        return tuned;
    }

    /// The search without its construction, for use as a part of another.
    template <routing::route_problem Problem>
    auto improver(const Problem& problem) const {
        return tabu_recipe{.tolerance = tolerance}.walk(parts(problem));
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return routing::after_fleet_minimization(
            sequence{detail::first_optimum<Problem>(routing::quick_descent(problem, detail::first_neighbors)),
                     improver(problem)});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
