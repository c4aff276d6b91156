#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/solve.hpp>
#include <hillwalk/fronts/detail/front_state.hpp>
#include <hillwalk/fronts/front_result.hpp>

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {

/// The limits, the seed and the warm start of one call of `solve_front`. The first limit that is reached ends
/// the run.
template <problem_like Problem>
struct front_options {
    /// The limit on wall-clock time, such as `10s`. At least 0.
    std::optional<std::chrono::duration<double>> time{};
    /// The limit on iterations, at least 0. Without a time limit, it and the seed fix the result.
    std::optional<std::int64_t> iterations{};
    /// Stops the run from outside: a `std::stop_token`, or anything else that answers `stop_requested()`.
    detail::any_stop_token stop_token{};
    /// Seeds all random choices.
    std::uint64_t seed = 1;
    /// A warm start: solutions that the archive is offered first, such as the `solutions()` of an earlier
    /// front. An infeasible one is repaired, if the problem can do that.
    std::vector<solution_of<Problem>> initial{};
    /// If true, keeps the search going until the token ends it. A limit is then only the latest end.
    bool until_stopped = false;
    /// The limit on evaluations, at least 1: on a `black_box` the calls of its cost function, and else the
    /// moves that are tried. Without a time limit, it and the seed fix the result.
    std::optional<std::int64_t> evaluations{};
};

namespace detail {

template <class Problem>
solve_options<front_of<Problem>> run_options(const front_options<Problem>& options) {
    return {.time = options.time,
            .iterations = options.iterations,
            .stop_token = options.stop_token,
            .seed = options.seed,
            .until_stopped = options.until_stopped,
            .evaluations = options.evaluations};
}

template <class Problem>
front_result<Problem> front_from(const Problem& problem, const result<front_of<Problem>>& found) {
    return {found.solution->archive.sorted(),
            names_of_objectives(problem),
            found.iterations,
            found.evaluations,
            found.seconds,
            found.reason};
}

template <class Problem, class... Observers>
constexpr bool require_front() {
    static_assert(require_problem<Problem>());
    static_assert(
        front_problem<Problem>,
        "hillwalk: a front needs a problem whose cost_type is hillwalk::objectives<...>; to declare "
        "one, write hillwalk::trade_off in place of hillwalk::declared");
    return require_observers<Problem, Observers...>();
}

} // namespace detail

/// Finds the Pareto front of a problem with several objectives. The search is
/// `default_front_search(problem)`, a `two_phase`, `weighted_sums` or `pareto_search`, or a `sequence` or
/// `islands` of those. The observers hear of each solution that enters the archive as a `new_best`.
///
/// Throws `invalid_instance` if an objective is NaN, and `invalid_setting` as `solve` does.
template <random_engine Engine = default_engine, problem_like Problem, part Search,
          std::destructible... Observers>
auto solve_front(const Problem& problem, const Search& search,
                 std::type_identity_t<front_options<Problem>> options = {}, Observers&&... observers) {
    static_assert(detail::require_front<Problem, Observers...>());
    if constexpr (front_problem<Problem>) {
        const detail::front_of<Problem> whole{{std::shared_ptr<void>(), &problem},
                                              std::move(options.initial)};
        return detail::front_from(problem,
                                  solve<Engine>(whole, search, detail::run_options(options),
                                                detail::front_observer<Problem, Observers&>{observers}...));
    }
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
