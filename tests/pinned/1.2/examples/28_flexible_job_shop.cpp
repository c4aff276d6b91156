// The flexible job shop, declared: flexible-job-shop FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/schedules.hpp"

#include <hillwalk/scheduling.hpp>

#include <string>
#include <vector>

namespace hw = hillwalk;

namespace {

// Each job is a chain of operations, and each operation has a choice of machines.
examples::answer solve_shop(const hw::io::document& file, const examples::request& wanted) {
    const auto [machines, durations] = examples::read_flexible_job_shop(file);
    hw::workload work{.machines = machines};
    for (int job = 0; job < std::ssize(durations); ++job) {
        for (int step = 0; step < std::ssize(durations[job]); ++step) {
            const int task =
                work.add({.name = "job " + std::to_string(job) + ", operation " + std::to_string(step)});
            for (int machine = 0; machine < machines; ++machine) {
                if (const int duration = durations[job][step][machine]; duration > 0) {
                    work.tasks[task].modes.push_back({machine, duration});
                }
            }
            if (step > 0) {
                work.tasks[task].after = {task - 1};
            }
        }
    }
    const hw::declared problem{hw::tasks(work), hw::minimize("makespan", hw::makespan{})};

    return examples::solve_schedule(problem, wanted, [](const hw::tasks& plan) {
        std::vector<std::vector<hw::ticks>> placed(plan.size());
        for (int task = 0; task < plan.size(); ++task) {
            placed[task] = {plan.machine(task), plan.start(task)};
        }
        return placed;
    });
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "flexible-job-shop", examples::declared_algorithms,
                                      solve_shop);
}
