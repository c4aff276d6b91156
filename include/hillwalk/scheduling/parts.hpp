#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/parts.hpp>
#include <hillwalk/scheduling/critical_moves.hpp>
#include <hillwalk/scheduling/dispatching.hpp>
#include <hillwalk/scheduling/justification.hpp>
#include <hillwalk/scheduling/task_moves.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/problem_parts.hpp>
#include <hillwalk/search/vnd.hpp>

#include <algorithm>
#include <concepts>
#include <type_traits>

namespace hillwalk {

/// The tenure that suits a tabu search on a schedule's `critical_moves`. It grows with the tasks on a
/// machine, because a critical path's blocks do.
inline drawn_tenure critical_tenure(const tasks& plan) {
    const double per_machine = std::min(100.0, 1.0 * plan.size() / std::max(1, plan.data().machines));
    const int low = 2 + static_cast<int>(per_machine / 10);
    return {low, 3 * low};
}

/// The candidate list of a tabu search on `critical_moves`. It shows them all if they can be estimated.
/// Otherwise each costs a whole schedule, and it shows a sample.
struct schedule_candidates {
    sampled_moves sample{30}; ///< Draws that sample.

    /// Shows the chooser the moves of one iteration.
    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              bool fresh) const {
        if (critical_moves::suit(run.problem())) {
            all_moves{}.scan(moves, solution, run, chooser, fresh);
        } else {
            sample.scan(moves, solution, run, chooser, fresh);
        }
    }
};

/// The parts of a declared problem on `tasks`.
template <problem_like Problem>
    requires detail::has_encoded_parts<Problem> && declared_problem<Problem> && scheduling_problem<Problem>
struct usual_parts<Problem> {
    /// Returns the parts.
    static auto of(const Problem& problem) {
        constexpr bool paths_alone =
            Problem::all_parts([]<class Part>() { return path_term<typename Part::term_type>; });
        using listed = std::conditional_t<paths_alone, critical_moves, task_moves>;
        using candidates = std::conditional_t<paths_alone, schedule_candidates, sampled_moves>;
        using penalty = std::conditional_t<Problem::has_constraints, row_weights, keep_penalty>;
        // Among few tasks, a small share of the candidates would leave no choice.
        const double most_alpha = std::min(1.0, 0.1 + (4.0 / (1 + problem.encoding().size())));
        return problem_parts{.construction = dispatching{},
                             .moves = listed{},
                             .descent = vnd{justification{}, listed{}},
                             .shakes = random_moves{task_moves{}, 1, true},
                             .kick = random_moves{task_moves{}, 2, true},
                             .steps = task_moves{},
                             .penalty = penalty{},
                             .acceptance = metropolis{},
                             .alpha = drawn_alpha{0, most_alpha},
                             .tenure = critical_tenure(problem.encoding()),
                             .candidates = candidates{},
                             .oscillation = penalty{},
                             .returns = elite_returns<not_worse, random_moves<task_moves>>{
                                 .after = paths_alone ? 5000 : 500, .perturb = {{}, 2, true}}};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
