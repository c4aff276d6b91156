#pragma once

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/pivot.hpp>

namespace hillwalk {

/// Applies improving moves until none is left.
template <part Neighborhood, part Pivot = first_improvement>
struct descent {
    Neighborhood moves;
    Pivot pivot{};

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        while (
            observed<Neighborhood>(current.solution, run, [&] { return pivot.pass(moves, current, run); })) {
        }
        run.report(current);
    }
};

} // namespace hillwalk
