#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/detail/run_state.hpp>

#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>

namespace hillwalk::detail {

// What the islands of one run share: the hook of that run, if it has one, and the use of its observers.
template <class Problem>
struct island_group {
    explicit island_group(const run_state<Problem>& run) : outer(run.hook), best_told(run.best_cost) {}

    run_hook<Problem>* outer;
    std::mutex observers;
    std::optional<cost_of<Problem>> best_told;
};

// Makes a run an island for as long as it lives. It calls `migrate` `migrations` times, evenly spread over
// the run's budget, and passes all that concerns a `solver` on to the outer hook.
template <class Problem>
class island_hook final : public run_hook<Problem> {
public:
    // Gets the island's best and current solutions, and says whether it replaced the current one.
    using migration = function_ref<bool(const scored<Problem>&, scored<Problem>&)>;
    // Does the work of `run_context::gather`, and says whether every island took part.
    using gathering = function_ref<bool(gathered&, const scored<Problem>&)>;

    island_hook(run_state<Problem>& run, island_group<Problem>& all, int migrations, migration migrate,
                gathering gather_all)
        : run_(run), all_(all), budget_(run.budget()), migrations_(migrations), migrate_(migrate),
          gather_(gather_all) {
        run.hook = this;
    }
    island_hook(const island_hook&) = delete;
    island_hook& operator=(const island_hook&) = delete;
    ~island_hook() { run_.hook = all_.outer; }

private:
    bool exchange(const run_state<Problem>& run, const scored<Problem>& best,
                  scored<Problem>& current) override {
        const bool has_gathered = std::exchange(has_gathered_, false);
        if (hand_over(offers_seen_, best, current)) {
            return true;
        }
        const double used = budget_.used(run.spent()).value_or(0);
        if (migrations_done_ == migrations_ || used * (migrations_ + 1) < migrations_done_ + 1) {
            return false;
        }
        ++migrations_done_;
        return !has_gathered && migrate_(best, current);
    }

    void gather(gathered& heard, const scored<Problem>& best) override {
        if (migrations_ > 0) {
            heard.among_islands = true;
            has_gathered_ = gather_(heard, best);
        }
    }

    void tell(function_ref<void()> observers, const cost_of<Problem>* best) override {
        const std::scoped_lock lock(all_.observers);
        if (best != nullptr) {
            if (all_.best_told && !improves(*best, *all_.best_told)) {
                return;
            }
            all_.best_told = *best;
        }
        all_.outer != nullptr ? all_.outer->tell(observers, best) : observers();
    }

    void count(std::int64_t iterations) override {
        if (all_.outer != nullptr) {
            all_.outer->count(iterations);
        }
    }
    bool may_go_on() override { return all_.outer == nullptr || all_.outer->may_go_on(); }
    void keep(const scored<Problem>& candidate) override {
        if (all_.outer != nullptr) {
            all_.outer->keep(candidate);
        }
    }
    void step_in() override {
        if (all_.outer != nullptr) {
            all_.outer->step_in();
        }
    }
    void step_out() override {
        if (all_.outer != nullptr) {
            all_.outer->step_out();
        }
    }
    bool hand_over(int& offers_seen, const scored<Problem>& best, scored<Problem>& current) override {
        return all_.outer != nullptr && all_.outer->hand_over(offers_seen, best, current);
    }

    run_state<Problem>& run_;
    island_group<Problem>& all_;
    budget budget_; // As it was when the island began, whatever rounds its search divides it into.
    int migrations_;
    int migrations_done_ = 0;
    int offers_seen_ = 0;
    bool has_gathered_ = false; // With all other islands, in the present iteration.
    migration migrate_;
    gathering gather_;
};

// While it lives, this thread has stepped in, or out. Without a hook it does nothing.
template <class Problem>
class attendance {
public:
    static attendance present(run_hook<Problem>* hook) { return {hook, true}; }
    static attendance absent(run_hook<Problem>* hook) { return {hook, false}; }

    attendance(const attendance&) = delete;
    attendance& operator=(const attendance&) = delete;
    ~attendance() { step(!present_); }

private:
    attendance(run_hook<Problem>* hook, bool present) : hook_(hook), present_(present) { step(present); }

    void step(bool in) const {
        if (hook_ != nullptr) {
            in ? hook_->step_in() : hook_->step_out();
        }
    }

    run_hook<Problem>* hook_;
    bool present_;
};

} // namespace hillwalk::detail
