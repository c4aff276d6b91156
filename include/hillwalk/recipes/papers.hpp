#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/papers/adaptive_tabu.hpp>
#include <hillwalk/recipes/papers/ggvns.hpp>
#include <hillwalk/recipes/papers/k_fit.hpp>

#include <tuple>

// The published routing algorithms, by the model that each was made for. Any of them runs on any route model.

namespace hillwalk::recipes {

/// The published algorithms for the capacitated problem.
using cvrp_paper_recipes = std::tuple<k_fit, pf, hta, htsa, htsa_mf, htsa_2x>;
/// The published algorithms for time windows.
using vrptw_paper_recipes = std::tuple<pf, hta, htsa, htsa_mf, htsa_2x>;
/// The published algorithms for simultaneous pickup and delivery, with or without time windows.
using vrpspd_paper_recipes = std::tuple<ggvns>;

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
