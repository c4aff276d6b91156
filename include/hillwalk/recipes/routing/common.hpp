#pragma once

#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/vnd.hpp>

#include <utility>

namespace hillwalk::recipes::detail {

inline constexpr parameter neighbors_parameter{
    "neighbors", "how many near customers a move may link to; 0 for all", 0, 100};

inline auto route_descent(int neighbors) {
    using namespace hillwalk::routing;
    return vnd{relocate{neighbors},      two_opt_star{neighbors}, two_opt{neighbors},
               routing::swap{neighbors}, or_opt{neighbors},       exchange<2, 1>{neighbors}};
}

inline auto route_moves(int neighbors) {
    using namespace hillwalk::routing;
    return any_of{relocate{neighbors}, routing::swap{neighbors}, two_opt{neighbors}, two_opt_star{neighbors}};
}

// Under the fleet objective, a share of the budget first goes to dropping routes. Otherwise none does.
template <class Search>
auto after_fleet_minimization(Search search, double share = 0.4) {
    return sequence{routing::fleet_minimization{budget_share{share}}, std::move(search)};
}

// A vehicle costs so much under the fleet objective that any violation would be worth it.
inline adaptive_penalty route_penalty(const auto& problem, adaptive_penalty penalty) {
    if (problem.vehicle_cost() > 0) {
        penalty.initial_weight = routing::unlimited;
        penalty.factor = 1;
    }
    return penalty;
}

} // namespace hillwalk::recipes::detail
