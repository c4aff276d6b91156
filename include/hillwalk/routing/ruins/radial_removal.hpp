#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/solution.hpp>

namespace hillwalk::routing {

/// The radial ruin: removes a random customer and its nearest neighbors (Schrimpf and others 2000).
struct radial_removal {
    int fewest = 5; ///< The fewest customers to remove, at least 1. The number is drawn uniformly.
    int most = 15;  ///< The most to remove, at least `fewest`. The length of a neighbor list limits it too.

    /// It only edits the solution, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Removes the customers. Throws `invalid_setting` unless 1 <= fewest <= most.
    template <route_run Run>
    void ruin(solution_of<Run>& solution, Run& run) const {
        hillwalk::detail::check_setting(1 <= fewest && fewest <= most,
                                        "radial_removal needs 1 <= fewest <= most");
        if (solution.network().customers() == 0) {
            return;
        }
        const int center = run.random().between(1, solution.network().customers());
        const int count = run.random().between(fewest, most);
        solution.remove(center);
        for (const int customer : solution.network().neighbors().nearest(center, count - 1)) {
            solution.remove(customer);
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
