#pragma once

#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

namespace hillwalk::recipes::detail {

// Steps on reals come in every size, and most are so small that any temperature accepts them. So the shares
// of acceptance are high, and span many orders of magnitude in temperature.
template <class Neighborhood, class Penalty>
auto real_annealing(const Neighborhood& moves, const Penalty& penalty) {
    const auto stage = [&](double first_acceptance, double last_acceptance, double share) {
        return simulated_annealing{.moves = moves,
                                   .start_acceptance = first_acceptance,
                                   .end_acceptance = last_acceptance,
                                   .penalty = penalty,
                                   .stop = budget_share{share}};
    };
    const auto find_the_valley = stage(0.9, 0.5, 0.7);
    const auto find_its_floor = stage(0.4, 0.002, 1);
    return chosen_search{sequence{find_the_valley, find_its_floor},
                         "annealing in two stages, from coarse steps to fine ones"};
}

} // namespace hillwalk::recipes::detail
