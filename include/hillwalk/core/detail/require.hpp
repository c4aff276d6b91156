#pragma once

#include <hillwalk/core/detail/hidden_members.hpp>
#include <hillwalk/core/neighborhood.hpp>

#include <concepts>
#include <utility>

// Each function names, in one sentence, the first thing that a user's type lacks. Called in a
// `static_assert`, it speaks before any code that relies on the type.
namespace hillwalk::detail {

template <class Problem>
constexpr bool require_problem() {
    static_assert(
        requires { typename Problem::solution_type; },
        "hillwalk: a problem needs 'using solution_type = ...;', and comes before the search");
    static_assert(
        requires { typename Problem::cost_type; }, "hillwalk: a problem needs 'using cost_type = ...;'");
    if constexpr (has_solutions<Problem>) {
        static_assert(std::copyable<solution_of<Problem>>, "hillwalk: the solution_type must be copyable");
        static_assert(cost_like<cost_of<Problem>>, "hillwalk: the cost_type must be a signed integer, a real "
                                                   "number, maximized<...> or lexicographic<...>");
        static_assert(problem_like<Problem>,
                      "hillwalk: a problem needs 'cost_type evaluate(const solution_type&) const'");
        // An optional member that does not quite fit would be passed over, and the constraint with it.
        constexpr bool means_feasible = requires(Problem& problem, solution_of<Problem>& solution) {
            problem.feasible(solution);
        } || requires(Problem& problem, solution_of<Problem>& solution) { problem.is_feasible(solution); };
        static_assert(
            constrained_problem<Problem> || !means_feasible,
            "hillwalk: a constraint must be declared as 'bool feasible(const solution_type&) const'");
        if constexpr (has_guarded_base<Problem>) {
            static_assert(require_heeded(static_cast<const Problem*>(nullptr), as_derived<Problem>{}));
        }
    }
    return true;
}

template <class Neighborhood, class Problem>
constexpr bool require_neighborhood() {
    static_assert(has_moves<Neighborhood>,
                  "hillwalk: this slot needs a neighborhood, which has 'using move_type = ...;'");
    if constexpr (has_moves<Neighborhood>) {
        static_assert(
            requires(const Neighborhood& moves, const Problem& problem, solution_of<Problem>& solution,
                     const move_of<Neighborhood>& move) { moves.apply(problem, solution, move); },
            "hillwalk: a neighborhood needs 'void apply(problem, solution, move) const'");
        static_assert(neighborhood_for<Neighborhood, Problem>,
                      "hillwalk: a neighborhood needs 'cost_type delta(problem, solution, move) const', or "
                      "else wrap it in hillwalk::copy_and_evaluate");
    }
    return true;
}

} // namespace hillwalk::detail
