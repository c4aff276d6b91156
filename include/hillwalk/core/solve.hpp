#pragma once

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/run.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

namespace hillwalk {

namespace detail {

// Holds a `std::stop_token`, or anything else that answers `stop_requested()`.
struct any_stop_token {
    std::function<bool()> requested;

    any_stop_token() = default;
    template <stop_token_like Token>
    any_stop_token(Token token) : requested([token = std::move(token)] { return token.stop_requested(); }) {}
};

} // namespace detail

template <problem_like Problem>
struct solve_options {
    std::optional<std::chrono::duration<double>> time{};
    std::optional<std::int64_t>
        iterations{}; ///< Of the outermost search. Without a time, they fix the result.
    std::optional<cost_of<Problem>> target{}; ///< Stop once a feasible solution is this good.
    detail::any_stop_token stop_token{};      ///< Anything that answers `stop_requested()`.
    std::uint64_t seed = 1;
    std::optional<solution_of<Problem>> initial{}; ///< If it is feasible, the result is never worse.
};

template <problem_like Problem>
struct result {
    /// The best feasible solution. If `feasible` is false none was found, and this is the nearest miss.
    solution_of<Problem> solution;
    cost_of<Problem> cost;
    bool feasible = false;
    std::int64_t iterations = 0;
    std::int64_t moves = 0;
    double seconds = 0;
    stop_reason reason = stop_reason::finished;
    /// A delta that is not declared an estimate differed from the change in cost, so from then on the run
    /// evaluated after every move. `testing::check` finds the move.
    bool inexact_deltas = false;

    explicit operator bool() const { return feasible; }
};

namespace detail {

// Runs a search of either kind: an improver on `start`, or a construction. With a start, the result is never
// worse than it.
template <run_like Run, part Search>
scored_of<Run> run_search(const Search& search, std::optional<scored_of<Run>> start, Run& run) {
    static_assert(search_for<Search, Run>,
                  "hillwalk: a search must be an improver or a construction, such as "
                  "hillwalk::descent{neighborhood}");
    if constexpr (construction_for<Search, Run>) {
        if (!start) {
            return construct(search, run);
        }
    }
    if constexpr (improver_for<Search, Run>) {
        if constexpr (!construction_for<Search, Run>) {
            if (!start) {
                start = construct(initial_solution{}, run);
            }
        }
        auto current = *start;
        search(current, run);
        run.report(current);
        return is_better(run.problem(), *start, current) ? std::move(*start) : std::move(current);
    } else {
        auto built = construct(search, run);
        return is_better(run.problem(), *start, built) ? std::move(*start) : std::move(built);
    }
}

} // namespace detail

/// Runs `search` on `problem`. With neither a time nor an iteration limit, it ends when the search's own
/// rule says so. Choose another engine with `solve<Engine>(...)`.
template <random_engine Engine = default_engine, problem_like Problem, part Search,
          std::destructible... Observers>
result<Problem> solve(const Problem& problem, const Search& search,
                      std::type_identity_t<solve_options<Problem>> options = {}, Observers&&... observers) {
    static_assert(detail::require_problem<Problem>());
    static_assert(
        (observer_for<std::remove_reference_t<Observers>, Problem> && ...),
        "hillwalk: an observer must accept an event: new_best<Problem>, iteration_ended<Problem> or "
        "operator_used");
    detail::check_setting(!options.time || options.time->count() >= 0, "the time limit must not be negative");
    detail::check_setting(options.iterations.value_or(0) >= 0, "the iteration limit must not be negative");
    run_context<Problem, Engine, std::remove_reference_t<Observers>...> run(
        problem, options.seed,
        {options.time, options.iterations, options.target, std::move(options.stop_token.requested)},
        observers...);

    std::optional<scored<Problem>> start;
    if (options.initial) {
        solution_of<Problem> given = detail::adopted(problem, std::move(*options.initial));
        const cost_of<Problem> cost = problem.evaluate(given);
        start = {std::move(given), cost};
        repair(*start, run);
    }
    auto best = detail::run_search(search, std::move(start), run);
    const stop_reason reason = run.reason();
    best.cost = problem.evaluate(best.solution);
    const bool feasible = is_feasible(problem, best);
    run.interrupted_now();
    return {std::move(best.solution),
            best.cost,
            feasible,
            run.iterations(),
            run.moves(),
            run.seconds(),
            reason,
            detail::run_access::audit(run).failed()};
}

namespace detail {

// Takes whatever options a call gives, so that the call gets as far as the sentence.
struct any_options {
    struct anything {
        anything() = default;
        anything(const auto& /*value*/) {}
    };
    anything time{}, iterations{}, target{}, stop_token{}, seed{}, initial{};
};

} // namespace detail

/// Says what a problem lacks.
template <random_engine Engine = default_engine, std::destructible Problem>
    requires(!problem_like<Problem>)
auto solve(const Problem& /*problem*/, const auto& /*search*/, detail::any_options /*options*/ = {},
           const auto&... /*observers*/) {
    static_assert(detail::require_problem<Problem>());
}

} // namespace hillwalk
