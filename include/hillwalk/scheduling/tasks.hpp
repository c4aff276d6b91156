#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/scheduling/detail/arrangement.hpp>
#include <hillwalk/scheduling/detail/critical_path.hpp>
#include <hillwalk/scheduling/detail/fixed_starts.hpp>
#include <hillwalk/scheduling/detail/scheduler.hpp>
#include <hillwalk/scheduling/task_move.hpp>
#include <hillwalk/scheduling/workload.hpp>

#include <algorithm>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {

class tasks;
class deadlines;
struct task_moves;

/// What a term on `tasks` hears of a move.
struct schedule_step {
    const tasks& before; ///< The schedule before the move.
    const tasks& after;  ///< The schedule after it.

    /// Refuses the terms of other encodings, which ask for this.
    template <std::integral Count = int>
    [[nodiscard]] Count size() const {
        static_assert(sizeof(Count) == 0, "hillwalk: this term does not work on tasks; use schedule_costs");
        return 0;
    }
};

/// The encoding of schedules. It keeps an order of the tasks and a mode for each, and starts one task after
/// another as early as it can. So every schedule keeps the precedences, releases, set-ups and capacities of
/// its `workload`, which all copies share.
class tasks : public detail::change_flag {
public:
    /// Marks it as an encoding; see `encoded`.
    using encoding_type = tasks;
    /// Its neighborhood.
    using moves_type = task_moves;

    /// A schedule of no tasks.
    tasks() : tasks(workload{}) {}

    /// A first schedule, with the most urgent tasks first. Throws `invalid_instance` for data that make no
    /// sense, such as a cycle of precedences or a task that nothing can run, and names the task.
    explicit tasks(workload work) : network_(std::make_shared<const detail::task_network>(std::move(work))) {
        detail::check_fixed_starts(*network_);
        arrange(detail::urgent_first(*network_, [] { return 0.0; }), usual_thrift);
    }

    /// How many tasks there are.
    [[nodiscard]] int size() const { return network_->size; }
    /// The data that it was made from.
    [[nodiscard]] const workload& data() const { return network_->work; }
    /// When a task starts.
    [[nodiscard]] ticks start(int task) const { return table_.start(task); }
    /// The same.
    ticks operator[](int task) const { return start(task); }
    /// When a task ends.
    [[nodiscard]] ticks end(int task) const { return table_.end[task]; }
    /// When the last task ends, or 0 if there is none.
    [[nodiscard]] ticks makespan() const { return table_.makespan; }
    /// A task's machine, or `no_machine`.
    [[nodiscard]] int machine(int task) const { return network_->modes[table_.mode[task]].machine; }
    /// The position of a task's mode in its `modes`, or 0 if it has a `duration`.
    [[nodiscard]] int mode(int task) const { return table_.mode[task] - network_->first_mode[task]; }
    /// All tasks, in the order in which they are placed. Each comes after its predecessors.
    [[nodiscard]] const std::vector<int>& order() const { return table_.order; }
    /// A task's position in that order.
    [[nodiscard]] int place(int task) const { return table_.rank[task]; }

    /// The task that runs before this one on its machine, or `no_task`.
    [[nodiscard]] int previous(int task) const {
        const bool queued = table_.queue[task] != network_->no_queue() || machine(task) == no_machine;
        const int found = queued ? table_.previous[task] : previous_by_time()[task];
        return found == size() ? no_task : found;
    }

    /// The set-up time of a task's machine before it.
    [[nodiscard]] ticks setup(int task) const {
        return network_->setup(table_.queue[task], table_.previous[task], task);
    }

    /// The tasks of a machine, from the first to the last.
    [[nodiscard]] std::vector<int> sequence(int of_machine) const {
        std::vector<int> next(size() + 1, no_task);
        for (int task = 0; task < size(); ++task) {
            if (machine(task) == of_machine && of_machine != no_machine) {
                next[previous(task) + 1] = task;
            }
        }
        std::vector<int> found;
        for (int task = next[0]; task != no_task; task = next[task + 1]) {
            found.push_back(task);
        }
        return found;
    }

    /// A task's name, or its number if it has none.
    [[nodiscard]] std::string name(int task) const {
        return data().tasks[task].name.empty() ? std::to_string(task) : data().tasks[task].name;
    }

    /// The schedule that takes the tasks in the order of these starts, for a warm start. Each task gets the
    /// given mode and machine if it can run so, and a good one otherwise. Throws `invalid_instance` unless
    /// each list has an entry for each task; the last two may also be empty.
    [[nodiscard]] tasks following(const std::vector<ticks>& starts, const std::vector<int>& machines = {},
                                  const std::vector<int>& modes = {}) const {
        return with(detail::by_starts(*network_, starts, machines, modes, table_.rank), usual_thrift);
    }

