#pragma once

#include <hillwalk/declared/detail/packed_lists.hpp>
#include <hillwalk/scheduling/detail/resource_profile.hpp>
#include <hillwalk/scheduling/detail/setup_table.hpp>
#include <hillwalk/scheduling/detail/workload_checks.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <queue>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// A workload, checked and laid out for the searches. The number `size` stands for a task that is missing,
// whose times are 0. Modes are numbered through all tasks.
class task_network {
public:
    struct arc {
        int task;
        ticks lag;
    };

    struct mode {
        int machine;
        // The machine if it runs its tasks in the order of the list, and else `no_queue()`.
        int queue;
        ticks duration;
        // A bit for its machine and each resource. Two modes without a common bit never compete.
        std::uint64_t claims;
    };

    // What a mode takes from one word of `capacities`.
    struct need {
        int word;
        std::uint64_t amounts;
    };

    explicit task_network(workload given)
        : work(std::move(given)), size(static_cast<int>(work.tasks.size())) {
        check_workload(work);
        list_modes();
        link_tasks();
        link_due_dates();
        choose_queues();
        pack_resources();
        tabulate_setups();
        find_latest_starts();
    }

    [[nodiscard]] int no_queue() const { return work.machines; }

    // Its start is fixed, and so is its mode. Such tasks are placed before all others.
    [[nodiscard]] bool is_pinned(int task) const {
        return !pinned.empty() && work.tasks[task].start && usable[task].size() == 1;
    }

    // `from` is `size` before a machine's first task.
    [[nodiscard]] ticks setup(int queue, int from, int to) const {
        if (!has_setups || queue == no_queue()) {
            return 0;
        }
        return setups_.between(work, queue, from, to);
    }

    // The task's shortest mode on a machine, or -1.
    [[nodiscard]] int mode_on(int task, int machine) const {
        for (const int index : usable[task]) {
            if (modes[index].machine == machine) {
                return index;
            }
        }
        return -1;
    }

    [[nodiscard]] ticks shortest(int task) const { return modes[usable[task].front()].duration; }

    // All tasks, each after its predecessors, and otherwise the one of the lowest key first.
    [[nodiscard]] HILLWALK_NOINLINE std::vector<int> ordered_by(const std::vector<double>& keys) const {
        std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>
            ready;
        std::vector<int> waits(size + 1, -1);
        for (int task = 0; task < size; ++task) {
            waits[task] = static_cast<int>(work.tasks[task].after.size());
            if (waits[task] == 0) {
                ready.emplace(keys[task], task);
            }
        }
        std::vector<int> order;
        order.reserve(size);
        while (!ready.empty()) {
            order.push_back(ready.top().second);
            ready.pop();
            for (const arc& later : successors[order.back()]) {
                if (--waits[later.task] == 0) {
                    ready.emplace(keys[later.task], later.task);
                }
            }
        }
        return order;
    }

    // Whether a task can run in the mode that has this number among its own.
    [[nodiscard]] bool can_run(int task, int number) const {
        return std::any_of(usable[task].begin(), usable[task].end(),
                           [&](int index) { return index - first_mode[task] == number; });
    }

    using use_list = std::map<int, std::int64_t>;

    // How much of each resource a task holds in one of its modes.
    [[nodiscard]] use_list uses_of(int task, int index) const {
        use_list sums;
        const auto add = [&](const std::vector<resource_use>& uses) {
            for (const auto& [resource, amount] : uses) {
                if (amount > 0 && modes[index].duration > 0) {
                    sums[resource] += amount;
                }
            }
        };
        add(work.tasks[task].uses);
        if (!work.tasks[task].modes.empty()) {
            add(work.tasks[task].modes[index - first_mode[task]].uses);
        }
        return sums;
    }

