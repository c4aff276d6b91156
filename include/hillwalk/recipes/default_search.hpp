#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/requirements.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/encodings.hpp>
#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/recipes/detail/budget_fitting.hpp>
#include <hillwalk/recipes/detail/declared_recipe.hpp>
#include <hillwalk/recipes/detail/order_race.hpp>
#include <hillwalk/recipes/detail/real_annealing.hpp>
#include <hillwalk/search/adaptive_annealing.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/planned.hpp>
#include <hillwalk/search/race.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/tabu.hpp>
#include <hillwalk/search/vns.hpp>

#include <concepts>
#include <optional>

namespace hillwalk::recipes::detail {

// For moves that cannot be sampled, or only by an estimate. Each of these searches has a good answer at any
// time.
template <class Problem, class Neighborhood>
auto listing_search(const Neighborhood& moves) {
    if constexpr (attributed_for<Neighborhood, Problem> && counting_problem<Problem>) {
        // Tabu search pays for a whole scan with each move.
        return chosen_search{sequence{descent{moves}, tabu{moves, drawn_tenure{5, 15}}},
                             "a descent, and then tabu search"};
    } else if constexpr (attributed_for<Neighborhood, Problem>) {
        return chosen_search{tabu{moves, drawn_tenure{5, 15}},
                             "tabu search, which suits moves that are estimated or can only be listed"};
    } else if constexpr (startable_problem<Problem>) {
        return chosen_search{multi_start{.improve = descent{moves}},
                             "descents from many starts; with 'sample' or tabu attributes it could do more"};
    } else {
        return chosen_search{descent{moves},
                             "one descent; with 'sample' or tabu attributes it could do more"};
    }
}

// For moves that can be sampled, in a run that tries very many.
template <class Problem, class Neighborhood>
auto sampling_search(const Neighborhood& moves) {
    if constexpr (std::derived_from<solution_of<Problem>, reals>) {
        return real_annealing(moves, keep_penalty{});
    } else if constexpr (!enumerable_for<Neighborhood, Problem>) {
        return chosen_search{adaptive_annealing{moves},
                             "adaptive annealing, as the moves can only be sampled"};
    } else {
        constexpr double annealing_share = 0.9;
        constexpr int kick = 3;
        // With no budget to fill, the usual patience would take far longer than the annealing.
        const auto soon_without_budget = [](const progress& now) {
            constexpr int patience = 20;
            return !now.budget_used && now.idle_iterations >= patience ? verdict(stop_reason::idle_iterations)
                                                                       : std::nullopt;
        };
        const auto plan = [=](remaining_budget left) {
            return sequence{
                adaptive_annealing{.moves = moves, .stop = budget_share{annealing_share * left.share}},
                ils{.perturb = random_moves{moves, kick},
                    .improve = descent{moves},
                    .accept = not_worse{},
                    .stop = soon_without_budget}};
        };
        return chosen_search{planned{plan}, "adaptive annealing, and then iterated local search"};
    }
}

} // namespace hillwalk::recipes::detail

namespace hillwalk {

/// A search to start from, with nothing to tune. It is chosen from what the problem and the moves offer, and
/// its `description` says what it is. It suits any budget, from a few hundred evaluations upward, and has a
/// good answer if it is cancelled early. On a `black_box` it ends at the best feasible solution that it has
/// evaluated.
template <problem_like Problem, part Neighborhood>
auto default_search([[maybe_unused]] const Problem& problem, const Neighborhood& moves) {
    static_assert(checked_neighborhood<Neighborhood, Problem>);
    constexpr bool listed = enumerable_for<Neighborhood, Problem>;
    constexpr bool sampled = samplable_for<Neighborhood, Problem>;
    static_assert(listed || sampled,
                  "hillwalk: default_search needs the neighborhood's 'for_each' or 'sample'");
    if constexpr (!sampled ||
                  (listed && attributed_for<Neighborhood, Problem> && estimated_for<Neighborhood, Problem>)) {
        auto chosen = recipes::detail::listing_search<Problem>(moves);
        if constexpr (counting_problem<Problem>) {
            return chosen_search{
                recipes::detail::keeping_best_evaluated<decltype(chosen.search)>{chosen.search},
                chosen.description};
        } else {
            return chosen;
        }
    } else if constexpr (declared_problem<Problem>) {
        return recipes::detail::declared_recipe<Problem>::search(problem, moves);
    } else {
        return recipes::detail::after_a_climb<true>(moves, recipes::detail::sampling_search<Problem>(moves));
    }
}

/// The same, on the `default_moves` of a declared problem, or else on every kind of move of the problem's
/// encoding for which it has a delta.
template <part Problem>
auto default_search(const Problem& problem) {
    static_assert(checked_problem<Problem>);
    if constexpr (problem_with_levels<Problem>) {
        return recipes::detail::level_recipe<Problem>::search(problem);
    } else if constexpr (declared_problem<Problem>) {
        return recipes::detail::declared_recipe<Problem>::search(problem);
    } else {
        static_assert(
            encoding_move_count<Problem> > 0,
            "hillwalk: default_search needs an encoding and the problem's 'cost_type delta(solution, "
            "move) const', or else a neighborhood as its second argument");
        const auto moves = encoding_moves<Problem>();
        if constexpr (constrained_problem<Problem> && std::derived_from<solution_of<Problem>, subset> &&
                      pricing_for<Problem, flip_move>) {
            // Of a large subset with few members, a random move nearly always tries a hopeless item.
            const vns refill{.perturb = ruin_and_recreate{item_ruin{}, greedy_recreation{}},
                             .strongest = 3,
                             .accept = not_worse{}};
            return recipes::detail::after_a_climb<false>(
                moves, chosen_search{race{adaptive_annealing{moves}, refill},
                                     "a race between adaptive annealing, and ruin and greedy recreation"});
        } else if constexpr (counting_problem<Problem> && recipes::detail::raceable_order<Problem>) {
            return recipes::detail::raced_orders(moves, adaptive_annealing{moves});
        } else {
            return default_search(problem, moves);
        }
    }
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
