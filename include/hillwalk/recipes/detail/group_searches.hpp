#pragma once

#include <hillwalk/declared/group_elimination.hpp>
#include <hillwalk/declared/neighbor_groups.hpp>
#include <hillwalk/declared/row_weights.hpp>
#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/search/adaptive_annealing.hpp>
#include <hillwalk/search/any_of.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

// What `default_search` runs first on an assignment whose groups are nearly full, where few single moves
// gain.
namespace hillwalk::recipes::detail {

template <class First, class Search>
auto after_optional(std::optional<First> first, const std::string& description, chosen_search<Search> rest) {
    const auto search = [first, then = std::move(rest.search)](auto& current, auto& run) {
        if (first) {
            improve_with(*first, current, run);
        }
        improve_with(then, current, run);
    };
    return chosen_search{search, (first ? description + ", and then " : "") + rest.description};
}

template <class Problem, class Search>
auto after_packing([[maybe_unused]] const Problem& problem, chosen_search<Search> rest) {
    if constexpr (Problem::prices_groups && Problem::limits_groups && !bottleneck_problem<Problem>) {
        // The other searches are as good on a small packing, but cannot finish a large one.
        constexpr double share = 0.9;
        const group_elimination first{budget_share{share} ||
                                      idle_iterations{10 + (problem.encoding().size() / 10)}};
        return after_optional(is_packing(problem) ? std::optional(first) : std::nullopt,
                              "the elimination of groups by ejection chains", std::move(rest));
    } else {
        return rest;
    }
}

template <class Problem, class Search>
auto after_partitioning([[maybe_unused]] const Problem& problem, chosen_search<Search> rest) {
    if constexpr (linked_problem<Problem> && Problem::limits_groups) {
        constexpr double share = 0.8;
        constexpr int moves_per_iteration = 1000;
        // A longer cooling gains less than a new one does.
        constexpr double tries_for_each_item = 1000;
        const double longest =
            std::max(100.0, tries_for_each_item * problem.encoding().size() / moves_per_iteration);
        // On a small graph that leaves most of the budget to the longer coolings of the other searches.
        constexpr double idle_coolings = 15;
        const neighbor_groups moves(problem);
        const adaptive_annealing first{
            .moves = moves,
            .start_uphill_share = 0.15,
            .end_uphill_share = 0.007,
            .longest = longest,
            .moves_per_iteration = moves_per_iteration,
            .penalty = row_weights{.fall = 30},
            .stop =
                budget_share{share} || idle_iterations{static_cast<std::int64_t>(idle_coolings * longest)}};
        return after_optional(moves.attract(problem) ? std::optional(first) : std::nullopt,
                              "an annealing of the borders between the groups", std::move(rest));
    } else {
        return rest;
    }
}

} // namespace hillwalk::recipes::detail
