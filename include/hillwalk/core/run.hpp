#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/run_state.hpp>
#include <hillwalk/core/detail/scratch.hpp>
#include <hillwalk/core/events.hpp>
#include <hillwalk/core/gathered.hpp>
#include <hillwalk/core/limits.hpp>
#include <hillwalk/core/problem.hpp>
#include <hillwalk/core/stop.hpp>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk {

template <problem_like Problem, random_engine Engine = default_engine, observer_for<Problem>... Observers>
class run_context;

/// A run is one call of `solve`. This holds all that changes during it: random numbers, the clock, counters
/// and the best cost so far. Searches and policies are immutable, so one of them can serve many runs at once.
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
        : state_{&problem, std::move(bounds)}, random_(seed) {
        state_.open_log();
    }

    /// The problem that is being solved.
    [[nodiscard]] const Problem& problem() const { return *state_.problem; }
    /// The source of all random choices. Draw from it alone, and the seed fixes the result.
    random_source<Engine>& random() { return random_; }
    /// What ends the run. In a round (see `in_round`), the time, the iterations and the evaluations are those
    /// at which the round ends.
    [[nodiscard]] const hillwalk::limits<cost_type>& limits() const { return state_.limits; }
    /// The time since the run began, as of the last reading of the clock.
    [[nodiscard]] double seconds() const { return state_.clock.seconds(); }
    /// The iterations of the outermost searches so far. Those of nested searches do not count.
    [[nodiscard]] std::int64_t iterations() const { return state_.iterations; }
    /// The iterations of all nested searches so far.
    [[nodiscard]] std::int64_t nested_iterations() const { return state_.nested_iterations; }
    /// The moves that have been applied so far.
    [[nodiscard]] std::int64_t moves() const { return state_.moves; }
    /// The evaluations so far. On a `counting_problem`, such as a `black_box`, they are the calls of its cost
    /// function. On any other they are the moves that searches have tried, and one for each iteration of a
    /// `loop` that has tried none.
    [[nodiscard]] std::int64_t evaluations() const { return state_.spent().evaluations; }
    /// The evaluations that the run's limit still allows, or the largest number if there is none.
    [[nodiscard]] std::int64_t evaluations_left() const {
        return limits().evaluations ? std::max<std::int64_t>(0, *limits().evaluations - evaluations())
                                    : INT64_MAX;
    }
    /// The run's log of a problem that counts its evaluations.
    auto& log()
        requires counting_problem<Problem>
    {
        return state_.logged->log;
    }
    /// The cost of the best feasible solution reported so far, if there is one.
    [[nodiscard]] const std::optional<cost_type>& best_cost() const { return state_.best_cost; }
    /// Why the run has ended, or else why its last outermost search did.
    [[nodiscard]] stop_reason reason() const { return state_.ended.value_or(state_.last_reason); }
    /// Whether a move's delta was seen to differ from the true change in cost.
    [[nodiscard]] bool inexact_deltas() const { return state_.audit.failed(); }

    /// Whether a search that starts now is nested in another: a `loop` or a `nested_scope` is alive. A search
    /// must ask before it makes its own loop, after which the answer is always true.
    [[nodiscard]] bool nested() const { return state_.depth > 0; }
    /// Whether the present budget is one round of a longer run, as under `until_stopped` and `anytime`.
    [[nodiscard]] bool in_round() const { return state_.round.in_round; }

    /// The share of the time, the iterations or the evaluations that is spent, if the run has such a limit.
    [[nodiscard]] std::optional<double> budget_used() const { return state_.budget().used(state_.spent()); }

    /// Reads the clock, and returns the budget that a search which starts now has to itself. That is nothing
    /// if it is nested, or if the run has no budget.
    HILLWALK_NOINLINE remaining_budget budget_left() {
        interrupted_now();
        const std::optional<double> used = budget_used();
        if (!used || nested()) {
            return {};
        }
        const auto done = static_cast<double>(iterations() - state_.round.spent.iterations);
        if (const auto& limit = limits().iterations;
            limit && (done == 0 || (!limits().time && !limits().evaluations))) {
            return {1 - *used, static_cast<double>(*limit - iterations())};
        }
        return {1 - *used, *used > 0 ? done * (1 - *used) / *used : 0};
    }

    /// Whether the run or an enclosing search has reached a limit. Cheap enough to ask for every move: it
    /// reads the clock only now and then.
    bool interrupted() {
        state_.read_log();
        return state_.clock.due() ? state_.read_clock() : state_.interrupted;
    }

    /// Like `interrupted`, but always reads the clock. Ask this between steps that take long.
    bool interrupted_now() { return state_.read_clock(); }

    /// Tells the run of a solution. Observers hear of it if it is feasible and the best so far.
    void report(const scored<Problem>& candidate) {
        if ((!best_cost() || improves(candidate.cost, *best_cost())) && is_feasible(problem(), candidate)) {
            state_.record_best(candidate);
        }
    }

    /// Adds one to `moves`. `apply_move` calls it.
    void count_move() { ++state_.moves; }
    /// Adds to `evaluations`, for a search that has tried this many moves. It may interrupt the run. On a
    /// `counting_problem` it does nothing.
    void count_evaluations([[maybe_unused]] std::int64_t count) {
        if constexpr (!counting_problem<Problem>) {
            state_.add_evaluations(count);
        }
    }
    /// Adds one to `nested_iterations`, for a nested search that has no `loop` to do so.
    void count_nested_iteration() { ++state_.nested_iterations; }
    /// Adds to `iterations`, for an outermost search whose iteration is worth many. Call it within an
    /// iteration of its `loop`. It adds less if the total, with the present iteration, would pass the
    /// iteration limit.
    void count_iterations(std::int64_t count) {
        state_.count_iterations(std::min(count, limits().iterations.value_or(INT64_MAX) - iterations() - 1));
    }

    /// Lets parallel `islands` work together. It waits until each other island has called it too, has come to
    /// a migration or has ended, and returns the messages on the same `topic`. That is any number which tells
    /// this search's messages from those of others; the library's own are negative. Islands at a migration
    /// may take `best`, but no migration follows an iteration in which all have called it. Without islands,
    /// without migrations or in a nested search, it returns the caller's message alone.
    gathered gather(int topic, std::vector<int> message, const scored<Problem>& best) {
        gathered all;
        message.push_back(topic);
        all.messages.push_back(std::move(message));
        if (state_.hook != nullptr && state_.depth <= 1) {
            state_.hook->gather(all, best);
        }
        gathered heard{.among_islands = all.among_islands};
        for (int index = 0; std::vector<int> & each : all.messages) {
            heard.own = index++ == all.own ? static_cast<int>(heard.messages.size()) : heard.own;
            if (each.back() == topic) {
                each.pop_back();
                heard.messages.push_back(std::move(each));
            }
        }
        return heard;
    }

    /// Passes an event to the observers that accept it.
    template <std::destructible Event>
    void announce(const Event& event) {
        if constexpr (std::same_as<Event, new_best<Problem>>) {
            state_.tell(state_.observers.on_best, event);
        } else if constexpr (std::same_as<Event, iteration_ended<Problem>>) {
            state_.tell(state_.observers.on_iteration, event);
        } else if constexpr (std::same_as<Event, operator_used>) {
            state_.tell(state_.observers.on_operator, event);
        }
    }

    /// The run's one object of this type, for buffers that would otherwise be allocated at every call.
    template <std::default_initializable Buffer>
    Buffer& scratch() {
        return scratch_.get<Buffer>();
    }

private:
    friend detail::run_access;

    detail::run_state<Problem> state_;
    random_source<Engine> random_;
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
        : run_context<Problem, Engine>(problem, seed, std::move(bounds)),
          observers_(std::make_shared<const pointers>(&observers...)) {
        detail::run_access::state(*this).observers = {observers_.get(), caller<new_best<Problem>>(),
                                                      caller<iteration_ended<Problem>>(),
                                                      caller<operator_used>()};
    }

    template <std::destructible Event>
    void announce(const Event& event) {
        detail::run_access::state(*this).tell(caller<Event>(), event);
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
    static auto caller() -> void (*)(const void*, const Event&) {
        if constexpr (observes<Event>) {
            return notify<Event>;
        } else {
            return nullptr;
        }
    }

    std::shared_ptr<const pointers> observers_;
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
