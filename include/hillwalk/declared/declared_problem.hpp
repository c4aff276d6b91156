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

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
