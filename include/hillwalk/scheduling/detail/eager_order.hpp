#pragma once

#include <hillwalk/scheduling/detail/serial_scheme.hpp>

#include <algorithm>
#include <functional>
#include <vector>

namespace hillwalk::detail {

// Reorders a list so that a task which can start early overtakes those which would leave resources idle. The
// next task is the one with the least sum of its start and `slope` times its place. A slope near 0 gives a
// non-delay schedule, and a steep one leaves the list as it is (Storer, Wu and Vaccari 1992).
class eager_order {
public:
    void reorder(const task_network& network, std::vector<int>& order, const std::vector<int>& modes,
                 double slope) {
        scheme_.reset(network);
        ends_.assign(network.size + 1, 0);
        waits_.assign(network.size + 1, -1);
        handicaps_.resize(network.size);
        const auto offer = [&](int task, ticks start) {
            heap_.push_back({static_cast<double>(start) + handicaps_[task], start, task});
            std::push_heap(heap_.begin(), heap_.end());
        };
        for (int place = 0; place < network.size; ++place) {
            const int task = order[place];
            handicaps_[task] = slope * place;
            if (waits_[task] = static_cast<int>(network.work.tasks[task].after.size()); waits_[task] == 0) {
                offer(task, scheme_.ready(task, ends_));
            }
        }
        order.clear();
        // An entry's start is only a lower bound, and is brought up to date when it comes to the top.
        while (!heap_.empty()) {
            std::pop_heap(heap_.begin(), heap_.end());
            const auto [key, start, task] = heap_.back();
            heap_.pop_back();
            const int index = network.first_mode[task] + modes[task];
            if (network.is_pinned(task)) {
                ends_[task] = *network.work.tasks[task].start + network.shortest(task);
            } else if (const auto found = scheme_.find(task, index, start);
                       found.start > start && !heap_.empty() &&
                       static_cast<double>(found.start) + handicaps_[task] > heap_.front().key) {
                offer(task, found.start);
                continue;
            } else {
                ends_[task] = scheme_.place(task, index, found);
            }
            order.push_back(task);
            for (const auto& arc : network.successors[task]) {
                if (--waits_[arc.task] == 0) {
                    offer(arc.task, scheme_.ready(arc.task, ends_));
                }
            }
        }
    }

private:
    struct entry {
        double key;
        ticks start;
        int task;

        // The least key comes to the top of the heap.
        bool operator<(const entry& other) const {
            return key > other.key || (key == other.key && task > other.task);
        }
    };

    serial_scheme<false> scheme_;
    std::vector<entry> heap_;
    std::vector<ticks> ends_;
    std::vector<int> waits_; // For how many predecessors each task still does.
    std::vector<double> handicaps_;
};

} // namespace hillwalk::detail
