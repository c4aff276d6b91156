#pragma once

#include <hillwalk/declared/declared_problem.hpp>

namespace hillwalk::recipes::detail {

// Chooses the search for a declared problem. It is specialized in recipes/detail/declared_search.hpp.
template <class Problem>
struct declared_recipe {
    static_assert(!declared_problem<Problem>,
                  "hillwalk: default_search on a declared problem needs #include <hillwalk/declared.hpp>");
};

// The same for a problem with levels, on any encoding; see recipes/detail/level_search.hpp.
template <class Problem>
struct level_recipe : declared_recipe<Problem> {};

// The recipe by which `methods` offers a method. A problem with levels has its own.
template <class Recipe, class Problem>
struct method_for : Recipe {};

} // namespace hillwalk::recipes::detail
