#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {

/// A time or a duration of a schedule: a whole number of your own unit, such as minutes.
using ticks = std::int64_t;

/// The machine of a task that needs none.
inline constexpr int no_machine = -1;
/// What comes before the first task of a machine.
inline constexpr int no_task = -1;

/// How much of a resource a task holds from its start to its end.
struct resource_use {
    int resource;   ///< The resource's position in the workload's `capacities`.
    int amount = 1; ///< At least 0.
};

/// One way to do a task.
struct task_mode {
    int machine = no_machine;         ///< The machine that it occupies, from 0.
    ticks duration = 0;               ///< How long it takes, at least 0.
    std::vector<resource_use> uses{}; ///< What it holds on top of the task's own `uses`.
};

/// A task that must end before another starts. A plain task number converts to it.
struct predecessor {
    /// Takes the earlier task's number, and the lag.
    predecessor(int earlier, ticks least_lag = 0) : task(earlier), lag(least_lag) {}

    int task; ///< The earlier task's number.
    /// The least time from its end to the later task's start. A negative lag lets the two overlap, by the
    /// earlier task's shortest duration at most.
    ticks lag;
};

/// A piece of work that runs without interruption. It needs either a `duration` or some `modes`.
struct task {
    std::string name{};              ///< For messages and charts. By default, its number.
    std::optional<ticks> duration{}; ///< How long it takes, if there is only one way to do it.
    /// With a `duration`, the machine that it needs, if any. With `modes`, it fixes the task to this machine.
    std::optional<int> machine{};
    std::vector<task_mode> modes{};   ///< The ways to do it, of which the search chooses one.
    std::vector<resource_use> uses{}; ///< The resources that it holds, in any mode.
    std::vector<predecessor> after{}; ///< The tasks that it waits for.
    ticks release = 0;                ///< Its earliest start.
    std::optional<ticks> due{};       ///< It is late if it ends after this.
    double weight = 1;                ///< The factor on its tardiness or its end, at least 0.
    std::optional<ticks> deadline{};  ///< It must end by this. The problem then needs the term `deadlines`.
    std::optional<ticks> start{};     ///< Fixes the task to this start.
};

/// The data of a scheduling problem, from which the encoding `tasks` is made. Machines, resources and tasks
/// are numbered from 0.
struct workload {
    /// How many machines there are. Each runs one task at a time.
    int machines = 0;
    /// For each resource, how much of it the tasks in progress may hold together.
    std::vector<int> capacities{};
    /// The tasks.
    std::vector<task> tasks{};
    /// The time that a machine needs between two tasks in a row, from 0 to a billion. It may be set up before
    /// the second task is ready, and holds no resource meanwhile.
    std::function<ticks(int machine, int from, int to)> setup{};
    /// The time that a machine needs before its first task.
    std::function<ticks(int machine, int task)> first_setup{};
    /// For messages and charts: none, or one for each machine.
    std::vector<std::string> machine_names{};
    /// The same for the resources.
    std::vector<std::string> resource_names{};

    /// Appends a task, and returns its number.
    int add(task next) {
        tasks.push_back(std::move(next));
        return static_cast<int>(tasks.size()) - 1;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
