#pragma once

#include <hillwalk/scheduling/tasks.hpp>

#include <algorithm>
#include <cstdint>

// Finds the places in a schedule's order at which a move makes a difference.
namespace hillwalk::detail {

// The first place from `place` on, in the direction of `step`, whose task competes with `task` for a machine
// or a resource. -1 if there is none.
inline int next_rival(const tasks& plan, int task, int place, int step) {
    const task_network& network = plan.network();
    const timetable& table = plan.table();
    const std::uint64_t claims = network.modes[table.mode[task]].claims;
    for (; 0 <= place && place < network.size && claims != 0; place += step) {
        const int other = table.order[place];
        if (network.fills_gaps ? (network.modes[table.mode[other]].claims & claims) != 0
                               : table.queue[other] == table.queue[task]) {
            return place;
        }
    }
    return -1;
}

// The tasks of a machine that start last up to a time and first after it. Either may be the missing task.
struct machine_gap {
    int before;
    int after;
};

inline machine_gap gap_at(const tasks& plan, int machine, ticks time) {
    machine_gap gap{plan.size(), plan.size()};
    if (machine == no_machine) {
        return gap;
    }
    const timetable& table = plan.table();
    const bool in_order = !plan.network().fills_gaps;
    for (const int task : table.order) {
        if ((in_order ? table.queue[task] : plan.machine(task)) != machine) {
            continue;
        }
        if (table.start(task) <= time) {
            gap.before =
                gap.before == plan.size() || table.start(task) >= table.start(gap.before) ? task : gap.before;
        } else if (gap.after == plan.size() || table.start(task) < table.start(gap.after)) {
            gap.after = task;
            if (in_order) {
                break;
            }
        }
    }
    return gap;
}

// The nearest place at which a task lies in that gap.
inline int place_in(const tasks& plan, int task, machine_gap gap) {
    if (gap.before != plan.size() && plan.place(gap.before) > plan.place(task)) {
        return plan.place(gap.before);
    }
    return std::min(plan.place(task), plan.place(gap.after));
}

} // namespace hillwalk::detail
