#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/fronts/detail/front_explorer.hpp>
#include <hillwalk/fronts/front_run.hpp>
#include <hillwalk/fronts/weighted_sums.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

#include <cstdint>

namespace hillwalk {

/// Two-phase Pareto local search (Lust and Teghem 2010): `weighted_sums` push the front forward, and a
/// `pareto_search` fills it in. Here the phases take turns, so that the front is good whenever the run is
/// stopped. An iteration is one of either.
template <part Search = detail::missing_part, part Neighborhood = detail::missing_part,
          stop_rule Stop = budget_share>
struct two_phase {
    static_assert(detail::is_given<Search> && detail::is_given<Neighborhood>,
                  "hillwalk: two_phase needs a single-objective search in its .search slot, and a "
                  "neighborhood in .moves");

    /// For the weighted sums: a search, or a recipe or function that makes one for a weighted problem.
    Search search;
    /// The neighborhood of the Pareto local search.
    Neighborhood moves;
    /// The evaluations for the first sum, at least 1; see `weighted_sums`.
    std::int64_t evaluations = 1000;
    /// The most of all evaluations that the Pareto local search gets, from 0 to below 1. Those after a kick
    /// count twice.
    double local_share = 0.5;
    /// The archive.
    pareto_archive memory{};
    /// The most random moves in a kick; see `pareto_search`.
    int kick = 4;
    /// When to stop. By default, when the run's budget is spent. Without one, it is after 60 sums, or
    /// `patience` iterations without a new point.
    Stop stop{};

    /// With the default stop rule and no budget to fill, so many iterations without a new point end the
    /// search.
    static constexpr int patience = 2000;

    /// Runs the search from an empty archive.
    template <front_run Run>
    solution_of<Run> operator()(Run& run) const {
        return detail::from_empty_archive(*this, run);
    }

    /// Adds to the archive in `current`. Throws `invalid_setting` for a setting outside its range.
    template <front_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::check_setting(local_share >= 0 && local_share < 1, "two_phase needs 0 <= local_share < 1");
        const bool endless = detail::has_no_end<Stop>(run);
        detail::front_builder<Run> front(current, run, memory);
        detail::region_solver<Search, Run> regions(search, evaluations, front);
        detail::front_explorer<Neighborhood, Run> explorer(moves, kick, front);
        auto& state = front.state();
        const auto last_sum = state.sums + regions.usual_sums;
        loop steps(current, run, stop, patience);
        while (front.next(steps)) {
            const bool local_turn =
                regions.has_outline() && !front.archive().empty() &&
                (state.local_effort + explorer.width()) * (1 - local_share) <= state.sum_effort * local_share;
            if (local_turn && explorer.explore_member()) {
                state.local_effort += explorer.width();
            } else if (local_turn && explorer.walk()) {
                state.local_effort += 2 * explorer.width();
            } else if (endless && state.sums >= last_sum) {
                break;
            } else {
                regions.solve_next();
            }
        }
    }
};

namespace detail {

// Its parts work on other problems than the run's.
template <part Search, part Neighborhood, stop_rule Stop, class Run, misfit Role>
struct first_misfit<two_phase<Search, Neighborhood, Stop>, Run, Role> : finding<void, misfit::none> {};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
