#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/detail/rounds.hpp>
#include <hillwalk/core/detail/run_hook.hpp>
#include <hillwalk/core/run.hpp>

#include <cstdint>
#include <utility>

namespace hillwalk::detail {

// A run on another problem that spends a part of an outer run's budget. It has the outer one's clock and
// random numbers, adds to its counters, pauses with it, and ends when that is interrupted.
template <class Problem, class Outer, class Engine>
class inner_run final : run_hook<Problem> {
public:
    // What the owner hears, and decides.
    struct listener {
        // A feasible solution is the inner run's best so far.
        function_ref<void(const scored<Problem>&)> on_best;
        // An iteration has ended, with these best and current solutions. The owner must end one of the outer
        // run. True if it has replaced the current solution.
        function_ref<bool(const scored<Problem>&, scored<Problem>&)> on_iteration;
    };

    // It gets `share` of the budget that the outer run has left. With a share of 0 it has no limit of its
    // own.
    inner_run(const Problem& problem, run_context<Outer, Engine>& outer, double share, const listener& owner)
        : outer_(outer), run_(problem), owner_(owner) {
        const run_state<Outer>& from = run_access::state(outer);
        run_state<Problem>& own = run_access::state(run_);
        run_.random() = outer.random();
        own.clock = from.clock;
        own.iterations = from.iterations;
        own.evaluations = evaluations_ = outer.evaluations();
        own.round = {true, from.spent()};
        if (share > 0) {
            budget left = from.budget();
            left.start = own.round;
            left = part_of(left, share);
            own.limits.time = left.last_second;
            own.limits.iterations = left.last_iteration;
            own.limits.evaluations = left.last_evaluation;
        }
        own.observers.observers = from.observers.observers;
        own.observers.on_operator = from.observers.on_operator;
        own.hook = this;
    }
    inner_run(const inner_run&) = delete;
    inner_run& operator=(const inner_run&) = delete;
    ~inner_run() {
        pass_on_counts();
        outer_.random() = run_.random();
    }

    run_context<Problem, Engine>& run() { return run_; }
    void stop() { run_access::state(run_).end(stop_reason::requested); }

private:
    void pass_on_counts() {
        run_state<Outer>& to = run_access::state(outer_);
        run_state<Problem>& own = run_access::state(run_);
        to.moves += own.moves - std::exchange(moves_, own.moves);
        to.nested_iterations += std::exchange(own.nested_iterations, 0);
        to.add_evaluations(own.evaluations - std::exchange(evaluations_, own.evaluations));
    }

    void count(std::int64_t iterations) override { iterations_ += iterations; }

    bool may_go_on() override {
        pass_on_counts();
        return !outer_.interrupted_now();
    }

    void keep(const scored<Problem>& candidate) override { owner_.on_best(candidate); }

    bool exchange(const run_state<Problem>& /*run*/, const scored<Problem>& best,
                  scored<Problem>& current) override {
        pass_on_counts();
        if (const std::int64_t further = std::exchange(iterations_, 0) - 1; further > 0) {
            outer_.count_iterations(further);
        }
        return owner_.on_iteration(best, current);
    }

    void tell(function_ref<void()> observers, const cost_of<Problem>* /*best*/) override {
        run_hook<Outer>* const hook = run_access::state(outer_).hook;
        hook != nullptr ? hook->tell(observers, nullptr) : observers();
    }

    // Islands belong around the outer run's search, and not within it.
    void step_in() override {}
    void step_out() override {}
    bool hand_over(int& /*offers_seen*/, const scored<Problem>& /*best*/,
                   scored<Problem>& /*current*/) override {
        return false;
    }

    run_context<Outer, Engine>& outer_;
    run_context<Problem, Engine> run_;
    listener owner_;
    std::int64_t iterations_ = 0;  // Since the last one ended.
    std::int64_t moves_ = 0;       // Those that the outer run has heard of.
    std::int64_t evaluations_ = 0; // Likewise.
};

} // namespace hillwalk::detail
