#pragma once

// Judges schedules and finds the best one from the workload alone, with none of the library's scheduling
// code.

#include <hillwalk/core/random.hpp>
#include <hillwalk/scheduling/workload.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

namespace oracle {

namespace hw = hillwalk;

struct placement {
    int task;
    int mode;
    hw::ticks start;
};

// A schedule, or its beginning. The tasks of each machine are listed in the order in which they run.
using placements = std::vector<placement>;

inline hw::task_mode mode_of(const hw::workload& work, const placement& placed) {
    const hw::task& task = work.tasks[placed.task];
    hw::task_mode mode = task.duration ? hw::task_mode{task.machine.value_or(hw::no_machine), *task.duration}
                                       : task.modes[placed.mode];
    mode.uses.insert(mode.uses.end(), task.uses.begin(), task.uses.end());
    return mode;
}

inline hw::ticks end_of(const hw::workload& work, const placement& placed) {
    const hw::task& task = work.tasks[placed.task];
    return placed.start + (task.duration ? *task.duration : task.modes[placed.mode].duration);
}

struct machine_state {
    hw::ticks free = 0;
    hw::ticks setup = 0;
};

inline machine_state machine_before(const hw::workload& work, const placements& all, std::size_t index) {
    const int machine = mode_of(work, all[index]).machine;
    if (machine == hw::no_machine) {
        return {};
    }
    for (std::size_t other = index; other-- > 0;) {
        if (mode_of(work, all[other]).machine == machine) {
            return {end_of(work, all[other]),
                    work.setup ? hw::ticks(work.setup(machine, all[other].task, all[index].task)) : 0};
        }
    }
    return {0, work.first_setup ? hw::ticks(work.first_setup(machine, all[index].task)) : 0};
}

// The rule that one placement breaks, or nothing. A schedule that is reported as infeasible may still break
// those that depend on the term `deadlines`.
inline std::string fault_at(const hw::workload& work, const placements& all, std::size_t index,
                            bool feasible) {
    const placement& placed = all[index];
    const hw::task& task = work.tasks[placed.task];
    const hw::task_mode mode = mode_of(work, placed);
    if (placed.start < task.release || (task.machine && *task.machine != mode.machine)) {
        return "release or machine";
    }
    if (feasible && (placed.start != task.start.value_or(placed.start) ||
                     (task.deadline && end_of(work, placed) > *task.deadline))) {
        return "fixed start or deadline";
    }
    for (const hw::predecessor& earlier : task.after) {
        const auto found = std::ranges::find(all, earlier.task, &placement::task);
        if (found == all.end() ||
            ((feasible || !task.start) && end_of(work, *found) + earlier.lag > placed.start)) {
            return "precedence";
        }
    }
    if (const auto [free, setup] = machine_before(work, all, index); free + setup > placed.start) {
        return "machine";
    }
    // The use of a resource rises only when a task starts.
    std::vector<int> left = work.capacities;
    for (const placement& other : all) {
        if (other.start <= placed.start && placed.start < end_of(work, other)) {
            for (const auto [resource, amount] : mode_of(work, other).uses) {
                left[resource] -= amount;
                if (left[resource] < 0) {
                    return "capacity";
                }
            }
        }
    }
    return {};
}

// On the makespan, the tardiness, the tardy count, the completion time, the largest lateness, the set-ups,
// and a price of 1 for each step up in mode.
using factors = std::array<double, 7>;

inline double cost_of(const hw::workload& work, const placements& all, const factors& weights) {
    factors amounts{0, 0, 0, 0, -HUGE_VAL, 0, 0};
    for (std::size_t index = 0; index < all.size(); ++index) {
        const hw::task& task = work.tasks[all[index].task];
        const auto end = static_cast<double>(end_of(work, all[index]));
        const double lateness = task.due ? end - static_cast<double>(*task.due) : -HUGE_VAL;
        amounts[0] = std::max(amounts[0], end);
        amounts[1] += task.weight * std::max(0.0, lateness);
        amounts[2] += lateness > 0 ? task.weight : 0;
        amounts[3] += task.weight * end;
        amounts[4] = std::max(amounts[4], lateness);
        amounts[5] += static_cast<double>(machine_before(work, all, index).setup);
        amounts[6] += all[index].mode;
    }
    amounts[4] = std::isinf(amounts[4]) ? 0 : amounts[4];
    return std::inner_product(amounts.begin(), amounts.end(), weights.begin(), 0.0);
}

// Tries every order of the starts and every mode. Given those, no cost gains by a start later than the first
// that breaks no rule. Infinite if there is no feasible schedule.
inline double optimum(const hw::workload& work, const factors& weights, placements begun = {}) {
    if (begun.size() == work.tasks.size()) {
        return cost_of(work, begun, weights);
    }
    constexpr int longest_wait = 10; // For the workloads below.
    const hw::ticks now = begun.empty() ? 0 : begun.back().start;
    const auto is_placed = [&](int task) { return std::ranges::count(begun, task, &placement::task) > 0; };
    double least = HUGE_VAL;
    for (int task = 0; task < std::ssize(work.tasks); ++task) {
        if (is_placed(task) ||
            !std::ranges::all_of(work.tasks[task].after, is_placed, &hw::predecessor::task)) {
            continue;
        }
        for (int mode = 0; mode < std::max<int>(1, std::ssize(work.tasks[task].modes)); ++mode) {
            begun.push_back({task, mode, now});
            for (; begun.back().start <= now + longest_wait; ++begun.back().start) {
                if (fault_at(work, begun, begun.size() - 1, true).empty()) {
                    least = std::min(least, optimum(work, weights, begun));
                    break;
                }
            }
            begun.pop_back();
        }
    }
    return least;
}

// Each feature is present in about half of these. Without `hard`, no schedule can be infeasible.
inline hw::workload random_workload(int size, bool hard, hw::random_source<>& random) {
    const auto sometimes = [&](double chance) { return random.chance(0.5) ? chance : 0; };
    hw::workload work{.machines = random.between(0, 3)};
    work.capacities.resize(random.chance(0.5) ? 0 : random.between(1, 2), 3);
    const double choices = sometimes(0.6);
    const double instants = sometimes(0.2);
    const double arcs = sometimes(1.5 / size);
    const double lags = sometimes(0.5);
    const double releases = sometimes(0.4);
    const double deadlines = hard ? sometimes(0.3) : 0;
    const auto any_mode = [&] {
        hw::task_mode mode{random.chance(0.85) && work.machines > 0 ? random.below(work.machines)
                                                                    : hw::no_machine,
                           random.chance(instants) ? 0 : random.between(1, 4)};
        for (int resource = 0; resource < std::ssize(work.capacities); ++resource) {
            mode.uses.push_back({resource, random.between(0, 2)});
        }
        return mode;
    };
    for (int number = 0; number < size; ++number) {
        const hw::task_mode first = any_mode();
        hw::task task{.release = random.chance(releases) ? random.between(1, 6) : 0,
                      .weight = 1.0 * random.between(0, 3)};
        if (random.chance(choices)) {
            task.modes = {first, any_mode()};
            task.machine = random.chance(0.15) ? std::optional(first.machine) : std::nullopt;
            task.uses.resize(work.capacities.empty() ? 0 : random.between(0, 1), {0, 1});
        } else {
            task.duration = first.duration;
            task.machine = first.machine;
            task.uses = first.uses;
        }
        for (int earlier = 0; earlier < number; ++earlier) {
            if (random.chance(arcs)) {
                task.after.emplace_back(
                    earlier, hw::lag(random.chance(lags)
                                         ? random.between(
                                               -static_cast<int>(work.tasks[earlier].duration.value_or(0)), 3)
                                         : 0));
            }
        }
        task.due = random.chance(0.7) ? std::optional(random.between(0, 2 * size)) : std::nullopt;
        task.deadline = random.chance(deadlines) ? std::optional(random.between(3, 3 * size)) : std::nullopt;
        work.add(task);
    }
    hw::task& fixed = work.tasks[random.below(size)];
    if (random.chance(0.3) && (hard || (fixed.duration && fixed.after.empty()))) {
        fixed.start = random.between(6, 8);
    }
    if (random.chance(0.5)) {
        // Beside a fixed task, a detour must not shorten a set-up.
        const int least = fixed.start ? 2 : 0;
        work.setup = [=, salt = random.below(99)](int machine, int from, int to) {
            return least + (((salt + machine + (7 * from)) * (to + 3)) % (5 - least));
        };
        work.first_setup = [](int machine, int task) { return (machine + task) % 3; };
    }
    return work;
}

} // namespace oracle
