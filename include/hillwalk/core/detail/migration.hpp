#pragma once

#include <hillwalk/core/problem.hpp>

#include <vector>

// How a solution from elsewhere enters a running search.
namespace hillwalk::detail {

// The price of violations belongs to the loop that runs here, which may be another stage of a sequence.
template <class Problem>
void replace(const Problem& problem, scored<Problem>& current, const scored<Problem>& migrant) {
    if constexpr (penalized_problem<Problem>) {
        const double weight = problem.penalty_weight(current.solution);
        current = migrant;
        problem.set_penalty_weight(current.solution, weight);
        current.cost = current_cost(problem, current.solution);
    } else {
        current = migrant;
    }
}

// Puts the migrant in the current solution's place if it is better than this island's best. Infeasible
// solutions stay at home: islands price violations differently, so their costs do not compare.
template <class Problem>
bool take_migrant(const Problem& problem, const scored<Problem>& migrant, const scored<Problem>& best,
                  scored<Problem>& current) {
    if (!is_feasible(problem, migrant) || !is_better(problem, migrant, best)) {
        return false;
    }
    detail::replace(problem, current, migrant);
    return true;
}

// What several islands have found together, which is the best of their solutions; ties go to the first. The
// search for a Pareto front specializes this, and merges their archives.
template <class Problem>
struct pooling {
    static scored<Problem> of(const Problem& problem, const std::vector<const scored<Problem>*>& offers) {
        const scored<Problem>* best = offers.front();
        for (const scored<Problem>* each : offers) {
            best = is_better(problem, *each, *best) ? each : best;
        }
        return *best;
    }
};

} // namespace hillwalk::detail
