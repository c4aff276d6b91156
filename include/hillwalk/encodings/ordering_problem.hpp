#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>
#include <hillwalk/encodings/multipermutation.hpp>
#include <hillwalk/encodings/permutation.hpp>

#include <concepts>

namespace hillwalk {

/// A problem whose solution is a `permutation` or a `multipermutation`, and whose cost is one number.
template <class Problem>
concept ordering_problem = problem_like<Problem> && detail::scalar_cost<cost_of<Problem>> &&
                           (std::derived_from<solution_of<Problem>, permutation> ||
                            std::derived_from<solution_of<Problem>, multipermutation>);

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
