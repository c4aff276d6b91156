#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Every search and policy, without the models: all that a problem of one's own needs.

#include <hillwalk/core/requirements.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/core/solver.hpp>
#include <hillwalk/policies/adaptive_metropolis.hpp>
#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/policies/elite_returns.hpp>
#include <hillwalk/policies/horizon_controllers.hpp>
#include <hillwalk/policies/queued_moves.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/adaptive_annealing.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/any_search.hpp>
#include <hillwalk/search/anytime.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/copy_and_evaluate.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/drawn_once.hpp>
#include <hillwalk/search/fresh_starts.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/local_relinking.hpp>
#include <hillwalk/search/memetic.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/only_improving.hpp>
#include <hillwalk/search/path_relinking.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/planned.hpp>
#include <hillwalk/search/problem_parts.hpp>
#include <hillwalk/search/race.hpp>
#include <hillwalk/search/repeat.hpp>
#include <hillwalk/search/restarting_ils.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/simulated_annealing.hpp>
#include <hillwalk/search/tabu.hpp>
#include <hillwalk/search/vnd.hpp>
#include <hillwalk/search/vns.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
