#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/queued_moves.hpp>
#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/tabu.hpp>

#include <string_view>

namespace hillwalk::recipes {

namespace detail {

// Single moves seldom rid a solution of a route, so the start must, and a few kicks see to that. Where the
// order of the visits is constrained, savings leaves too many routes, and insertion gets a try too.
template <class Problem>
auto first_optimum(const Problem& problem) {
    constexpr int neighbors = 40; // It runs once, so it can look far.
    constexpr int kick_neighbors = 12;
    constexpr double kicks = 4;        // For each customer: about a hundredth of a usual budget,
    constexpr double most_share = 0.1; // and never much of a short one.
    return multi_start{
        .construct = route_construction<Problem>(),
        .improve =
            sequence{quick_descent(problem, neighbors), kicked_descent(problem, kick_neighbors, kicks)},
        .stop = iterations{Problem::network_type::order_free ? 1 : 2} || budget_share{most_share}};
}

// Under time windows, few near customers are visited at the right time. A relocation or a 2-opt* must then
// look further, while swaps and reversals seldom pay.
template <class Problem>
auto tabu_moves(const Problem& problem, int neighbors) {
    using namespace hillwalk::routing;
    constexpr int wide_percent = 250;
    const bool timed = !problem.data().windows.empty();
    const int wide = timed ? neighbors * wide_percent / 100 : neighbors;
    const int narrow = timed ? (neighbors + 1) / 2 : neighbors;
    return union_of<Problem>(relocate{wide}, routing::swap{narrow}, two_opt{narrow}, two_opt_star{wide});
}

// A price of violations that is multiplied or divided by `factor` after each move. It may fall to the
// tempting one divided by `deepest_fall`.
inline adaptive_penalty oscillation(const auto& problem, double factor, double deepest_fall) {
    const double weight = tempting_weight(problem);
    return {.period = 1, .factor = factor, .start_weight = 2 * weight, .least_weight = weight / deepest_fall};
}

// Tabu search in one place after another, each time from the elite solution.
template <class Returns>
auto walking_tabu(const auto& problem, const auto& settings, adaptive_penalty penalty, Returns returns) {
    const int spread = settings.tenure / 2;
    return tabu{.moves = tabu_moves(problem, settings.neighbors),
                .tenure = drawn_tenure{spread, settings.tenure + spread},
                .tolerances = {settings.tolerance},
                .candidates = queued_moves{.refresh = 1, .local = settings.return_after > 0},
                .penalty = penalty,
                .returns = returns};
}

} // namespace detail

/// Tabu search for routes. It makes short walks from the best solution, each in another region, and crosses
/// the border of feasibility on the way.
struct routing_tabu {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "tabu walks from the best solution, crossing the border of feasibility";

    int tenure = 8;
    int tolerance = 0;
    int neighbors = 10;
    int return_after = 200;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure",
               "the mean tabu tenure, in iterations; each is drawn from half to one and a half times it", 0,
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

    /// The search without its construction, for use as a part of another.
    template <routing::route_problem Problem>
    auto improver(const Problem& problem) const {
        // The price swings within a few moves, so that an overload is passed on and mended where it arose. It
        // may fall very low, since a return undoes any harm.
        constexpr double swing = 1.3;
        constexpr double deepest_fall = 15;
        return detail::walking_tabu(problem, *this, detail::oscillation(problem, swing, deepest_fall),
                                    elite_returns{.after = return_after});
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(sequence{detail::first_optimum(problem), improver(problem)});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
