#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/catalog.hpp>
#include <hillwalk/recipes/methods/grasp.hpp>
#include <hillwalk/recipes/methods/grasp_relinking.hpp>
#include <hillwalk/recipes/methods/ils.hpp>
#include <hillwalk/recipes/methods/tabu.hpp>
#include <hillwalk/recipes/methods/vns.hpp>

#include <utility>

namespace hillwalk::recipes {

/// The recipes that a problem's parts allow: `grasp`, `vns` and `ils`; `grasp-pr` if it has a distance and
/// steps toward a guiding solution; `tabu` and `adaptive-tabu` if its moves have attributes.
template <problem_with_parts Problem>
catalog<Problem> methods() {
    using parts = decltype(parts_of(std::declval<const Problem&>()));
    catalog<Problem> all{{grasp_recipe{}, vns_recipe{}, ils_recipe{}}};
    if constexpr (metric_problem<Problem> && guided_for<decltype(parts::steps), Problem>) {
        all.entries.emplace_back(grasp_relinking_recipe{});
    }
    if constexpr (attributed_for<decltype(parts::moves), Problem>) {
        all.entries.emplace_back(tabu_recipe{});
        all.entries.emplace_back(adaptive_tabu_recipe{});
    }
    return all;
}

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
