#pragma once

#include <hillwalk/core/problem.hpp>
#include <hillwalk/parallel/detail/island.hpp>

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// Where threads compare their best solutions. A migration takes place once every thread has arrived or left
// for good, and ties go to the lowest index, so its migrant does not depend on the threads' speeds.
template <class Problem>
class meeting {
    using mail = std::vector<std::optional<std::vector<int>>>; // For each thread, its message.

public:
    meeting(const Problem& problem, std::size_t threads, run_hook<Problem>* hook)
        : problem_(problem), hook_(hook), offers_(threads), results_(threads), posted_(threads),
          present_(threads) {}

    // Waits for the others, and says whether `current` is now the best solution of all. That is looked at
    // under the lock, as a solution may fill a cache when it is read.
    bool arrive(std::size_t index, const scored<Problem>& best, scored<Problem>& current) {
        std::unique_lock lock(mutex_);
        migrant_wanted_ = true;
        return wait_for_all(index, best, lock) && take_migrant(problem_, *migrant_, best, current);
    }

    // The same meeting, for a thread that wants the others' messages rather than a migrant. So threads that
    // are in different stages of their search never wait for each other in vain.
    // True if all threads have sent a message.
    bool gather(std::size_t index, const scored<Problem>& best, gathered& heard) {
        std::unique_lock lock(mutex_);
        posted_[index] = heard.messages.front();
        if (wait_for_all(index, best, lock)) {
            heard.messages.clear();
            for (std::size_t other = 0; other < delivered_.size(); ++other) {
                heard.own = other == index ? static_cast<int>(heard.messages.size()) : heard.own;
                if (delivered_[other]) {
                    heard.messages.push_back(*delivered_[other]);
                }
            }
        }
        return heard.messages.size() == offers_.size();
    }

    // The result takes part in all later migrations.
    void leave(std::size_t index, scored<Problem> result) {
        const std::scoped_lock lock(mutex_);
        offers_[index] = &results_[index].emplace(std::move(result));
        --present_;
        close_if_complete();
    }

    void cancel() {
        const std::scoped_lock lock(mutex_);
        cancelled_ = true;
        closed_.notify_all();
    }

    [[nodiscard]] bool cancelled() const { return cancelled_; }

    // Once all have left.
    scored<Problem> take_best() { return pooling<Problem>::of(problem_, offers_); }

private:
    // False if the meeting was cancelled. What it has produced lasts until this thread comes to the next.
    bool wait_for_all(std::size_t index, const scored<Problem>& best, std::unique_lock<std::mutex>& lock) {
        const std::uint64_t before = meetings_;
        offers_[index] = &best;
        ++arrived_;
        close_if_complete();
        {
            const auto away = attendance<Problem>::absent(hook_);
            closed_.wait(lock, [&] { return meetings_ != before || cancelled_; });
            lock.unlock(); // Coming back may mean waiting out a pause.
        }
        lock.lock();
        return meetings_ != before;
    }

    void close_if_complete() {
        // After a cancellation the offers may point to solutions that are gone.
        if (cancelled_ || arrived_ == 0 || arrived_ < present_) {
            return;
        }
        arrived_ = 0;
        if (std::exchange(migrant_wanted_, false)) {
            migrant_ = pooling<Problem>::of(problem_, offers_);
        }
        delivered_ = std::exchange(posted_, mail(posted_.size()));
        ++meetings_;
        closed_.notify_all();
    }

    const Problem& problem_;
    run_hook<Problem>* hook_;
    std::mutex mutex_;
    std::condition_variable closed_;
    std::vector<const scored<Problem>*> offers_;
    std::vector<std::optional<scored<Problem>>> results_;
    std::optional<scored<Problem>> migrant_;
    bool migrant_wanted_ = false;
    mail posted_;
    mail delivered_;
    std::size_t present_;
    std::size_t arrived_ = 0;
    std::uint64_t meetings_ = 0;
    std::atomic<bool> cancelled_ = false;
};

} // namespace hillwalk::detail
