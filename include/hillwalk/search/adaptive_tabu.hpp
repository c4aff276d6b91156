#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/controller.hpp>
#include <hillwalk/search/detail/missing_part.hpp>
#include <hillwalk/search/tabu.hpp>

namespace hillwalk {

/// Adaptive tabu search: a controller watches how the cost develops, and changes the tolerances, the tenure
/// and the penalties to diversify or intensify the search.
template <part Search = detail::missing_part, part Controller = trajectory_controller>
struct adaptive_tabu {
    static_assert(detail::is_given<Search>,
                  "hillwalk: adaptive_tabu needs its .search slot filled with a tabu search");

    Search search;           ///< A `tabu` search, with the settings that the controller starts from.
    Controller controller{}; ///< Changes them after each iteration; see `tabu_controller`.

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(
            tabu_controller<state_of<Controller, Run>>,
            "hillwalk: the .controller slot needs 'void control(controls, cost, new_best, random)'");
        search.run_under(start(controller, run), current, run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
