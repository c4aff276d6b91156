#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/audit.hpp>
#include <hillwalk/core/detail/budget.hpp>
#include <hillwalk/core/detail/scratch.hpp>
#include <hillwalk/core/detail/supervisor.hpp>
#include <hillwalk/core/detail/timer.hpp>
#include <hillwalk/core/events.hpp>
#include <hillwalk/core/problem.hpp>
#include <hillwalk/core/stop.hpp>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <tuple>
#include <utility>

namespace hillwalk {

/// What ends a whole run, whatever the stop rules of its searches say. The first limit that is reached ends
/// it.
template <cost_like Cost>
struct limits {
    /// The wall-clock time.
    std::optional<std::chrono::duration<double>> time{};
    /// The iterations of the outermost searches together.
    std::optional<std::int64_t> iterations{};
    /// A cost that is good enough, for a feasible solution.
    std::optional<Cost> target{};
    /// Is asked now and then, and ends the run with true.
    std::function<bool()> stop_requested{};
};

namespace detail {

// A loop in progress, as the run sees it. The links let a child stop at its parents' rules.
struct frame {
    frame* parent = nullptr;
    verdict (*ask)(const frame&) = nullptr;
    verdict reason{};
};

template <class Cost>
struct shared_best {
    std::mutex mutex;
    std::optional<Cost> cost;
};

// Passes the library's own events on to observers whose types the run does not know. The function of an
// event that nobody accepts is null.
template <class Problem>
struct audience {
    std::shared_ptr<const void> observers;
    void (*hear_best)(const void*, const new_best<Problem>&) = nullptr;
    void (*hear_iteration)(const void*, const iteration_ended<Problem>&) = nullptr;
    void (*hear_operator)(const void*, const operator_used&) = nullptr;
};

struct run_access;

} // namespace detail

template <problem_like Problem, random_engine Engine = default_engine, observer_for<Problem>... Observers>
class run_context;

/// All that changes while a search runs: random numbers, the clock, counters and the best cost so far.
/// Searches and policies are immutable, so one of them can serve many runs at once.
template <problem_like Problem, random_engine Engine>
class run_context<Problem, Engine> {
public:
    /// The problem that is being solved.
    using problem_type = Problem;
    /// The type of its solutions.
    using solution_type = solution_of<Problem>;
    /// The type of its costs.
    using cost_type = cost_of<Problem>;

    /// Whether an observer of this run's type accepts the event. This type has no observers.
    template <std::destructible Event>
    static constexpr bool observes = false;

    /// Starts the clock. The problem must outlive the run.
    explicit run_context(const Problem& problem, std::uint64_t seed = 1,
                         hillwalk::limits<cost_type> bounds = {})
        : problem_(&problem), random_(seed), limits_(std::move(bounds)) {}

    /// The problem that is being solved.
    [[nodiscard]] const Problem& problem() const { return *problem_; }
    /// The source of all random choices. Draw from it alone, and the seed fixes the result.
    random_source<Engine>& random() { return random_; }
    /// What ends the run.
    [[nodiscard]] const hillwalk::limits<cost_type>& limits() const { return limits_; }
    /// The time since the run began, as of the last reading of the clock.
    [[nodiscard]] double seconds() const { return timer_.seconds(); }
    /// The iterations of the outermost searches so far. Those of nested searches do not count.
    [[nodiscard]] std::int64_t iterations() const { return iterations_; }
    /// The moves that have been applied so far.
    [[nodiscard]] std::int64_t moves() const { return moves_; }
    /// The cost of the best feasible solution reported so far, if there is one.
    [[nodiscard]] const std::optional<cost_type>& best_cost() const { return best_cost_; }
    /// Why the run has ended, or else why its last outermost search did.
    [[nodiscard]] stop_reason reason() const { return ended_.value_or(last_reason_); }

    /// The share of the time or of the iterations that is spent, if the run has either limit.
    [[nodiscard]] std::optional<double> budget_used() const { return budget().used(seconds(), iterations_); }

    /// Whether the run or an enclosing search has reached a limit. Cheap enough to ask for every move: it
    /// reads the clock only now and then.
    bool interrupted() { return timer_.due() ? interrupted_now() : interrupted_; }

    /// Like `interrupted`, but always reads the clock. Ask this between steps that take long.
    HILLWALK_NOINLINE bool interrupted_now() {
        consult_supervisor();
        const bool time_passed = timer_.read();
        if (limits_.time && seconds() >= limits_.time->count()) {
            end(stop_reason::time);
        } else if (time_passed) {
            consult_rules();
        }
        return interrupted_;
    }

