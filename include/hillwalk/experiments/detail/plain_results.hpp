#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/experiments/report.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

// The results of an experiment without the type of their costs, so that tables and plots are no templates.
namespace hillwalk::experiments::detail {

// A cost as a number for each level, where lower is better. It is empty where there is no cost.
using cost_levels = std::vector<double>;

inline constexpr double no_gap = std::numeric_limits<double>::infinity();

struct plain_point {
    double spent;
    cost_levels cost;
};

struct plain_run {
    std::uint64_t seed;
    cost_levels cost;
    std::optional<std::string> error;
    double spent;
    std::vector<plain_point> course;
};

struct plain_series {
    std::vector<plain_run> runs{};
    std::optional<search_profile> profile{};
    std::size_t infeasible = 0;
    std::size_t errors = 0;
    cost_levels mean{}; // Of the feasible runs.

    [[nodiscard]] std::size_t failed() const { return infeasible + errors; }
};

// The cost from which gaps are measured.
struct reference_cost {
    cost_levels cost{};
    std::string text{};
    bool is_best_known = false;
};

struct plain_instance {
    std::string name;
    reference_cost best_known{};
    reference_cost best_found{};
    cost_levels target{};
    std::vector<plain_series> of_search{};
};

struct plain_results {
    std::vector<std::string> searches{};
    std::vector<plain_instance> instances{};
    experiment_setup setup{};
    std::size_t levels = 1;
    bool exact = false; // Whether costs are free of rounding noise.
    std::string costs_table{};
    std::string runs_csv{};

    // The first level on which two costs do not tie, or else the number of levels.
    [[nodiscard]] std::size_t deciding_level(const cost_levels& one, const cost_levels& other) const {
        std::size_t level = 0;
        while (level < levels && (exact ? one[level] == other[level] : ties(one[level], other[level]))) {
            ++level;
        }
        return level;
    }

    [[nodiscard]] bool is_better(const cost_levels& one, const cost_levels& other) const {
        const std::size_t level = deciding_level(one, other);
        return level < levels && one[level] < other[level];
    }

    // A gap on one level means nothing between costs that differ on a higher one. So a best known cost that
    // was beaten there gives way to the best found.
    [[nodiscard]] const reference_cost& reference(const plain_instance& instance, std::size_t level) const {
        const cost_levels& known = instance.best_known.cost;
        const cost_levels& found = instance.best_found.cost;
        const bool outdated = !known.empty() && !found.empty() && is_better(found, known) &&
                              deciding_level(found, known) < level;
        return known.empty() || outdated ? instance.best_found : instance.best_known;
    }
};

template <class Cost>
cost_levels levels_of(const std::optional<Cost>& cost) {
    if (!cost) {
        return {};
    }
    const auto numbers = as_numbers(*cost);
    return {numbers.begin(), numbers.end()};
}

// A run that was stopped at the target has passed it by chance, and might have gone much further. So all such
// runs count as having the target's cost, and tie.
template <class Cost>
series<Cost> cut_at_target(series<Cost> row) {
    const auto cut = [&](Cost& cost) { cost = row.target && cost < *row.target ? *row.target : cost; };
    for (trial<Cost>& run : row.trials) {
        if (run.cost) {
            cut(*run.cost);
        }
        for (course_point<Cost>& point : run.course) {
            cut(point.cost);
        }
    }
    return row;
}

// Tables and sentences must tell the searches apart. One without a name, or with another's, gets its number.
inline std::vector<std::string> distinct_names(const std::vector<std::string>& given) {
    std::vector<std::string> names = given;
    for (std::size_t index = 0; index < names.size(); ++index) {
        const std::string numbered = "search " + std::to_string(index);
        if (given[index].empty()) {
            names[index] = numbered;
        } else if (std::count(given.begin(), given.end(), given[index]) > 1) {
            names[index] += " (" + numbered + ')';
        }
    }
    return names;
}

inline void summarize(plain_series& made, const plain_results& all) {
    for (const plain_run& run : made.runs) {
        if (run.cost.empty()) {
            ++(run.error ? made.errors : made.infeasible);
            continue;
        }
        made.mean.resize(all.levels);
        for (std::size_t level = 0; level < all.levels; ++level) {
            check_setting(std::isfinite(run.cost[level]), "comparison: a run has a cost that is not finite");
            made.mean[level] += run.cost[level];
        }
    }
    for (double& sum : made.mean) {
        sum /= static_cast<double>(made.runs.size() - made.failed());
    }
}

template <class Cost>
plain_series plain_series_of(const series<Cost>& row, budget_measure measure) {
    plain_series made{.profile = row.profile};
    for (const trial<Cost>& run : row.trials) {
        made.runs.push_back({run.seed,
                             levels_of(run.cost),
                             run.error,
                             spent_by(measure, run.seconds, run.iterations, run.evaluations),
                             {}});
        plain_run& added = made.runs.back();
        for (const course_point<Cost>& point : run.course) {
            added.course.push_back({point.spent, levels_of<Cost>(point.cost)});
        }
        // Of a run that was made elsewhere, only the end may be known.
        if (run.cost && run.course.empty()) {
            added.course.push_back({added.spent, added.cost});
        }
    }
    return made;
}

template <class Cost>
plain_results plain_results_of(const experiment_report<Cost>& report) {
    const std::vector<series<Cost>>& rows = report.rows;
    check_setting(!rows.empty(), "comparison: the experiment has no results");
    plain_results all{.setup = report.setup,
                      .levels = level_count<Cost>,
                      .exact = exact_cost<Cost>,
                      .costs_table = report.table(),
                      .runs_csv = report.trials_csv()};
    const std::size_t stated = report.setup.searches.size();
    for (std::size_t row = 0;
         row < rows.size() && rows[row].instance == rows[0].instance && (stated == 0 || row < stated);
         ++row) {
        all.searches.push_back(rows[row].search);
    }
    const char* const uneven = "comparison: every search needs a run on every instance";
    check_setting(rows.size() % all.searches.size() == 0, uneven);
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const series<Cost>& row = rows[index];
        if (index % all.searches.size() == 0) {
            const cost_levels known = levels_of(row.best_known);
            check_setting(
                std::all_of(known.begin(), known.end(), [](double level) { return std::isfinite(level); }),
                "comparison: a best known cost is not finite");
            all.instances.push_back(
                {.name = row.instance,
                 .best_known = {known, row.best_known ? cost_text(*row.best_known, 10) : "", true},
                 .target = levels_of(row.target)});
        }
        plain_instance& instance = all.instances.back();
        check_setting(!row.trials.empty() && row.instance == instance.name &&
                          row.search == all.searches[instance.of_search.size()],
                      uneven);
        instance.of_search.push_back(
            plain_series_of(report.setup.stops_at_target() ? cut_at_target(row) : row, report.setup.measure));
        summarize(instance.of_search.back(), all);
        if (const std::optional<Cost> best = row.best();
            best &&
            (instance.best_found.cost.empty() || all.is_better(levels_of(best), instance.best_found.cost))) {
            instance.best_found = {levels_of(best), cost_text(*best, 10)};
        }
    }
    all.searches = distinct_names(all.searches);
    return all;
}

} // namespace hillwalk::experiments::detail
