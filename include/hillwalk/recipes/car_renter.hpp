#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/car_renter/adaptive_tabu.hpp>
#include <hillwalk/recipes/car_renter/annealing.hpp>
#include <hillwalk/recipes/car_renter/grasp.hpp>
#include <hillwalk/recipes/car_renter/grasp_relinking.hpp>
#include <hillwalk/recipes/car_renter/ils.hpp>
#include <hillwalk/recipes/car_renter/lns.hpp>
#include <hillwalk/recipes/car_renter/menezes.hpp>
#include <hillwalk/recipes/car_renter/tabu.hpp>
#include <hillwalk/recipes/car_renter/tuned.hpp>
#include <hillwalk/recipes/car_renter/vnd.hpp>
#include <hillwalk/recipes/car_renter/vns.hpp>

#include <tuple>

namespace hillwalk::recipes {

/// The library's own recipes for the car renter.
using car_renter_recipes = std::tuple<car_renter_auto, car_renter_grasp, car_renter_grasp_relinking,
                                      car_renter_vnd, car_renter_vns, car_renter_ils, car_renter_tabu,
                                      car_renter_adaptive_tabu, car_renter_annealing, car_renter_lns>;

/// The four algorithms of Menezes and others.
using car_renter_paper_recipes = std::tuple<qcars_grasp, qcars_grasp_relinking, qcars_2p, qcars_2p_roulette>;

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
