#pragma once

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace hillwalk::detail {

// Stands in for `run.interrupted()` in the tightest loops: it counts in a register, and asks the run only
// when the clock is due. It does not hear of a target that the loop itself reaches.
//
// The pace of one kind of step says nothing of the next kind's. So the clock is read a few steps into the
// loop, a few steps after it, and a few steps into each neighborhood of an `any_of`.
template <run_like Run>
class pacer {
public:
    explicit pacer(Run& run)
        : run_(run), left_(std::min(steps_to_clock(run), trial_steps)), allowed_(run.evaluations_left()),
          moves_left_(allowed_) {}
    pacer(const pacer&) = delete;
    pacer& operator=(const pacer&) = delete;
    ~pacer() {
        run_access::state(run_).clock.set_countdown(std::min(left_, trial_steps));
        run_.count_evaluations(allowed_ - moves_left_);
    }

    bool interrupted() {
        if constexpr (counting_problem<problem_of<Run>>) {
            if (run_access::state(run_).minds_evaluations()) {
                return run_.interrupted_now();
            }
        }
        if (--left_ > 0) [[likely]] {
            return false;
        }
        left_ = ask(run_);
        return left_ == 0;
    }

    // Like `interrupted`, but for several steps at once: returns how many may be made now, from 1 to `most`,
    // or 0 if the run is interrupted.
    int allow(int most) {
        if (interrupted()) {
            return 0;
        }
        const bool asks_always =
            counting_problem<problem_of<Run>> && run_access::state(run_).minds_evaluations();
        const int further = asks_always ? 0 : std::min(most, left_) - 1;
        left_ -= further;
        return 1 + further;
    }

    // For a scan, which lists the moves of one kind after those of another. It counts the move as an
    // evaluation.
    template <class Neighborhood>
    bool interrupted_at(const Neighborhood& moves, const move_of<Neighborhood>& move) {
        if constexpr (!counting_problem<problem_of<Run>>) {
            if (--moves_left_ < 0) [[unlikely]] {
                moves_left_ = 0;
                return spend(run_, std::exchange(allowed_, 0));
            }
        }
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

    HILLWALK_COLD static bool spend(Run& run, std::int64_t evaluations) {
        run.count_evaluations(evaluations);
        return run.interrupted_now();
    }

    Run& run_;
    int left_;
    std::int64_t allowed_; // The evaluations that the run had left.
    std::int64_t moves_left_;
    std::size_t kind_ = 0;
};

} // namespace hillwalk::detail
