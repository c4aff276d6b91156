#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/solver.hpp>
#include <hillwalk/fronts/solve_front.hpp>

#include <chrono>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// `solve_front` in slices, as a `solver` is `solve`. The pauses change nothing in the result.
template <front_problem Problem, random_engine Engine = default_engine>
class front_solver {
public:
    /// Keeps its own copies of the problem and the search. It refers to an observer that is a variable, and
    /// keeps one that is a temporary. Nothing runs yet. Throws `invalid_setting` for a negative limit.
    template <part Search, std::destructible... Observers>
    front_solver(Problem problem, Search search, std::type_identity_t<front_options<Problem>> options = {},
                 Observers&&... observers)
        : solver_(whole{std::make_shared<const Problem>(std::move(problem)), std::move(options.initial)},
                  std::move(search), detail::run_options(options),
                  detail::front_observer<Problem, Observers>{std::forward<Observers>(observers)}...) {
        static_assert(detail::require_front<Problem, Observers...>());
    }

    /// Lets the search run for this time, or until it ends. Throws what the search has thrown.
    void run_for(std::chrono::duration<double> time) { solver_.run_for(time); }
    /// Like `run_for`, but for `count` more iterations.
    void run_iterations(std::int64_t count) { solver_.run_iterations(count); }
    /// Whether the search has ended.
    [[nodiscard]] bool done() const { return solver_.done(); }
    /// The solver's copy of the problem.
    [[nodiscard]] const Problem& problem() const { return *solver_.problem().original; }

    /// The front so far, with the iterations and the seconds. Of `islands` it is that of one, which has the
    /// others' points as of the last migration.
    [[nodiscard]] front_result<Problem> front() const {
        front_result<Problem> now{{}, detail::names_of_objectives(problem()), solver_.iterations()};
        now.seconds = solver_.seconds();
        if (solver_.best()) {
            now.points = solver_.best()->solution->archive.sorted();
        }
        return now;
    }

    /// Ends the search, unless it is done. Returns what `solve_front` would, or throws what the search has
    /// thrown.
    front_result<Problem> stop() { return detail::front_from(problem(), solver_.stop()); }

private:
    using whole = detail::front_of<Problem>;
    solver<whole, Engine> solver_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
