#pragma once

#include <hillwalk/core/parts.hpp>

#include <cstdlib>
#include <utility>
#include <variant>

// Runs a search of either kind, an improver or a construction, with or without a solution to start from.
namespace hillwalk::detail {

// Leaves the better of the two in `kept`, and the newcomer if they tie.
template <class Problem>
void keep_unless_worse(const Problem& problem, scored<Problem>& kept, scored<Problem>&& newcomer) {
    if (!is_better(problem, kept, newcomer)) {
        kept = std::move(newcomer);
    }
}

// A search that can only construct builds a rival to `start`.
template <class Search, class Run>
scored_of<Run> search_from(const Search& search, scored_of<Run> start, Run& run) {
    if constexpr (is_variant<Search>) {
        return std::visit([&](const auto& chosen) { return search_from(chosen, std::move(start), run); },
                          search);
    } else {
        if constexpr (construction_for<Search, Run> && !improver_for<Search, Run>) {
            keep_unless_worse(run.problem(), start, construct(search, run));
        } else {
            improve_with(search, start, run);
        }
        return start;
    }
}

// An improver without a start begins at the problem's initial solution. The result is never worse than the
// start.
template <run_like Run, part Search>
scored_of<Run> run_search(const Search& search, const scored_of<Run>* start, Run& run) {
    static_assert(search_for<Search, Run>,
                  "hillwalk: a search must be an improver or a construction for this problem, such as "
                  "hillwalk::descent{neighborhood}");
    if constexpr (!search_for<Search, Run>) {
        std::abort(); // Keeps further errors from following this one.
    } else if constexpr (is_variant<Search>) {
        return std::visit([&](const auto& chosen) { return run_search(chosen, start, run); }, search);
    } else {
        if (start == nullptr) {
            if constexpr (construction_for<Search, Run>) {
                return construct(search, run);
            } else {
                const auto first = construct(initial_solution{}, run);
                return run_search(search, &first, run);
            }
        }
        auto found = search_from(search, *start, run);
        run.report(found);
        if (is_better(run.problem(), *start, found)) {
            found = *start;
        }
        return found;
    }
}

template <class Search, class Run>
scored_of<Run> search_from_scratch(const Search& search, Run& run) {
    return run_search(search, nullptr, run);
}

} // namespace hillwalk::detail
