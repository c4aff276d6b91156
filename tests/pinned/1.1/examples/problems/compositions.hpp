#pragma once

// The searches of the declared examples. Each is the same for every problem: only the moves differ.

#include "program.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/path_relinking.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/vns.hpp>

#include <cmath>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace examples {

namespace hw = hillwalk;

inline const std::vector<std::string> declared_algorithms{"auto", "grasp", "grasp-pr",      "vns",
                                                          "ils",  "tabu",  "adaptive-tabu", "annealing"};

/// Any search on the problem. One type for all lets `solve` be compiled once.
template <hw::problem_like Problem>
using any_search = std::function<void(hw::scored<Problem>&, hw::run_context<Problem>&)>;

/// The moves of the items of broken rows. In a cover those only add columns, so there it takes all flips.
auto tabu_moves(const auto& moves) {
    return hw::focused{moves};
}
inline hw::flips tabu_moves(hw::flips moves) {
    return moves;
}

template <hw::declared_problem Problem, hw::enumerable_for<Problem> Neighborhood>
any_search<Problem> search_named(const std::string& name, const Problem& problem, const Neighborhood& moves) {
    const hw::descent descend{moves};
    const hw::ruin_and_recreate shake{hw::item_ruin{}, hw::greedy_recreation{}};
    if (name == "grasp" || name == "grasp-pr") {
        // A pool of one solution, relinked only at the end, leaves a plain GRASP.
        const bool relinks = name == "grasp-pr";
        return hw::grasp{.construct = hw::item_by_item{},
                         .improve = descend,
                         .memory = hw::elite_pool{.size = relinks ? 10 : 1},
                         .relink = hw::path_relinking{.steps = moves, .improve = descend},
                         .when = relinks ? hw::relink_when::during : hw::relink_when::after,
                         .alpha = hw::drawn_alpha{0, 0.003}};
    }
    if (name == "vns" || name == "ils") {
        // An ILS is a VNS of one strength.
        return hw::vns{.perturb = shake,
                       .improve = descend,
                       .strongest = name == "vns" ? 3 : 1,
                       .accept = hw::not_worse{}};
    }
    if (name == "tabu" || name == "adaptive-tabu") {
        // A controller that changes nothing leaves a plain tabu search.
        const hw::trajectory_controller idle{.tightening = 0, .tenure_factor = 1};
        return hw::adaptive_tabu{hw::tabu{.moves = tabu_moves(moves),
                                          .tenure = hw::conflict_tenure{},
                                          .penalty = hw::row_weights{}},
                                 name == "tabu" ? idle : hw::trajectory_controller{}};
    }
    if (name == "annealing") {
        return hw::default_search(problem, hw::default_moves(problem));
    }
    return hw::default_search(problem);
}

/// Solves a problem whose first term is its objective.
template <hw::declared_problem Problem>
answer solve_declared(const Problem& problem, const auto& moves, const request& wanted) {
    const any_search<Problem> search = search_named(wanted.algorithm, problem, moves);
    const auto result = hw::solve(problem, search, options_for(problem, wanted));
    return {result.feasible,
            std::llround(problem.explain(result.solution).terms.front().value),
            result.iterations,
            {result.solution.begin(), result.solution.end()}};
}

} // namespace examples
