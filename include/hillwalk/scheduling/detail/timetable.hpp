#pragma once

#include <hillwalk/scheduling/detail/task_network.hpp>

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

} // namespace hillwalk::detail
