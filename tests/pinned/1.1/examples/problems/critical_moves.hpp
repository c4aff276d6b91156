#pragma once

#include "job_shop.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <optional>

namespace examples {

/// A block is a run of critical operations on one machine. These moves take an operation to either end of its
/// block, or one from an end into the block (Balas and Vazacopoulos 1998; Zhang and others 2007).
struct critical_moves {
    /// Positions on the critical path: the operation at `from` passes all others up to `to`.
    struct move_type {
        int from;
        int to;
    };

    /// The delta looks only at the paths through the moved operations.
    static constexpr bool estimates = true;
    static constexpr bool lists_samples = false;

    static void for_each(const job_shop& shop, const schedule& plan, auto visit) {
        const auto size = static_cast<int>(plan.critical.size());
        bool more = true;
        const auto offer = [&](int from, int to) {
            more = more && (!is_safe(shop, plan, {from, to}) || hw::go_on(visit, move_type{from, to}));
        };
        for (int first = 0, last = 0; first < size && more; first = ++last) {
            while (last + 1 < size && plan.after[plan.critical[last]] == plan.critical[last + 1]) {
                ++last;
            }
            // The path gets no shorter by another start of its first block, or another end of its last.
            for (int inner = first + 1; inner <= last && first > 0; ++inner) {
                offer(first, inner);
                if (inner > first + 1) {
                    offer(inner, first);
                }
            }
            for (int inner = first + (first > 0 ? 1 : 0); inner < last && last + 1 < size; ++inner) {
                offer(inner, last);
                if (inner + 1 < last) {
                    offer(last, inner);
                }
            }
        }
    }

    /// Exchanges two neighbors anywhere in a block.
    static std::optional<move_type> sample(const job_shop& shop, const schedule& plan, auto& random) {
        if (plan.critical.size() < 2) {
            return std::nullopt;
        }
        const int from = random.below(static_cast<int>(plan.critical.size()) - 1);
        const move_type move{from, from + 1};
        return plan.after[plan.critical[from]] == plan.critical[from + 1] && is_safe(shop, plan, move)
                   ? std::optional(move)
                   : std::nullopt;
    }

    static ticks delta(const job_shop& shop, const schedule& plan, move_type move) {
        const auto [low, high] = std::minmax(move.from, move.to);
        boost::container::small_vector<ticks, 32> starts;
        ticks end = plan.end[plan.before[plan.critical[low]]];
        for (int place = low; place <= high; ++place) {
            const int operation = moved_to(plan, move, place);
            starts.push_back(std::max(end, plan.end[shop.earlier(operation)]));
            end = starts.back() + shop.duration(operation);
        }
        ticks rest = plan.rest[plan.after[plan.critical[high]]];
        ticks longest = 0;
        for (int place = high; place >= low; --place) {
            const int operation = moved_to(plan, move, place);
            rest = shop.duration(operation) + std::max(rest, plan.rest[shop.later(operation)]);
            longest = std::max(longest, starts[place - low] + rest);
        }
        return longest - plan.makespan;
    }

    static void apply(const job_shop& shop, schedule& plan, move_type move) {
        const auto [low, high] = std::minmax(move.from, move.to);
        int last = plan.before[plan.critical[low]];
        const int next = plan.after[plan.critical[high]];
        for (int place = low; place <= high + 1; ++place) {
            const int operation = place <= high ? moved_to(plan, move, place) : next;
            plan.before[operation] = last;
            plan.after[last] = operation;
            last = operation;
        }
        const int from = plan.rank[plan.critical[move.from]];
        const int to = plan.rank[plan.critical[move.to]];
        mend_order(shop, plan, from, to);
        shop.retime(plan, std::min(from, to), std::max(from, to));
    }

    /// An attribute is an operation's coming before the operation of another job on its machine.
    static hw::attribute attribute_count(const job_shop& shop, const schedule& /*plan*/) {
        return static_cast<hw::attribute>(shop.none()) * shop.jobs();
    }
    static void for_each_added(const job_shop& shop, const schedule& plan, move_type move, auto visit) {
        for_each_turned_pair(plan, move,
                             [&](int first, int second) { visit(precedence(shop, second, first)); });
    }
    static void for_each_dropped(const job_shop& shop, const schedule& plan, move_type move, auto visit) {
        for_each_turned_pair(plan, move,
                             [&](int first, int second) { visit(precedence(shop, first, second)); });
    }

private:
    static hw::attribute precedence(const job_shop& shop, int first, int second) {
        return (static_cast<hw::attribute>(first) * shop.jobs()) + shop.job(second);
    }

    // Calls `visit` with each two operations whose order the move turns, in their old order.
    static void for_each_turned_pair(const schedule& plan, move_type move, auto visit) {
        for (int place = move.from + 1; place <= move.to; ++place) {
            visit(plan.critical[move.from], plan.critical[place]);
        }
        for (int place = move.to; place < move.from; ++place) {
            visit(plan.critical[place], plan.critical[move.from]);
        }
    }

    // The operation that stands at a place of the path after the move.
    static int moved_to(const schedule& plan, move_type move, int place) {
        return plan.critical[place == move.to ? move.from : place + (move.from < move.to ? 1 : -1)];
    }

    // Whether no operation would come to wait for itself. It would if the moved one's job led to one that it
    // passes, and the times show that there is no room for such a path.
    static bool is_safe(const job_shop& shop, const schedule& plan, move_type move) {
        const int moved = plan.critical[move.from];
        const int passed = plan.critical[move.to];
        const bool forward = move.from < move.to;
        const int mate = forward ? shop.later(moved) : shop.earlier(moved);
        const std::vector<ticks>& reach = forward ? plan.rest : plan.end;
        return mate == shop.none() || (mate != passed && reach[mate] - shop.duration(mate) < reach[passed]);
    }

    // The operation of rank `from` goes just beyond that of rank `to`, and takes along all between them that
    // must stay on that side of it.
    static void mend_order(const job_shop& shop, schedule& plan, int from, int to) {
        constexpr int taken = -1;
        const int step = from < to ? 1 : -1;
        boost::container::small_vector<int, 64> along;
        int free = from;
        const auto put = [&](int operation) {
            plan.order[free] = operation;
            plan.rank[operation] = std::exchange(free, free + step);
        };
        for (int rank = from; rank != to + step; rank += step) {
            const int operation = plan.order[rank];
            const int in_job = step > 0 ? shop.earlier(operation) : shop.later(operation);
            const int on_machine = step > 0 ? plan.before[operation] : plan.after[operation];
            if (rank == from || plan.rank[in_job] == taken || plan.rank[on_machine] == taken) {
                plan.rank[operation] = taken;
                along.push_back(operation);
            } else {
                put(operation);
            }
        }
        std::for_each(along.begin(), along.end(), put);
    }
};

} // namespace examples
