#pragma once

#include "console.hpp"
#include "request.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <mutex>
#include <string>
#include <vector>

#include <unistd.h>

namespace cli {

struct improvement {
    double seconds = 0; ///< Since the program started.
    std::int64_t iterations = 0;
    double cost = 0;
    int vehicles = 0;
};

/// Watches one search. It keeps the improvements, shows a progress line if stderr is a terminal, and is the
/// stop token for SIGINT, SIGTERM and SIGHUP.
class monitor {
public:
    explicit monitor(const request& asked) : asked_(&asked), on_terminal_(isatty(STDERR_FILENO) == 1) {
        // The handlers stay: `timeout` sends its signal twice, and the second must not cost the answer.
        std::signal(SIGINT, note_signal);
        std::signal(SIGTERM, note_signal);
        if (std::signal(SIGHUP, note_signal) == SIG_IGN) {
            std::signal(SIGHUP, SIG_IGN); // Under nohup.
        }
    }

    monitor(const monitor&) = delete;
    monitor& operator=(const monitor&) = delete;
    ~monitor() { clear_line(); }

    /// `seconds` and `iterations` are those of the thread that found the solution.
    void record(double seconds, std::int64_t iterations, double cost, int vehicles) {
        const std::scoped_lock lock(mutex_);
        history_.push_back({asked_->seconds(), iterations * asked_->threads, tidy(cost), vehicles});
        iterations_per_second_ = seconds > 0 ? static_cast<double>(history_.back().iterations) / seconds : 0;
    }

    /// The search asks this every few hundred microseconds, which is also the progress line's clock.
    bool stop_requested() {
        if (on_terminal_ && asked_->seconds() >= next_line_) {
            const std::scoped_lock lock(mutex_);
            next_line_ = asked_->seconds() + 0.1;
            std::string line = '\r' + fixed(asked_->seconds(), 1) + " s  ";
            line += history_.empty() ? "nothing feasible yet" : "best " + figure(history_.back().cost);
            if (!history_.empty() && history_.back().vehicles > 1) {
                line += "  " + std::to_string(history_.back().vehicles) + " vehicles";
            }
            if (iterations_per_second_ > 0) {
                line += "  " + fixed(iterations_per_second_, iterations_per_second_ < 10 ? 1 : 0) +
                        " iterations/s";
            }
            std::fputs((line + "\x1B[K").c_str(), stderr);
            line_shown_ = true;
        }
        return signalled_;
    }

    [[nodiscard]] static bool signalled() { return signalled_; }

    void clear_line() {
        if (line_shown_) {
            std::fputs("\r\x1B[K", stderr);
            line_shown_ = false;
        }
    }

    [[nodiscard]] const std::vector<improvement>& history() const { return history_; }

private:
    static void note_signal(int /*signal*/) { signalled_ = true; }

    static inline std::atomic<bool> signalled_ = false;
    const request* asked_;
    bool on_terminal_;
    bool line_shown_ = false;
    double next_line_ = 0.1;
    double iterations_per_second_ = 0;
    std::vector<improvement> history_;
    std::mutex mutex_;
};

} // namespace cli
