#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/misfit.hpp>
#include <hillwalk/core/detail/open_ended.hpp>
#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/detail/run_search.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/run.hpp>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// The limits, the seed and the warm start of one call of `solve`. The first limit that is reached ends the
/// run.
template <problem_like Problem>
struct solve_options {
    /// The limit on wall-clock time: an optional `std::chrono` duration, such as `10s`. At least 0.
    detail::time_option<Problem> time{};
    /// The limit on the iterations of the outermost search, at least 0. Without a time limit, it and the seed
    /// fix the result.
    std::optional<std::int64_t> iterations{};
    /// Stops the run once a feasible solution is this good.
    std::optional<cost_of<Problem>> target{};
    /// Stops the run from outside: a `std::stop_token`, or anything else that answers `stop_requested()`.
    detail::any_stop_token stop_token{};
    /// Seeds all random choices. Another seed gives an independent run.
    std::uint64_t seed = 1;
    /// A warm start: the solution to begin from. If it is feasible, the result is never worse.
    std::optional<solution_of<Problem>> initial{};
    /// If true, keeps the search improving until the token or the target ends it, with a good answer whenever
    /// that is. A time or an iteration limit is then only the latest end. An infinite time means the same.
    detail::until_stopped_option<Problem> until_stopped{};
    /// The limit on evaluations, at least 1: on a `black_box` the calls of its cost function, and else the
    /// moves that are tried; see `run_context::evaluations`. Without a time limit, it and the seed fix the
    /// result.
    std::optional<std::int64_t> evaluations{};
};

/// What `solve` has found, and what that took. It converts to true if the solution is feasible.
template <problem_like Problem>
struct result {
    /// The best feasible solution. If `feasible` is false none was found, and this is the best infeasible
    /// one.
    solution_of<Problem> solution;
    /// The solution's cost, from a full evaluation.
    cost_of<Problem> cost;
    /// Whether the solution meets all constraints.
    bool feasible = false;
    /// The iterations of the outermost searches.
    std::int64_t iterations = 0;
    /// The moves that were applied.
    std::int64_t moves = 0;
    /// The wall-clock time of the run.
    double seconds = 0;
    /// Why the run ended.
    stop_reason reason = stop_reason::finished;
    /// Whether a move's delta was seen to differ from the true change in cost, although it is not declared an
    /// estimate. From then on the run evaluated the solution after every move. `testing::check` finds the
    /// move.
    bool inexact_deltas = false;
    /// The evaluations that were made, as the limit on them counts them.
    std::int64_t evaluations = 0;

    explicit operator bool() const { return feasible; }
};

