#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/rounds.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <chrono>
#include <cstdint>

namespace hillwalk {

/// Gives a long run a good answer early on, in case it is interrupted. A search that fits itself to its
/// budget, as annealing does, has none until late. So a small share of a long budget goes to ever longer
/// rounds of the search. Then the search runs from its own start on all the rest, and the best solution is
/// kept.
///
/// In a shorter run, in one that goes on `until_stopped`, and where it is nested, it is just the search.
template <part Search>
struct anytime {
    /// The search to run.
    Search search;
    /// The share of the budget for the early rounds. Above 0 and below 1.
    double share = 1.0 / 12;
    /// A run with a shorter time limit has no early rounds.
    std::chrono::duration<double> long_time{100};
    /// Nor has a run with a lower iteration limit.
    std::int64_t long_iterations = 20'000'000;
    /// Nor has a run with a lower limit on evaluations.
    std::int64_t long_evaluations = 20'000'000;

    /// Runs the search from scratch, and returns the best solution. Throws `invalid_setting` for a share
    /// outside its range.
    template <run_like Run>
        requires construction_for<Search, Run>
    solution_of<Run> operator()(Run& run) const {
        const auto attempt = [&](const scored_of<Run>* start) {
            return detail::run_search(search, start, run);
        };
        return spend(attempt, nullptr, run).solution;
    }

    /// The same from `current`, where it leaves the best solution.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        const auto attempt = [&](const scored_of<Run>* start) {
            return detail::search_from(search, *start, run);
        };
        current = spend(attempt, &current, run);
    }

private:
    template <class Run>
    HILLWALK_NOINLINE scored_of<Run> spend(detail::attempt<Run> attempt, const scored_of<Run>* start,
                                           Run& run) const {
        detail::check_setting(share > 0 && share < 1, "anytime needs 0 < share < 1");
        return is_long(run) ? detail::with_early_rounds(attempt, start, share, run) : attempt(start);
    }

    [[nodiscard]] bool is_long(const auto& run) const {
        const auto& limits = run.limits();
        return !run.nested() && !run.in_round() && run.budget_used() &&
               limits.time.value_or(long_time) >= long_time &&
               limits.iterations.value_or(long_iterations) >= long_iterations &&
               limits.evaluations.value_or(long_evaluations) >= long_evaluations;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
