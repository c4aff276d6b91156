// The job shop, declared: job-shop FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/or_library.hpp"
#include "problems/schedules.hpp"

#include <hillwalk/scheduling.hpp>

#include <vector>

namespace hw = hillwalk;

namespace {

// Each job passes the machines in an order of its own.
examples::answer solve_job_shop(const hw::io::document& file, const examples::request& wanted) {
    const examples::job_shop_data shop = examples::read_job_shop(file);
    hw::workload work{.machines = shop.machines};
    for (int operation = 0; operation < shop.jobs * shop.machines; ++operation) {
        work.add({.duration = shop.duration_of[operation], .machine = shop.machine_of[operation]});
        if (operation % shop.machines > 0) {
            work.tasks[operation].after = {operation - 1};
        }
    }
    const hw::declared problem{hw::tasks(work), hw::minimize("makespan", hw::makespan{})};

    // A job's k-th occurrence stands for its k-th operation.
    return examples::solve_schedule(problem, wanted, [&](const hw::tasks& plan) {
        std::vector<int> jobs = plan.order();
        for (int& entry : jobs) {
            entry /= shop.machines;
        }
        return jobs;
    });
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "job-shop", examples::declared_algorithms, solve_job_shop);
}
