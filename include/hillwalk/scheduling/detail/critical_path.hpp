#pragma once

#include <hillwalk/scheduling/detail/timetable.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace hillwalk::detail {

// Scrambles a number. Where no random source is at hand, it keeps a tie from always going the same way.
inline std::uint64_t scrambled(std::uint64_t number) {
    number = (number ^ (number >> 31U)) * 0x9E3779B97F4A7C15U;
    return (number ^ (number >> 29U)) * 0xBF58476D1CE4E5B9U >> 32U;
}

// The longest paths of a timetable without scarce resources. No task can push a pinned one, so paths only
// begin at those.
class longest_paths {
public:
    // A task in its machine's sequence.
    struct entry {
        ticks end;
        ticks rest;
        int task;
    };

    std::vector<ticks> rest; // The least time from a task's start to the end of all.
    std::vector<int> next;   // In its queue.
    std::vector<int> path;   // A critical path: a chain of tasks that determines the makespan.
    ticks length = 0;        // Of that path.
    bool to_due = false;     // The paths determine the largest lateness instead.
    double idle_share = 1;   // Of the machines' time. Only where tasks have a choice of modes.

    // Only the tasks before `changed_end` in the list can have other paths than at the last call. `salt`
    // picks one of the critical paths.
    void update(const task_network& network, const timetable& table, int changed_end, std::uint64_t salt) {
        rest.resize(network.size + 1);
        next.resize(network.size + 1);
        if (network.has_setups) {
            find_rests<true>(network, table, changed_end);
        } else {
            find_rests<false>(network, table, changed_end);
        }
        trace(network, table, salt);
        if (network.has_choices) {
            list_sequences(network, table);
        }
    }

    [[nodiscard]] const packed_lists<task_network::arc>& successors(const task_network& network) const {
        return to_due ? network.successors_to_due : network.successors;
    }

    // Only where tasks have a choice of modes.
    [[nodiscard]] std::span<const entry> sequence(int machine) const { return sequences_[machine]; }

private:
    static int queue_of(const task_network& network, const timetable& table, int task) {
        return network.is_pinned(task) ? network.no_queue() : table.queue[task];
    }

    template <bool Setups>
    HILLWALK_NOINLINE void find_rests(const task_network& network, const timetable& table, int changed_end) {
        const int size = network.size;
        const int no_queue = network.no_queue();
        const auto& arcs = successors(network);
        first_.assign(no_queue + 1, size);
        for (int place = size - 1; place >= changed_end; --place) {
            first_[queue_of(network, table, table.order[place])] = table.order[place];
        }
        for (int place = changed_end - 1; place >= 0; --place) {
            const int task = table.order[place];
            const int queue = queue_of(network, table, task);
            const int behind = queue == no_queue ? size : first_[queue];
            first_[queue] = task;
            next[task] = behind;
            ticks tail = rest[behind] + (Setups && behind != size ? network.setup(queue, task, behind) : 0);
            for (const auto [later, lag] : arcs[task]) {
                tail = std::max(tail, rest[later] + lag);
            }
            rest[task] = tail + table.duration[task];
        }
    }

    void trace(const task_network& network, const timetable& table, std::uint64_t salt) {
        int task = network.size;
        std::uint64_t ties = 0;
        const auto consider = [&](int candidate) {
            if (++ties == 1 || scrambled(salt + candidate) % ties == 0) {
                task = candidate;
            }
        };
        length = 0;
        for (const auto [last, lag] : to_due ? network.due_tasks : network.last_tasks) {
            if (table.end[last] + lag >= length) {
                ties = table.end[last] + lag > length ? 0 : ties;
                length = table.end[last] + lag;
                consider(last);
            }
        }
        path.clear();
        while (task != network.size) {
            const int waiting = std::exchange(task, network.size);
            const ticks start = table.start(waiting);
            const int previous = table.previous[waiting];
            path.push_back(waiting);
            if (network.is_pinned(waiting)) {
                break;
            }
            ties = 0;
            if (previous != network.size &&
                table.end[previous] + network.setup(table.queue[waiting], previous, waiting) == start) {
                consider(previous);
            }
            for (const auto [earlier, lag] : network.predecessors[waiting]) {
                if (table.end[earlier] + lag == start) {
                    consider(earlier);
                }
            }
        }
        std::reverse(path.begin(), path.end());
    }

    void list_sequences(const task_network& network, const timetable& table) {
        sequences_.resize(network.no_queue() + 1);
        for (auto& each : sequences_) {
            each.clear();
        }
        ticks busy = 0;
        for (const int task : table.order) {
            sequences_[queue_of(network, table, task)].push_back({table.end[task], rest[task], task});
            busy += table.queue[task] == network.no_queue() ? 0 : table.duration[task];
        }
        idle_share = 1 - (static_cast<double>(busy) /
                          std::max(1.0, static_cast<double>(table.makespan) * network.no_queue()));
    }

    std::vector<int> first_; // In each queue.
    std::vector<std::vector<entry>> sequences_;
};

// The tasks that hold up a late one, or the last one, in any timetable.
class critical_chains {
public:
    std::vector<int> members;
    std::vector<char> is_member;

    void update(const task_network& network, const timetable& table, bool with_last) {
        members.clear();
        is_member.assign(network.size + 1, 0);
        is_member[network.size] = 1;
        for (int task = 0; task < network.size; ++task) {
            if (table.end[task] > network.latest_end[task] ||
                (with_last && table.end[task] == table.makespan)) {
                add(task);
            }
        }
        for (const int task : network.pinned) {
            for (const auto [earlier, lag] : network.predecessors[task]) {
                if (table.end[earlier] + lag > table.start(task)) {
                    add(earlier);
                }
            }
        }
        for (std::size_t done = 0; done < members.size();) {
            const int task = members[done++];
            if (!network.is_pinned(task)) {
                add(cause_of_wait(network, table, task));
            }
        }
    }

private:
    void add(int task) {
        if (std::exchange(is_member[task], 1) == 0) {
            members.push_back(task);
        }
    }

    static int cause_of_wait(const task_network& network, const timetable& table, int task) {
        const ticks start = table.start(task);
        for (const auto [earlier, lag] : network.predecessors[task]) {
            if (table.end[earlier] + lag == start) {
                return earlier;
            }
        }
        if (!network.needs[table.mode[task]].empty()) {
            const std::uint64_t claims = network.modes[table.mode[task]].claims;
            for (int place = table.rank[task] - 1; place >= 0; --place) {
                const int other = table.order[place];
                if (table.end[other] == start && (network.modes[table.mode[other]].claims & claims) != 0) {
                    return other;
                }
            }
        }
        return table.previous[task];
    }
};

} // namespace hillwalk::detail
