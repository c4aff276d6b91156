#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/run.hpp>
#include <hillwalk/scheduling/scheduling_problem.hpp>

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace hillwalk {

/// The greedy form of `tasks`. Each step places a task whose predecessors are placed, in one of its modes. It
/// prefers one that can start early, is urgent, and wastes little time on a set-up or a slow mode.
struct dispatching {
    /// A schedule under construction; see `builder_for`.
    template <scheduling_problem Problem>
    class builder;

    /// Begins a schedule.
    template <run_like Run>
    builder<problem_of<Run>> begin(Run& run) const {
        return builder<problem_of<Run>>(run.problem());
    }
};

template <scheduling_problem Problem>
class dispatching::builder {
public:
    struct element_type {
        int task;
        int index; // Of the mode, in the network.
    };

    explicit builder(const Problem& problem)
        : problem_(&problem), network_(&problem.encoding().network()), waits_(network_->size + 1, -1),
          modes_(network_->size), ends_(network_->size + 1), soonest_(network_->modes.size()) {
        // So many modes are scored in all steps together, unless that leaves too little choice.
        constexpr std::size_t effort = 1'000'000;
        constexpr std::size_t fewest = 12;
        most_candidates_ = std::max(fewest, effort / (1 + network_->modes.size()));
        scheme_.reset(*network_);
        for (int task = 0; task < network_->size; ++task) {
            if (waits_[task] = static_cast<int>(network_->work.tasks[task].after.size()); waits_[task] == 0) {
                ready_.emplace(network_->latest_start[task], task);
            }
        }
        refill();
    }

    void for_each_element(auto visit) {
        // Each against one unit of waiting for the start.
        constexpr double waste_price = 3;
        constexpr double urgency = 0.3;
        for (const int task : candidates_) {
            for (const int index : network_->usable[task]) {
                const auto& way = network_->modes[index];
                const auto found = slot_of(task, index);
                const ticks waste = way.duration - network_->shortest(task) +
                                    network_->setup(way.queue, found.previous, task);
                visit(element_type{task, index},
                      static_cast<double>(found.start) + (waste_price * static_cast<double>(waste)) +
                          (urgency * static_cast<double>(network_->latest_start[task])));
            }
        }
    }

    void add(const element_type& element) {
        const auto [task, index] = element;
        const auto found = slot_of(task, index);
        ends_[task] = network_->is_pinned(task) ? found.start + network_->shortest(task)
                                                : scheme_.place(task, index, found);
        order_.push_back(task);
        modes_[task] = index - network_->first_mode[task];
        std::erase(candidates_, task);
        for (const auto& arc : network_->successors[task]) {
            if (--waits_[arc.task] == 0) {
                ready_.emplace(network_->latest_start[arc.task], arc.task);
            }
        }
        refill();
    }

    solution_of<Problem> finish() {
        while (!candidates_.empty()) {
            const int task = candidates_.front();
            add({task, network_->is_pinned(task) ? network_->usable[task].front()
                                                 : scheme_.best_mode(task, scheme_.ready(task, ends_), 1)});
        }
        tasks plan = problem_->encoding();
        plan.rearrange(order_, modes_);
        return problem_->make_solution(plan);
    }

private:
    detail::serial_scheme<false>::slot slot_of(int task, int index) {
        if (network_->is_pinned(task)) {
            return {*network_->work.tasks[task].start, network_->size, 0};
        }
        const auto found = scheme_.find(task, index, std::max(soonest_[index], scheme_.ready(task, ends_)));
        // Resources only get scarcer, so the next search can begin here. A set-up may get shorter.
        soonest_[index] = network_->has_setups ? 0 : found.start;
        return found;
    }

    // The most urgent of the ready tasks are the candidates.
    void refill() {
        for (; !ready_.empty() && candidates_.size() < most_candidates_; ready_.pop()) {
            candidates_.push_back(ready_.top().second);
        }
    }

    const Problem* problem_;
    const detail::task_network* network_;
    detail::serial_scheme<false> scheme_;
    std::priority_queue<std::pair<ticks, int>, std::vector<std::pair<ticks, int>>, std::greater<>> ready_;
    std::vector<int> candidates_;
    std::size_t most_candidates_;
    std::vector<int> waits_; // For how many predecessors each task still does.
    std::vector<int> order_;
    std::vector<int> modes_;
    std::vector<ticks> ends_;
    std::vector<ticks> soonest_; // For each mode.
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
