#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/controller.hpp>
#include <hillwalk/search/tabu.hpp>

namespace hillwalk {

/// A tabu search under a controller, which watches the cost and changes tolerances, tenure and penalties.
template <part Search, part Controller = trajectory_controller>
struct adaptive_tabu {
    Search search;
    Controller controller{};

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
