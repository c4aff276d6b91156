#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/routing/adaptive_tabu.hpp>
#include <hillwalk/recipes/routing/annealing.hpp>
#include <hillwalk/recipes/routing/grasp.hpp>
#include <hillwalk/recipes/routing/grasp_relinking.hpp>
#include <hillwalk/recipes/routing/ils.hpp>
#include <hillwalk/recipes/routing/lns.hpp>
#include <hillwalk/recipes/routing/tabu.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/recipes/routing/vnd.hpp>
#include <hillwalk/recipes/routing/vns.hpp>

#include <tuple>

namespace hillwalk::recipes {

/// The recipes for vehicle routing. Each runs on every route model, the user's own too.
using routing_recipes =
    std::tuple<routing_auto, routing_grasp, routing_grasp_relinking, routing_vnd, routing_vns, routing_ils,
               routing_tabu, routing_adaptive_tabu, routing_annealing, routing_lns, routing_grasp_ils,
               routing_grasp_ils_relinking, routing_ils_tabu>;

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
