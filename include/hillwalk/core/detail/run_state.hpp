#pragma once

#include <hillwalk/core/detail/audit.hpp>
#include <hillwalk/core/detail/budget.hpp>
#include <hillwalk/core/detail/run_hook.hpp>
#include <hillwalk/core/detail/timer.hpp>
#include <hillwalk/core/evaluation_log.hpp>
#include <hillwalk/core/events.hpp>
#include <hillwalk/core/limits.hpp>
#include <hillwalk/core/stop.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <type_traits>

namespace hillwalk::detail {

// A loop in progress, as the run sees it. The links let a nested loop stop at the rules of those around it.
struct frame {
    frame* parent = nullptr;
    verdict (*ask)(const frame&) = nullptr;
    verdict reason{};
};

// Passes the library's own events on to observers whose types the run does not know. The function of an
// event that nobody accepts is null.
template <class Problem>
struct observer_calls {
    const void* observers = nullptr;
    void (*on_best)(const void*, const new_best<Problem>&) = nullptr;
    void (*on_iteration)(const void*, const iteration_ended<Problem>&) = nullptr;
    void (*on_operator)(const void*, const operator_used&) = nullptr;
};

// What one run has of a `counting_problem`. Each run needs its own, since many may share the problem.
template <class Problem>
struct logged_problem {
    explicit logged_problem(const Problem& given) : original(&given), problem(given.logging_to(log)) {}

    const Problem* original;
    evaluation_log<solution_of<Problem>, cost_of<Problem>> log;
    Problem problem;
    std::int64_t calls_counted = 0;
};

struct not_logged {};

// The bookkeeping of a `run_context`: all that depends neither on its random engine nor on its observers.
template <class Problem>
struct run_state {
    const Problem* problem;
    hillwalk::limits<cost_of<Problem>> limits;
    round_start round{};
    timer clock{};
    delta_audit audit{};

    std::int64_t iterations = 0;
    std::int64_t nested_iterations = 0;
    std::int64_t moves = 0;
    std::optional<cost_of<Problem>> best_cost{};

    bool interrupted = false; // The run has ended, or the rule of a loop in progress holds.
    verdict ended{};
    stop_reason last_reason = stop_reason::finished; // Why the last outermost loop ended.
    frame* innermost = nullptr;
    int depth = 0; // The loops and `nested_scope`s in progress.

    observer_calls<Problem> observers{};
    run_hook<Problem>* hook = nullptr;

    std::int64_t evaluations = 0;
    std::int64_t evaluations_at_fork = 0; // Those that an island has taken over from its parent.
    std::int64_t operator_uses = 0;       // Those that observers have heard of.
    int evaluation_rules = 0;             // The loops in progress whose stop rule counts evaluations.
    std::conditional_t<counting_problem<Problem>, std::shared_ptr<logged_problem<Problem>>, not_logged>
        logged{};

    [[nodiscard]] detail::budget budget() const {
        return {round, limits.time, limits.iterations, limits.evaluations};
    }
    [[nodiscard]] spending spent() const {
        return {clock.seconds(), iterations, evaluations + unread_calls()};
    }

    // Gives this run a log of its own, if the problem counts its evaluations.
    void open_log() {
        if constexpr (counting_problem<Problem>) {
            logged = std::make_shared<logged_problem<Problem>>(logged ? *logged->original : *problem);
            problem = &logged->problem;
        }
    }

    [[nodiscard]] std::int64_t unread_calls() const {
        if constexpr (counting_problem<Problem>) {
            return logged->log.calls() - logged->calls_counted;
        } else {
            return 0;
        }
    }

    void read_log() {
        if constexpr (counting_problem<Problem>) {
            if (const std::int64_t calls = unread_calls(); calls > 0) {
                logged->calls_counted += calls;
                add_evaluations(calls);
            }
        }
    }

    [[nodiscard]] bool minds_evaluations() const { return limits.evaluations || evaluation_rules > 0; }
    [[nodiscard]] bool evaluations_spent() const {
        return limits.evaluations && evaluations >= *limits.evaluations;
    }

    // Where they matter, the next look at the limits reads the clock and asks the rules. So the seed fixes
    // where a search stops, and the speed of the machine does not.
    void add_evaluations(std::int64_t count) noexcept {
        evaluations += count;
        if (minds_evaluations()) {
            clock.set_countdown(0);
        }
    }

    void end(stop_reason reason) {
        ended = ended.value_or(reason);
        interrupted = true;
    }

    HILLWALK_NOINLINE bool read_clock() {
        if (hook != nullptr && !hook->may_go_on()) {
            end(stop_reason::requested);
        }
        read_log();
        const bool time_passed = clock.read();
        if (limits.time && clock.seconds() >= limits.time->count()) {
            end(stop_reason::time);
        } else if (time_passed || minds_evaluations()) {
            consult_rules();
        }
        return interrupted;
    }

    HILLWALK_NOINLINE void consult_rules() {
        if (limits.target && best_cost && !improves(*limits.target, *best_cost)) {
            end(stop_reason::target);
        } else if (evaluations_spent()) {
            end(stop_reason::evaluations);
        } else if (limits.stop_token.requested()) {
            end(stop_reason::requested);
        }
        interrupted = ended.has_value();
        for (frame* loop = innermost; loop != nullptr; loop = loop->parent) {
            loop->reason = loop->reason ? loop->reason : loop->ask(*loop);
            interrupted = interrupted || loop->reason.has_value();
        }
    }

    HILLWALK_NOINLINE void record_best(const scored<Problem>& candidate) {
        best_cost = candidate.cost;
        if (hook != nullptr) {
            hook->keep(candidate);
        }
        if (observers.on_best != nullptr) {
            const auto call = [&] {
                observers.on_best(observers.observers, {candidate.solution, candidate.cost, clock.peek(),
                                                        iterations, spent().evaluations});
            };
            hook != nullptr ? hook->tell(call, &candidate.cost) : call();
        }
        consult_rules();
    }

    template <class Event>
    void tell(void (*on_event)(const void*, const Event&), const Event& event) const {
        if (on_event != nullptr) {
            const auto call = [&] { on_event(observers.observers, event); };
            hook != nullptr ? hook->tell(call, nullptr) : call();
        }
    }

    void count_iterations(std::int64_t count) {
        iterations += count;
        if (hook != nullptr) {
            hook->count(count);
        }
    }

    // Ends an iteration of the outermost loop. True if `current` has been replaced from outside.
    HILLWALK_NOINLINE bool end_iteration(const scored<Problem>& best, scored<Problem>& current) {
        count_iterations(1);
        tell(observers.on_iteration, {current.cost, clock.seconds(), iterations});
        return hook != nullptr && hook->exchange(*this, best, current);
    }

    HILLWALK_NOINLINE void leave(const frame& loop, bool outermost) noexcept {
        --depth;
        innermost = loop.parent;
        interrupted = ended.has_value();
        for (const frame* parent = loop.parent; parent != nullptr; parent = parent->parent) {
            interrupted = interrupted || parent->reason.has_value();
        }
        if (outermost) {
            last_reason = loop.reason.value_or(stop_reason::finished);
        }
    }
};

// Opens a run to the code in core and parallel. A search needs only the run's public members.
struct run_access {
    static auto& state(auto& run) { return run.state_; }
};

} // namespace hillwalk::detail
