#pragma once

// What the programs on `tasks` share. Their problems have one type, so its searches are compiled only once.

#include "compositions.hpp"

#include <hillwalk/scheduling.hpp>

#include <functional>
#include <vector>

namespace examples {

using makespan_problem = decltype(hw::declared{hw::tasks(), hw::minimize("makespan", hw::makespan{})});

/// Runs the search that the command line asks for. `printed` makes the answer's solution of the best
/// schedule.
answer solve_schedule(const makespan_problem& problem, const request& wanted,
                      const std::function<printed_solution(const hw::tasks&)>& printed);

struct flexible_job_shop_data {
    int machines = 0;
    std::vector<number_table>
        durations; ///< By job, operation and machine. It is 0 where the operation cannot run.
};

/// The numbers of jobs and machines, each job's number of operations, and a row of durations for each
/// operation.
flexible_job_shop_data read_flexible_job_shop(const hillwalk::io::document& file);

struct project_data {
    std::vector<int> capacities;
    std::vector<int> durations;
    number_table uses;       ///< By task and resource.
    number_table successors; ///< Of each task, from 0.
};

/// The numbers of tasks and resources, the capacities, and for each task its duration, its use of each
/// resource, a count and so many successors, from 1.
project_data read_project(const hillwalk::io::document& file);

} // namespace examples
