#pragma once

#include <hillwalk/declared/orders/parts.hpp>
#include <hillwalk/recipes/detail/declared_search.hpp>
#include <hillwalk/recipes/methods/ils.hpp>

#include <algorithm>

// What `default_search` makes of a problem on orders.
namespace hillwalk::recipes::detail {

template <class Problem>
auto iterated_greedy(const Problem& problem) {
    return ils_recipe{}.built_of(usual_parts<Problem>::of(problem));
}

template <class Problem, class Neighborhood>
auto order_annealing(const Problem& problem, const Neighborhood& moves) {
    constexpr double first_climbs_per_item = 3;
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
                              .penalty = usual_parts<Problem>::of(problem).oscillation};
}

// Iterated greedy search wins where it can afford many descents, as on short lists or with a backward state.
// Elsewhere annealing does, and no rule on the sizes tells the two cases apart.
template <declared_problem Problem>
    requires order_problem<Problem>
struct declared_recipe<Problem> {
    static auto search(const Problem& problem) {
        return made_cancellable(
            chosen_search{race{iterated_greedy(problem), order_annealing(problem, default_moves(problem))},
                          "a race between iterated greedy search and adaptive annealing"});
    }
    static auto search(const Problem& problem, const auto& moves) {
        return made_cancellable(chosen_search{order_annealing(problem, moves), "adaptive annealing"});
    }
};

} // namespace hillwalk::recipes::detail
