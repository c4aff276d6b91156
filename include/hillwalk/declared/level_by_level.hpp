#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/declared/declared_problem.hpp>
#include <hillwalk/declared/detail/level_stages.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <variant>

namespace hillwalk {

/// A search for a declared problem with levels, made of any search for one sum. That search first works on
/// the first level alone. Each further level then gets it on a weighted sum with the levels before it, whose
/// weights are only as high as they must be. Before and after that, an annealing works on the level with
/// those of `moves` that worsen no earlier one. All that is found is ranked exactly.
template <part SearchOf, part Neighborhood = std::monostate>
struct level_by_level {
    /// A function that is given a problem without levels, as `weighted` returns it, and returns an improver
    /// for it.
    SearchOf search_of;
    /// The neighborhood of the annealing. If it is left out, there is no annealing.
    Neighborhood moves{};
    /// The share of the budget for the first level alone, above 0 and below 1. The other levels share the
    /// rest equally.
    double first_share = 0.35;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// share outside its range.
    template <problem_like Problem, random_engine Engine>
    void operator()(scored<Problem>& current, run_context<Problem, Engine>& run) const {
        static_assert(problem_with_levels<Problem>,
                      "hillwalk: level_by_level needs a declared problem with levels");
        detail::check_setting(0 < first_share && first_share < 1, "level_by_level needs 0 < first_share < 1");
        constexpr std::size_t levels = Problem::sum_count;
        detail::weighted_stage(run, 0).search(search_of, levels > 1 ? first_share : 1, current);
        for (std::size_t level = 1; level < levels; ++level) {
            // Turns a share of this level's budget into one of what the run has left.
            auto unspent = static_cast<double>(levels - level);
            const auto take = [&](double share) { return share / std::exchange(unspent, unspent - share); };
            detail::weighted_stage stage(run, level);
            if constexpr (std::same_as<Neighborhood, std::monostate>) {
                // No annealing takes over, so the weights must rise for as long as they are too low.
                constexpr int most_attempts = 100;
                stage.search(search_of, take(0.1), current);
                stage.search(search_of, level + 1 < levels ? take(0.9) : 1, current, most_attempts);
            } else {
                anneal(level, take(0.1), current, run);
                // A short search shows most weights that are too low, before a long one is wasted on them.
                stage.search(search_of, take(0.1), current);
                stage.search(search_of, take(0.6), current);
                anneal(level, level + 1 < levels ? take(0.2) : 1, current, run);
            }
        }
    }

private:
    template <class Run>
    void anneal(std::size_t level, double share, scored_of<Run>& current, Run& run) const {
        // Most moves are refused before they are tried.
        constexpr int moves_per_iteration = 4000;
        using held = detail::holding_levels<Neighborhood>;
        if (!run.interrupted_now()) {
            simulated_annealing<held>{.moves = held{moves, level},
                                      .moves_per_iteration = moves_per_iteration,
                                      .stop = budget_share{share * run.budget_left().share}}(current, run);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
