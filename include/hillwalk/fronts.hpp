#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Pareto fronts of declared problems, black boxes and types of your own. Those of routes are in
// fronts/routes.hpp, pauses in fronts/front_solver.hpp, and the outputs in fronts/csv.hpp and
// fronts/plot.hpp.

#include <hillwalk/declared.hpp>
#include <hillwalk/fronts/archive.hpp>
#include <hillwalk/fronts/default_front_search.hpp>
#include <hillwalk/fronts/hypervolume.hpp>
#include <hillwalk/fronts/objectives.hpp>
#include <hillwalk/fronts/pareto_search.hpp>
#include <hillwalk/fronts/solve_front.hpp>
#include <hillwalk/fronts/trade_off.hpp>
#include <hillwalk/fronts/two_phase.hpp>
#include <hillwalk/fronts/weighted_moves.hpp>
#include <hillwalk/fronts/weighted_sum.hpp>
#include <hillwalk/fronts/weighted_sums.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