    workload work;
    int size;
    std::vector<mode> modes;
    std::vector<int> first_mode;    // Of each task.
    packed_lists<int> usable;       // Each task's modes that can run, the shortest first.
    packed_lists<arc> predecessors; // Never empty: a release is an arc from the missing task.
    packed_lists<arc> successors;   // Never empty: a last task has an arc to the missing one.
    packed_lists<need> needs;       // Of each mode.
    std::vector<packed_capacities> capacities;
    // The largest lateness is a makespan too, if each task that is due is followed by a lag that is the
    // longer the earlier it is due. These are those lags, and the successors with them.
    std::vector<arc> due_tasks;
    packed_lists<arc> successors_to_due;
    std::vector<arc> last_tasks;     // Those that may end last of all, with a lag of 0.
    std::vector<int> pinned;         // By their starts.
    packed_lists<int> pinned_in;     // The same for each queue.
    std::vector<ticks> latest_start; // To meet all dates and the critical path, if nothing were scarce.
    std::vector<ticks> latest_end;   // The earliest of its own dates, or `latest_time`.
    double mean_duration = 1;
    ticks critical_path = 0;
    bool has_setups = false;
    bool has_resources = false; // That can run short.
    bool has_choices = false;   // Some task has several modes.
    // A task may end before its predecessor: by a negative lag, or because it is pinned and the other is not.
    bool has_overlaps = false;
    // Resources or pinned tasks leave gaps, which the serial scheme must look for. Otherwise all times are
    // the longest paths of a graph.
    bool fills_gaps = false;

private:
    // Why a mode cannot run, or nothing.
    [[nodiscard]] std::string obstacle(int task, int index) const {
        for (const auto& [resource, amount] : uses_of(task, index)) {
            if (amount > work.capacities[resource]) {
                return "it needs " + std::to_string(amount) + " of " + resource_title(work, resource) +
                       ", whose capacity is " + std::to_string(work.capacities[resource]);
            }
        }
        return {};
    }

    [[nodiscard]] std::vector<int> usable_modes(int task) const {
        const std::optional<int>& fixed = work.tasks[task].machine;
        std::vector<int> found;
        std::string cause;
        for (int index = first_mode[task]; index < first_mode[task + 1]; ++index) {
            if (!fixed || *fixed == modes[index].machine) {
                if (cause = obstacle(task, index); cause.empty()) {
                    found.push_back(index);
                }
            }
        }
        if (found.empty()) {
            refuse_task(work, task,
                        "cannot run: " +
                            (cause.empty() ? "it is fixed to a machine on which it has no mode" : cause));
        }
        std::sort(found.begin(), found.end(), [&](int one, int other) {
            return std::pair(modes[one].duration, one) < std::pair(modes[other].duration, other);
        });
        return found;
    }

    HILLWALK_NOINLINE void list_modes() {
        first_mode.push_back(0);
        for (const task& each : work.tasks) {
            if (each.duration) {
                modes.push_back({each.machine.value_or(no_machine), 0, *each.duration, 0});
            }
            for (const task_mode& way : each.modes) {
                modes.push_back({way.machine, 0, way.duration, 0});
            }
            first_mode.push_back(static_cast<int>(modes.size()));
        }
        std::vector<std::vector<int>> lists;
        lists.reserve(size);
        for (int task = 0; task < size; ++task) {
            lists.push_back(usable_modes(task));
            has_choices = has_choices || lists.back().size() > 1;
            if (work.tasks[task].start && lists.back().size() == 1) {
                pinned.push_back(task);
            }
        }
        usable.fill(size, [&](auto add) {
            for (int task = 0; task < size; ++task) {
                for (const int index : lists[task]) {
                    add(task, index);
                }
            }
        });
        std::sort(pinned.begin(), pinned.end(), [&](int one, int other) {
            return std::tuple(*work.tasks[one].start, shortest(one), one) <
                   std::tuple(*work.tasks[other].start, shortest(other), other);
        });
    }

