#pragma once

#include <hillwalk/scheduling/detail/task_network.hpp>

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

// Refuses fixed starts and deadlines that no schedule would be held to.
namespace hillwalk::detail {

// Tasks with a fixed start and mode must leave room for each other.
inline void check_fixed_starts(const task_network& network) {
    const workload& work = network.work;
    const auto start_of = [&](int task) { return *work.tasks[task].start; };
    const auto end_of = [&](int task) {
        return task == network.size ? 0 : start_of(task) + network.shortest(task);
    };
    std::vector<int> last_on(work.machines, network.size);
    std::vector<std::vector<std::pair<ticks, std::int64_t>>> held(work.capacities.size());
    for (const int task : network.pinned) {
        const auto refuse = [&](const std::string& cause) {
            refuse_task(work, task,
                        "is fixed to start at " + std::to_string(start_of(task)) + ", but " + cause);
        };
        for (const auto [earlier, lag] : work.tasks[task].after) {
            if (network.is_pinned(earlier) && end_of(earlier) + lag > start_of(task)) {
                refuse("must wait for the fixed " + task_title(work, earlier));
            }
        }
        if (const auto& way = network.modes[network.usable[task].front()]; way.machine != no_machine) {
            const int last = std::exchange(last_on[way.machine], task);
            if (end_of(last) + network.setup(way.queue, last, task) > start_of(task)) {
                refuse(machine_title(work, way.machine) + " is not ready by then" +
                       (last == network.size ? "" : ", after the fixed " + task_title(work, last)));
            }
        }
        for (auto [resource, amount] : network.uses_of(task, network.usable[task].front())) {
            std::erase_if(held[resource], [&](const auto& use) { return use.first <= start_of(task); });
            held[resource].emplace_back(end_of(task), amount);
            std::int64_t total = 0;
            for (const auto& use : held[resource]) {
                total += use.second;
            }
            if (total > work.capacities[resource]) {
                refuse("other fixed tasks leave too little of " + resource_title(work, resource));
            }
        }
    }
}

// For a problem without the term `deadlines`.
inline void refuse_deadlines(const task_network& network) {
    const workload& work = network.work;
    const std::string advice = R"(, so the problem needs constraint("deadlines", deadlines{}))";
    for (int task = 0; task < network.size; ++task) {
        const auto& given = work.tasks[task];
        if (given.deadline) {
            refuse_task(work, task, "has a deadline" + advice);
        }
        const auto is_free = [&](predecessor earlier) { return !network.is_pinned(earlier.task); };
        if (given.start &&
            (!network.is_pinned(task) || std::any_of(given.after.begin(), given.after.end(), is_free))) {
            refuse_task(work, task, "has a fixed start, but its mode or a predecessor is not fixed" + advice);
        }
    }
}

} // namespace hillwalk::detail
