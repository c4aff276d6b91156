#pragma once

#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/solve.hpp>

#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

// What one island does, on a thread or on an MPI rank alike.

namespace hillwalk::detail {

// Each island can make a start of its own.
template <class Search, class Run>
concept self_starting = construction_for<Search, Run> || startable_problem<problem_of<Run>>;

template <class Search, class Run>
scored_of<Run> search_from_scratch(const Search& search, Run& run) {
    return run_search(search, std::nullopt, run);
}

// Unlike `run_search`, this compiles for a problem that has no `initial_solution`.
template <class Search, class Run>
scored_of<Run> search_from(const Search& search, scored_of<Run> start, Run& run) {
    if constexpr (construction_for<Search, Run> && !improver_for<Search, Run>) {
        return run_search(search, std::move(start), run);
    } else {
        improve_with(search, start, run);
        return start;
    }
}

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
bool adopt(const Problem& problem, const scored<Problem>& migrant, const scored<Problem>& best,
           scored<Problem>& current) {
    if (!is_feasible(problem, migrant) || !is_better(problem, migrant, best)) {
        return false;
    }
    detail::replace(problem, current, migrant);
    return true;
}

// Called once for each island, so its type is erased: what spreads the work is compiled once for all
// searches.
template <class Run>
using island_work = std::type_identity_t<std::function<scored_of<Run>(Run&)>>;

// Whether this island's end should end the others at once. Under an iteration limit alone it must not, or the
// result would depend on their speeds: they meet the target at the next migration.
template <class Run>
bool ends_the_others(const Run& worker) {
    const bool reproducible = worker.limits().iterations && !worker.limits().time;
    return worker.reason() == stop_reason::target && !reproducible;
}

} // namespace hillwalk::detail
