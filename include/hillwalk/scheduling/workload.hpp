#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {

/// A time or a duration of a schedule: a whole number of your own unit, such as minutes.
using ticks = std::int64_t;

/// A time in a workload. It converts from and to `ticks`, but a real number, which C++ would cut off without
/// a word, does not compile.
class whole_time {
public:
    /// A time of 0.
    whole_time() = default;
    /// Takes a whole number.
    template <std::convertible_to<ticks> Number>
    constexpr whole_time(Number time) : time_(static_cast<ticks>(time)) {
        static_assert(!std::floating_point<Number>,
                      "hillwalk: the times of a workload are whole numbers; take a finer unit, such as "
                      "minutes, and round with std::llround");
    }

    /// The number.
    constexpr operator ticks() const { return time_; }
    /// Makes it later.
    constexpr whole_time& operator+=(whole_time more) { return *this = time_ + more.time_; }
    /// Makes it earlier.
    constexpr whole_time& operator-=(whole_time less) { return *this = time_ - less.time_; }

private:
    ticks time_ = 0;
};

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
    whole_time duration = 0;          ///< How long it takes, at least 0.
    std::vector<resource_use> uses{}; ///< What it holds on top of the task's own `uses`.
};

/// The least time from a task's end to the start of one that waits for it. A negative lag lets the two
/// overlap, by the earlier task's shortest duration at most.
struct lag {
    /// Takes that time.
    explicit constexpr lag(whole_time least) : time(least) {}

    ticks time; ///< That time.
};

/// A task that must end before another starts. A plain task number converts to it.
struct predecessor {
    /// Takes the earlier task's number, and the lag.
    predecessor(int earlier, hillwalk::lag wait = hillwalk::lag(0)) : task(earlier), lag(wait.time) {}

    /// Does not compile, since two numbers could mean two tasks, or a task and a lag.
    template <std::convertible_to<ticks> Number>
    predecessor(int earlier, Number /*second*/) : task(earlier), lag(0) {
        static_assert(sizeof(Number) == 0, "hillwalk: write .after = {a, b} for two tasks, and .after = {{a, "
                                           "hillwalk::lag{5}}} for a task and a lag");
    }

    int task;  ///< The earlier task's number.
    ticks lag; ///< The time of its lag.
};

/// A piece of work that runs without interruption. It needs either a `duration` or some `modes`.
struct task {
    std::string name{};                   ///< For messages and charts. By default, its number.
    std::optional<whole_time> duration{}; ///< How long it takes, if there is only one way to do it.
    /// With a `duration`, the machine that it needs, if any. With `modes`, it fixes the task to this machine.
    std::optional<int> machine{};
    std::vector<task_mode> modes{};   ///< The ways to do it, of which the search chooses one.
    std::vector<resource_use> uses{}; ///< The resources that it holds, in any mode.
    std::vector<predecessor> after{}; ///< The tasks that it waits for.
    whole_time release = 0;           ///< Its earliest start.
    std::optional<whole_time> due{};  ///< It is late if it ends after this.
    double weight = 1;                ///< The factor on its tardiness or its end, at least 0.
    std::optional<whole_time>
        deadline{};                    ///< It must end by this. The problem then needs the term `deadlines`.
    std::optional<whole_time> start{}; ///< Fixes the task to this start.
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
    std::function<whole_time(int machine, int from, int to)> setup{};
    /// The time that a machine needs before its first task.
    std::function<whole_time(int machine, int task)> first_setup{};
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
