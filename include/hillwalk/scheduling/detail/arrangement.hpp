#pragma once

#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/scheduling/detail/serial_scheme.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

// Makes the order and the modes of a new schedule, or checks those that come from outside.
namespace hillwalk::detail {

inline constexpr int open_mode = -1;

struct arrangement {
    std::vector<int> order;
    std::vector<int> modes; // By task: the network's number of its mode, or `open_mode`.
};

inline void check_task_count(const task_network& network, std::size_t found) {
    if (std::cmp_not_equal(found, network.size)) {
        refuse_count(static_cast<std::int64_t>(found), network.size, "tasks");
    }
}

// Here, and in `by_starts`, `modes` are numbered within each task.
inline void check_arrangement(const task_network& network, const std::vector<int>& order,
                              const std::vector<int>& modes) {
    check_task_count(network, order.size());
    check_task_count(network, modes.size());
    std::vector<char> placed(network.size + 1);
    placed[network.size] = 1;
    for (const int task : order) {
        if (task < 0 || task >= network.size || placed[task] != 0) {
            throw invalid_instance("an order of tasks must have each task once");
        }
        for (const auto& arc : network.predecessors[task]) {
            if (placed[arc.task] == 0) {
                refuse_task(network.work, task, "comes before one of its predecessors in the order");
            }
        }
        if (!network.can_run(task, modes[task])) {
            refuse_task(network.work, task, "cannot run in mode " + std::to_string(modes[task]));
        }
        placed[task] = 1;
    }
}

// The tasks by their latest starts, to each of which `noise()` is added.
arrangement urgent_first(const task_network& network, auto noise) {
    std::vector<double> keys(network.size);
    for (int task = 0; task < network.size; ++task) {
        keys[task] = static_cast<double>(network.latest_start[task]) + noise();
    }
    return {network.ordered_by(keys), std::vector<int>(network.size, open_mode)};
}

// Of tasks that start together, those without a duration come first, in the order of their `ranks`.
inline arrangement by_starts(const task_network& network, const std::vector<ticks>& starts,
                             const std::vector<int>& machines, const std::vector<int>& modes,
                             const std::vector<int>& ranks) {
    check_task_count(network, starts.size());
    check_task_count(network, machines.empty() ? starts.size() : machines.size());
    check_task_count(network, modes.empty() ? starts.size() : modes.size());
    std::vector<int> chosen(network.size, open_mode);
    for (int task = 0; task < network.size; ++task) {
        if (!modes.empty() && network.can_run(task, modes[task])) {
            chosen[task] = network.first_mode[task] + modes[task];
        }
        if (!machines.empty() &&
            (chosen[task] == open_mode || network.modes[chosen[task]].machine != machines[task])) {
            chosen[task] = network.mode_on(task, machines[task]);
        }
    }
    const auto key = [&](int task) {
        const ticks duration =
            chosen[task] == open_mode ? network.shortest(task) : network.modes[chosen[task]].duration;
        return std::tuple(starts[task], duration > 0, ranks[task]);
    };
    std::vector<int> sorted(network.size);
    std::iota(sorted.begin(), sorted.end(), 0);
    std::sort(sorted.begin(), sorted.end(), [&](int one, int other) { return key(one) < key(other); });
    std::vector<double> keys(network.size);
    for (int rank = 0; rank < network.size; ++rank) {
        keys[sorted[rank]] = rank;
    }
    return {network.ordered_by(keys), chosen};
}

// A task whose mode is open gets the one in which it ends first. Each unit of its duration, which other tasks
// may have to wait for, counts `thrift()` times more.
void choose_open_modes(const task_network& network, arrangement& given, auto thrift) {
    serial_scheme<false> scheme;
    scheme.reset(network);
    std::vector<ticks> ends(network.size + 1);
    for (const int task : given.order) {
        int& index = given.modes[task];
        if (network.is_pinned(task) || !network.has_choices) {
            index = network.usable[task].front();
            ends[task] = network.work.tasks[task].start.value_or(0) + network.shortest(task);
        } else {
            const ticks ready = scheme.ready(task, ends);
            index = index == open_mode ? scheme.best_mode(task, ready, thrift()) : index;
            ends[task] = scheme.place(task, index, scheme.find(task, index, ready));
        }
    }
}

} // namespace hillwalk::detail
