#include <hillwalk/io/save.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/scheduling.hpp>
#include <hillwalk/scheduling/gantt.hpp>

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

namespace hw = hillwalk;

struct order {
    std::string name;
    int size, color, due;
};
const std::vector<order> orders{
    {"desk", 4, 0, 20}, {"shelf", 2, 1, 9}, {"bench", 3, 0, 14}, {"door", 3, 1, 16}};
enum { saw, laser, sander, booth }; // The machines.
constexpr int workers = 0;          // The resource.

hw::workload furniture() {
    hw::workload work{.machines = 4, .capacities = {2}, .machine_names = {"saw", "laser", "sander", "booth"}};
    for (const auto& [name, size, color, due] : orders) {
        const int cut = work.add({.name = "cut " + name, .modes = {{saw, 2 * size}, {laser, size + 1}}});
        const int sand = work.add({.name = "sand " + name,
                                   .duration = size,
                                   .machine = sander,
                                   .uses = {{workers, size > 3 ? 2 : 1}},
                                   .after = {cut}});
        work.add({.name = "paint " + name,
                  .duration = 3,
                  .machine = booth,
                  .uses = {{workers, 1}},
                  .after = {{sand, hw::lag{1}}},
                  .due = due});
    }
    // Each order has three tasks, so task t belongs to order t / 3.
    work.setup = [](int machine, int from, int to) {
        return machine == booth && orders[from / 3].color != orders[to / 3].color ? 2 : 0;
    };
    return work;
}

auto workshop(const hw::workload& work) {
    return hw::declared{hw::tasks(work), hw::minimize("lateness", hw::tardiness{}, 10),
                        hw::minimize("makespan", hw::makespan{})};
}

hw::tasks plan_the_week() {
    const auto problem = workshop(furniture());
    const auto result = hw::solve(problem, hw::default_search(problem), {.evaluations = 20'000});
    std::cout << problem.explain(result.solution) << result.solution;
    hw::io::save("workshop.svg", hw::io::gantt(result.solution));
    return result.solution;
}

void plan_a_project() {
    const std::vector days{6, 8, 4, 10, 6, 4};
    const std::vector<std::vector<hw::predecessor>> after{{}, {}, {0}, {0}, {1, 2}, {3, 4}};
    hw::workload work{.capacities = {5}};
    for (int task = 0; task < 6; ++task) {
        work.add(
            {.modes = {{hw::no_machine, days[task], {{0, 2}}}, {hw::no_machine, days[task] / 2, {{0, 3}}}},
             .after = after[task]});
    }
    work.tasks[1].deadline = 7;

    const auto overspent = [&](const hw::tasks& plan) {
        int price = 0;
        for (int task = 0; task < plan.size(); ++task) {
            price += plan.mode(task) == 1 ? 100 * days[task] : 0;
        }
        return std::max(0, price - 2000);
    };
    const hw::declared problem{hw::tasks(work), hw::minimize("makespan", hw::makespan{}),
                               hw::constraint("deadlines", hw::deadlines{}),
                               hw::constraint("budget", hw::schedule_costs{overspent})};
    const auto result = hw::solve(problem, hw::default_search(problem), {.evaluations = 20'000});
    std::cout << (result.feasible ? "" : "No feasible schedule was found.\n")
              << problem.explain(result.solution);
}

void revise(const hw::tasks& old) {
    constexpr int now = 5;
    hw::workload work = furniture();
    work.tasks[2].weight = 5;
    for (int task = 0; task < old.size(); ++task) {
        if (old.start(task) < now) {
            work.tasks[task].machine = old.machine(task);
            work.tasks[task].start = old.start(task);
        } else {
            work.tasks[task].release = now;
        }
    }
    const auto problem = workshop(work);
    const auto search = hw::recipes::by_name(problem, "ils");
    std::cout << hw::solve(problem, search, {.iterations = 50, .initial = old}).solution;
}

int main() {
    revise(plan_the_week());
    plan_a_project();
}
