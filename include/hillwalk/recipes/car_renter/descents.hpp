#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Forwards from a path of release 1.0.
#include <hillwalk/recipes/car_renter/grasp.hpp>
#include <hillwalk/recipes/car_renter/grasp_relinking.hpp>
#include <hillwalk/recipes/car_renter/ils.hpp>
#include <hillwalk/recipes/car_renter/vnd.hpp>
#include <hillwalk/recipes/car_renter/vns.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
