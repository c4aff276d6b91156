#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Forwards from a path of release 1.0.
#include <hillwalk/recipes/papers/k_fit/assignment.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
