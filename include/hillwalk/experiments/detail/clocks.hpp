#pragma once

#include <hillwalk/experiments/detail/borrowed.hpp>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <ctime>
#include <thread>

namespace hillwalk::experiments::detail {

#ifdef CLOCK_THREAD_CPUTIME_ID
inline constexpr bool has_thread_clock = true;
inline std::chrono::nanoseconds thread_time() {
    timespec now{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}
#else
inline constexpr bool has_thread_clock = false;
inline std::chrono::nanoseconds thread_time() {
    return {};
}
#endif

// The processor time of one run: each thread that reads it adds what it has used since its last reading.
//
// Asking the system takes as long as a short iteration. So a thread asks only every half millisecond, and
// goes by the wall clock in between. If it was put aside for longer than that, it asks at once.
class processor_clock final : public time_source {
public:
    double seconds() override {
        thread_local reading last;
        const auto now = std::chrono::steady_clock::now();
        if (last.clock != number_ || now - last.asked_at > std::chrono::microseconds(500)) {
            last.answer = thread_time();
            last.asked_at = now;
            last.added = last.clock == number_ ? last.added : last.answer;
            last.clock = number_;
        }
        const std::chrono::nanoseconds used = last.answer + (now - last.asked_at);
        const std::int64_t more = used > last.added ? (used - last.added).count() : 0;
        last.added += std::chrono::nanoseconds(more);
        return 1e-9 * static_cast<double>(total_.fetch_add(more, std::memory_order_relaxed) + more);
    }

private:
    struct reading {
        std::uint64_t clock = 0; // The number of the clock that this thread has read last.
        std::chrono::steady_clock::time_point asked_at{};
        std::chrono::nanoseconds answer{};
        std::chrono::nanoseconds added{}; // The thread's time up to here is in the total.
    };

    static inline std::atomic<std::uint64_t> clocks_made_ = 0;
    std::uint64_t number_ = ++clocks_made_;
    std::atomic<std::int64_t> total_ = 0;
};

// A clock that moves only when it is read. Under it, even a run with a time limit is the same each time.
class simulated_clock final : public time_source {
public:
    // More than a tick of the timer, which therefore reads the clock at every step.
    static constexpr double step = 2.5e-4;

    double seconds() override {
        if (std::this_thread::get_id() != maker_) {
            shared_ = true;
        }
        return step * static_cast<double>(++readings_);
    }

    // Whether other threads have read it too. What each of them saw is then a matter of chance.
    [[nodiscard]] bool shared() const { return shared_; }

private:
    std::thread::id maker_ = std::this_thread::get_id();
    std::atomic<bool> shared_ = false;
    std::atomic<std::int64_t> readings_ = 0;
};

} // namespace hillwalk::experiments::detail