namespace detail {

template <class Problem, class... Observers>
constexpr bool require_observers() {
    static_assert(
        (observer_for<std::remove_reference_t<Observers>, Problem> && ...),
        "hillwalk: an observer must accept an event: new_best<Problem>, iteration_ended<Problem> or "
        "operator_used");
    return true;
}

// Checks the options, and turns an infinite time into `until_stopped`.
template <class Problem>
limits<cost_of<Problem>> limits_of(solve_options<Problem>& options) {
    check_setting(!options.time || options.time->count() >= 0, "the time limit must not be negative");
    check_setting(options.iterations.value_or(0) >= 0, "the iteration limit must not be negative");
    check_setting(options.evaluations.value_or(1) >= 1, "the limit on evaluations must be at least 1");
    if (options.time && std::isinf(options.time->count())) {
        check_setting(options.time.rounds != nullptr,
                      "an infinite time must be assigned to the option .time as a whole");
        options.until_stopped.rounds = options.time.rounds;
        options.time.reset();
    }
    return {options.time, options.iterations, options.target, std::move(options.stop_token),
            options.evaluations};
}

// The part of `solve` that is the same for every search: it repairs the warm start, runs the search, and
// makes the result. A run that goes on `until_stopped` calls the search again and again, in rounds of growing
// length; see detail/rounds.hpp. Any other calls it once.
template <class Run>
HILLWALK_NOINLINE result<problem_of<Run>> conduct(attempt<Run> search,
                                                  solve_options<problem_of<Run>>& options, Run& run) {
    const auto& problem = run.problem();
    auto& state = run_access::state(run);
    const auto repair_it = [&](scored_of<Run>& solution) { repair(solution, run); };
    std::optional<scored_of<Run>> start;
    if (options.initial) {
        solution_of<Run> given = adopt(problem, *options.initial);
        const cost_of<Run> cost = problem.evaluate(given);
        start.emplace(scored_of<Run>{std::move(given), cost});
        repair(*start, run);
    }
    const scored_of<Run>* const first = start ? &*start : nullptr;
    const auto rounds = options.until_stopped.rounds;
    auto best = rounds != nullptr ? rounds({search, repair_it}, first, 1, state) : search(first);
    // The end of a round does not end the run, so the run may not know yet that its budget is spent.
    state.read_log();
    if (const auto& time = run.limits().time; time && run.seconds() >= time->count()) {
        state.end(stop_reason::time);
    } else if (state.evaluations_spent()) {
        state.end(stop_reason::evaluations);
    }
    const stop_reason reason = run.reason();
    // The final cost comes from a full evaluation. A problem that counts its evaluations has made one for
    // this solution already, and another might pass the limit.
    best.cost = counting_problem<problem_of<Run>> ? current_cost(problem, best.solution)
                                                  : cost_of<Run>(problem.evaluate(best.solution));
    const bool feasible = is_feasible(problem, best);
    state.clock.read();
    return {std::move(best.solution),
            best.cost,
            feasible,
            run.iterations(),
            run.moves(),
            run.seconds(),
            reason,
            run.inexact_deltas(),
            run.evaluations()};
}

// Runs the search if all its parts suit the problem. Otherwise it gives a compile error for the first part
// that does not, the misfit.
template <class Search, class Run>
HILLWALK_NOINLINE result<problem_of<Run>> conduct_search(const Search& search,
                                                         solve_options<problem_of<Run>>& options, Run& run) {
    using found = first_misfit<Search, Run>;
    if constexpr (!found::value) {
        const auto once = [&](const scored_of<Run>* start) { return run_search(search, start, run); };
        return conduct(once, options, run);
    } else {
        static_assert(require_fit<typename found::culprit, found::kind>());
        std::abort(); // Keeps a warning of a missing return from following the error.
    }
}

} // namespace detail

/// Runs `search` on `problem`, and returns the best solution. The observers are callbacks, each of which is
/// called with the events that it accepts. Choose another random engine with `solve<Engine>(...)`.
///
/// With no limit on time, iterations or evaluations, it ends when the search's own stop rule says so, unless
/// it is told to go on `until_stopped`. It throws `invalid_setting` for a negative limit, or for a setting of
/// the search that is outside its range.
template <random_engine Engine = default_engine, problem_like Problem, part Search,
          std::destructible... Observers>
result<Problem> solve(const Problem& problem, const Search& search,
                      std::type_identity_t<solve_options<Problem>> options = {}, Observers&&... observers) {
    static_assert(detail::require_problem<Problem>());
    static_assert(detail::require_observers<Problem, Observers...>());
    run_context<Problem, Engine, std::remove_reference_t<Observers>...> run(
        problem, options.seed, detail::limits_of(options), observers...);
    return detail::conduct_search(search, options, run);
}

namespace detail {

// Takes whatever options a call gives, so that a call with a type that is no problem reaches the message of
// the overload below.
struct any_options {
    struct anything {
        anything() = default;
        anything(const auto& /*value*/) {}
    };
    anything time{}, iterations{}, target{}, stop_token{}, seed{}, initial{}, until_stopped{}, evaluations{};
};

} // namespace detail

/// Is chosen for a type that is no problem, and gives a compile error that says what it lacks.
template <random_engine Engine = default_engine, std::destructible Problem>
    requires(!problem_like<Problem>)
auto solve(const Problem& /*problem*/, const auto& /*search*/, detail::any_options /*options*/ = {},
           const auto&... /*observers*/) {
    static_assert(detail::require_problem<Problem>());
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
