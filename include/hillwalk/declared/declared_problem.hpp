#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <algorithm>

// All that `default_search` must know of declared problems, so that a program without one reads no more.

namespace hillwalk {

/// A problem that was put together from objectives and constraints with `declared`.
template <class Problem>
concept declared_problem = requires(const Problem& problem) {
    problem.terms();
    Problem::has_constraints;
};

/// A declared problem whose objectives stand in ranked `level`s.
template <class Problem>
concept problem_with_levels = declared_problem<Problem> && Problem::has_levels;

namespace detail {

// The smallest scale of the objective, as a share of its typical change. It is 1 if there is only one scale.
double finest_share(const declared_problem auto& problem) {
    return problem.scales().size() > 1 ? std::min(1.0, problem.scales().back() / problem.typical_change())
                                       : 1;
}

// Chooses the search for a declared problem. It is specialized in recipes/detail/declared_search.hpp.
template <class Problem>
struct declared_recipe {
    static_assert(!declared_problem<Problem>,
                  "hillwalk: default_search on a declared problem needs #include <hillwalk/declared.hpp>");
};

// The same for a problem with levels, on any encoding; see recipes/detail/level_search.hpp.
template <class Problem>
struct level_recipe : declared_recipe<Problem> {};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
