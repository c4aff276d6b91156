#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/run.hpp>
#include <hillwalk/core/stop.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <utility>

namespace hillwalk {

/// While this object lives, every search that starts counts as nested in another. Its iterations are not
/// counted as the run's, and by default it stops when it finds no more improvement, rather than using up the
/// run's time or iterations.
template <run_like Run>
class nested_scope {
public:
    /// Begins the scope. The run must outlive it.
    explicit nested_scope(Run& run) : depth_(detail::run_access::state(run).depth) { ++depth_; }
    nested_scope(const nested_scope&) = delete;
    nested_scope& operator=(const nested_scope&) = delete;
    ~nested_scope() { --depth_; }

private:
    int& depth_;
};

/// The main loop of a search. It counts the iterations, keeps the best solution, and stops when its own stop
/// rule or that of an enclosing search says so.
///
///     loop steps(current, run, stop, patience);
///     while (steps.next()) {
///         ... change current ...
///         steps.offer(current);
///     }
///     steps.finish();
template <run_like Run, stop_rule Stop>
class loop : private detail::frame {
    static_assert(stop_rule_for<Stop, cost_of<Run>>,
                  "hillwalk: the .stop slot needs a stop rule, such as hillwalk::iterations{1000}");

public:
    /// Begins a search from `current`, which is also the first best solution. `patience`, at least 1, is the
    /// number of iterations without a new best that end the loop when neither `stop` nor the run sets another
    /// limit.
    HILLWALK_NOINLINE loop(scored_of<Run>& current, Run& run, Stop stop, std::int64_t patience)
        : run_(run), current_(current), best_(current), stop_(std::move(stop)), patience_(patience),
          best_is_feasible_(is_feasible(run.problem(), current)), outermost_(!run.nested()) {
        assert(patience > 0 && "a loop needs a patience of at least 1");
        run.report(current);
        run.interrupted_now();
        first_second_ = run.seconds();
        first_evaluation_ = last_evaluation_ = run.evaluations();
        first_budget_ = outermost_ ? run.budget_used() : std::nullopt;
        reason = verdict_now();
        ask = [](const frame& self) { return static_cast<const loop&>(self).verdict_now(); };
        parent = std::exchange(state().innermost, static_cast<detail::frame*>(this));
        ++state().depth;
        state().evaluation_rules += counting_stop_rule<Stop> ? 1 : 0;
        // A search may work before its first iteration, as an ILS descends first. If the stop rule holds
        // already, that work is interrupted at once, and not whenever the clock is next read.
        if (reason) {
            state().interrupted = true;
        }
    }
    loop(const loop&) = delete;
    loop& operator=(const loop&) = delete;
    ~loop() {
        state().evaluation_rules -= counting_stop_rule<Stop> ? 1 : 0;
        state().leave(*this, outermost_);
    }

    /// Ends one iteration, and says whether to begin another.
    HILLWALK_NOINLINE bool next() {
        if (std::exchange(started_, true)) {
            end_iteration();
        }
        const bool interrupted = run_.interrupted_now();
        reason = reason ? reason : verdict_now();
        return !interrupted && !reason;
    }

    /// A quick test before `offer`: false if it is sure to refuse a solution of this cost.
    [[nodiscard]] bool would_keep(const cost_of<Run>& cost) const {
        return improves(cost, best_.cost) || !best_is_feasible_;
    }

    /// Keeps a copy of `candidate` if it is the best so far, and returns whether it is. A feasible solution
    /// always beats an infeasible one.
    bool offer(const scored_of<Run>& candidate) {
        return would_keep(candidate.cost) && keep_if_better(candidate);
    }

    /// Replaces the current solution with the best one. Call it once, after the last iteration.
    void finish() { current_ = std::move(best_); }