    /// Puts the tasks in another order, and gives each a mode. Throws `invalid_instance` unless the order has
    /// every task once and after its predecessors, and each can run in its mode.
    void rearrange(const std::vector<int>& new_order, const std::vector<int>& modes) {
        detail::check_arrangement(*network_, new_order, modes);
        table_.order = new_order;
        table_.rank_all();
        for (int task = 0; task < size(); ++task) {
            table_.set_mode(*network_, task, network_->first_mode[task] + modes[task]);
        }
        work().scheduler.retime(table_, 0);
        note_change(size());
    }

    /// Makes a move.
    void apply(const task_move& move) {
        workspace& space = work();
        if (space.tried == move) {
            std::swap(table_, space.trial->table_);
            note_change(size());
        } else {
            note_change(space.scheduler.make(table_, move));
        }
    }

    /// The schedule before a move and after it, for the terms. The latter lasts until the next call.
    [[nodiscard]] schedule_step step(const task_move& move) const {
        workspace& space = work();
        if (space.tried != move) {
            if (!space.trial) {
                space.trial = std::make_unique<tasks>(*this);
            }
            space.tried.reset();
            space.trial->table_ = table_;
            space.scheduler.make(space.trial->table_, move);
            space.trial->note_change(size());
            space.tried = move;
        }
        return {*this, *space.trial};
    }

    /// A backward and a forward pass: moves every task as late as it can go, and then as early. No task is
    /// delayed beyond the makespan, nor beyond the time that `latest(task)` gives.
    template <std::invocable<int> Latest>
    void justify(Latest latest) {
        work().scheduler.justify(table_, latest);
        note_change(size());
    }

    /// A random schedule, in which urgent tasks tend to come first, and each has a mode that lets it end
    /// early.
    tasks randomized(random_like auto& random) const {
        constexpr double noise = 0.5; // Of the critical path.
        constexpr double most_thrift = 8;
        const auto [soonest, last] =
            std::minmax_element(network_->latest_start.begin(), network_->latest_start.end());
        const double spread =
            noise * static_cast<double>(std::min(network_->critical_path, *last - *soonest));
        return with(detail::urgent_first(*network_,
                                         [&] { return random.uniform(0, spread + network_->mean_duration); }),
                    [&] { return random.uniform(0, most_thrift); });
    }

    /// How different two schedules are: 1 for each task in another mode, and 1 for each mean duration by
    /// which a start differs.
    [[nodiscard]] double distance(const tasks& other) const {
        int modes = 0;
        double shift = 0;
        for (int task = 0; task < size(); ++task) {
            modes += table_.mode[task] != other.table_.mode[task] ? 1 : 0;
            shift += static_cast<double>(std::abs(start(task) - other.start(task)));
        }
        return modes + (shift / network_->mean_duration);
    }

    /// A random move of the simplest kind, by which a declared problem measures its terms.
    task_move probe_move(random_like auto& random) const {
        constexpr int reach = 20;
        const int task = random.below(size());
        const auto modes = network_->usable[task];
        return {task, modes[random.below(modes.size())] - network_->first_mode[task],
                random.between(std::max(0, place(task) - reach), std::min(size() - 1, place(task) + reach))};
    }

    /// The schedule of this workload that is most like one of any other. Throws `invalid_instance` if the
    /// number of tasks differs.
    [[nodiscard]] tasks fitted(const tasks& other) const {
        if (other.network_ == network_) {
            return other;
        }
        std::vector<ticks> starts(other.size());
        std::vector<int> machines(other.size());
        for (int task = 0; task < other.size(); ++task) {
            starts[task] = other.start(task);
            machines[task] = other.machine(task);
        }
        return with(detail::by_starts(*network_, starts, machines, other.modes(), other.table_.rank),
                    usual_thrift);
    }

    /// Throws `invalid_instance` unless the other schedule shares this one's workload.
    void check_fit(const tasks& other) const {
        if (other.network_ != network_) {
            throw invalid_instance("the schedule belongs to other tasks than the problem's; take it over "
                                   "with the problem's make_solution");
        }
    }

    /// Throws `invalid_instance` if the schedules can miss a deadline or a fixed start, and the problem has
    /// no term that would notice.
    template <std::destructible Problem>
    void check_terms() const {
        if (!Problem::any_part(
                []<class Part>() { return std::same_as<typename Part::term_type, deadlines>; })) {
            detail::refuse_deadlines(*network_);
        }
    }

    /// Each task's `mode`.
    [[nodiscard]] std::vector<int> modes() const {
        std::vector<int> all(size());
        for (int task = 0; task < size(); ++task) {
            all[task] = mode(task);
        }
        return all;
    }

    /// The order and then the modes, which is all that defines a schedule.
    [[nodiscard]] std::vector<ticks> serialize() const {
        std::vector<ticks> values(order().begin(), order().end());
        for (int task = 0; task < size(); ++task) {
            values.push_back(mode(task));
        }
        return values;
    }

    /// The schedule that `serialize` wrote. Throws as `rearrange` does.
    [[nodiscard]] tasks deserialize(const std::vector<ticks>& values) const {
        const auto middle = values.begin() + (std::ssize(values) / 2);
        tasks other = *this;
        other.rearrange({values.begin(), middle}, {middle, values.end()});
        return other;
    }

