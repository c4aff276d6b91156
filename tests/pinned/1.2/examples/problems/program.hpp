#pragma once

#include "command_line.hpp"

#include <hillwalk/core/solve.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace examples {

inline std::int64_t value_of(std::int64_t cost) {
    return cost;
}

inline std::int64_t value_of(hillwalk::maximized<std::int64_t> cost) {
    return cost.value;
}

/// The limits and the seed that the command line asks for.
template <hillwalk::problem_like Problem>
hillwalk::solve_options<Problem> options_for(const Problem& /*problem*/, const request& wanted) {
    return {.time = wanted.time_left(),
            .iterations = wanted.iterations,
            .target = wanted.target,
            .seed = static_cast<std::uint64_t>(wanted.seed)};
}

inline const std::vector<std::string> usual_algorithms{"auto", "grasp", "grasp-pr", "vns",
                                                       "ils",  "tabu",  "annealing"};

/// A program for a problem on an encoding. `read` makes the problem of a document, and
/// `with_search(problem, algorithm, use)` calls `use` with the search of that name.
int run_program(int argc, char** argv, const std::string& name, auto read, auto with_search) {
    return run_command_line(
        argc, argv, name, usual_algorithms, [&](const hillwalk::io::document& file, const request& wanted) {
            const auto problem = read(file);
            const auto result = with_search(problem, wanted.algorithm, [&](const auto& search) {
                return hillwalk::solve(problem, search, options_for(problem, wanted));
            });
            return answer{result.feasible, value_of(result.cost), result.iterations,
                          std::vector<int>(result.solution.begin(), result.solution.end())};
        });
}

} // namespace examples
