#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/search/fresh_starts.hpp>

#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk {

/// Runs a search again and again, each time from the best solution so far, until the run's budget is spent.
/// The search's iterations count as the run's. Where it is nested or there is no budget, it runs once.
///
/// A round that drew no random number and gained nothing would only be repeated. So the next begins a few
/// random moves away from the best solution, if the search is `move_based_for` the problem.
template <part Search>
struct repeat {
    /// The improver to repeat. It needs a stop rule of its own, or its first round takes the whole budget.
    Search search;

    /// Whether a rollback can undo its work; see `edits_in_place`. Where one could, it is nested and runs
    /// once.
    static constexpr bool in_place = edits_in_place<Search>;

    /// Runs the search from scratch, if it is a construction too, and returns the best solution.
    template <run_like Run>
        requires construction_for<Search, Run>
    solution_of<Run> operator()(Run& run) const {
        const std::int64_t before = run.iterations();
        auto current = construct(search, run);
        if (goes_on(before, run)) {
            (*this)(current, run);
        }
        return std::move(current.solution);
    }

    /// Runs the search from `current`, and leaves the best solution there.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        std::optional<scored_of<Run>> best; // While the search is away from it.
        for (bool again = true; again;) {
            const std::int64_t before = run.iterations();
            const std::int64_t evaluated = run.evaluations();
            const cost_of<Run> cost = best ? best->cost : current.cost;
            const detail::draw_watch watch(run);
            improve_with(search, current, run);
            if (best && is_better(run.problem(), *best, current)) {
                current = std::move(*best);
            }
            best.reset();
            // A problem with no move is never evaluated, and so would never use up a budget of evaluations.
            again = goes_on(before, run) &&
                    (run.limits().time || run.limits().iterations || run.evaluations() > evaluated);
            if constexpr (move_based_for<Search, problem_of<Run>>) {
                if (again && !improves(current.cost, cost) && !watch.drew(run)) {
                    best = current;
                    detail::scramble(search, current.solution, run);
                    current.cost = current_cost(run.problem(), current.solution);
                }
            }
        }
    }

private:
    // A search that counts no iterations would never spend an iteration budget.
    static bool goes_on(std::int64_t iterations_before, auto& run) {
        return run.iterations() > iterations_before && !run.interrupted_now() &&
               run.budget_used().value_or(1) < 1;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
