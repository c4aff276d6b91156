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

/// One instance of an `experiment`.
template <problem_like Problem>
struct named_instance {
    /// What the report calls it.
    std::string name;
    /// The problem to solve.
    Problem problem;
    /// A cost to reach. The report has the time that each run took to match it.
    std::optional<cost_of<Problem>> target{};
};

template <problem_like Problem>
named_instance(std::string, Problem) -> named_instance<Problem>;
template <problem_like Problem, std::convertible_to<cost_of<Problem>> Cost>
named_instance(std::string, Problem, Cost) -> named_instance<Problem>;

/// One contestant of an `experiment`.
template <part Search>
struct named_search {
    std::string name; ///< What the report calls it.
    Search search;    ///< A search, or a recipe that makes one for each instance.
};

/// How long and how often an `experiment` runs each search on each instance.
struct experiment_options {
    /// The time limit of each run.
    std::optional<std::chrono::duration<double>> time{};
    /// The iteration limit of each run.
    std::optional<std::int64_t> iterations{};
    /// How many runs, each with another seed. At least 1.
    int seeds = 10;
    /// The seed of the first run. The others count up from it.
    std::uint64_t first_seed = 1;
    /// Whether a run ends at its instance's target. That saves time, but the costs then say little.
    bool stop_at_target = false;
};

namespace detail {

template <class Problem, class Search>
hillwalk::trial<cost_of<Problem>> run_trial(const named_instance<Problem>& instance, Search search,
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

/// Compares searches: runs every one on every instance with every seed. The searches take turns, so that a
/// change in the machine's speed affects them all. Throws `invalid_setting` for fewer than 1 seed, and
/// whatever `solve` throws.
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
