#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Forwards from a path of release 1.0.
#include <hillwalk/recipes/car_renter/adaptive_tabu.hpp>
#include <hillwalk/recipes/car_renter/annealing.hpp>
#include <hillwalk/recipes/car_renter/lns.hpp>
#include <hillwalk/recipes/car_renter/tabu.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
