#pragma once

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <cstddef>

namespace hillwalk::detail {

// Stands in for `run.interrupted()` in the tightest loops: it counts in a register, and asks the run only
// when the clock is due. It does not hear of a target that the loop itself reaches.
//
// The pace of one kind of step says nothing of the next kind's. So the clock is read a few steps into the
// loop, a few steps after it, and a few steps into each neighborhood of an `any_of`.
template <run_like Run>
class pacer {
public:
    explicit pacer(Run& run) : run_(run), left_(std::min(steps_to_clock(run), trial_steps)) {}
    pacer(const pacer&) = delete;
    pacer& operator=(const pacer&) = delete;
    ~pacer() { run_access::state(run_).clock.set_countdown(std::min(left_, trial_steps)); }

    bool interrupted() {
        if (--left_ > 0) [[likely]] {
            return false;
        }
        left_ = ask(run_);
        return left_ == 0;
    }

    // For a scan, which lists the moves of one kind after those of another.
    template <class Neighborhood>
    bool interrupted_at(const Neighborhood& moves, const move_of<Neighborhood>& move) {
        if constexpr (has_kinds<Neighborhood>) {
            if (const auto kind = static_cast<std::size_t>(moves.kind(move)); kind > kind_) [[unlikely]] {
                kind_ = kind;
                left_ = std::min(left_, trial_steps);
            }
        }
        return interrupted();
    }

private:
    static constexpr int trial_steps = 8;

    // 0 says that the run is interrupted.
    static int steps_to_clock(Run& run) {
        const auto& state = run_access::state(run);
        return state.interrupted ? 0 : std::max(1, state.clock.countdown());
    }

    HILLWALK_COLD static int ask(Run& run) {
        if (steps_to_clock(run) > 0) {
            run_access::state(run).clock.set_countdown(0);
            run.interrupted_now();
        }
        return steps_to_clock(run);
    }

    Run& run_;
    int left_;
    std::size_t kind_ = 0;
};

} // namespace hillwalk::detail
