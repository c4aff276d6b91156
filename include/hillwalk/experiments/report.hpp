#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/observers/detail/text.hpp>

#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

namespace hillwalk {
namespace detail {

// A cost in the user's units, for averages.
template <class Cost>
double plain_value(const Cost& cost) {
    return as_number(cost);
}
template <class Number>
double plain_value(const maximized<Number>& cost) {
    return static_cast<double>(cost.value);
}
template <class First, class Second>
double plain_value(const lexicographic<First, Second>& cost) {
    return plain_value(cost.second);
}

inline std::optional<double> mean_of(const std::vector<double>& values) {
    if (values.empty()) {
        return std::nullopt;
    }
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

inline std::optional<double> deviation_of(const std::vector<double>& values) {
    if (values.size() < 2) {
        return std::nullopt;
    }
    const double mean = *mean_of(values);
    double squares = 0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
    }
    return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

inline std::string optional_text(std::optional<double> value, int digits) {
    return value ? rounded_text(*value, digits) : "";
}

} // namespace detail

/// One run of an experiment.
template <cost_like Cost>
struct trial {
    /// The run's seed.
    std::uint64_t seed = 0;
    /// The cost of its best solution. Empty if it found no feasible one.
    std::optional<Cost> cost{};
    /// The iterations that it made.
    std::int64_t iterations = 0;
    /// The time that it took.
    double seconds = 0;
    /// When it first matched the instance's target. Empty if it never did, or there is none.
    std::optional<double> seconds_to_target{};
};

/// One search on one instance, over all seeds. The figures on costs are of the feasible runs; the mean and
/// the deviation of a lexicographic cost are those of its second part.
template <cost_like Cost>
struct series {
    std::string instance;              ///< The instance's name.
    std::string search;                ///< The search's name.
    std::vector<trial<Cost>> trials{}; ///< The runs, in the order of their seeds.
    std::optional<Cost> target{};      ///< The instance's target cost, if it has one.

    /// The best cost of any run. Empty if none was feasible.
    [[nodiscard]] std::optional<Cost> best() const {
        std::optional<Cost> lowest;
        for (const auto& run : trials) {
            if (run.cost && (!lowest || *run.cost < *lowest)) {
                lowest = run.cost;
            }
        }
        return lowest;
    }
    /// The mean cost. Empty if no run was feasible.
    [[nodiscard]] std::optional<double> mean() const { return detail::mean_of(costs()); }
    /// The sample standard deviation of the costs, which needs two feasible runs.
    [[nodiscard]] std::optional<double> deviation() const { return detail::deviation_of(costs()); }
    /// How many runs found a feasible solution.
    [[nodiscard]] int feasible_runs() const { return static_cast<int>(costs().size()); }
    /// How many runs matched the target.
    [[nodiscard]] int reached_target() const { return static_cast<int>(times().size()); }
    /// The mean time to the target, over the runs that matched it.
    [[nodiscard]] std::optional<double> seconds_to_target() const { return detail::mean_of(times()); }

private:
    [[nodiscard]] std::vector<double> costs() const { return present(&trial<Cost>::cost); }
    [[nodiscard]] std::vector<double> times() const { return present(&trial<Cost>::seconds_to_target); }

    [[nodiscard]] std::vector<double> present(auto member) const {
        std::vector<double> values;
        for (const auto& run : trials) {
            if (run.*member) {
                values.push_back(detail::plain_value(*(run.*member)));
            }
        }
        return values;
    }
};

/// The results of an `experiment`.
template <cost_like Cost>
struct experiment_report {
    std::vector<series<Cost>> rows; ///< A series for each instance and search: by instance, then by search.

    /// A summary of each series, as text in aligned columns.
    [[nodiscard]] std::string table() const { return detail::aligned_text(summary(8), 2); }
    /// The same summary as comma-separated values, with a header line.
    [[nodiscard]] std::string csv() const { return detail::comma_separated(summary(12)); }

    /// Comma-separated values with a row for each run, for statistical tests and time-to-target plots.
    [[nodiscard]] std::string trials_csv() const {
        detail::text_rows cells{
            {"instance", "search", "seed", "cost", "iterations", "seconds", "seconds_to_target"}};
        for (const auto& row : rows) {
            for (const auto& run : row.trials) {
                cells.push_back({row.instance, row.search, std::to_string(run.seed),
                                 run.cost ? detail::cost_text(*run.cost) : "", std::to_string(run.iterations),
                                 detail::rounded_text(run.seconds, 6),
                                 detail::optional_text(run.seconds_to_target, 6)});
            }
        }
        return detail::comma_separated(cells);
    }

private:
    [[nodiscard]] detail::text_rows summary(int digits) const {
        detail::text_rows cells{{"instance", "search", "runs", "feasible", "best", "mean", "deviation",
                                 "reached_target", "seconds_to_target"}};
        for (const auto& row : rows) {
            const auto best = row.best();
            cells.push_back({row.instance, row.search, std::to_string(row.trials.size()),
                             std::to_string(row.feasible_runs()),
                             best ? detail::cost_text(*best, digits) : "",
                             detail::optional_text(row.mean(), digits),
                             detail::optional_text(row.deviation(), digits - 2),
                             row.target ? std::to_string(row.reached_target()) : "",
                             detail::optional_text(row.seconds_to_target(), 3)});
        }
        return cells;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
