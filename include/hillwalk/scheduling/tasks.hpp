#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/scheduling/detail/critical_path.hpp>
#include <hillwalk/scheduling/detail/timetable.hpp>
#include <hillwalk/scheduling/workload.hpp>

#include <algorithm>
#include <cassert>
#include <memory>
#include <numeric>
#include <optional>
#include <ostream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk {

/// A task takes a mode, and goes to another place in the `order` of its schedule. Those that it passes go
/// along if they must stay on that side of it, so every such move leads to a valid schedule.
struct task_move {
    int task = 0;          ///< The task that moves.
    int mode = 0;          ///< Its new mode, which must be one that it can run in.
    int place = 0;         ///< Its new position in the order.
    int followers = 0;     ///< So many of the next tasks on its machine stay behind it, if they can.
    int partner = no_task; ///< A task that takes its old place and machine, if it can run there.

    friend bool operator==(const task_move&, const task_move&) = default;
    friend std::ostream& operator<<(std::ostream& out, const task_move& move) {
        return out << "task " << move.task << " in mode " << move.mode << " to place " << move.place
                   << ", with " << move.followers << " followers and partner " << move.partner;
    }
};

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
        const std::vector<double> keys(network_->latest_start.begin(), network_->latest_start.end());
        build(network_->ordered_by(keys), std::vector<int>(size(), any_mode), [] { return 1.0; });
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
        return following(starts, machines, modes, table_.rank);
    }

    /// Puts the tasks in another order, and gives each a mode. Throws `invalid_instance` unless the order has
    /// every task once and after its predecessors, and each can run in its mode.
    void rearrange(const std::vector<int>& new_order, const std::vector<int>& modes) {
        check_arrangement(new_order, modes);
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
            note_change(make(move, table_));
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
            make(move, space.trial->table_);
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
        std::vector<double> keys(size());
        for (int task = 0; task < size(); ++task) {
            keys[task] = static_cast<double>(network_->latest_start[task]) +
                         random.uniform(0, spread + network_->mean_duration);
        }
        tasks other = *this;
        other.build(network_->ordered_by(keys), std::vector<int>(size(), any_mode),
                    [&] { return random.uniform(0, most_thrift); });
        return other;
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
        return following(starts, machines, other.modes(), other.table_.rank);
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
            network_->refuse_deadlines();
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

    /// For those moves: the longest paths, where no task fills a gap.
    [[nodiscard]] const detail::longest_paths& paths() const {
        workspace& space = work();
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
    static constexpr int any_mode = -1;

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
        std::vector<int> followers;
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

    // Returns the end of the part of the order that has changed.
    int make(const task_move& move, detail::timetable& table) const {
        assert(can_run(move.task, move.mode) && 0 <= move.place && move.place < size() &&
               "a task_move needs a mode that can run, and a place in the order");
        detail::scheduler& scheduler = work().scheduler;
        int first = size();
        int last = 0;
        const auto send = [&](int task, int index, int to) {
            first = std::min({first, to, table.rank[task]});
            last = std::max({last, to, table.rank[task]});
            table.set_mode(*network_, task, index);
            scheduler.relocate(table, task, to);
        };
        const int from = place(move.task);
        const int old_machine = machine(move.task);
        const int index = network_->first_mode[move.task] + move.mode;
        const int new_machine = network_->modes[index].machine;
        const auto mode_on = [&](int task, int wanted) {
            return machine(task) == wanted ? table_.mode[task] : network_->mode_on(task, wanted);
        };
        // `table` may be this schedule's own, so the followers are found before anything moves.
        std::vector<int>& followers = work().followers;
        followers.clear();
        for (int next = from + 1; std::ssize(followers) < move.followers && next < size(); ++next) {
            if (const int task = table_.order[next]; machine(task) == old_machine && task != move.partner) {
                if (mode_on(task, new_machine) < 0) {
                    break;
                }
                followers.push_back(task);
            }
        }
        send(move.task, index, move.place);
        if (move.partner != no_task && mode_on(move.partner, old_machine) >= 0) {
            send(move.partner, mode_on(move.partner, old_machine), from);
        }
        for (int ahead = move.task; const int task : followers) {
            send(task, mode_on(task, new_machine),
                 table.rank[ahead] + (table.rank[task] > table.rank[ahead] ? 1 : 0));
            ahead = task;
        }
        scheduler.retime(table, first);
        return last + 1;
    }

    [[nodiscard]] bool can_run(int task, int number) const {
        const auto usable = network_->usable[task];
        return std::any_of(usable.begin(), usable.end(),
                           [&](int index) { return index - network_->first_mode[task] == number; });
    }

    void check_arrangement(const std::vector<int>& new_order, const std::vector<int>& modes) const {
        check_count(new_order.size());
        check_count(modes.size());
        std::vector<char> placed(size() + 1);
        placed[size()] = 1;
        for (const int task : new_order) {
            if (task < 0 || task >= size() || placed[task] != 0) {
                throw invalid_instance("an order of tasks must have each task once");
            }
            for (const auto& arc : network_->predecessors[task]) {
                if (placed[arc.task] == 0) {
                    detail::refuse_task(data(), task, "comes before one of its predecessors in the order");
                }
            }
            if (!can_run(task, modes[task])) {
                detail::refuse_task(data(), task, "cannot run in mode " + std::to_string(modes[task]));
            }
            placed[task] = 1;
        }
    }

    void check_count(std::size_t found) const {
        if (std::cmp_not_equal(found, size())) {
            detail::refuse_count(static_cast<std::int64_t>(found), size(), "tasks");
        }
    }

    // Of tasks that start together, those without a duration come first, in the order of their `ranks`.
    [[nodiscard]] tasks following(const std::vector<ticks>& starts, const std::vector<int>& machines,
                                  const std::vector<int>& modes, const std::vector<int>& ranks) const {
        check_count(starts.size());
        check_count(machines.empty() ? starts.size() : machines.size());
        check_count(modes.empty() ? starts.size() : modes.size());
        std::vector<int> chosen(size(), any_mode);
        for (int task = 0; task < size(); ++task) {
            if (!modes.empty() && can_run(task, modes[task])) {
                chosen[task] = network_->first_mode[task] + modes[task];
            }
            if (!machines.empty() &&
                (chosen[task] == any_mode || network_->modes[chosen[task]].machine != machines[task])) {
                chosen[task] = network_->mode_on(task, machines[task]);
            }
        }
        const auto key = [&](int task) {
            const ticks duration =
                chosen[task] == any_mode ? network_->shortest(task) : network_->modes[chosen[task]].duration;
            return std::tuple(starts[task], duration > 0, ranks[task]);
        };
        std::vector<int> sorted = order();
        std::sort(sorted.begin(), sorted.end(), [&](int one, int other) { return key(one) < key(other); });
        std::vector<double> keys(size());
        for (int rank = 0; rank < size(); ++rank) {
            keys[sorted[rank]] = rank;
        }
        tasks other = *this;
        other.build(network_->ordered_by(keys), chosen, [] { return 1.0; });
        return other;
    }

    // A task of `any_mode` gets the one in which it ends first. Each unit of extra duration, which other
    // tasks may have to wait for, counts `thrift()` times more.
    void build(std::vector<int> new_order, const std::vector<int>& modes, auto thrift) {
        const detail::task_network& all = *network_;
        table_.resize(all);
        table_.order = std::move(new_order);
        table_.rank_all();
        detail::serial_scheme<false> scheme;
        scheme.reset(all);
        for (const int task : table_.order) {
            int best = modes[task] == any_mode ? all.usable[task].front() : modes[task];
            if (all.is_pinned(task)) {
                table_.end[task] = *data().tasks[task].start + all.shortest(task);
            } else if (all.has_choices) {
                const ticks ready = scheme.ready(task, table_.end);
                if (modes[task] == any_mode) {
                    best = scheme.best_mode(task, ready, thrift());
                }
                table_.end[task] = scheme.place(task, best, scheme.find(task, best, ready));
            }
            table_.set_mode(all, task, best);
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