    /// The workload as the library's moves read it.
    [[nodiscard]] const detail::task_network& network() const { return *network_; }
    /// The schedule as they read it.
    [[nodiscard]] const detail::timetable& table() const { return table_; }

    /// For those moves: the longest paths, to the end or to the due dates, where no resource is scarce.
    [[nodiscard]] const detail::longest_paths& paths(bool to_due) const {
        workspace& space = work();
        if (std::exchange(space.paths.to_due, to_due) != to_due) {
            space.paths_changed_end = size();
        }
        if (space.paths_changed_end > 0) {
            space.paths.update(*network_, table_, std::min(size(), std::exchange(space.paths_changed_end, 0)),
                               salt());
        }
        return space.paths;
    }

    /// For those moves: the tasks that hold up a late one, and perhaps those that hold up the last.
    [[nodiscard]] const detail::critical_chains& chains(bool with_last) const {
        workspace& space = work();
        if (space.chains_with_last != with_last) {
            space.chains.update(*network_, table_, with_last);
            space.chains_with_last = with_last;
        }
        return space.chains;
    }

    /// For those moves: a number that breaks ties. It changes with every move.
    [[nodiscard]] std::uint64_t salt() const { return detail::scrambled(changes_) << 20U; }

    /// Equal if the order and the modes are.
    friend bool operator==(const tasks& one, const tasks& other) {
        return one.table_.order == other.table_.order && one.table_.mode == other.table_.mode;
    }

    /// Prints a line for each task, with its times and its machine.
    friend std::ostream& operator<<(std::ostream& out, const tasks& plan) {
        for (int task = 0; task < plan.size(); ++task) {
            out << plan.name(task) << ": " << plan.start(task) << " to " << plan.end(task);
            if (const int machine = plan.machine(task); machine != no_machine) {
                const auto& names = plan.data().machine_names;
                out << " on " << (names.empty() ? "machine " + std::to_string(machine) : names[machine]);
            }
            out << '\n';
        }
        return out;
    }

private:
    static double usual_thrift() { return 1; }

    // Buffers, and what is computed from the schedule on demand.
    struct workspace {
        explicit workspace(std::shared_ptr<const detail::task_network> shared)
            : network(std::move(shared)), scheduler(*network) {}

        void forget(int changed_end) {
            tried.reset();
            chains_with_last.reset();
            previous.clear();
            paths_changed_end = std::max(paths_changed_end, changed_end);
        }

        std::shared_ptr<const detail::task_network> network;
        detail::scheduler scheduler;
        std::unique_ptr<tasks> trial;
        std::optional<task_move> tried; // The move that leads to the trial.
        detail::longest_paths paths;
        int paths_changed_end = INT32_MAX;
        detail::critical_chains chains;
        std::optional<bool> chains_with_last;
        std::vector<int> previous;
    };

    // A copy of a schedule gets a workspace of its own when it first needs one.
    struct own_workspace {
        own_workspace() = default;
        own_workspace(const own_workspace& /*other*/) {}
        own_workspace(own_workspace&&) noexcept = default;
        ~own_workspace() = default;
        own_workspace&
        operator=(const own_workspace& /*other*/) noexcept { // NOLINT(bugprone-unhandled-self-assignment)
            if (space) {
                space->forget(INT32_MAX);
            }
            return *this;
        }

        std::unique_ptr<workspace> space;
    };

    [[nodiscard]] workspace& work() const {
        if (!own_.space || own_.space->network != network_) [[unlikely]] {
            own_.space = std::make_unique<workspace>(network_);
        }
        return *own_.space;
    }

    void note_change(int changed_end) {
        changed_ = true;
        ++changes_;
        if (own_.space) {
            own_.space->forget(changed_end);
        }
    }

    // The schedule of the same workload with this order and these modes, of which some may be left open.
    [[nodiscard]] tasks with(detail::arrangement given, auto thrift) const {
        tasks other = *this;
        other.arrange(std::move(given), thrift);
        return other;
    }

    void arrange(detail::arrangement given, auto thrift) {
        detail::choose_open_modes(*network_, given, thrift);
        table_.resize(*network_);
        table_.order = std::move(given.order);
        table_.rank_all();
        for (int task = 0; task < size(); ++task) {
            table_.set_mode(*network_, task, given.modes[task]);
        }
        work().scheduler.retime(table_, 0);
        note_change(size());
    }

    [[nodiscard]] const std::vector<int>& previous_by_time() const {
        workspace& space = work();
        if (space.previous.empty()) {
            std::vector<int> falling = order();
            space.scheduler.sort_by_falling(falling, table_.end);
            std::vector<int> last(data().machines + 1, size());
            space.previous.resize(size());
            std::for_each(falling.rbegin(), falling.rend(), [&](int task) {
                space.previous[task] = std::exchange(last[machine(task) + 1], task);
            });
        }
        return space.previous;
    }

    std::shared_ptr<const detail::task_network> network_;
    detail::timetable table_;
    std::uint64_t changes_ = 0;
    mutable own_workspace own_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
