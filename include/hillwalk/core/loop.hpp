#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/run.hpp>
#include <hillwalk/core/stop.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <functional>
#include <utility>

namespace hillwalk {
namespace detail {

// The bookkeeping that loops do on a run, kept out of the run's public members.
struct run_access {
    static int& depth(auto& run) { return run.depth_; }
    static frame*& innermost(auto& run) { return run.innermost_; }
    static void interrupt(auto& run) { run.interrupted_ = true; }
    static detail::timer& timer(auto& run) { return run.timer_; }
    static delta_audit& audit(auto& run) { return run.audit_; }
    // 0 says that the run is interrupted.
    static int steps_to_clock(auto& run) {
        return run.interrupted_ ? 0 : std::max(1, run.timer_.countdown());
    }
    static void end(auto& run, stop_reason reason) {
        run.ended_ = reason;
        run.interrupted_ = true;
    }
    static const verdict& ended(const auto& run) { return run.ended_; }
    static bool hears_operators(const auto& run) { return run.audience_.hear_operator != nullptr; }
    static auto*& supervisor(auto& run) { return run.supervisor_; }

    static detail::budget budget(const auto& run) { return run.budget(); }
    // A run whose time was up goes on under its new budget.
    static void set_budget(auto& run, const detail::budget& next) noexcept {
        run.round_ = next.start;
        run.limits_.time = next.last_second;
        run.limits_.iterations = next.last_iteration;
        if (run.ended_ == stop_reason::time) {
            run.ended_.reset();
            run.interrupted_ = false;
        }
    }

    template <class Run>
    static Run fork(Run& run, int index, int count, std::function<bool()> stop_requested) {
        run.prepare_forks();
        Run worker = run;
        worker.become_fork(run, index, count, std::move(stop_requested));
        return worker;
    }
    static void join(auto& run, const auto& worker) { run.join(worker); }
    static void on_migration(auto& run, int count, auto exchange) {
        run.on_migration(count, std::move(exchange));
    }

    static void count_iteration(auto& run) { ++run.iterations_; }
    static std::int64_t& nested_iterations(auto& run) { return run.nested_iterations_; }
    static void add_counts(auto& run, std::int64_t iterations, std::int64_t moves) {
        run.iterations_ += iterations;
        run.moves_ += moves;
    }

    static void leave(auto& run, const frame& loop, bool outermost) noexcept {
        --run.depth_;
        run.innermost_ = loop.parent;
        run.interrupted_ = run.ended_.has_value();
        for (const frame* parent = loop.parent; parent != nullptr; parent = parent->parent) {
            run.interrupted_ = run.interrupted_ || parent->reason.has_value();
        }
        if (outermost) {
            run.last_reason_ = loop.reason.value_or(stop_reason::finished);
        }
    }

    static bool migrate_if_due(auto& run, const auto& best, auto& current) {
        const bool offered =
            run.supervisor_ != nullptr && run.supervisor_->hand_over(run.offers_seen_, best, current);
        if (offered || run.migrations_done_ == run.migrations_) {
            return offered;
        }
        const double used = run.migration_budget_.used(run.seconds(), run.iterations_).value_or(0);
        if (used * (run.migrations_ + 1) < run.migrations_done_ + 1) {
            return false;
        }
        ++run.migrations_done_;
        // A pause may begin while this island waits for the others, and must count its last iteration.
        run.consult_supervisor();
        return run.exchange_(best, current);
    }
};

} // namespace detail

/// While this object lives, every search that starts counts as nested in another. Its iterations are not
/// counted as the run's, and it does not spread itself over the run's budget.
template <run_like Run>
class nested_scope {
public:
    /// Begins the scope. The run must outlive it.
    explicit nested_scope(Run& run) : depth_(detail::run_access::depth(run)) { ++depth_; }
    nested_scope(const nested_scope&) = delete;
    nested_scope& operator=(const nested_scope&) = delete;
    ~nested_scope() { --depth_; }

private:
    int& depth_;
};

/// The main loop of a search. It counts, stops at its own rule or at a parent's, and keeps the best solution.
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
    using access = detail::run_access;

public:
    /// Begins a search from `current`, which is also the first best solution. `patience`, at least 1, is the
    /// number of iterations without a new best that end the loop when neither `stop` nor the run sets another
    /// limit.
    loop(scored_of<Run>& current, Run& run, Stop stop, std::int64_t patience)
        : run_(run), current_(current), best_(current), stop_(std::move(stop)), patience_(patience),
          best_is_feasible_(is_feasible(run.problem(), current)), outermost_(access::depth(run) == 0) {
        assert(patience > 0 && "a loop needs a patience of at least 1");
        run.report(current);
        run.interrupted_now();
        first_second_ = run.seconds();
        first_budget_ = outermost_ ? run.budget_used() : std::nullopt;
        reason = verdict_now();
        ask = [](const frame& self) { return static_cast<const loop&>(self).verdict_now(); };
        parent = std::exchange(access::innermost(run), static_cast<detail::frame*>(this));
        ++access::depth(run);
        // A rule that holds already interrupts the work before the first iteration now, and not whenever the
        // clock is next read.
        if (reason) {
            access::interrupt(run);
        }
    }
    loop(const loop&) = delete;
    loop& operator=(const loop&) = delete;
    ~loop() { access::leave(run_, *this, outermost_); }

    /// Ends one iteration, and says whether to begin another.
    bool next() {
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
    /// Whether `next` has just replaced the current solution with one from another island, or with one that
    /// was offered to a `solver`.
    [[nodiscard]] bool migrated() const { return migrated_; }

    /// The share of this loop's budget that is spent, from 0 to 1. Cooling schedules follow it. The budget is
    /// the loop's own limit or what the run had left for it, whichever ends first.
    [[nodiscard]] double budget_used() const {
        const auto state = progress_now();
        auto share = detail::share_of(stop_, state);
        if (state.budget_used && first_budget_) {
            share = std::max(share.value_or(0), *state.budget_used / std::max(1e-9, 1 - *first_budget_));
        }
        return std::min(1.0,
                        share.value_or(static_cast<double>(iterations_) / static_cast<double>(patience_)));
    }

private:
    // Apart from `offer`, so that the usual refusal is inlined.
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
                 .patience = patience_},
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
            access::count_iteration(run_);
            run_.announce(iteration_ended<problem_of<Run>>{current_.cost, run_.seconds(), run_.iterations()});
            migrated_ = access::migrate_if_due(run_, std::as_const(best_), current_);
            if (migrated_) {
                offer(current_);
            }
        } else {
            ++access::nested_iterations(run_);
        }
        ++iterations_;
    }

    Run& run_;
    scored_of<Run>& current_;
    scored_of<Run> best_;
    Stop stop_;
    std::int64_t patience_;
    std::int64_t iterations_ = 0;
    std::int64_t improved_at_ = 0;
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
    steps.best();
    steps.budget_used();
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
