#pragma once

#include <hillwalk/core/solve.hpp>
#include <hillwalk/encodings.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <tuple>

namespace hillwalk {
namespace detail {

// Every neighborhood of the problem's encoding for which it has a delta.
template <class Problem>
auto priced_moves() {
    const auto if_priced = []<class Neighborhood>(Neighborhood moves) {
        if constexpr (prices_move<Problem, move_of<Neighborhood>>) {
            return std::tuple(moves);
        } else {
            return std::tuple();
        }
    };
    const auto all = std::tuple_cat(if_priced(flips{}), if_priced(reassignments{}), if_priced(insertions{}),
                                    if_priced(reversals{}), if_priced(swaps{}));
    static_assert(std::tuple_size_v<decltype(all)> > 0,
                  "hillwalk: default_search needs an encoding and the problem's 'cost_type delta(solution, "
                  "move) const', or else a neighborhood as its second argument");
    return std::apply([](auto... each) { return any_of(each...); }, all);
}

} // namespace detail

/// A search to start from, for any budget and with nothing to tune: annealing at temperatures that it finds
/// itself, then an iterated descent for the last fifth of the budget.
template <problem_like Problem, part Neighborhood>
auto default_search(const Problem& /*problem*/, const Neighborhood& moves) {
    // With no budget to fill, the usual patience would take far longer than the annealing.
    const auto soon_without_budget = [](const progress& now) {
        return detail::stop_if(!now.budget_used && now.idle_iterations >= 20, stop_reason::idle_iterations);
    };
    return sequence{
        simulated_annealing{.moves = moves, .stop = budget_share{0.8}},
        ils{.perturb = random_moves{moves, 3}, .improve = descent{moves}, .stop = soon_without_budget}};
}

/// The same, on every kind of move of the problem's encoding for which it has a delta.
template <part Problem>
auto default_search(const Problem& problem) {
    static_assert(detail::require_problem<Problem>());
    return default_search(problem, detail::priced_moves<Problem>());
}

} // namespace hillwalk
