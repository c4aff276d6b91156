#pragma once

#include <hillwalk/scheduling/detail/workload_checks.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk::detail {

// A workload's set-up times. A table is quicker than the user's functions, but grows with the square of the
// tasks, so a large workload has none. The number of tasks stands for what comes before a machine's first.
class setup_table {
public:
    setup_table() = default;

    // The functions are asked only about the tasks that can run on each machine.
    setup_table(const workload& work, const std::vector<std::vector<int>>& tasks_on)
        : size_(static_cast<int>(work.tasks.size())) {
        constexpr double most_entries = 4e6;
        if (1.0 * work.machines * size_ * size_ > most_entries) {
            return;
        }
        times_.resize(index(work.machines, 0, 0));
        for (int machine = 0; machine < work.machines; ++machine) {
            for (const int to : tasks_on[machine]) {
                times_[index(machine, size_, to)] = asked(work, machine, size_, to);
                for (const int from : tasks_on[machine]) {
                    times_[index(machine, from, to)] = from == to ? 0 : asked(work, machine, from, to);
                }
            }
        }
    }

    [[nodiscard]] ticks between(const workload& work, int machine, int from, int to) const {
        return times_.empty() ? asked(work, machine, from, to) : times_[index(machine, from, to)];
    }

private:
    [[nodiscard]] std::size_t index(std::size_t machine, int from, int to) const {
        return (((machine * (size_ + 1)) + from) * size_) + to;
    }

    [[nodiscard]] HILLWALK_NOINLINE std::int32_t asked(const workload& work, int machine, int from,
                                                       int to) const {
        ticks time = 0;
        if (from == size_ ? bool(work.first_setup) : bool(work.setup)) {
            time = from == size_ ? work.first_setup(machine, to) : work.setup(machine, from, to);
        }
        if (time < 0 || time > longest_setup) {
            refuse_task(work, to,
                        "has a set-up of " + std::to_string(time) + " on " + machine_title(work, machine) +
                            (from == size_ ? "" : " after " + task_title(work, from)) +
                            ", which is not between 0 and a billion");
        }
        return static_cast<std::int32_t>(time);
    }

    int size_ = 0;
    std::vector<std::int32_t> times_;
};

} // namespace hillwalk::detail
