#include "schedules.hpp"

#include "number_reader.hpp"

#include <string>

namespace examples {

answer solve_schedule(const makespan_problem& problem, const request& wanted,
                      const std::function<printed_solution(const hw::tasks&)>& printed) {
    const auto result =
        hw::solve(problem, search_named(wanted.algorithm, problem), options_for(problem, wanted));
    return {result.feasible, result.solution.makespan(), result.iterations, printed(result.solution)};
}

flexible_job_shop_data read_flexible_job_shop(const hillwalk::io::document& file) {
    number_reader input(file);
    const int jobs = read_count(input, "the number of jobs");
    flexible_job_shop_data data{
        static_cast<int>(input.next("the number of machines", jobs > 0 ? 1 : 0, 1'000'000)), {}};
    for (const int operations : read_list(input, jobs, "a job's number of operations")) {
        number_table& rows = data.durations.emplace_back();
        while (std::ssize(rows) < operations) {
            rows.push_back(read_list(input, data.machines, "a duration"));
        }
    }
    input.expect_end("its " + std::to_string(jobs) + " jobs");
    return data;
}

project_data read_project(const hillwalk::io::document& file) {
    number_reader input(file);
    const int tasks = read_count(input, "the number of tasks");
    const int resources = read_count(input, "the number of resources");
    project_data data{read_list(input, resources, "a capacity"), {}, {}, {}};
    for (int task = 0; task < tasks; ++task) {
        data.durations.push_back(static_cast<int>(input.next("a duration", 0, largest_number)));
        data.uses.push_back(read_list(input, resources, "a use of resource"));
        const int count = read_count(input, "the number of successors");
        for (int& successor :
             data.successors.emplace_back(read_list(input, count, "a successor", 1, tasks))) {
            --successor;
        }
    }
    input.expect_end("its " + std::to_string(tasks) + " tasks");
    return data;
}

} // namespace examples
