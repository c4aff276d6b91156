#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/declared/focused.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/encodings/local_descent.hpp>

#include <cmath>
#include <utility>

namespace hillwalk {

/// A descent by the penalty method, for a declared problem with objectives and constraints. Tight constraints
/// leave a feasible solution few moves. So it first makes violations cheap, and descends. While the local
/// optimum is infeasible, its broken rows gain weight and the descent goes on. It ends with a descent at the
/// solution's own weight, and never at a worse solution than it was given.
///
/// After a `logged` perturbation it is one `local_descent` at the weights in force, which the search's
/// penalty policy should set.
template <part Neighborhood>
struct penalty_descent {
    Neighborhood moves;        ///< The neighborhood. It must list the moves of one item; see `itemized_for`.
    double start_weight = 0.5; ///< The first price of violations is from half to twice this. Above 0.
    double growth = 1.2;       ///< The factor by which the weight of a broken row rises, above 1.

    /// Improves `current`. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(declared_problem<problem_of<Run>> && constrained_problem<problem_of<Run>>,
                      "hillwalk: penalty_descent needs a declared problem with a constraint");
        detail::check_setting(start_weight > 0 && growth > 1,
                              "penalty_descent needs a start weight above 0, and a growth above 1");
        const local_descent<Neighborhood> descend{moves};
        if (!current.solution.touched().recording()) {
            scored_of<Run> relaxed = current;
            tighten(descend, relaxed, run);
            if (is_better(run.problem(), relaxed, current)) {
                current = std::move(relaxed);
            }
        }
        descend(current, run);
    }

private:
    template <class Run>
    void tighten(const local_descent<Neighborhood>& descend, scored_of<Run>& current, Run& run) const {
        // Where so much weight does not mend a row, more will not.
        constexpr double most_growth = 1e4;
        const auto& problem = run.problem();
        auto& solution = current.solution;
        const double own_weight = problem.penalty_weight(solution);
        // No one weight suits all data, and different ones lead to different local optima.
        problem.set_penalty_weight(solution, start_weight * std::exp2(run.random().uniform(-1, 1)));
        detail::touch_all(solution, run.random());
        for (double grown = 1; grown < most_growth && !run.interrupted(); grown *= growth) {
            current.cost = problem.cached_cost(solution);
            descend(current, run);
            if (problem.feasible(solution)) {
                break;
            }
            problem.terms().raise_broken(solution.cache, solution, growth, 0);
            solution.touched().restart();
            detail::for_each_conflicting(problem, solution, [&](int index) {
                solution.touched().touch(detail::name_at(solution, index));
                return true;
            });
        }
        detail::level_weights(problem, solution);
        problem.set_penalty_weight(solution, own_weight);
        current.cost = problem.cached_cost(solution);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