    /// Tells the run of a solution. Observers hear of it if it is feasible and the best so far.
    void report(const scored<Problem>& candidate) {
        if ((!best_cost_ || improves(candidate.cost, *best_cost_)) && is_feasible(*problem_, candidate)) {
            record_best(candidate);
        }
    }

    /// Adds one to `moves`. `apply_move` calls it.
    void count_move() { ++moves_; }

    /// Passes an event to the observers that accept it.
    template <std::destructible Event>
    void announce(const Event& event) {
        if constexpr (std::same_as<Event, new_best<Problem>>) {
            tell(audience_.hear_best, event);
        } else if constexpr (std::same_as<Event, iteration_ended<Problem>>) {
            tell(audience_.hear_iteration, event);
        } else if constexpr (std::same_as<Event, operator_used>) {
            tell(audience_.hear_operator, event);
        }
    }

    /// The same as `announce`. Beside Qt, where `emit` is a macro, use that name.
    template <std::destructible Event>
    void emit(const Event& event) {
        announce(event);
    }

    /// The run's one object of this type, for buffers that would otherwise be allocated at every call.
    template <std::default_initializable Buffer>
    Buffer& scratch() {
        return scratch_.get<Buffer>();
    }

private:
    // Gets the outermost loop's best and current solutions, and says whether it replaced the current one.
    using migration = std::function<bool(const scored<Problem>& best, scored<Problem>& current)>;

    // Before the run is copied for other threads, which then call the observers one at a time.
    void prepare_forks() {
        if (!shared_) {
            shared_ = std::make_shared<detail::shared_best<cost_type>>();
            shared_->cost = best_cost_;
        }
    }

    // Turns a copy of `parent` into the run of worker `index` of `count`, with the same clock, a random
    // stream of its own and its share of the iterations. It does not see the parent's stop token or enclosing
    // searches: ask `interrupted_now` there, and pass the answer on in `stop_requested`.
    void become_fork(run_context& parent, int index, int count, std::function<bool()> stop_requested) {
        const auto share = [&](std::int64_t total) {
            return (total / count) + (index < total % count ? 1 : 0);
        };
        const std::uint64_t high_bits = std::uint64_t{parent.random_.below(UINT32_MAX)} << 32U;
        random_ = random_source<Engine>(high_bits | parent.random_.below(UINT32_MAX),
                                        static_cast<std::uint64_t>(index));
        limits_.stop_requested = std::move(stop_requested);
        if (limits_.iterations) {
            limits_.iterations = share(*limits_.iterations);
        }
        round_.first_iteration = share(round_.first_iteration);
        innermost_ = nullptr;
        moves_ = 0;
        audit_.record(0, false);
        told_iterations_ = forked_at_ = iterations_ = share(iterations_);
        on_migration(0, {});
    }

    // Adds the counts of a fork that has ended.
    void join(const run_context& worker) {
        iterations_ += worker.iterations_ - worker.forked_at_;
        told_iterations_ += worker.told_iterations_ - worker.forked_at_;
        moves_ += worker.moves_;
        audit_.record(moves_, worker.audit_.failed());
        last_reason_ = worker.reason();
        if (worker.best_cost_ && (!best_cost_ || improves(*worker.best_cost_, *best_cost_))) {
            best_cost_ = worker.best_cost_;
        }
        consult_rules();
        interrupted_now();
    }

    // Has the outermost loops call `exchange` `count` times, evenly spread over the budget.
    void on_migration(int count, migration exchange) {
        migrations_ = count;
        migrations_done_ = 0;
        migration_budget_ = budget();
        exchange_ = std::move(exchange);
    }

    friend detail::run_access;
    template <problem_like Other, random_engine, observer_for<Other>...>
    friend class run_context;

    [[nodiscard]] detail::budget budget() const { return {round_, limits_.time, limits_.iterations}; }

    void end(stop_reason reason) {
        ended_ = ended_.value_or(reason);
        interrupted_ = true;
    }

    void consult_supervisor() {
        if (supervisor_ != nullptr &&
            !supervisor_->may_go_on(iterations_ - std::exchange(told_iterations_, iterations_))) {
            end(stop_reason::requested);
        }
    }

    HILLWALK_NOINLINE void consult_rules() {
        if (limits_.target && best_cost_ && !improves(*limits_.target, *best_cost_)) {
            end(stop_reason::target);
        } else if (limits_.stop_requested && limits_.stop_requested()) {
            end(stop_reason::requested);
        }
        interrupted_ = ended_.has_value();
        for (detail::frame* loop = innermost_; loop != nullptr; loop = loop->parent) {
            loop->reason = loop->reason ? loop->reason : loop->ask(*loop);
            interrupted_ = interrupted_ || loop->reason.has_value();
        }
    }

