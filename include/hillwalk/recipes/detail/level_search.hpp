#pragma once

#include <hillwalk/declared/default_moves.hpp>
#include <hillwalk/declared/level_by_level.hpp>
#include <hillwalk/recipes/default_search.hpp>

// What `default_search` makes of a declared problem with levels.
namespace hillwalk::recipes::detail {

template <problem_with_levels Problem>
struct level_recipe<Problem> {
    static auto search(const Problem& problem) {
        const auto search_of = [](const auto& sum) { return default_search(sum); };
        return made_cancellable(chosen_search{level_by_level{search_of, default_moves(problem)},
                                              "one level after the other, each by the default search for a "
                                              "weighted sum, and by an annealing that "
                                              "holds the earlier levels"});
    }
};

} // namespace hillwalk::recipes::detail
