#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/fronts/detail/front_state.hpp>

namespace hillwalk {

/// A run of `solve_front` or of a `front_solver`. Its one solution is the whole archive, so only the searches
/// for fronts, and `sequence` and `islands` of those, can work on it.
template <class Run>
concept front_run = run_like<Run> && front_problem<detail::original_problem<Run>>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