    HILLWALK_NOINLINE void link_tasks() {
        std::vector<bool> has_successor(size);
        double all_durations = 0;
        double all_lags = 0;
        for (int task = 0; task < size; ++task) {
            ticks longest_lag = 0;
            for (const auto [earlier, lag] : work.tasks[task].after) {
                if (lag < -shortest(earlier)) {
                    refuse_task(work, task,
                                "has a lag of " + std::to_string(lag) + ", and so could start before " +
                                    task_title(work, earlier) + " does");
                }
                has_successor[earlier] = true;
                has_overlaps = has_overlaps || lag < 0 || (is_pinned(task) && !is_pinned(earlier));
                longest_lag = std::max(longest_lag, lag);
            }
            all_lags += static_cast<double>(longest_lag);
            all_durations += static_cast<double>(modes[usable[task].back()].duration);
            mean_duration += static_cast<double>(shortest(task));
        }
        if (all_durations + all_lags > latest_time) {
            throw invalid_instance(
                "the durations and lags add up to more than 1e15; take a larger unit of time");
        }
        mean_duration /= std::max(1, size);
        for (int task = 0; task < size; ++task) {
            if (!has_successor[task] || has_overlaps) {
                last_tasks.push_back({task, 0});
            }
        }
        predecessors.fill(size, [&](auto add) {
            for (int task = 0; task < size; ++task) {
                const ticks release = work.tasks[task].start.value_or(work.tasks[task].release);
                for (const auto [earlier, lag] : work.tasks[task].after) {
                    add(task, arc{earlier, lag});
                }
                if (release > 0 || work.tasks[task].after.empty()) {
                    add(task, arc{size, release});
                }
            }
        });
        successors.fill(size, [&](auto add) {
            for (int task = 0; task < size; ++task) {
                for (const auto [earlier, lag] : work.tasks[task].after) {
                    add(earlier, arc{task, lag});
                }
                if (!has_successor[task]) {
                    add(task, arc{size, 0});
                }
            }
        });
    }

    HILLWALK_NOINLINE void link_due_dates() {
        // So long that a path to a task without a due date is never the longest.
        constexpr ticks long_lag = 8 * latest_time;
        for (int task = 0; task < size; ++task) {
            if (const auto& due = work.tasks[task].due) {
                due_tasks.push_back({task, long_lag - *due});
            }
        }
        successors_to_due.fill(size, [&](auto add) {
            for (const auto [task, lag] : due_tasks) {
                add(task, arc{size, lag});
            }
            for (int task = 0; task < size; ++task) {
                for (const arc& later : successors[task]) {
                    add(task, later);
                }
            }
        });
    }

    // Beside scarce resources, a machine is just another resource of capacity 1. That cannot express a
    // set-up, nor that a task without duration must not interrupt another.
    HILLWALK_NOINLINE void choose_queues() {
        has_setups = work.setup || work.first_setup;
        std::vector<std::int64_t> demand(work.capacities.size());
        std::vector<bool> has_instants(work.machines);
        for_each_usable([&](int task, int index) {
            for (const auto& [resource, amount] : uses_of(task, index)) {
                demand[resource] += amount;
            }
            if (modes[index].machine != no_machine && modes[index].duration == 0) {
                has_instants[modes[index].machine] = true;
            }
        });
        for (std::size_t resource = 0; resource < demand.size(); ++resource) {
            scarce_.push_back(demand[resource] > work.capacities[resource]);
            has_resources = has_resources || scarce_.back();
        }
        fills_gaps = has_resources || !pinned.empty();
        for (mode& way : modes) {
            const bool queues =
                way.machine != no_machine && (!has_resources || has_setups || has_instants[way.machine]);
            way.queue = queues ? way.machine : no_queue();
        }
        pinned_in.fill(work.machines + 1, [&](auto add) {
            for (const int task : pinned) {
                if (const int queue = modes[usable[task].front()].queue; queue != no_queue()) {
                    add(queue, task);
                }
            }
        });
    }

