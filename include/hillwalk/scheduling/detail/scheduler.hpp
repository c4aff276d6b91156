#pragma once

#include <hillwalk/scheduling/detail/serial_scheme.hpp>
#include <hillwalk/scheduling/detail/timetable.hpp>
#include <hillwalk/scheduling/task_move.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// Changes timetables and computes their times. It keeps its buffers from one call to the next.
class scheduler {
public:
    explicit scheduler(const task_network& network) : network_(network) {}

    // Computes the times of the tasks from a place in the list on.
    void retime(timetable& table, int first) {
        if (network_.fills_gaps) {
            place_serially(table, network_.pinned.empty() ? first : 0);
        } else if (network_.has_setups) {
            follow_paths<true>(table, first);
        } else {
            follow_paths<false>(table, first);
        }
    }

    // Returns the end of the part of the list that has changed.
    int make(timetable& table, const task_move& move) {
        assert(network_.can_run(move.task, move.mode) && 0 <= move.place && move.place < network_.size &&
               "a task_move needs a mode that can run, and a place in the order");
        const auto machine_of = [&](int task) { return network_.modes[table.mode[task]].machine; };
        const auto mode_on = [&](int task, int machine) {
            return machine_of(task) == machine ? table.mode[task] : network_.mode_on(task, machine);
        };
        const int from = table.rank[move.task];
        const int index = network_.first_mode[move.task] + move.mode;
        const int old_machine = machine_of(move.task);
        const int new_machine = network_.modes[index].machine;
        followers_.clear();
        for (int next = from + 1; std::ssize(followers_) < move.followers && next < network_.size; ++next) {
            if (const int task = table.order[next]; machine_of(task) == old_machine && task != move.partner) {
                if (mode_on(task, new_machine) < 0) {
                    break;
                }
                followers_.push_back(task);
            }
        }

        int first = network_.size;
        int last = 0;
        const auto send = [&](int task, int mode, int to) {
            first = std::min({first, to, table.rank[task]});
            last = std::max({last, to, table.rank[task]});
            table.set_mode(network_, task, mode);
            relocate(table, task, to);
        };
        send(move.task, index, move.place);
        if (move.partner != no_task && mode_on(move.partner, old_machine) >= 0) {
            send(move.partner, mode_on(move.partner, old_machine), from);
        }
        for (int ahead = move.task; const int task : followers_) {
            send(task, mode_on(task, new_machine),
                 table.rank[ahead] + (table.rank[task] > table.rank[ahead] ? 1 : 0));
            ahead = task;
        }
        retime(table, first);
        return last + 1;
    }

    // Takes a task to another place in the list. Those that it passes go along if they must stay on that side
    // of it: by a precedence, or because they queue behind one that goes along.
    void relocate(timetable& table, int task, int place) {
        constexpr int taken = -1;
        const int from = table.rank[task];
        const int step = from < place ? 1 : -1;
        const auto& arcs = step > 0 ? network_.predecessors : network_.successors;
        held_.resize(network_.no_queue() + 1);
        along_.assign(1, task);
        table.rank[task] = taken;
        int free = from;
        const auto put = [&](int each) {
            table.order[free] = each;
            table.rank[each] = std::exchange(free, free + step);
        };
        for (int next = from; next != place;) {
            const int passed = table.order[next += step];
            bool follows = held_[table.queue[passed]] != 0;
            for (const auto& arc : arcs[passed]) {
                follows |= table.rank[arc.task] == taken;
            }
            if (follows) {
                table.rank[passed] = taken;
                held_[table.queue[passed]] = table.queue[passed] != network_.no_queue() ? 1 : 0;
                along_.push_back(passed);
            } else {
                put(passed);
            }
        }
        for (const int each : along_) {
            held_[table.queue[each]] = 0;
            put(each);
        }
    }

