#pragma once

#include <hillwalk/declared/orders/parts.hpp>
#include <hillwalk/recipes/detail/declared_search.hpp>
#include <hillwalk/recipes/methods/ils.hpp>
#include <hillwalk/search/restarting_ils.hpp>

#include <algorithm>

// What `default_search` makes of a problem on orders.
namespace hillwalk::recipes::detail {

template <class Problem, class Stop = budget_share>
auto iterated_greedy(const Problem& problem, Stop stop = {}) {
    const auto usual = recipes::ils_recipe{}.built_of(usual_parts<Problem>::of(problem));
    // Under constraints the weights keep changing, which leads off a plateau.
    if constexpr (Problem::has_constraints) {
        return ils{usual.perturb, usual.improve, usual.accept, usual.penalty, stop};
    } else {
        return restarting_ils{usual.perturb, usual.improve, usual.accept,
                              std::max(20, problem.encoding().size()), stop};
    }
}

template <class Problem, class Neighborhood, class Stop = budget_share>
auto order_annealing(const Problem& problem, const Neighborhood& moves, Stop stop = {}) {
    constexpr double first_climbs_per_item = 2;
    constexpr double highest_share = 0.1;
    constexpr double fall = 100;
    // A longer cooling gains less than a new one does.
    constexpr double iterations_for_each_pair = 5;
    const double size = std::max(10, problem.encoding().size());
    const double first_share = std::min(highest_share, first_climbs_per_item / size);
    return adaptive_annealing{.moves = steered(problem, moves),
                              .start_uphill_share = first_share,
                              .end_uphill_share = first_share / fall,
                              .longest = iterations_for_each_pair * size * size,
                              .penalty = usual_parts<Problem>::of(problem).oscillation,
                              .stop = stop};
}

// Iterated greedy search wins where it can afford many descents, as on short lists or with a backward state.
// Elsewhere annealing does, and no rule on the sizes tells the two cases apart.
template <declared_problem Problem>
    requires order_problem<Problem>
struct declared_recipe<Problem> {
    static auto search(const Problem& problem) {
        const auto moves = default_moves(problem);
        if constexpr (Problem::has_objective) {
            return made_cancellable(
                chosen_search{race{iterated_greedy(problem), order_annealing(problem, moves)},
                              "a race between iterated greedy search and adaptive annealing"});
        } else {
            const auto until = [](double share) { return budget_share{share} || target_cost<double>{0}; };
            return chosen_search{
                sequence{iterated_greedy(problem, until(0.5)), order_annealing(problem, moves, until(0.5))},
                "iterated greedy search, and then adaptive annealing, until a solution is feasible"};
        }
    }
    static auto search(const Problem& problem, const auto& moves) {
        return made_cancellable(chosen_search{order_annealing(problem, moves), "adaptive annealing"});
    }
};

} // namespace hillwalk::recipes::detail
