#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/experiments/report.hpp>
#include <hillwalk/recipes/recipe.hpp>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace hillwalk {

template <problem_like Problem>
struct named_instance {
    std::string name;
    Problem problem;
    std::optional<cost_of<Problem>> target{}; ///< The time at which a run first matches it is recorded.
};

template <problem_like Problem>
named_instance(std::string, Problem) -> named_instance<Problem>;
template <problem_like Problem, std::convertible_to<cost_of<Problem>> Cost>
named_instance(std::string, Problem, Cost) -> named_instance<Problem>;

/// A search, or a recipe that makes one for each instance.
template <part Search>
struct named_search {
    std::string name;
    Search search;
};

struct experiment_options {
    std::optional<std::chrono::duration<double>> time{}; ///< For each run.
    std::optional<std::int64_t> iterations{};
    int seeds = 10;
    std::uint64_t first_seed = 1;
    bool stop_at_target = false; ///< Saves time, but the costs then say little.
};

namespace detail {

template <class Problem, class Search>
trial<cost_of<Problem>> run_trial(const named_instance<Problem>& instance, Search search,
                                  const experiment_options& options, std::uint64_t seed) {
    if constexpr (recipe_for<Search, Problem>) {
        return run_trial(instance, search(instance.problem), options, seed);
    } else {
        std::optional<double> reached;
        const auto watch = [&](const new_best<Problem>& event) {
            if (!reached && instance.target && !improves(*instance.target, event.cost)) {
                reached = event.seconds;
            }
        };
        const auto found = solve(instance.problem, search,
                                 {.time = options.time,
                                  .iterations = options.iterations,
                                  .target = options.stop_at_target ? instance.target : std::nullopt,
                                  .seed = seed},
                                 watch);
        return {seed, found ? std::optional(found.cost) : std::nullopt, found.iterations, found.seconds,
                reached};
    }
}

} // namespace detail

/// Runs every search on every instance with every seed. The searches take turns, so that a change in the
/// machine's speed meets them all.
template <problem_like Problem, part... Searches>
experiment_report<cost_of<Problem>> experiment(const std::vector<named_instance<Problem>>& instances,
                                               const experiment_options& options,
                                               const named_search<Searches>&... searches) {
    static_assert(sizeof...(Searches) > 0, "hillwalk: an experiment needs a named_search");
    detail::check_setting(options.seeds > 0, "experiment: seeds must be at least 1");
    experiment_report<cost_of<Problem>> report;
    for (const auto& instance : instances) {
        const std::size_t first_row = report.rows.size();
        (report.rows.push_back({instance.name, searches.name, {}, instance.target}), ...);
        for (int count = 0; count < options.seeds; ++count) {
            const std::uint64_t seed = options.first_seed + static_cast<std::uint64_t>(count);
            std::size_t row = first_row;
            (report.rows[row++].trials.push_back(detail::run_trial(instance, searches.search, options, seed)),
             ...);
        }
    }
    return report;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
