#pragma once

#include <hillwalk/declared/bottleneck.hpp>
#include <hillwalk/declared/default_moves.hpp>
#include <hillwalk/declared/focused.hpp>
#include <hillwalk/declared/row_weights.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/recipes/detail/budget_fitting.hpp>
#include <hillwalk/recipes/detail/declared_recipe.hpp>
#include <hillwalk/recipes/detail/group_searches.hpp>
#include <hillwalk/recipes/detail/order_race.hpp>
#include <hillwalk/recipes/detail/real_annealing.hpp>
#include <hillwalk/search/adaptive_annealing.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/race.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/simulated_annealing.hpp>
#include <hillwalk/search/tabu.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

// What `default_search` makes of a declared problem.
namespace hillwalk::recipes::detail {

template <class Problem, class Encoding>
concept encoded_as = std::derived_from<solution_of<Problem>, Encoding>;

// The encoding is a `together` of several.
template <class Problem>
concept has_members = requires { solution_of<Problem>::member_count; };

template <class Problem>
inline constexpr bool is_tour =
    encoded_as<Problem, permutation> &&
    Problem::all_parts([]<class Part>() { return sequence_term<typename Part::term_type>; });

// Each part of an `any_of` is focused by itself, so that annealing can still take them in turns.
template <class Problem, class Neighborhood>
auto focused_if_possible(const Neighborhood& moves) {
    if constexpr (has_parts<Neighborhood>) {
        return std::apply([](const auto&... parts) { return any_of(focused_if_possible<Problem>(parts)...); },
                          moves.parts());
    } else if constexpr (Problem::has_constraints && itemized_for<Neighborhood, Problem> &&
                         samplable_at_for<Neighborhood, Problem>) {
        return focused{moves};
    } else {
        return moves;
    }
}

// About how many of the default moves there are for each item.
template <class Problem>
double moves_per_item(const Problem& problem) {
    constexpr double near_moves_per_item = 20;
    const double half_of_items = problem.encoding().size() / 2.0;
    if constexpr (encoded_as<Problem, subset>) {
        return Problem::has_constraints || interchanging_problem<Problem>
                   ? 1 + std::min(half_of_items, near_moves_per_item)
                   : 1;
    } else if constexpr (is_tour<Problem>) {
        return near_moves_per_item;
    } else if constexpr (encoded_as<Problem, assignment>) {
        return 1 + half_of_items + problem.encoding().value_count();
    } else {
        return 1 + half_of_items;
    }
}

template <class Problem, class Neighborhood>
auto declared_annealing(const Problem& problem, const Neighborhood& moves) {
    using penalty = std::conditional_t<Problem::has_constraints, row_weights, keep_penalty>;
    if constexpr (encoded_as<Problem, reals>) {
        return real_annealing(focused_if_possible<Problem>(moves), penalty{});
    } else {
        // A sweep tries as many moves as there are. A cooling begins where a sweep unsettles a good share of
        // the items, and ends where it unsettles one at most.
        constexpr double first_climbs_per_item = 1.5;
        constexpr double last_climbs = 1.0;
        constexpr double highest_rate = 0.1;
        // A longer cooling gains less than a new one does.
        constexpr double most_sweeps = 10'000;
        constexpr int moves_per_iteration = 1000;
        const double width = moves_per_item(problem);
        const double sweep = width * std::max(1, problem.encoding().size());
        const double start_uphill_share = std::min(highest_rate, first_climbs_per_item / width);
        constexpr double least_fall = 10;
        // An iteration passes through many solutions, so few need end feasible.
        penalty weights;
        if constexpr (Problem::has_constraints) {
            constexpr double iterations_for_each_feasible = 30;
            weights.fall = iterations_for_each_feasible;
        }
        return chosen_search{adaptive_annealing{.moves = focused_if_possible<Problem>(moves),
                                                .start_uphill_share = start_uphill_share,
                                                .end_uphill_share = std::min(start_uphill_share / least_fall,
                                                                             last_climbs / sweep),
                                                .longest = most_sweeps * sweep / moves_per_iteration,
                                                .moves_per_iteration = moves_per_iteration,
                                                .penalty = weights},
                             Problem::has_constraints
                                 ? "adaptive annealing, with a weight for each row of each constraint"
                                 : "adaptive annealing"};
    }
}

// Weights hover where breaking a row just fails to pay on the objective's largest scale, and their swings
// drown any finer one. So where there are several scales, the end of the budget goes to an annealing that
// stays feasible, for each of the finer ones. `leave(search, share, left)` has the weighted search stop after
// a share of the budget that is left.
template <class Problem, class Neighborhood, class Search>
auto with_finer_scales(const Problem& problem, const Neighborhood& moves, chosen_search<Search> weighted,
                       auto leave) {
    const std::vector<double> finer(problem.scales().begin() + 1, problem.scales().end());

    const auto search = [=, first = std::move(weighted.search)](auto& current, auto& run) {
        constexpr double weighted_share = 0.8;
        constexpr double hot = 0.35; // Of the scale.
        constexpr double cold = 0.04;
        // Most moves would break a row, and are refused at once.
        constexpr int moves_per_iteration = 20'000;
        improve_with(finer.empty() ? first : leave(first, weighted_share, run.budget_left().share), current,
                     run);
        for (std::size_t scale = 0; scale < finer.size(); ++scale) {
            simulated_annealing<Neighborhood>{
                .moves = moves,
                .start_temperature = hot * finer[scale],
                .end_temperature = cold * finer[scale],
                .moves_per_iteration = moves_per_iteration,
                .stop = budget_share{run.budget_left().share / static_cast<double>(finer.size() - scale)}}(
                current, run);
        }
    };
    return chosen_search{search, weighted.description +
                                     (finer.empty() ? "" : ", and last an annealing of the smaller costs")};
}

template <class Problem, class Neighborhood>
auto search_by_annealing(const Problem& problem, const Neighborhood& moves) {
    auto annealing = declared_annealing(problem, moves);
    if constexpr (Problem::has_constraints && Problem::has_objective && !encoded_as<Problem, reals>) {
        return with_finer_scales(problem, moves, std::move(annealing),
                                 [](auto search, double share, double left) {
                                     search.stop = budget_share{share * left};
                                     return search;
                                 });
    } else {
        return annealing;
    }
}

// The search that changes one item or two at a time.
template <class Problem, class Neighborhood>
auto search_by_items(const Problem& problem, [[maybe_unused]] const Neighborhood& moves) {
    constexpr bool ordered = pricing_for<Problem, insert_move>;
    if constexpr (bottleneck_problem<Problem>) {
        return chosen_search{race{bottleneck_search{}, declared_annealing(problem, moves).search},
                             "a race between a search that weights the largest rows, and adaptive annealing"};
    } else if constexpr (!Problem::has_constraints || encoded_as<Problem, reals> || has_members<Problem> ||
                         (ordered && !Problem::prefers_swaps)) {
        return search_by_annealing(problem, moves);
    } else if constexpr (Problem::has_objective) {
        chosen_search both{race{weighting{}, declared_annealing(problem, moves).search},
                           "a race between weighting local search and adaptive annealing, each with a "
                           "weight for each row of each constraint"};
        return with_finer_scales(problem, moves, std::move(both),
                                 [](auto search, double share, double /*left*/) {
                                     search.share = share;
                                     return search;
                                 });
    } else {
        // Without weights, tabu search is far better where all rows are alike, as in a random graph.
        const tabu conflicts{.moves = single_item_moves<Problem>(),
                             .tenure = conflict_tenure{},
                             .candidates = conflict_scan{}};
        constexpr double trial = 0.2;
        return chosen_search{
            race{conflicts, weighting{}, trial},
            "a race between tabu search on the items of broken rows and weighting local search"};
    }
}

// Where a group has a price of its own, or only some may be used, the choice of the groups comes first.
template <class Problem, class Neighborhood>
auto declared_search(const Problem& problem, const Neighborhood& moves) {
    auto by_items = search_by_items(problem, moves);
    if constexpr (Problem::prices_groups || (Problem::limits_groups && Problem::has_objective)) {
        // Under a limit on the groups, no search by items can exchange one for another.
        const double most_of_budget = problem.counts_groups() ? 0.8 : 0.4;
        constexpr double cooling = 100;
        constexpr std::int64_t idle_for_each_group = 200;
        // Between choices that tie on the large costs, the small ones must decide.
        const double coldest = std::min(problem.typical_change() / cooling, problem.scales().back() / 4);
        const bool pays = Problem::prices_groups || problem.counts_groups();
        const lns by_groups{
            .ruin = group_ruin{},
            .recreate = greedy_recreation{},
            .accept = metropolis{problem.typical_change(), coldest},
            .stop = budget_share{most_of_budget} ||
                    idle_iterations{pays ? idle_for_each_group * problem.encoding().group_count() : 0}};
        return chosen_search{
            sequence{by_groups, std::move(by_items.search)},
            (pays ? "large neighborhood search that opens and closes groups, and then " : "") +
                by_items.description};
    } else {
        return by_items;
    }
}

template <class Problem>
inline constexpr bool has_opaque_objective = Problem::any_part([]<class Part>() {
    return Part::role != term_role::constraint && opaque_term<typename Part::term_type>;
});

// Under constraints, the weighted searches gain from their first moves on, so a climb pays only where the
// objective may be slow to compute.
template <class Problem, class Neighborhood, class Search>
auto fitted_to_budget([[maybe_unused]] const Neighborhood& moves, chosen_search<Search> thorough) {
    if constexpr (Problem::has_constraints && has_opaque_objective<Problem> && encoded_as<Problem, subset>) {
        // The weighted searches try many moves for each that they make, and each try may call the function.
        return after_a_climb<true>(moves, std::move(thorough), {.tries = 3'000'000});
    } else if constexpr ((!Problem::has_constraints && !bottleneck_problem<Problem>) ||
                         has_opaque_objective<Problem>) {
        return after_a_climb < !Problem::has_constraints &&
               !Problem::prices_groups > (moves, std::move(thorough));
    } else {
        return made_cancellable(std::move(thorough));
    }
}

template <declared_problem Problem>
struct declared_recipe<Problem> {
    static auto search(const Problem& problem) {
        const auto moves = default_moves(problem);
        auto chosen = after_packing(problem, declared_search(problem, moves));
        return fitted_to_budget<Problem>(moves, after_partitioning(problem, std::move(chosen)));
    }
    static auto search(const Problem& problem)
        requires(raceable_order<Problem> && !Problem::has_constraints && has_opaque_objective<Problem>)
    {
        const auto moves = default_moves(problem);
        return raced_orders(moves, declared_annealing(problem, moves).search);
    }
    static auto search(const Problem& problem, const auto& moves) {
        return fitted_to_budget<Problem>(moves, search_by_annealing(problem, moves));
    }
};

} // namespace hillwalk::recipes::detail
