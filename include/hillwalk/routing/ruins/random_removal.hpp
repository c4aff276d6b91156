#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/solution.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// The random ruin: removes customers that are drawn from anywhere in the solution.
struct random_removal {
    int fewest = 5; ///< The fewest customers to remove, at least 1. The number is drawn uniformly.
    int most = 15;  ///< The most to remove, at least `fewest`.

    /// It only edits the solution, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Removes the customers. Throws `invalid_setting` unless 1 <= fewest <= most.
    template <route_run Run>
    void ruin(solution_of<Run>& solution, Run& run) const {
        hillwalk::detail::check_setting(1 <= fewest && fewest <= most,
                                        "random_removal needs 1 <= fewest <= most");
        const int customers = solution.network().customers();
        const auto goal = std::min<std::ptrdiff_t>(customers, std::ssize(solution.unassigned()) +
                                                                  run.random().between(fewest, most));
        while (std::ssize(solution.unassigned()) < goal) {
            solution.remove(run.random().between(1, customers));
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
