#pragma once

#include <hillwalk/scheduling/detail/resource_profile.hpp>
#include <hillwalk/scheduling/detail/task_network.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace hillwalk::detail {

// The serial schedule generation scheme (Kolisch 1996): it places one task after another, each as early as
// those before it allow. `Backward` places them as late as possible instead, and counts time from the end.
template <bool Backward>
class serial_scheme {
public:
    struct slot {
        ticks start;
        int previous;       // In its queue.
        std::size_t passed; // How many of the queue's pinned tasks lie before it.
    };

    // Begins a schedule. Going forward, it has the pinned tasks from the start.
    void reset(const task_network& network) {
        network_ = &network;
        queues_.assign(network.no_queue() + 1, {0, network.size, 0});
        profiles_.resize(network.capacities.size());
        for (std::size_t word = 0; word < profiles_.size(); ++word) {
            profiles_[word].reset(network.capacities[word], network.size / profiles_.size());
        }
        if constexpr (!Backward) {
            for (const int task : network.pinned) {
                take_resources(network.usable[task].front(), *network.work.tasks[task].start);
            }
        }
    }

    // When the task's predecessors let it start, or going backward its successors.
    [[nodiscard]] ticks ready(int task, const std::vector<ticks>& end) const {
        ticks time = 0;
        for (const auto [other, lag] : (Backward ? network_->successors : network_->predecessors)[task]) {
            time = std::max(time, end[other] + lag);
        }
        return time;
    }

    // Where a task that is not pinned would go in this mode.
    slot find(int task, int index, ticks ready) {
        const task_network& network = *network_;
        const task_network::mode& way = network.modes[index];
        if (way.queue == network.no_queue()) {
            return {first_fit(index, ready), network.size, 0};
        }
        auto [free, last, passed] = queues_[way.queue];
        const auto pins = network.pinned_in[way.queue];
        while (true) {
            const ticks start = first_fit(index, std::max(ready, free + setup(way.queue, last, task)));
            if (Backward || passed == pins.size() ||
                start + way.duration + setup(way.queue, task, pins[passed]) <=
                    *network.work.tasks[pins[passed]].start) {
                return {start, last, passed};
            }
            last = pins[passed++];
            free = *network.work.tasks[last].start + network.shortest(last);
        }
    }

    // The mode with the least sum of the task's end and `thrift` times its duration.
    int best_mode(int task, ticks ready, double thrift) {
        int best = 0;
        double least = HUGE_VAL;
        for (const int index : network_->usable[task]) {
            const double score = static_cast<double>(find(task, index, ready).start - ready) +
                                 ((1 + thrift) * static_cast<double>(network_->modes[index].duration));
            if (score < least) {
                least = score;
                best = index;
            }
        }
        return best;
    }

    // Returns the task's end.
    ticks place(int task, int index, const slot& found) {
        const task_network::mode& way = network_->modes[index];
        queues_[way.queue] = {found.start + way.duration, task, found.passed};
        take_resources(index, found.start);
        return found.start + way.duration;
    }

private:
    struct queue {
        ticks free;
        int last;
        std::size_t passed;
    };

    [[nodiscard]] ticks setup(int machine, int placed, int next) const {
        if constexpr (Backward) {
            return placed == network_->size ? 0 : network_->setup(machine, next, placed);
        } else {
            return network_->setup(machine, placed, next);
        }
    }

    // Asks the profiles in turn, until all agree on a time.
    ticks first_fit(int index, ticks time) {
        const auto needs = network_->needs[index];
        const ticks duration = network_->modes[index].duration;
        for (std::size_t next = 0, agreed = 0; agreed < needs.size();
             next = next + 1 < needs.size() ? next + 1 : 0) {
            const ticks found = profiles_[needs[next].word].earliest(time, duration, needs[next].amounts);
            agreed = found == time ? agreed + 1 : 1;
            time = found;
        }
        return time;
    }

    void take_resources(int index, ticks start) {
        for (const auto [word, amounts] : network_->needs[index]) {
            profiles_[word].take(start, start + network_->modes[index].duration, amounts);
        }
    }

    const task_network* network_ = nullptr;
    std::vector<queue> queues_;
    std::vector<resource_profile> profiles_;
};

} // namespace hillwalk::detail
