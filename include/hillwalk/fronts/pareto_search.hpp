#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/fronts/detail/front_explorer.hpp>
#include <hillwalk/fronts/front_run.hpp>
#include <hillwalk/fronts/weighted_moves.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

namespace hillwalk {

/// Pareto local search (Paquete, Chiarandini and Stützle 2004). Each iteration takes a member of the archive
/// that has not been explored, and offers the archive all its feasible neighbors.
///
/// Once all members are explored, a run with a budget goes on as an iterated local search. It kicks a random
/// member, and descends to neighbors that dominate, while it still offers every neighbor.
template <part Neighborhood = detail::missing_part, stop_rule Stop = budget_share>
struct pareto_search {
    static_assert(detail::is_given<Neighborhood>,
                  "hillwalk: pareto_search needs its .moves slot filled with a neighborhood");

    /// The neighborhood. If it cannot be listed, an iteration draws 50 moves.
    Neighborhood moves;
    /// The archive.
    pareto_archive memory{};
    /// The most random moves in a kick. With 0, the search ends when all members are explored.
    int kick = 4;
    /// When to stop. By default, when the run's budget is spent. Without one, it is when all members are
    /// explored, or after `most_without_budget` iterations.
    Stop stop{};

    /// Ends a search without a budget on a front that has no end, such as one of real numbers.
    static constexpr int most_without_budget = 100'000;

    /// Runs the search from an empty archive.
    template <front_run Run>
    solution_of<Run> operator()(Run& run) const {
        return detail::from_empty_archive(*this, run);
    }

    /// Adds to the archive in `current`. Throws `invalid_setting` for a setting outside its range.
    template <front_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        const bool endless = detail::has_no_end<Stop>(run);
        detail::front_builder<Run> front(current, run, memory);
        detail::front_explorer<Neighborhood, Run> explorer(moves, kick, front);
        loop steps(current, run, stop, most_without_budget);
        while (front.next(steps) && !(endless && steps.iterations() >= most_without_budget)) {
            if (front.archive().empty()) {
                constexpr int starts_without_budget = 100;
                if (endless && steps.iterations() >= starts_without_budget) {
                    break;
                }
                seek_feasible(front);
            } else if (!explorer.explore_member() && (endless || !explorer.walk())) {
                break;
            }
        }
    }

private:
    // From a new start. The library's problems repair it, and in yours the penalties lead the way.
    template <class Run>
    void seek_feasible(detail::front_builder<Run>& front) const {
        using problem = detail::original_problem<Run>;
        if constexpr (!weighing_problem<problem> && enumerable_for<Neighborhood, problem>) {
            front.solve_evenly(descent{weighted_moves{moves}});
        } else {
            front.solve_evenly(no_improvement{});
        }
    }
};

namespace detail {

// Its moves work on another problem than the run's.
template <part Neighborhood, stop_rule Stop, class Run, misfit Role>
struct first_misfit<pareto_search<Neighborhood, Stop>, Run, Role> : finding<void, misfit::none> {};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
