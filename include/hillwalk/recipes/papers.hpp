#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/papers/adaptive_tabu.hpp>
#include <hillwalk/recipes/papers/ggvns.hpp>
#include <hillwalk/recipes/papers/k_fit.hpp>

#include <tuple>

// The published routing algorithms, by the model that each was made for. Any of them runs on any route model.

namespace hillwalk::recipes {

using cvrp_paper_recipes = std::tuple<k_fit, pf, hta, htsa, htsa_mf, htsa_2x>;
using vrptw_paper_recipes = std::tuple<pf, hta, htsa, htsa_mf, htsa_2x>;
using vrpspd_paper_recipes = std::tuple<ggvns>; ///< With time windows too.

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
