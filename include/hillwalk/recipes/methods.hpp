#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/catalog.hpp>
#include <hillwalk/recipes/detail/declared_recipe.hpp>
#include <hillwalk/recipes/methods/grasp.hpp>
#include <hillwalk/recipes/methods/grasp_relinking.hpp>
#include <hillwalk/recipes/methods/ils.hpp>
#include <hillwalk/recipes/methods/tabu.hpp>
#include <hillwalk/recipes/methods/vns.hpp>

#include <utility>

#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::recipes {

/// The recipes that a problem's parts allow: `grasp`, `vns` and `ils`; `grasp-pr` if it has a distance and
/// steps toward a guiding solution; `tabu` and `adaptive-tabu` if its moves have attributes.
template <problem_with_parts Problem>
catalog<Problem> methods() {
    using parts = decltype(parts_of(std::declval<const Problem&>()));
    using detail::method_for;
    catalog<Problem> all{{method_for<grasp_recipe, Problem>{}, method_for<vns_recipe, Problem>{},
                          method_for<ils_recipe, Problem>{}}};
    if constexpr (metric_problem<Problem> && guided_for<decltype(parts::steps), Problem>) {
        all.entries.emplace_back(method_for<grasp_relinking_recipe, Problem>{});
    }
    if constexpr (attributed_for<decltype(parts::moves), Problem>) {
        all.entries.emplace_back(method_for<tabu_recipe, Problem>{});
        all.entries.emplace_back(method_for<adaptive_tabu_recipe, Problem>{});
    }
    return all;
}

namespace detail {

// It is known to be none of the library's models, without a look at their headers.
template <class Problem>
concept problem_of_a_user =
    problem_with_parts<Problem> &&
    (names_its_parts<Problem> || requires { typename solution_of<Problem>::encoding_type; });

} // namespace detail

/// One of the `methods` of a problem that is on an encoding or names its parts, with each "NAME=VALUE" of
/// `settings` applied. Throws `invalid_setting` for an unknown name or a bad value. A call compiles all of
/// them.
template <detail::problem_of_a_user Problem>
any_search<Problem> by_name(const Problem& problem, std::string_view name,
                            const std::vector<std::string>& settings = {}) {
    return methods<Problem>().search(problem, name, settings);
}

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
