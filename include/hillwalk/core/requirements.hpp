#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/parts.hpp>

// For the `static_assert` with which a search or a recipe of your own begins.

namespace hillwalk {

/// True for a `problem_like` type. For any other it fails to compile, with one sentence that names the first
/// thing that the type lacks.
template <part Problem>
inline constexpr bool checked_problem = detail::require_problem<Problem>();

/// The same for a neighborhood of a problem; see `neighborhood_for`.
template <part Neighborhood, problem_like Problem>
inline constexpr bool checked_neighborhood = detail::require_neighborhood<Neighborhood, Problem>();

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
