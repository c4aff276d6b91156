#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Forwards from a path of release 1.0.
#include <hillwalk/recipes/routing/grasp.hpp>
#include <hillwalk/recipes/routing/grasp_relinking.hpp>
#include <hillwalk/recipes/routing/ils.hpp>
#include <hillwalk/recipes/routing/vnd.hpp>
#include <hillwalk/recipes/routing/vns.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
