#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/scheduling/workload.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

// Refuses numbers that make no sense, and names the task, the machine or the resource.
namespace hillwalk::detail {

// A cost is a double, which holds whole numbers exactly up to 9e15.
inline constexpr ticks latest_time = 1'000'000'000'000'000;
inline constexpr ticks longest_setup = 1'000'000'000;

inline std::string titled(const char* kind, int number, const std::string& name) {
    return std::string(kind) + ' ' + (name.empty() ? std::to_string(number) : '"' + name + '"');
}

inline std::string task_title(const workload& work, int task) {
    return titled("task", task, work.tasks[task].name);
}

inline std::string machine_title(const workload& work, int machine) {
    return titled("machine", machine, work.machine_names.empty() ? "" : work.machine_names[machine]);
}

inline std::string resource_title(const workload& work, int resource) {
    return titled("resource", resource, work.resource_names.empty() ? "" : work.resource_names[resource]);
}

[[noreturn]] HILLWALK_COLD inline void refuse_task(const workload& work, int task, const std::string& cause) {
    throw invalid_instance(task_title(work, task) + ' ' + cause);
}

HILLWALK_NOINLINE inline void check_task(const workload& work, int number) {
    const task& given = work.tasks[number];
    const auto check_range = [&](const char* what, ticks value, ticks low, ticks high) {
        if (value < low || value > high) {
            refuse_task(work, number,
                        std::string("has ") + what + " of " + std::to_string(value) +
                            ", which is not between " + std::to_string(low) + " and " + std::to_string(high));
        }
    };
    const auto check_number = [&](const char* kind, int index, std::int64_t count) {
        if (index < 0 || index >= count) {
            refuse_task(work, number,
                        std::string("names ") + kind + ' ' + std::to_string(index) +
                            ", but the workload has " + std::to_string(count) + ", numbered from 0");
        }
    };
    const auto check_mode = [&](int machine, ticks duration, const std::vector<resource_use>& uses) {
        if (machine != no_machine) {
            check_number("machine", machine, work.machines);
        }
        check_range("a duration", duration, 0, latest_time);
        for (const auto [resource, amount] : uses) {
            check_number("resource", resource, std::ssize(work.capacities));
            check_range("a use of resource", amount, 0, INT32_MAX);
        }
    };
    if (given.duration.has_value() != given.modes.empty()) {
        refuse_task(work, number,
                    given.duration ? "has both a duration and modes; give each mode its own duration"
                                   : "cannot run: it has no duration, and no mode on any machine");
    }
    check_mode(given.machine.value_or(no_machine), given.duration.value_or(0), given.uses);
    for (const task_mode& mode : given.modes) {
        check_mode(mode.machine, mode.duration, mode.uses);
    }
    for (const predecessor& earlier : given.after) {
        check_number("task", earlier.task, std::ssize(work.tasks));
        check_range("a lag", earlier.lag, -latest_time, latest_time);
    }
    check_range("a release", given.release, 0, latest_time);
    check_range("a due date", given.due.value_or(0), -latest_time, latest_time);
    check_range("a deadline", given.deadline.value_or(0), 0, latest_time);
    check_range("a fixed start", given.start.value_or(given.release), given.release, latest_time);
    if (!(given.weight >= 0 && std::isfinite(given.weight))) {
        refuse_task(work, number, "has a weight that is negative or not finite");
    }
}

HILLWALK_NOINLINE inline void check_workload(const workload& work) {
    constexpr int most_machines = 1'000'000;
    if (work.machines < 0 || work.machines > most_machines) {
        throw invalid_instance("the number of machines must be between 0 and a million");
    }
    if (!work.machine_names.empty() && std::ssize(work.machine_names) != work.machines) {
        throw invalid_instance("machine_names must be empty, or have a name for each machine");
    }
    if (!work.resource_names.empty() && work.resource_names.size() != work.capacities.size()) {
        throw invalid_instance("resource_names must be empty, or have a name for each capacity");
    }
    for (int resource = 0; resource < std::ssize(work.capacities); ++resource) {
        if (work.capacities[resource] < 0) {
            throw invalid_instance(resource_title(work, resource) + " has a negative capacity");
        }
    }
    for (int task = 0; task < std::ssize(work.tasks); ++task) {
        check_task(work, task);
    }
}

// Each task that is `stuck` waits for another such, so a walk back from any of them runs into a cycle.
[[noreturn]] HILLWALK_COLD inline void refuse_cycle(const workload& work, const std::vector<bool>& stuck) {
    constexpr int most_named = 20;
    const auto waited_for = [&](int task) {
        const std::vector<predecessor>& after = work.tasks[task].after;
        return std::find_if(after.begin(), after.end(), [&](predecessor each) { return stuck[each.task]; })
            ->task;
    };
    auto first = static_cast<int>(std::find(stuck.begin(), stuck.end(), true) - stuck.begin());
    for (std::vector<bool> seen(stuck.size()); !seen[first]; first = waited_for(first)) {
        seen[first] = true;
    }
    std::string words = "the precedences form a cycle: " + task_title(work, first) + " waits for ";
    int task = waited_for(first);
    for (int named = 0; task != first && named < most_named; ++named, task = waited_for(task)) {
        words += task_title(work, task) + ", which waits for ";
    }
    throw invalid_instance(words + (task == first ? "" : "further tasks, and at last for ") +
                           task_title(work, first));
}

} // namespace hillwalk::detail
