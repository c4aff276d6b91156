#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>

#include <utility>

namespace hillwalk {

/// Improves one fresh solution after another, and keeps the best. It is a construction. It is also an
/// improver, whose solution is its first start.
template <part Construction = initial_solution, part Improver = no_improvement, stop_rule Stop = budget_share>
struct multi_start {
    Construction construct{};
    Improver improve{};
    Stop stop{};

    static constexpr int patience = 20;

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
