#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/fronts/front_result.hpp>
#include <hillwalk/fronts/weighted_moves.hpp>
#include <hillwalk/fronts/weighted_sum.hpp>
#include <hillwalk/testing/check.hpp>

#include <cstddef>
#include <string>
#include <typeinfo>

namespace hillwalk::testing {

/// Runs `check` on each objective of a problem with several, by itself. It returns the first report that
/// fails, which then names the objective, or else the last.
template <front_problem Problem, has_moves Neighborhood>
report check_front(const Problem& problem, const Neighborhood& moves) {
    static_assert(hillwalk::detail::require_neighborhood<Neighborhood, Problem>());
    using numbers = per_objective<cost_of<Problem>>;
    report found;
    for (std::size_t index = 0; found && index < cost_of<Problem>::count; ++index) {
        numbers weights{};
        weights[index] = 1;
        found = check(weighted_problem<Problem, false>(problem, weights, {}), weighted_moves{moves});
        if (!found) {
            found.details +=
                "\nobjective: " + std::to_string(index) + ", as a number of which less is better";
        }
    }
    detail::hook_finder finder(typeid(Problem), found);
    finder.look("names_its_objectives", names_its_objectives<Problem>,
                {detail::objective_names_name::function<Problem>(
                    "std::vector<std::string> objective_names() const")});
    finder.look("weighing_problem", weighing_problem<Problem>,
                {detail::weighted_name::function<Problem, const numbers&>("auto weighted(weights) const")});
    return found;
}

} // namespace hillwalk::testing

#include <hillwalk/core/detail/restore_macros.inc>
