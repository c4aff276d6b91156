#pragma once

#include <hillwalk/core/detail/timer.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>

namespace hillwalk::detail {

// Lets the threads of a search run in slices. Their owner waits while they run, and they wait while it does,
// so the two sides never touch the same data at once.
class gate {
public:
    using clock = timer::clock;

    // For the threads of the search.

    // Ends the slice once it has had its iterations.
    void count(std::int64_t iterations) {
        if (iterations_.fetch_add(iterations) + iterations >= last_iteration_) {
            closed_ = true;
        }
    }

    // Waits here if the slice is over. False once the search is to end.
    bool pass() {
        if (closed_ && !released_) {
            std::unique_lock lock(mutex_);
            --running_;
            changed_.notify_all();
            wait_for_next_slice(lock);
        }
        return !released_;
    }

    void step_in() {
        std::unique_lock lock(mutex_);
        if (closed_ && !released_) {
            wait_for_next_slice(lock);
        } else {
            ++running_;
        }
    }

    void step_out() {
        const std::scoped_lock lock(mutex_);
        --running_;
        changed_.notify_all();
    }

    // The first thread's first call and its last.
    void begin() {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return slices_ > 0; });
    }
    void end() {
        const std::scoped_lock lock(mutex_);
        ended_ = true;
        changed_.notify_all();
    }

    // For the owner.

    // Lets the search run for this time or these iterations, and returns once all its threads stand.
    void run(std::optional<std::chrono::duration<double>> time, std::int64_t iterations) {
        std::unique_lock lock(mutex_);
        last_iteration_ = iterations_ + std::min<std::int64_t>(iterations, INT64_MAX - iterations_);
        open();
        const auto stands = [&] { return ended_ || (closed_ && running_ == 0); };
        if (time) {
            constexpr std::chrono::duration<double> longest(1e9); // More would overflow the clock.
            changed_.wait_for(lock, std::min(*time, longest), stands);
            closed_ = true;
        }
        changed_.wait(lock, stands);
        stood_since_ = clock::now();
        spent_ = stood_since_ - began_ - paused_;
    }

    // Tells the search to end, and never holds it again.
    void release() {
        const std::scoped_lock lock(mutex_);
        released_ = true;
        open();
    }

    [[nodiscard]] bool ended() const { return ended_; }
    [[nodiscard]] std::int64_t iterations() const { return iterations_; }
    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(spent_).count(); }
    // All pauses together. It changes only while no thread of the search runs.
    [[nodiscard]] const clock::duration& paused() const { return paused_; }

private:
    // The waiting threads count as running from now on, so each gets a step further in every slice.
    void open() {
        if (slices_++ == 0) {
            began_ = clock::now();
        } else {
            paused_ += clock::now() - stood_since_;
        }
        running_ += waiting_;
        waiting_ = 0;
        closed_ = false;
        changed_.notify_all();
    }

    void wait_for_next_slice(std::unique_lock<std::mutex>& lock) {
        ++waiting_;
        changed_.wait(lock, [this, slice = slices_] { return slices_ != slice; });
    }

    std::mutex mutex_;
    std::condition_variable changed_;
    std::atomic<bool> closed_ = false;
    std::atomic<bool> released_ = false;
    std::atomic<std::int64_t> iterations_ = 0;
    std::int64_t last_iteration_ = 0;
    std::int64_t slices_ = 0;
    int running_ = 0;
    int waiting_ = 1; // The first thread, in `begin`.
    bool ended_ = false;
    clock::time_point began_;
    clock::time_point stood_since_;
    clock::duration paused_{};
    clock::duration spent_{};
};

} // namespace hillwalk::detail