    HILLWALK_NOINLINE void pack_resources() {
        constexpr int word_bits = 64;
        struct field {
            int word = -1;
            int shift = 0;
        };
        const auto resources = static_cast<int>(work.capacities.size());
        std::vector<field> fields(resources + work.machines);
        int bits_used = word_bits;
        const auto field_of = [&](int resource) {
            if (fields[resource].word < 0) {
                const std::uint64_t capacity = resource < resources ? work.capacities[resource] : 1;
                const auto width = static_cast<int>(std::bit_width(capacity));
                if (bits_used + width >= word_bits) {
                    capacities.emplace_back();
                    bits_used = 0;
                }
                fields[resource] = {static_cast<int>(capacities.size()) - 1, bits_used};
                capacities.back().amounts |= capacity << bits_used;
                capacities.back().guards |= std::uint64_t{1} << (bits_used + width);
                bits_used += width + 1;
            }
            return fields[resource];
        };
        std::vector<std::pair<int, need>> entries;
        for_each_usable([&](int task, int index) {
            mode& way = modes[index];
            use_list uses = uses_of(task, index);
            std::erase_if(uses, [&](const auto& use) { return !scarce_[use.first]; });
            if (way.machine != no_machine) {
                uses[resources + way.machine] = 1;
            }
            std::map<int, std::int64_t> words;
            for (const auto& [resource, amount] : uses) {
                way.claims |= std::uint64_t{1} << (resource % word_bits);
                if (resource < resources || way.queue == no_queue()) {
                    const field place = field_of(resource);
                    words[place.word] |= amount << place.shift;
                }
            }
            for (const auto& [word, amounts] : words) {
                entries.emplace_back(index, need{word, static_cast<std::uint64_t>(amounts)});
            }
        });
        needs.fill(modes.size(), [&](auto add) {
            for (const auto& [index, entry] : entries) {
                add(index, entry);
            }
        });
    }

    HILLWALK_NOINLINE void tabulate_setups() {
        if (has_setups) {
            std::vector<std::vector<int>> tasks_on(work.machines + 1);
            for_each_usable([&](int task, int index) { tasks_on[modes[index].queue].push_back(task); });
            setups_ = setup_table(work, tasks_on);
        }
    }

    HILLWALK_NOINLINE void find_latest_starts() {
        const std::vector<int> order = ordered_by(std::vector<double>(size));
        if (std::ssize(order) < size) {
            std::vector<bool> stuck(size, true);
            for (const int task : order) {
                stuck[task] = false;
            }
            refuse_cycle(work, stuck);
        }
        std::vector<ticks> end(size + 1);
        latest_end.resize(size);
        ticks horizon = 0;
        for (const int task : order) {
            for (const auto [earlier, lag] : predecessors[task]) {
                end[task] = std::max(end[task], end[earlier] + lag + shortest(task));
            }
            const auto& given = work.tasks[task];
            latest_end[task] =
                std::min<ticks>({given.due.value_or(latest_time), given.deadline.value_or(latest_time),
                                 given.start ? *given.start + shortest(task) : latest_time});
            critical_path = std::max(critical_path, end[task]);
            horizon = std::max({horizon, end[task], latest_end[task] < latest_time ? latest_end[task] : 0});
        }
        latest_start.assign(size + 1, horizon);
        for (int place = size - 1; place >= 0; --place) {
            const int task = order[place];
            ticks latest = latest_end[task];
            for (const auto [later, lag] : successors[task]) {
                latest = std::min(latest, latest_start[later] - lag);
            }
            latest_start[task] = latest - shortest(task);
        }
    }

    void for_each_usable(auto visit) const {
        for (int task = 0; task < size; ++task) {
            for (const int index : usable[task]) {
                visit(task, index);
            }
        }
    }

    std::vector<bool> scarce_; // For each resource, whether it can run short at all.
    setup_table setups_;
};

} // namespace hillwalk::detail
