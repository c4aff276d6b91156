#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The plain routing kit: rules, moves, constructions, ruins and recreations, for any route model.

#include <hillwalk/routing/constructions/cheapest_insertion.hpp>
#include <hillwalk/routing/constructions/nearest_neighbor.hpp>
#include <hillwalk/routing/constructions/ordered_insertion.hpp>
#include <hillwalk/routing/constructions/route_by_route.hpp>
#include <hillwalk/routing/constructions/savings.hpp>
#include <hillwalk/routing/constructions/solomon_insertion.hpp>
#include <hillwalk/routing/constructions/sweep.hpp>
#include <hillwalk/routing/fleet_minimization.hpp>
#include <hillwalk/routing/lin_kernighan.hpp>
#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/moves/exchange.hpp>
#include <hillwalk/routing/moves/or_opt.hpp>
#include <hillwalk/routing/moves/relinking_steps.hpp>
#include <hillwalk/routing/moves/swap_star.hpp>
#include <hillwalk/routing/moves/three_opt.hpp>
#include <hillwalk/routing/moves/two_opt.hpp>
#include <hillwalk/routing/moves/two_opt_star.hpp>
#include <hillwalk/routing/parts.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/recreations/regret_reinsertion.hpp>
#include <hillwalk/routing/route_exchange.hpp>
#include <hillwalk/routing/ruins/long_leg_exchange.hpp>
#include <hillwalk/routing/ruins/radial_removal.hpp>
#include <hillwalk/routing/ruins/random_removal.hpp>
#include <hillwalk/routing/ruins/sometimes.hpp>
#include <hillwalk/routing/ruins/string_exchange.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>
#include <hillwalk/routing/rules/balance.hpp>
#include <hillwalk/routing/rules/capacity.hpp>
#include <hillwalk/routing/rules/duration.hpp>
#include <hillwalk/routing/rules/pickup_and_delivery.hpp>
#include <hillwalk/routing/rules/time_windows.hpp>
#include <hillwalk/routing/set_partitioning.hpp>
#include <hillwalk/routing/splice.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
