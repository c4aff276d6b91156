#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/scheduling/task_moves.hpp>

#include <algorithm>
#include <concepts>
#include <optional>
#include <vector>

namespace hillwalk {

/// The neighborhood of `tasks` for the makespan or the largest lateness, which only a change on a critical
/// path can shorten. A block is a run of critical tasks on one machine. A task goes to either end of its
/// block, or from an end into the block (Balas and Vazacopoulos 1998), or to its best place on another
/// machine (Mastrolilli and Gambardella 2000). Each delta is estimated from the paths through the moved
/// tasks.
///
/// Where other terms count, or resources are scarce, these are just the `task_moves`.
struct critical_moves {
    /// A move with its estimate.
    struct move_type {
        task_move change;                 ///< What it does.
        std::optional<double> estimate{}; ///< The change in time, if it was found on the critical path.
        int from = 0;                     ///< On that path, the task here passes all up to `to`.
        int to = 0;                       ///< The same as `from` if the task changes its mode.
    };

    /// The delta looks only at the paths through the moved tasks; see `estimated_for`.
    static constexpr bool estimates = true;
    /// `sample` draws from all `task_moves`; see `partly_listed`.
    static constexpr bool lists_samples = false;

    /// Whether a problem is one whose moves can be estimated.
    template <scheduling_problem Problem>
    static bool suit(const Problem& problem) {
        const schedule_goals goals = goals_of(problem);
        const detail::task_network& network = problem.encoding().network();
        return std::same_as<cost_of<Problem>, double> && !Problem::has_constraints &&
               !network.has_resources &&
               (goals.makespan_alone() || (goals.lateness_alone() && !network.due_tasks.empty()));
    }

    /// Lists the moves on one critical path.
    template <scheduling_problem Problem, visitor_of<move_type> Visitor>
    static void for_each(const Problem& problem, const tasks& plan, Visitor visit) {
        if (!suit(problem)) {
            task_moves{}.for_each(problem, plan,
                                  [&](const task_move& move) { return go_on(visit, move_type{move}); });
            return;
        }
        const path_view view{plan, plan.network(), plan.table(),
                             plan.paths(goals_of(problem).lateness_alone())};
        bool more = true;
        view.for_each_move([&](const move_type& move) { more = more && go_on(visit, move); }, more);
    }

    /// Draws one of the `task_moves`.
    template <scheduling_problem Problem>
    static std::optional<move_type> sample(const Problem& problem, const tasks& plan,
                                           random_like auto& random) {
        const std::optional<task_move> move = task_moves{}.sample(problem, plan, random);
        return move ? std::optional(move_type{*move}) : std::nullopt;
    }

    /// The change in cost, by the move's estimate if it has one.
    template <scheduling_problem Problem>
    static cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& plan,
                                  const move_type& move) {
        if constexpr (std::same_as<cost_of<Problem>, double>) {
            if (move.estimate) [[likely]] {
                const schedule_goals goals = goals_of(problem);
                return (goals.makespan_factor + goals.lateness_factor) * *move.estimate;
            }
        }
        return exact_delta(problem, plan, move.change);
    }

    /// Makes the move. The terms follow when the cost is next read.
    static void apply(const scheduling_problem auto& /*problem*/, tasks& plan, const move_type& move) {
        plan.apply(move.change);
    }

    /// An attribute is a task's mode, or its coming before another task; see `attributed_for`.
    static attribute attribute_count(const scheduling_problem auto& /*problem*/, const tasks& /*plan*/) {
        return detail::schedule_attributes;
    }
    /// The new mode, or the pairs that the move turns, in their new order.
    static void for_each_added(const scheduling_problem auto& problem, const tasks& plan,
                               const move_type& move, visitor_of<attribute> auto visit) {
        if (move.estimate) {
            for_each_attribute(problem, plan, move, true, visit);
        } else {
            task_moves::for_each_added(problem, plan, move.change, visit);
        }
    }
    /// The old mode, or those pairs in their old order.
    static void for_each_dropped(const scheduling_problem auto& problem, const tasks& plan,
                                 const move_type& move, visitor_of<attribute> auto visit) {
        if (move.estimate) {
            for_each_attribute(problem, plan, move, false, visit);
        } else {
            task_moves::for_each_dropped(problem, plan, move.change, visit);
        }
    }

private:
    template <class Problem>
    HILLWALK_NOINLINE static cost_of<Problem>
    exact_delta(const Problem& problem, const solution_of<Problem>& plan, const task_move& move) {
        return problem.delta(plan, move);
    }

