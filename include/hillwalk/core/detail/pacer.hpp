#pragma once

#include <hillwalk/core/loop.hpp>

#include <algorithm>

namespace hillwalk::detail {

// Stands in for `run.interrupted()` in the tightest loops: it counts in a register, and asks the run only
// when the clock is due. It does not hear of a target that the loop itself reaches.
template <run_like Run>
class pacer {
public:
    explicit pacer(Run& run) : run_(run), left_(run_access::steps_to_clock(run)) {}
    pacer(const pacer&) = delete;
    pacer& operator=(const pacer&) = delete;
    ~pacer() { run_access::timer(run_).set_countdown(left_); }

    bool interrupted() {
        if (--left_ > 0) [[likely]] {
            return false;
        }
        left_ = ask(run_);
        return left_ == 0;
    }

private:
    [[gnu::noinline, gnu::cold]] static int ask(Run& run) {
        if (run_access::steps_to_clock(run) > 0) {
            run_access::timer(run).set_countdown(0);
            run.interrupted_now();
        }
        return run_access::steps_to_clock(run);
    }

    Run& run_;
    int left_;
};

} // namespace hillwalk::detail
