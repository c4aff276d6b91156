// A project with scarce resources, declared: project FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/schedules.hpp"

#include <hillwalk/scheduling.hpp>

#include <string>
#include <vector>

namespace hw = hillwalk;

namespace {

// Tasks wait for each other, and those in progress share the resources.
examples::answer solve_project(const hw::io::document& file, const examples::request& wanted) {
    const auto [capacities, durations, uses, successors] = examples::read_project(file);
    hw::workload work{.capacities = capacities, .tasks = std::vector<hw::task>(durations.size())};
    for (int task = 0; task < std::ssize(durations); ++task) {
        work.tasks[task].name = std::to_string(task + 1); // As in the file.
        work.tasks[task].duration = durations[task];
        for (int resource = 0; resource < std::ssize(capacities); ++resource) {
            work.tasks[task].uses.push_back({resource, uses[task][resource]});
        }
        for (const int later : successors[task]) {
            work.tasks[later].after.emplace_back(task);
        }
    }
    const hw::declared problem{hw::tasks(work), hw::minimize("makespan", hw::makespan{})};

    return examples::solve_schedule(problem, wanted, [](const hw::tasks& plan) {
        std::vector<hw::ticks> starts(plan.size());
        for (int task = 0; task < plan.size(); ++task) {
            starts[task] = plan.start(task);
        }
        return starts;
    });
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "project", examples::declared_algorithms, solve_project);
}