    static void for_each_attribute(const auto& problem, const tasks& plan, const move_type& move, bool added,
                                   auto& visit) {
        const int moved = move.change.task;
        if (move.from == move.to) {
            visit(detail::schedule_attribute(moved,
                                             plan.size() + (added ? move.change.mode : plan.mode(moved))));
            return;
        }
        const std::vector<int>& path = plan.paths(goals_of(problem).lateness_alone()).path;
        const int step = move.from < move.to ? 1 : -1;
        for (int place = move.from; place != move.to;) {
            const int passed = path[place += step];
            visit(added == (step > 0) ? detail::schedule_attribute(passed, moved)
                                      : detail::schedule_attribute(moved, passed));
        }
    }

    // Finds and estimates the moves of one schedule.
    struct path_view {
        // An estimate takes a step for each task that is passed, and a long move is seldom the best.
        static constexpr int most_passed = 32;

        const tasks& plan;
        const detail::task_network& network;
        const detail::timetable& table;
        const detail::longest_paths& paths;

        void for_each_move(auto visit, const bool& more) const {
            const std::vector<int>& path = paths.path;
            const auto size = static_cast<int>(path.size());
            const auto offer = [&](int from, int to) {
                if (std::abs(from - to) <= most_passed && is_safe(from, to)) {
                    visit(shift(from, to));
                }
            };
            for (int first = 0, last = 0; first < size && more; first = ++last) {
                while (last + 1 < size && paths.next[path[last]] == path[last + 1]) {
                    ++last;
                }
                for_each_shift(first, last, offer);
            }
            for (int place = 0; place < size && more && network.has_choices; ++place) {
                for (const int index : network.usable[path[place]]) {
                    if (index != table.mode[path[place]]) {
                        visit(change_of_mode(place, index));
                    }
                }
            }
        }

        void for_each_shift(int first, int last, auto offer) const {
            // Without set-ups, the path gets no shorter by another first task if it starts at 0 already, nor
            // by another last task of its last block unless due dates count, nor by any change inside a
            // block.
            const bool at_front = network.has_setups || table.start(paths.path[first]) > 0;
            const bool at_back = network.has_setups || paths.to_due || last + 1 < std::ssize(paths.path);
            for (int inner = first + 1; inner <= last && at_front; ++inner) {
                offer(first, inner);
                if (inner > first + 1) {
                    offer(inner, first);
                }
            }
            for (int inner = first + (at_front ? 1 : 0); inner < last && at_back; ++inner) {
                offer(inner, last);
                if (inner + 1 < last) {
                    offer(last, inner);
                }
            }
            constexpr int inner_reach = 4;
            for (int one = first + 1; one < last && network.has_setups; ++one) {
                for (int other = one + 1; other < std::min(last, one + 1 + inner_reach); ++other) {
                    offer(one, other);
                    if (other > one + 1) {
                        offer(other, one);
                    }
                }
            }
        }

        // The earliest start and the least time after the end, by the precedences alone.
        [[nodiscard]] ticks head(int task) const {
            ticks time = 0;
            for (const auto [earlier, lag] : network.predecessors[task]) {
                time = std::max(time, table.end[earlier] + lag);
            }
            return time;
        }
        [[nodiscard]] ticks tail(int task) const {
            ticks time = 0;
            for (const auto [later, lag] : paths.successors(network)[task]) {
                time = std::max(time, paths.rest[later] + lag);
            }
            return time;
        }
        [[nodiscard]] ticks setup(int queue, int from, int to) const {
            return network.has_setups && to != network.size ? network.setup(queue, from, to) : 0;
        }

