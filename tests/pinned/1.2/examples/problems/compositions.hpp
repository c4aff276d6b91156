#pragma once

// What the declared examples share: the choice of a search by its name.

#include "program.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/recipes/methods.hpp>

#include <cmath>
#include <string>
#include <vector>

namespace examples {

namespace hw = hillwalk;

inline const std::vector<std::string> declared_algorithms{"auto", "grasp", "grasp-pr",      "vns",
                                                          "ils",  "tabu",  "adaptive-tabu", "annealing"};

template <hw::declared_problem Problem>
hw::any_search<Problem> search_named(const std::string& name, const Problem& problem) {
    if (name == "auto") {
        return hw::default_search(problem);
    }
    if (name == "annealing") {
        return hw::default_search(problem, hw::default_moves(problem));
    }
    return hw::recipes::by_name(problem, name);
}

inline printed_solution printed(const hw::lists& solution) {
    return solution.contents();
}

printed_solution printed(const hw::encoded auto& solution) {
    return std::vector<int>(solution.begin(), solution.end());
}

/// Solves a problem whose first term is its objective.
template <hw::declared_problem Problem>
answer solve_declared(const Problem& problem, const request& wanted) {
    const auto result =
        hw::solve(problem, search_named(wanted.algorithm, problem), options_for(problem, wanted));
    return {result.feasible, std::llround(problem.explain(result.solution).terms.front().value),
            result.iterations, printed(result.solution.plain())};
}

} // namespace examples
