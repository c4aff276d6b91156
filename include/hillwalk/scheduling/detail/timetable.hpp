#pragma once

#include <hillwalk/scheduling/detail/serial_scheme.hpp>
#include <hillwalk/scheduling/detail/task_network.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// A list of all tasks, each after its predecessors, and a mode for each; and the times that follow from
// those. The entries by task have one more, for the missing task.
struct timetable {
    std::vector<int> order;
    std::vector<int> rank; // In that order.
    std::vector<int> mode;
    std::vector<int> queue;    // That of the mode.
    std::vector<int> previous; // In the queue.
    std::vector<ticks> duration;
    std::vector<ticks> end;
    ticks makespan = 0;

    [[nodiscard]] ticks start(int task) const { return end[task] - duration[task]; }

    void resize(const task_network& network) {
        order.resize(network.size);
        rank.assign(network.size + 1, network.size);
        mode.assign(network.size + 1, 0);
        queue.assign(network.size + 1, network.no_queue());
        previous = rank;
        duration.assign(network.size + 1, 0);
        end = duration;
    }

    void set_mode(const task_network& network, int task, int index) {
        mode[task] = index;
        queue[task] = network.modes[index].queue;
        duration[task] = network.modes[index].duration;
    }

    void rank_all() {
        for (int place = 0; place < std::ssize(order); ++place) {
            rank[order[place]] = place;
        }
    }
};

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
};

} // namespace hillwalk::detail