        // Whether the times leave no room for a chain of precedences from the moved task to the last that it
        // passes, which would then have to go along.
        [[nodiscard]] bool is_safe(int from, int to) const {
            const int moved = paths.path[from];
            const int passed = paths.path[to];
            const std::vector<ticks>& reach = from < to ? paths.rest : table.end;
            for (const auto& arc : (from < to ? network.successors : network.predecessors)[moved]) {
                if (arc.task == passed || (arc.task != network.size &&
                                           reach[arc.task] - table.duration[arc.task] >= reach[passed])) {
                    return false;
                }
            }
            return true;
        }

        [[nodiscard]] move_type shift(int from, int to) const {
            const std::vector<int>& path = paths.path;
            const int low = std::min(from, to);
            const int high = std::max(from, to);
            const int queue = table.queue[path[from]];
            // A longest path leaves the moved tasks by a precedence, or behind the last of them.
            int previous = table.previous[path[low]];
            ticks end = table.end[previous];
            ticks longest = 0;
            for (int place = low; place <= high; ++place) {
                const int task = path[place == to ? from : place + (from < to ? 1 : -1)];
                end = std::max(end + setup(queue, previous, task), head(task)) + table.duration[task];
                longest = std::max(longest, end + tail(task));
                previous = task;
            }
            const int next = paths.next[path[high]];
            longest = std::max(longest, end + setup(queue, previous, next) + paths.rest[next]);
            return {{path[from], plan.mode(path[from]), table.rank[path[to]]},
                    static_cast<double>(longest - paths.length),
                    from,
                    to};
        }

        [[nodiscard]] move_type change_of_mode(int position, int index) const {
            const int task = paths.path[position];
            const auto& way = network.modes[index];
            const int old_queue = table.queue[task];
            detail::machine_gap gap{table.previous[task], paths.next[task]};
            ticks longest = 0;
            if (way.queue != old_queue) {
                // Its old neighbors close up.
                longest =
                    table.end[gap.before] + setup(old_queue, gap.before, gap.after) + paths.rest[gap.after];
                gap = way.queue == network.no_queue() ? detail::machine_gap{network.size, network.size}
                                                      : best_gap(task, way.queue);
            }
            // A pinned task may lie in the gap.
            const int ahead =
                gap.after != network.size && way.queue != old_queue ? table.previous[gap.after] : gap.before;
            longest = std::max(
                longest, std::max(head(task), table.end[ahead] + setup(way.queue, ahead, task)) +
                             way.duration +
                             std::max(tail(task), setup(way.queue, task, gap.after) + paths.rest[gap.after]));
            // Extra work is likely to hold up other tasks, the more so the busier the machines are.
            constexpr double idle_share_at_par = 0.03;
            constexpr double highest_price = 8;
            const double price =
                idle_share_at_par / std::max(idle_share_at_par / highest_price, paths.idle_share);
            const double estimate = static_cast<double>(longest - paths.length) +
                                    (price * static_cast<double>(way.duration - table.duration[task]));
            const int place = way.queue == old_queue ? table.rank[task] : detail::place_in(plan, task, gap);
            return {{task, index - network.first_mode[task], place}, estimate, position, position};
        }

        // The tasks that end by its head cannot delay it, and those whose rest is within its tail cannot be
        // delayed by it. The best gap lies between these two bounds, where no cycle can arise.
        [[nodiscard]] detail::machine_gap best_gap(int task, int queue) const {
            const auto row = paths.sequence(queue);
            const ticks ready = head(task);
            const ticks after = tail(task);
            const auto done = std::partition_point(row.begin(), row.end(),
                                                   [&](const auto& each) { return each.end <= ready; });
            const auto urgent = std::partition_point(row.begin(), row.end(),
                                                     [&](const auto& each) { return each.rest > after; });
            const detail::longest_paths::entry none{0, 0, network.size};
            detail::machine_gap best{};
            ticks least = INT64_MAX;
            for (auto next = std::min(done, urgent);; ++next) {
                const auto& ahead = next == row.begin() ? none : next[-1];
                const auto& behind = next == row.end() ? none : *next;
                const ticks length = std::max(ready, ahead.end + setup(queue, ahead.task, task)) +
                                     std::max(after, setup(queue, task, behind.task) + behind.rest);
                if (length < least) {
                    least = length;
                    best = {ahead.task, behind.task};
                }
                if (next == std::max(done, urgent)) {
                    return best;
                }
            }
        }
    };
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
