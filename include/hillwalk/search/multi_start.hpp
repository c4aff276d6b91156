#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>

#include <utility>

namespace hillwalk {

/// Multi-start local search: builds one solution after another, improves each, and keeps the best. It can run
/// from scratch. Given a solution, it takes that as its first start.
template <part Construction = initial_solution, part Improver = no_improvement, stop_rule Stop = budget_share>
struct multi_start {
    /// Builds each start. It should be random.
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
        loop steps(current, run, stop, patience);
        for (bool first = true; steps.next(); first = false) {
            if (!first) {
                current = hillwalk::construct(construct, run);
            }
            improve_with(improve, current, run);
            steps.offer(current);
        }
        steps.finish();
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