    /// The solution that the search is working on.
    [[nodiscard]] const scored_of<Run>& current() const { return current_; }
    /// The best solution that this loop has been offered.
    [[nodiscard]] const scored_of<Run>& best() const { return best_; }
    /// The same, for changes that keep it the same solution, such as a new penalty weight.
    scored_of<Run>& best() { return best_; }
    /// The iterations that this loop has ended.
    [[nodiscard]] std::int64_t iterations() const { return iterations_; }
    /// Whether `next` has just replaced the current solution with one from another of the parallel `islands`,
    /// or with one that was offered to a `solver`.
    [[nodiscard]] bool migrated() const { return migrated_; }

    /// The share of this loop's budget that is spent, from 0 to 1. Cooling schedules follow it. The budget is
    /// the loop's own limit or what the run had left for it, whichever ends first.
    [[nodiscard]] double budget_used() const {
        const auto now = progress_now();
        auto share = detail::share_of(stop_, now);
        if (now.budget_used && first_budget_) {
            share = std::max(share.value_or(0), *now.budget_used / std::max(1e-9, 1 - *first_budget_));
        }
        return std::min(1.0,
                        share.value_or(static_cast<double>(iterations_) / static_cast<double>(patience_)));
    }

private:
    [[nodiscard]] auto& state() const { return detail::run_access::state(run_); }

    // It is kept out of `offer`, which mostly refuses, so that `offer` is small enough to be inlined.
    HILLWALK_NOINLINE bool keep_if_better(const scored_of<Run>& candidate) {
        const bool feasible = is_feasible(run_.problem(), candidate);
        if (!feasible && (best_is_feasible_ || !improves(candidate.cost, best_.cost))) {
            return false;
        }
        best_ = candidate;
        best_is_feasible_ = feasible;
        improved_at_ = started_ ? iterations_ + 1 : 0;
        run_.report(best_);
        return true;
    }

    [[nodiscard]] progress_with<cost_of<Run>> progress_now() const {
        return {{.iterations = iterations_,
                 .idle_iterations = iterations_ - improved_at_,
                 .seconds = run_.seconds() - first_second_,
                 .budget_used = first_budget_ ? std::optional(run_.budget_used().value_or(0) - *first_budget_)
                                              : std::nullopt,
                 .patience = patience_,
                 .evaluations = run_.evaluations() - first_evaluation_},
                run_.best_cost()};
    }

    [[nodiscard]] verdict verdict_now() const {
        const auto& limit = run_.limits().iterations;
        if (outermost_ && limit && run_.iterations() >= *limit) {
            return stop_reason::iterations;
        }
        return detail::ask(stop_, progress_now());
    }

    void end_iteration() {
        if (outermost_) {
            migrated_ = state().end_iteration(best_, current_);
            if (migrated_) {
                offer(current_);
            }
        } else {
            run_.count_nested_iteration();
        }
        ++iterations_;
        // A limit on evaluations must end even a search that makes none. So an iteration without any counts
        // as one. If the problem counts its own evaluations, the loop ends after `patience` such iterations
        // instead.
        if (run_.evaluations() != last_evaluation_) {
            evaluated_at_ = iterations_;
        } else if constexpr (!counting_problem<problem_of<Run>>) {
            run_.count_evaluations(1);
        } else if (state().minds_evaluations() && iterations_ - evaluated_at_ >= patience_) {
            reason = stop_reason::finished;
        }
        last_evaluation_ = run_.evaluations();
    }

    Run& run_;
    scored_of<Run>& current_;
    scored_of<Run> best_;
    Stop stop_;
    std::int64_t patience_;
    std::int64_t iterations_ = 0;
    std::int64_t improved_at_ = 0;
    std::int64_t evaluated_at_ = 0;
    std::int64_t first_evaluation_ = 0;
    std::int64_t last_evaluation_ = 0;
    double first_second_ = 0;
    std::optional<double> first_budget_;
    bool best_is_feasible_;
    bool outermost_;
    bool started_ = false;
    bool migrated_ = false;
};

/// A `loop` of any run and stop rule.
template <class Loop>
concept loop_like = requires(Loop& steps) {
    steps.next();
    steps.current();
    steps.best();
    steps.budget_used();
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
