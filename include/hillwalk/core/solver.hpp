#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/solver_state.hpp>
#include <hillwalk/core/solve.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// `solve` in slices, for a program that has a loop of its own. The pauses change nothing: the clock of the
/// budget stands during them, and the same seed and iterations give the solution that `solve` gives.
///
///     solver running(problem, search, {.time = 60s});
///     while (!running.done()) {
///         running.run_for(50ms);
///         ... show running.best() ...
///     }
///
/// The search runs on a thread of its own, but only while the caller waits in a member of the solver, so
/// nothing needs a lock. The solver may be moved, and destroyed at any point, which ends the search.
template <problem_like Problem, random_engine Engine = default_engine>
class solver {
public:
    /// Keeps its own copies of the problem and the search. It refers to an observer that is a variable, and
    /// keeps one that is a temporary. Nothing runs yet. Throws `invalid_setting` for a negative limit.
    template <part Search, std::destructible... Observers>
    solver(Problem problem, Search search, std::type_identity_t<solve_options<Problem>> options = {},
           Observers&&... observers)
        : state_(make_state(std::make_shared<const Problem>(std::move(problem)), std::move(search),
                            std::move(options), std::forward<Observers>(observers)...)) {}

    /// With `std::cref(problem)` it makes no copy. That problem must outlive the solver, and stay as it is.
    template <part Search, std::destructible... Observers>
    solver(std::reference_wrapper<const Problem> problem, Search search,
           std::type_identity_t<solve_options<Problem>> options = {}, Observers&&... observers)
        : state_(make_state({std::shared_ptr<void>(), &problem.get()}, std::move(search), std::move(options),
                            std::forward<Observers>(observers)...)) {}

    /// Lets the search run for this time, or until it ends. Throws what the search, the problem or an
    /// observer has thrown; the solver is then done, and keeps its best solution.
    void run_for(std::chrono::duration<double> time) {
        detail::check_setting(time.count() >= 0, "solver: the time of a slice must not be negative");
        state_->run(time, INT64_MAX);
    }

    /// Like `run_for`, but for `count` more iterations of the outermost search. It may make a few more where
    /// they are counted in batches, or on several threads.
    void run_iterations(std::int64_t count) {
        detail::check_setting(count >= 0, "solver: the iterations of a slice must not be negative");
        if (count > 0) {
            state_->run(std::nullopt, count);
        }
    }

    /// Whether the search has ended.
    [[nodiscard]] bool done() const { return state_->done(); }
    /// The best feasible solution so far, with its cost, if there is one yet.
    [[nodiscard]] const std::optional<scored<Problem>>& best() const { return state_->best(); }
    /// The iterations of the outermost search so far.
    [[nodiscard]] std::int64_t iterations() const { return state_->iterations(); }
    /// The time that the search has run, without the pauses.
    [[nodiscard]] double seconds() const { return state_->seconds(); }
    /// The problem that is being solved: the solver's copy, if it made one.
    [[nodiscard]] const Problem& problem() const { return state_->problem(); }

    /// Gives the search a solution from outside. It is taken if it is feasible and better than the best, and
    /// then the result is true. The outermost search goes on from it once its present iteration has ended.
    bool offer(solution_of<Problem> solution) { return state_->offer(std::move(solution)); }

    /// Ends the search, as a stop token would, unless it is done. Returns what `solve` would, or throws what
    /// the search has thrown.
    result<Problem> stop() { return state_->stop(); }

private:
    using state = detail::solver_state<Problem>;

    template <class Search, class... Observers>
    struct job {
        Search search;
        solve_options<Problem> options;
        limits<cost_of<Problem>> bounds;
        std::tuple<Observers...> observers;

        result<Problem> operator()(state& shared) {
            using run_type = run_context<Problem, Engine, std::remove_reference_t<Observers>...>;
            auto run = std::apply(
                [&](auto&... each) { return run_type(shared.problem(), options.seed, bounds, each...); },
                observers);
            shared.supervise(run);
            return detail::conduct_search(search, options, run);
        }
    };

    template <class Search, class... Observers>
    static std::unique_ptr<state> make_state(std::shared_ptr<const Problem> problem, Search search,
                                             solve_options<Problem> options, Observers&&... observers) {
        static_assert(detail::require_problem<Problem>());
        static_assert(detail::require_observers<Problem, Observers...>());
        auto bounds = detail::limits_of(options);
        return std::make_unique<state>(std::move(problem),
                                       job<Search, Observers...>{std::move(search),
                                                                 std::move(options),
                                                                 std::move(bounds),
                                                                 {std::forward<Observers>(observers)...}});
    }

    std::unique_ptr<state> state_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
