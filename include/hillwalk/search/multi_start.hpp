#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/search/fresh_starts.hpp>

#include <utility>

namespace hillwalk {

/// Multi-start local search: builds one solution after another, improves each, and keeps the best. It can run
/// from scratch. Given a solution, it takes that as its first start.
template <part Construction = initial_solution, part Improver = no_improvement, stop_rule Stop = budget_share>
struct multi_start {
    /// Builds each start. One that repeats itself is varied; see `fresh_starts`.
    Construction construct{};
    /// The local search, or any other improver.
    Improver improve{};
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 20;

    /// Runs the search, from scratch or from a given solution.
    template <run_like Run>
    solution_of<Run> operator()(Run& run) const {
        auto first = [&] {
            const nested_scope scope(run);
            return hillwalk::construct(construct, run);
        }();
        (*this)(first, run);
        return std::move(first.solution);
    }

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        fresh_starts starts(construct, improve, current, run);
        loop steps(current, run, stop, patience);
        for (bool first = true; steps.next() && (first || starts.next(current)); first = false) {
            improve_with(improve, current, run);
            steps.offer(current);
        }
        steps.finish();
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
