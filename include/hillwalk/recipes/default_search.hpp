#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/solve.hpp>
#include <hillwalk/declared/declared_problem.hpp>
#include <hillwalk/encodings.hpp>
#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/recipes/detail/real_annealing.hpp>
#include <hillwalk/search/adaptive_annealing.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/race.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/tabu.hpp>
#include <hillwalk/search/vns.hpp>

#include <concepts>
#include <tuple>

namespace hillwalk {

/// A search to start from, for any budget and with nothing to tune. It is chosen from what the problem and
/// the moves offer, and its `description` says what it is.
template <problem_like Problem, part Neighborhood>
auto default_search([[maybe_unused]] const Problem& problem, const Neighborhood& moves) {
    static_assert(detail::require_neighborhood<Neighborhood, Problem>());
    constexpr bool listed = enumerable_for<Neighborhood, Problem>;
    constexpr bool sampled = samplable_for<Neighborhood, Problem>;
    static_assert(listed || sampled,
                  "hillwalk: default_search needs the neighborhood's 'for_each' or 'sample'");
    if constexpr (listed && attributed_for<Neighborhood, Problem> &&
                  (!sampled || estimated_for<Neighborhood, Problem>)) {
        return chosen_search{tabu{moves},
                             "tabu search, which suits moves that are estimated or can only be listed"};
    } else if constexpr (!sampled && startable_problem<Problem>) {
        return chosen_search{multi_start{.improve = descent{moves}},
                             "descents from many starts; with 'sample' or tabu attributes it could do more"};
    } else if constexpr (!sampled) {
        return chosen_search{descent{moves},
                             "one descent; with 'sample' or tabu attributes it could do more"};
    } else if constexpr (declared_problem<Problem>) {
        return detail::declared_recipe<Problem>::search(problem, moves);
    } else if constexpr (std::derived_from<solution_of<Problem>, reals>) {
        return detail::real_annealing(moves, keep_penalty{});
    } else if constexpr (!listed) {
        return chosen_search{adaptive_annealing{moves},
                             "adaptive annealing, as the moves can only be sampled"};
    } else {
        constexpr double annealing_share = 0.9;
        constexpr int kick = 3;
        // With no budget to fill, the usual patience would take far longer than the annealing.
        const auto soon_without_budget = [](const progress& now) {
            constexpr int patience = 20;
            return detail::stop_if(!now.budget_used && now.idle_iterations >= patience,
                                   stop_reason::idle_iterations);
        };
        return chosen_search{
            sequence{adaptive_annealing{.moves = moves, .stop = budget_share{annealing_share}},
                     ils{.perturb = random_moves{moves, kick},
                         .improve = descent{moves},
                         .stop = soon_without_budget}},
            "adaptive annealing, and then iterated local search"};
    }
}

/// The same, on the `default_moves` of a declared problem, or else on every kind of move of the problem's
/// encoding for which it has a delta.
template <part Problem>
auto default_search(const Problem& problem) {
    static_assert(detail::require_problem<Problem>());
    if constexpr (declared_problem<Problem>) {
        return detail::declared_recipe<Problem>::search(problem);
    } else {
        using priced = detail::priced_neighborhoods<Problem>;
        static_assert(
            std::tuple_size_v<priced> > 0,
            "hillwalk: default_search needs an encoding and the problem's 'cost_type delta(solution, "
            "move) const', or else a neighborhood as its second argument");
        const auto moves = std::apply([](auto... each) { return any_of(each...); }, priced{});
        if constexpr (constrained_problem<Problem> && detail::prices_move<Problem, flip_move>) {
            // Of a large subset with few members, a random move nearly always tries a hopeless item.
            const vns refill{.perturb = ruin_and_recreate{item_ruin{}, greedy_recreation{}},
                             .strongest = 3,
                             .accept = not_worse{}};
            return chosen_search{race{adaptive_annealing{moves}, refill},
                                 "a race between adaptive annealing, and ruin and greedy recreation"};
        } else {
            return default_search(problem, moves);
        }
    }
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
