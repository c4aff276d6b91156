#pragma once

// The job shop, written against the concepts. A makespan is no sum of terms, and only moves on the critical
// path can shorten it, so here a solution type and a neighborhood of one's own pay.

#include "or_library.hpp"

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/multipermutation.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace examples {

namespace hw = hillwalk;

using ticks = std::int64_t;

/// An order of the operations on each machine, with the times that follow from it.
struct schedule {
    std::vector<int> before, after; ///< Each operation's neighbors on its machine.
    std::vector<ticks> end;         ///< The earliest time at which it can end.
    std::vector<ticks> rest;        ///< The least time from its start to the end of all.
    std::vector<int> order;         ///< All operations, each after those that it waits for.
    std::vector<int> rank;          ///< Of each in that order.
    std::vector<int> critical;      ///< A longest chain of operations, whose length is the makespan.
    ticks makespan = 0;
};

class job_shop {
public:
    using solution_type = schedule;
    using cost_type = ticks;

    explicit job_shop(job_shop_data data) : data_(std::move(data)) {
        for (int operation = 0; operation < none(); ++operation) {
            const int step = operation % data_.machines;
            earlier_.push_back(step > 0 ? operation - 1 : none());
            later_.push_back(step + 1 < data_.machines ? operation + 1 : none());
        }
    }

    /// The number of operations. It also stands for a neighbor that is missing, whose times are 0.
    [[nodiscard]] int none() const { return data_.jobs * data_.machines; }
    [[nodiscard]] int jobs() const { return data_.jobs; }
    [[nodiscard]] int job(int operation) const { return operation / data_.machines; }
    [[nodiscard]] ticks duration(int operation) const { return data_.duration_of[operation]; }
    /// An operation's neighbors in its job.
    [[nodiscard]] int earlier(int operation) const { return earlier_[operation]; }
    [[nodiscard]] int later(int operation) const { return later_[operation]; }

    /// A job's k-th occurrence is its k-th operation, and each starts as early as it can.
    [[nodiscard]] schedule decode(const hw::multipermutation& sequence) const {
        const std::vector<int> missing(none() + 1, none());
        const std::vector<ticks> zeros(none() + 1);
        schedule plan{missing, missing, zeros, zeros, {}, missing, {}};
        std::vector<int> done(data_.jobs);
        std::vector<int> last(data_.machines, none());
        for (const int job : sequence) {
            const int operation = (job * data_.machines) + done[job]++;
            plan.before[operation] = std::exchange(last[data_.machine_of[operation]], operation);
            plan.after[plan.before[operation]] = operation;
            plan.rank[operation] = static_cast<int>(plan.order.size());
            plan.order.push_back(operation);
        }
        retime(plan, 0, none() - 1);
        return plan;
    }

    [[nodiscard]] hw::multipermutation encode(const schedule& plan) const {
        std::vector<int> sequence;
        sequence.reserve(plan.order.size());
        for (const int operation : plan.order) {
            sequence.push_back(job(operation));
        }
        return hw::multipermutation(sequence);
    }

    schedule initial_solution(auto& random) const {
        return decode(hw::multipermutation(data_.jobs, data_.machines).randomized(random));
    }
    [[nodiscard]] ticks evaluate(const schedule& plan) const { return decode(encode(plan)).makespan; }
    static ticks cached_cost(const schedule& plan) { return plan.makespan; }

    /// Computes the times anew after the order has changed from one rank to another.
    void retime(schedule& plan, int first, int last) const {
        for (int rank = first; rank < none(); ++rank) {
            const int operation = plan.order[rank];
            plan.end[operation] = duration(operation) +
                                  std::max(plan.end[earlier(operation)], plan.end[plan.before[operation]]);
        }
        for (int rank = last; rank >= 0; --rank) {
            const int operation = plan.order[rank];
            plan.rest[operation] =
                duration(operation) + std::max(plan.rest[later(operation)], plan.rest[plan.after[operation]]);
        }
        trace_critical_path(plan);
    }

private:
    void trace_critical_path(schedule& plan) const {
        int operation = none();
        for (int first = 0; first < none(); first += data_.machines) {
            operation = plan.rest[first] > plan.rest[operation] ? first : operation;
        }
        plan.makespan = plan.rest[operation];
        plan.critical.clear();
        while (operation != none()) {
            plan.critical.push_back(operation);
            const int on_machine = plan.after[operation];
            operation = plan.rest[on_machine] > plan.rest[later(operation)] ? on_machine : later(operation);
        }
    }

    job_shop_data data_;
    std::vector<int> earlier_;
    std::vector<int> later_;
};

} // namespace examples
