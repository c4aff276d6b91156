#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/run.hpp>
#include <hillwalk/routing/network.hpp>

namespace hillwalk::routing {

/// A `routing::solution` under any rules.
template <class Solution>
concept route_solution = network_like<typename Solution::network_type>;

/// A `routing::solution` of a model with a fleet, such as `rich_vrp`.
template <class Solution>
concept fleet_solution = route_solution<Solution> && !Solution::network_type::identical_vehicles;

/// A `routing::model` with any rules, or a class derived from one.
template <class Problem>
concept route_problem = route_solution<typename Problem::solution_type>;

/// A routing model with a fleet, such as `rich_vrp`.
template <class Problem>
concept fleet_problem = route_problem<Problem> && fleet_solution<typename Problem::solution_type>;

/// A run on a routing model.
template <class Run>
concept route_run = run_like<Run> && route_problem<problem_of<Run>>;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
