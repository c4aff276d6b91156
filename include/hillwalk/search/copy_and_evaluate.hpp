#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>

namespace hillwalk {

/// Gives a neighborhood the `delta` that it lacks, by applying each move to a copy. Simple, and slow.
template <has_moves Neighborhood>
struct copy_and_evaluate : Neighborhood {
    /// Its `delta` is exact, even if the neighborhood's own is an estimate.
    static constexpr bool estimates = false;
    /// A search that worked on the parts of an `any_of` would bypass this `delta`.
    void parts() const = delete;

    /// The change in cost, from applying the move to a copy of the solution and evaluating that.
    template <problem_like Problem>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_of<Neighborhood>& move) const {
        auto copy = solution;
        Neighborhood::apply(problem, copy, move);
        return current_cost(problem, copy) - current_cost(problem, solution);
    }
};

template <has_moves Neighborhood>
copy_and_evaluate(Neighborhood) -> copy_and_evaluate<Neighborhood>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
