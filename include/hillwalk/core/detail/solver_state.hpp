#pragma once

#include <hillwalk/core/detail/gate.hpp>
#include <hillwalk/core/detail/migration.hpp>
#include <hillwalk/core/detail/run_hook.hpp>
#include <hillwalk/core/solve.hpp>

#include <chrono>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace hillwalk::detail {

// What a `solver` shares with the thread on which its search runs. It stays in place when the solver moves.
template <class Problem>
class solver_state final : public run_hook<Problem> {
public:
    // `job(*this)` makes a run, calls `supervise` on it, and returns its result.
    template <class Job>
    solver_state(std::shared_ptr<const Problem> problem, Job job)
        : problem_(std::move(problem)), job_(std::make_shared<Job>(std::move(job))),
          do_job_([](void* held, solver_state& self) { return (*static_cast<Job*>(held))(self); }) {}
    solver_state(const solver_state&) = delete;
    solver_state& operator=(const solver_state&) = delete;
    ~solver_state() { wind_down(); }

    template <class Run>
    void supervise(Run& run) {
        run_access::state(run).hook = this;
        run_access::state(run).clock.leave_out(gate_.paused());
    }

    [[nodiscard]] const Problem& problem() const { return *problem_; }
    [[nodiscard]] const std::optional<scored<Problem>>& best() const { return best_; }
    [[nodiscard]] bool done() const { return gate_.ended(); }
    [[nodiscard]] std::int64_t iterations() const {
        return result_ ? result_->iterations : gate_.iterations();
    }
    [[nodiscard]] double seconds() const { return result_ ? result_->seconds : gate_.seconds(); }

    void run(std::optional<std::chrono::duration<double>> time, std::int64_t iterations) {
        if (!done()) {
            launch();
            gate_.run(time, iterations);
        }
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

    result<Problem> stop() {
        if (!done()) {
            launch();
        }
        wind_down();
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        result<Problem> found = *result_;
        if (offer_beats(found)) {
            found.solution = offered_->solution;
            found.cost = offered_->cost;
            found.feasible = true;
        }
        return found;
    }

    bool offer(solution_of<Problem> solution) {
        solution_of<Problem> own = adopt(*problem_, solution);
        const cost_of<Problem> cost = problem_->evaluate(own);
        scored<Problem> candidate{std::move(own), cost};
        if (!is_feasible(*problem_, candidate) || (best_ && !improves(cost, best_->cost))) {
            return false;
        }
        best_ = candidate;
        offered_ = std::move(candidate);
        ++offers_;
        return true;
    }

private:
    void count(std::int64_t iterations) override { gate_.count(iterations); }
    bool may_go_on() override { return gate_.pass(); }
    void tell(function_ref<void()> observers, const cost_of<Problem>* /*best*/) override { observers(); }
    void step_in() override { gate_.step_in(); }
    void step_out() override { gate_.step_out(); }

    void keep(const scored<Problem>& candidate) override {
        const std::scoped_lock lock(solutions_);
        if (!best_ || improves(candidate.cost, best_->cost)) {
            best_ = candidate;
        }
    }

    bool exchange(const run_state<Problem>& /*run*/, const scored<Problem>& best,
                  scored<Problem>& current) override {
        return hand_over(offers_seen_, best, current);
    }

    bool hand_over(int& offers_seen, const scored<Problem>& best, scored<Problem>& current) override {
        if (std::exchange(offers_seen, offers_) == offers_) {
            return false;
        }
        const std::scoped_lock lock(solutions_);
        return take_migrant(*problem_, *offered_, best, current);
    }

    // A search without a loop, or one that has ended, never sees the offer.
    [[nodiscard]] bool offer_beats(const result<Problem>& found) const {
        return offered_ && (!found.feasible || improves(offered_->cost, found.cost));
    }

    void launch() {
        if (!thread_.joinable()) {
            thread_ = std::thread([this] { work(); });
        }
    }

    void work() {
        gate_.begin();
        try {
            result_ = do_job_(job_.get(), *this);
            if (result_->feasible && !offer_beats(*result_)) {
                best_ = {result_->solution, result_->cost};
            }
        } catch (...) {
            failure_ = std::current_exception();
        }
        gate_.end();
    }

    void wind_down() {
        if (thread_.joinable()) {
            gate_.release();
            thread_.join();
        }
    }

    std::shared_ptr<const Problem> problem_;
    std::shared_ptr<void> job_;
    result<Problem> (*do_job_)(void*, solver_state&);
    gate gate_;
    // Islands reach the next two at once, and a solution may fill a cache when it is read.
    std::mutex solutions_;
    std::optional<scored<Problem>> best_;
    std::optional<scored<Problem>> offered_;
    int offers_ = 0;
    int offers_seen_ = 0;
    std::optional<result<Problem>> result_;
    std::exception_ptr failure_;
    std::thread thread_;
};

} // namespace hillwalk::detail
