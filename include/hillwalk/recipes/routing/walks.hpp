#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Forwards from a path of release 1.0.
#include <hillwalk/recipes/routing/adaptive_tabu.hpp>
#include <hillwalk/recipes/routing/annealing.hpp>
#include <hillwalk/recipes/routing/lns.hpp>
#include <hillwalk/recipes/routing/tabu.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
