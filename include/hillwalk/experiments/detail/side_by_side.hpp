#pragma once

#include <hillwalk/experiments/detail/borrowed.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <exception>
#include <mutex>
#include <ostream>
#include <string>
#include <thread>
#include <vector>

namespace hillwalk::experiments::detail {

// Calls `job` with each number below `count`, on the calling thread and `threads - 1` others. After an
// exception no further job is begun, and the first is thrown again.
inline void side_by_side(std::size_t count, int threads, function_ref<void(std::size_t)> job) {
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::exception_ptr failure;
    const auto give_up = [&] {
        next = count;
        const std::scoped_lock lock(mutex);
        failure = failure ? failure : std::current_exception();
    };
    const auto work = [&] {
        try {
            for (std::size_t index = next++; index < count; index = next++) {
                job(index);
            }
        } catch (...) {
            give_up();
        }
    };
    std::vector<std::thread> others;
    try {
        while (others.size() + 1 < std::min(count, static_cast<std::size_t>(threads))) {
            others.emplace_back(work);
        }
    } catch (...) {
        give_up();
    }
    work();
    for (std::thread& other : others) {
        other.join();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

// One line, which is written over after each run.
class progress_line {
public:
    // `out` may be null. Of the `saved` runs, `failed` have failed.
    progress_line(std::ostream* out, std::size_t saved, std::size_t failed, std::size_t waiting)
        : out_(out), saved_(saved), failed_(failed), waiting_(waiting) {
        show();
    }

    void count(bool failed) {
        ++done_;
        failed_ += failed ? 1 : 0;
        show();
    }

private:
    void show() {
        if (out_ == nullptr) {
            return;
        }
        std::string line =
            std::to_string(saved_ + done_) + " of " + std::to_string(saved_ + waiting_) + " runs";
        line += saved_ > 0 ? ", " + std::to_string(saved_) + " from the file" : "";
        line += failed_ > 0 ? ", " + std::to_string(failed_) + " failed" : "";
        if (done_ > 0 && done_ < waiting_) {
            const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - begin_;
            const auto left =
                1 + static_cast<long long>(spent.count() * static_cast<double>(waiting_ - done_) /
                                           static_cast<double>(done_));
            line += ", about " +
                    (left < 120 ? std::to_string(left) + " s" : std::to_string((left + 30) / 60) + " min") +
                    " left";
        }
        width_ = std::max(width_, line.size());
        line.resize(width_, ' ');
        *out_ << '\r' << line << (done_ == waiting_ ? "\n" : "") << std::flush;
    }

    std::ostream* out_;
    std::size_t saved_;
    std::size_t failed_;
    std::size_t waiting_;
    std::size_t done_ = 0;
    std::size_t width_ = 0;
    std::chrono::steady_clock::time_point begin_ = std::chrono::steady_clock::now();
};

} // namespace hillwalk::experiments::detail
