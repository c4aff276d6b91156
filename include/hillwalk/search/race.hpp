#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/stop.hpp>

#include <algorithm>
#include <concepts>
#include <utility>

namespace hillwalk {

/// A search whose `.stop` is a `budget_share`, as it is by default.
template <class Search>
concept budgeted_search =
    std::copy_constructible<Search> && requires(Search& search) { search.stop = budget_share{}; };

/// Tries two searches on the problem at hand, and gives the rest of the budget to the one that did better.
/// After a tie they share it. Where the race is nested or the run has no budget, each runs until its patience
/// ends.
template <budgeted_search First, budgeted_search Second>
struct race {
    /// The search that has its trial first.
    First first;
    /// Its rival, which begins from the same solution.
    Second second;
    /// The share of the remaining budget that each gets to prove itself. Above 0, up to 0.5.
    double trial = 0.1;
    /// The share of the remaining budget that the race spends in all. Above 0, up to 1.
    double share = 1;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::check_setting(trial > 0 && trial <= 0.5 && share > 0 && share <= 1,
                              "race needs 0 < trial <= 0.5 and 0 < share <= 1");
        const bool budgeted = run.budget_used() && !run.nested();
        const double budget = share * (1 - run.budget_used().value_or(0));
        scored_of<Run> rival = current;
        const auto heat = [&](double first_share, double second_share) {
            if (!is_solved(current, run) && !is_solved(rival, run)) {
                run_for(first, first_share * budget, current, run);
            }
            if (!is_solved(current, run) && !is_solved(rival, run)) {
                run_for(second, second_share * budget, rival, run);
            }
        };
        // A search that is quick to finish the job need not wait for the whole trial of the other.
        constexpr double warm_up = 0.1;
        heat(warm_up * trial, warm_up * trial);
        if (budgeted) {
            heat((1 - warm_up) * trial, (1 - warm_up) * trial);
            const double rest = 1 - (2 * trial);
            const bool first_wins = is_better(run.problem(), current, rival);
            const bool second_wins = is_better(run.problem(), rival, current);
            const double first_rest = first_wins ? rest : (second_wins ? 0 : rest / 2);
            heat(first_rest, rest - first_rest);
        }
        if (is_better(run.problem(), rival, current)) {
            current = std::move(rival);
        }
    }

private:
    template <class Search, class Run>
    static void run_for(Search search, double fraction, scored_of<Run>& current, Run& run) {
        if (fraction > 0 && !run.interrupted_now()) {
            search.stop = budget_share{std::min(1.0, fraction)};
            improve_with(search, current, run);
        }
    }

    // A problem of constraints alone has nothing left to gain once a solution is feasible.
    template <class Run>
    static bool is_solved(const scored_of<Run>& candidate, const Run& run) {
        return satisfaction_problem<problem_of<Run>> && is_feasible(run.problem(), candidate);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
