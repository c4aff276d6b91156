#pragma once

#include <hillwalk/scheduling/workload.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace hillwalk::detail {

// The capacities of several resources, side by side in one word. Above each lies a guard bit, which a
// subtraction clears if it takes more than there is. So one subtraction tests them all.
struct packed_capacities {
    std::uint64_t amounts = 0;
    std::uint64_t guards = 0;
};

// How much of those resources is free at each time: a step function, with a step where a task starts or ends.
// Its size does not depend on the unit of time.
class resource_profile {
public:
    void reset(packed_capacities all, std::size_t expected_steps) {
        guards_ = all.guards;
        steps_.reserve(expected_steps + 2);
        steps_.assign({{0, all.amounts | all.guards}, {INT64_MAX, 0}});
        found_ = 0;
    }

    // The first time from `ready` on at which the amounts are free for a duration above 0.
    ticks earliest(ticks ready, ticks duration, std::uint64_t amounts) {
        const step* first = &steps_[step_at(ready)];
        ticks start = ready;
        for (const step* next = first; next->from < start + duration; ++next) {
            // Masks, because a processor cannot foresee a branch on this.
            const auto lacking = -static_cast<ticks>((~(next->free - amounts) & guards_) != 0);
            start += (next[1].from - start) & lacking;
            first += (next + 1 - first) & lacking;
        }
        found_ = first - steps_.data();
        return start;
    }

    void take(ticks start, ticks end, std::uint64_t amounts) {
        const bool just_found = steps_[found_].from <= start && start < steps_[found_ + 1].from;
        std::ptrdiff_t index = just_found ? found_ : step_at(start);
        if (steps_[index].from < start) {
            split(index++, start);
        }
        for (; steps_[index + 1].from < end; ++index) {
            steps_[index].free -= amounts;
        }
        if (end < steps_[index + 1].from) {
            split(index, end);
        }
        steps_[index].free -= amounts;
    }

private:
    struct step {
        ticks from;
        std::uint64_t free;
    };

    // A binary search without branches.
    [[nodiscard]] std::ptrdiff_t step_at(ticks time) const {
        std::ptrdiff_t index = 0;
        for (std::ptrdiff_t count = std::ssize(steps_); count > 1;) {
            const std::ptrdiff_t half = count / 2;
            index += steps_[index + half].from <= time ? half : 0;
            count -= half;
        }
        return index;
    }

    void split(std::ptrdiff_t index, ticks time) {
        steps_.insert(steps_.begin() + index + 1, {time, steps_[index].free});
    }

    std::vector<step> steps_;
    std::uint64_t guards_ = 0;
    std::ptrdiff_t found_ = 0; // The step in which the last answer of `earliest` lies.
};

} // namespace hillwalk::detail
