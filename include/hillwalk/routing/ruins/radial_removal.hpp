#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/solution.hpp>

namespace hillwalk::routing {

/// Removes a random customer and its nearest neighbors (Schrimpf and others 2000), as far as its list goes.
struct radial_removal {
    int fewest = 5;
    int most = 15;

    static constexpr bool in_place = true;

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