    HILLWALK_NOINLINE void record_best(const scored<Problem>& candidate) {
        best_cost_ = candidate.cost;
        if (supervisor_ != nullptr) {
            supervisor_->keep(candidate);
        }
        if (audience_.hear_best != nullptr) {
            const auto lock = lock_observers();
            if (!shared_ || !shared_->cost || improves(candidate.cost, *shared_->cost)) {
                if (shared_) {
                    shared_->cost = candidate.cost;
                }
                audience_.hear_best(audience_.observers.get(),
                                    {candidate.solution, candidate.cost, timer_.peek(), iterations_});
            }
        }
        consult_rules();
    }

    [[nodiscard]] std::unique_lock<std::mutex> lock_observers() const {
        return shared_ ? std::unique_lock(shared_->mutex) : std::unique_lock<std::mutex>();
    }

    template <class Event>
    void tell(void (*hear)(const void*, const Event&), const Event& event) const {
        if (hear != nullptr) {
            const auto lock = lock_observers();
            hear(audience_.observers.get(), event);
        }
    }

    const Problem* problem_;
    random_source<Engine> random_;
    detail::timer timer_;
    detail::delta_audit audit_;
    bool interrupted_ = false;
    std::int64_t iterations_ = 0;
    std::int64_t nested_iterations_ = 0;
    std::int64_t moves_ = 0;
    std::int64_t forked_at_ = 0;
    std::optional<cost_type> best_cost_;
    hillwalk::limits<cost_type> limits_;
    detail::round_start round_;
    verdict ended_;
    stop_reason last_reason_ = stop_reason::finished;
    detail::frame* innermost_ = nullptr;
    int depth_ = 0;
    int migrations_ = 0;
    int migrations_done_ = 0;
    detail::budget migration_budget_;
    migration exchange_;
    detail::supervisor<Problem>* supervisor_ = nullptr;
    std::int64_t told_iterations_ = 0; // Those that the supervisor knows of.
    int offers_seen_ = 0;
    detail::audience<Problem> audience_;
    std::shared_ptr<detail::shared_best<cost_type>> shared_;
    detail::scratch scratch_;
};

/// A run with observers. It is also a run without them, so a search that was compiled for that plainer type,
/// as in an `any_search`, takes it. Through that type the observers hear the library's events, but no others.
template <problem_like Problem, random_engine Engine, observer_for<Problem>... Observers>
class run_context : public run_context<Problem, Engine> {
public:
    template <std::destructible Event>
    static constexpr bool observes = (std::invocable<Observers&, const Event&> || ...);

    explicit run_context(const Problem& problem, std::uint64_t seed,
                         hillwalk::limits<cost_of<Problem>> bounds, Observers&... observers)
        : run_context<Problem, Engine>(problem, seed, std::move(bounds)) {
        this->audience_ = {std::make_shared<const pointers>(&observers...), hearing<new_best<Problem>>(),
                           hearing<iteration_ended<Problem>>(), hearing<operator_used>()};
    }

    template <std::destructible Event>
    void announce(const Event& event) {
        this->tell(hearing<Event>(), event);
    }

    template <std::destructible Event>
    void emit(const Event& event) {
        announce(event);
    }

private:
    using pointers = std::tuple<Observers*...>;

    template <class Event>
    static void notify(const void* observers, const Event& event) {
        const auto call = [&]<class Observer>(Observer* observer) {
            if constexpr (std::invocable<Observer&, const Event&>) {
                (*observer)(event);
            }
        };
        std::apply([&](auto*... each) { (call(each), ...); }, *static_cast<const pointers*>(observers));
    }

    template <class Event>
    static auto hearing() -> void (*)(const void*, const Event&) {
        if constexpr (observes<Event>) {
            return notify<Event>;
        } else {
            return nullptr;
        }
    }
};

template <problem_like Problem>
run_context(const Problem&, std::uint64_t = 1) -> run_context<Problem>;

/// A `run_context` on any problem, engine and observers.
template <class Run>
concept run_like = problem_like<typename Run::problem_type> && requires(Run& run) {
    run.problem();
    run.random();
    run.interrupted();
};

/// The type of the problem that a run solves.
template <run_like Run>
using problem_of = typename Run::problem_type;
/// The type of a run's solutions with their costs.
template <run_like Run>
using scored_of = scored<problem_of<Run>>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
