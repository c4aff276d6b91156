#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/gantt.hpp>
#include <hillwalk/scheduling/tasks.hpp>

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

namespace hillwalk::io {
namespace detail {

// Numbers the sets of tasks that precedences connect, such as the jobs of a shop.
inline std::vector<int> connected_sets(const workload& work) {
    std::vector<int> root(work.tasks.size());
    std::iota(root.begin(), root.end(), 0);
    const auto find = [&](int task) {
        while (root[task] != task) {
            task = root[task] = root[root[task]];
        }
        return task;
    };
    for (int task = 0; task < std::ssize(root); ++task) {
        for (const predecessor& earlier : work.tasks[task].after) {
            const int one = find(task);
            const int other = find(earlier.task);
            root[std::max(one, other)] = std::min(one, other);
        }
    }
    std::vector<int> sets(root.size());
    for (int task = 0, count = 0; task < std::ssize(root); ++task) {
        sets[task] = find(task) == task ? count++ : sets[find(task)];
    }
    return sets;
}

} // namespace detail

/// A schedule as a Gantt chart in SVG. Each machine has a row, on which set-ups are gray, and the tasks
/// without a machine share a last one. Tasks of one group have one color; by default, those that precedences
/// connect are a group. Throws `invalid_setting` unless `groups` is empty or has a number from 0 for each
/// task.
HILLWALK_LAZY_PUBLIC std::string gantt(const tasks& plan, std::vector<int> groups = {}) {
    const workload& work = plan.data();
    if (groups.empty()) {
        groups = detail::connected_sets(work);
    }
    if (std::ssize(groups) != plan.size() ||
        std::any_of(groups.begin(), groups.end(), [](int group) { return group < 0; })) {
        throw invalid_setting("gantt: the groups need a number from 0 for each task");
    }
    std::vector<std::string> rows = work.machine_names;
    while (std::ssize(rows) < work.machines) {
        rows.push_back("machine " + std::to_string(rows.size()));
    }
    std::vector<gantt_bar> bars;
    for (int task = 0; task < plan.size(); ++task) {
        const int row = plan.machine(task) == no_machine ? work.machines : plan.machine(task);
        if (row == std::ssize(rows)) {
            rows.emplace_back(work.machines > 0 ? "no machine" : "");
        }
        const auto start = static_cast<double>(plan.start(task));
        if (plan.setup(task) > 0) {
            bars.push_back({row, start - static_cast<double>(plan.setup(task)), start,
                            "set-up for " + plan.name(task), -1});
        }
        bars.push_back({row, start, static_cast<double>(plan.end(task)), plan.name(task), groups[task]});
    }
    return gantt(rows, bars);
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
