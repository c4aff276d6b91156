#pragma once

#include <hillwalk/declared/default_moves.hpp>
#include <hillwalk/declared/level_by_level.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/search/any_search.hpp>

// What `default_search` and `by_name` make of a declared problem with levels.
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

// Where moves are ranked level by level, the later levels decide every tie on the first, and so keep a search
// from crossing its plateaus. So a method works on one level after the other.
template <class Recipe, problem_with_levels Problem>
struct method_for<Recipe, Problem> : Recipe {
    auto operator()(const Problem& /*problem*/) const {
        const auto search_of = [recipe = Recipe(*this)]<class Sum>(const Sum& sum) {
            return any_search<Sum>(recipe(sum));
        };
        return level_by_level{search_of};
    }
};

} // namespace hillwalk::recipes::detail
