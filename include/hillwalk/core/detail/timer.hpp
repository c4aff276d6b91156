#pragma once

#include <algorithm>
#include <chrono>

namespace hillwalk::detail {

// What a run reads in place of the wall clock, such as its processor time. Islands read it side by side.
class time_source {
public:
    virtual double seconds() = 0;

protected:
    ~time_source() = default;
};

// A clock for loops whose steps take anything from a nanosecond to a second. It learns how many steps may
// pass between two readings.
class timer {
public:
    using clock = std::chrono::steady_clock;

    [[nodiscard]] double seconds() const { return seconds_; }
    [[nodiscard]] double peek() const {
        if (source_ != nullptr) {
            return source_->seconds();
        }
        const clock::duration paused = paused_ != nullptr ? *paused_ : clock::duration{};
        return std::chrono::duration<double>(clock::now() - start_ - paused).count();
    }
    // From now on the clock, and each copy of it, leaves out the time that `paused` has summed up.
    void leave_out(const clock::duration& paused) { paused_ = &paused; }
    void follow(time_source& source) { source_ = &source; }
    [[nodiscard]] int countdown() const { return countdown_; }
    void set_countdown(int steps) { countdown_ = steps; }
    bool due() { return --countdown_ <= 0; }

    // Reads the clock, and says whether a tick has passed since it last said so.
    bool read() {
        const double previous = seconds_;
        seconds_ = peek();
        if (const double elapsed = seconds_ - previous; elapsed > tick) {
            stride_ = std::max(1, static_cast<int>(stride_ * tick / elapsed / 2));
        } else if (countdown_ <= 0) {
            stride_ = std::min(longest_stride, stride_ * 2);
        }
        countdown_ = stride_;
        if (seconds_ < next_tick_) {
            return false;
        }
        next_tick_ = seconds_ + tick;
        return true;
    }

private:
    static constexpr double tick = 2e-4;
    static constexpr int longest_stride = 512;

    clock::time_point start_ = clock::now();
    const clock::duration* paused_ = nullptr;
    time_source* source_ = nullptr;
    double seconds_ = 0;
    double next_tick_ = 0;
    int stride_ = 1;
    int countdown_ = 1;
};

} // namespace hillwalk::detail