    // Moves every task as late as it can go, the last one first, and then every task as early, the first one
    // first. No task goes beyond `latest(task)`, unless it lies there already.
    void justify(timetable& table, auto latest) {
        const ticks horizon = table.makespan;
        std::reverse(table.order.begin(), table.order.end());
        // The list must keep each task behind its successors.
        if (!network_.has_overlaps) {
            sort_by_falling(table.order, table.end);
        }
        backward_.reset(network_);
        // From here on, `end` counts back from the horizon to a task's start.
        for (const int task : table.order) {
            const ticks limit = std::clamp(latest(task), table.end[task], horizon);
            const ticks ready = std::max(horizon - limit, backward_.ready(task, table.end));
            table.end[task] =
                backward_.place(task, table.mode[task], backward_.find(task, table.mode[task], ready));
        }
        std::reverse(table.order.begin(), table.order.end());
        sort_by_falling(table.order, table.end);
        table.rank_all();
        retime(table, 0);
    }

    // A stable radix sort. On times, it is several times quicker than one that compares.
    void sort_by_falling(std::vector<int>& order, const std::vector<ticks>& times) {
        constexpr unsigned digit_bits = 8;
        constexpr std::uint64_t digit_mask = (1U << digit_bits) - 1;
        const auto latest = static_cast<std::uint64_t>(*std::max_element(times.begin(), times.end()));
        along_.resize(order.size());
        for (unsigned shift = 0; (latest >> shift) != 0; shift += digit_bits) {
            const auto digit = [&](int task) { return ((latest - times[task]) >> shift) & digit_mask; };
            std::array<int, digit_mask + 1> places{};
            for (const int task : order) {
                ++places[digit(task)];
            }
            for (int sum = 0; int& place : places) {
                sum += std::exchange(place, sum);
            }
            for (const int task : order) {
                along_[places[digit(task)]++] = task;
            }
            order.swap(along_);
        }
    }

private:
    template <bool Setups>
    HILLWALK_NOINLINE void follow_paths(timetable& table, int first) {
        const task_network& network = network_;
        const int size = network.size;
        const int no_queue = network.no_queue();
        last_.assign(no_queue + 1, size);
        ticks makespan = 0;
        for (const int task : std::span(table.order).first(first)) {
            last_[table.queue[task]] = task;
            makespan = std::max(makespan, table.end[task]);
        }
        for (const int task : std::span(table.order).subspan(first)) {
            const int queue = table.queue[task];
            const int previous = queue == no_queue ? size : last_[queue];
            last_[queue] = task;
            table.previous[task] = previous;
            ticks start = table.end[previous] + (Setups ? network.setup(queue, previous, task) : 0);
            for (const auto [earlier, lag] : network.predecessors[task]) {
                start = std::max(start, table.end[earlier] + lag);
            }
            makespan = std::max(makespan, table.end[task] = start + table.duration[task]);
        }
        table.makespan = makespan;
    }

    HILLWALK_NOINLINE void place_serially(timetable& table, int first) {
        forward_.reset(network_);
        for (const int task : network_.pinned) {
            table.previous[task] = network_.size;
        }
        table.makespan = 0;
        for (int place = 0; place < network_.size; ++place) {
            const int task = table.order[place];
            if (place < first) {
                forward_.place(task, table.mode[task], {table.start(task), 0, 0});
            } else if (network_.is_pinned(task)) {
                table.end[task] = *network_.work.tasks[task].start + table.duration[task];
            } else {
                const auto found = forward_.find(task, table.mode[task], forward_.ready(task, table.end));
                table.end[task] = forward_.place(task, table.mode[task], found);
                table.previous[task] = found.previous;
                if (const auto pins = network_.pinned_in[table.queue[task]]; found.passed < pins.size()) {
                    table.previous[pins[found.passed]] = task;
                }
            }
            table.makespan = std::max(table.makespan, table.end[task]);
        }
        for (int queue = 0; queue < network_.no_queue() && !network_.pinned.empty(); ++queue) {
            for (int last = network_.size; const int pin : network_.pinned_in[queue]) {
                table.previous[pin] = table.previous[pin] == network_.size ? last : table.previous[pin];
                last = pin;
            }
        }
    }

    const task_network& network_;
    serial_scheme<false> forward_;
    serial_scheme<true> backward_;
    std::vector<int> last_; // In each queue.
    std::vector<int> held_; // For each queue, whether one of its tasks goes along.
    std::vector<int> along_;
    std::vector<int> followers_;
};

} // namespace hillwalk::detail
