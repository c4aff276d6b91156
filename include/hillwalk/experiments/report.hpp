#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/level_cost.hpp>
#include <hillwalk/experiments/detail/borrowed.hpp>
#include <hillwalk/io/escape.hpp>
#include <hillwalk/observers/detail/text.hpp>
#include <hillwalk/observers/operator_statistics.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace hillwalk {
namespace experiments::detail {

// A cost in the user's units, for averages.
template <class Cost>
double plain_value(const Cost& cost) {
    return as_number(cost);
}
template <class Number>
double plain_value(const maximized<Number>& cost) {
    return static_cast<double>(cost.value);
}
template <bool Maximized>
double plain_value(const level_cost<Maximized>& cost) {
    return cost.value;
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

} // namespace experiments::detail

/// What the course of a run is measured in: the time of its budget, or else what its budget counts.
enum class budget_measure : std::uint8_t {
    seconds,           ///< Of wall time.
    processor_seconds, ///< Of the processor time of the run's own threads.
    iterations,        ///< Of the outermost search.
    evaluations        ///< As `run_context::evaluations` counts them.
};

namespace experiments::detail {

inline double spent_by(budget_measure measure, double seconds, std::int64_t iterations,
                       std::int64_t evaluations) {
    if (measure == budget_measure::iterations || measure == budget_measure::evaluations) {
        return static_cast<double>(measure == budget_measure::iterations ? iterations : evaluations);
    }
    return seconds;
}

} // namespace experiments::detail

/// A new best solution in the course of a run.
template <cost_like Cost>
struct course_point {
    double spent = 0; ///< When it was found, in the experiment's `budget_measure`.
    Cost cost{};      ///< Its cost.
};

/// One run of an experiment.
template <cost_like Cost>
struct trial {
    /// The run's seed.
    std::uint64_t seed = 0;
    /// The cost of its best solution. Empty if it found no feasible one.
    std::optional<Cost> cost{};
    /// The iterations that it made.
    std::int64_t iterations = 0;
    /// The time that it took: processor time under such a budget, and else wall time.
    double seconds = 0;
    /// When it first matched the instance's target. Empty if it never did, or there is none.
    std::optional<double> seconds_to_target{};
    /// The evaluations that it made.
    std::int64_t evaluations = 0;
    /// The message of the exception that ended it, if one did. It then has no cost.
    std::optional<std::string> error{};
    /// How its best cost fell. Of the solutions that come within 1% of each other in time, only the last is
    /// kept.
    std::vector<course_point<Cost>> course{};

    // Unless this is asked first, g++ 12 crashes on a list of trials in braces.
    static_assert(std::is_nothrow_default_constructible_v<std::vector<course_point<Cost>>>);
};

/// What the operators of a search did in one run.
struct search_profile {
    double seconds = 0;                            ///< The time of that run.
    std::vector<operator_statistics::row> parts{}; ///< The figures of each operator.
};

/// One search on one instance, over all seeds. The figures on costs are of the feasible runs; the mean and
/// the deviation of a lexicographic cost are those of its second part.
template <cost_like Cost>
struct series {
    std::string instance;                    ///< The instance's name.
    std::string search;                      ///< The search's name.
    std::vector<trial<Cost>> trials{};       ///< The runs, in the order of their seeds.
    std::optional<Cost> target{};            ///< The instance's target cost, if it has one.
    std::optional<Cost> best_known{};        ///< The instance's best known cost, if it has one.
    std::optional<search_profile> profile{}; ///< From a further run, if the option `profile` asks for one.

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
    [[nodiscard]] std::optional<double> mean() const { return experiments::detail::mean_of(costs()); }
    /// The sample standard deviation of the costs, which needs two feasible runs.
    [[nodiscard]] std::optional<double> deviation() const {
        return experiments::detail::deviation_of(costs());
    }
    /// How many runs found a feasible solution.
    [[nodiscard]] int feasible_runs() const { return static_cast<int>(costs().size()); }
    /// How many runs ended with an exception.
    [[nodiscard]] int errors() const {
        int count = 0;
        for (const auto& run : trials) {
            count += run.error ? 1 : 0;
        }
        return count;
    }
    /// How many runs matched the target.
    [[nodiscard]] int reached_target() const { return static_cast<int>(times().size()); }
    /// The mean time to the target, over the runs that matched it.
    [[nodiscard]] std::optional<double> seconds_to_target() const {
        return experiments::detail::mean_of(times());
    }

private:
    [[nodiscard]] std::vector<double> costs() const { return present(&trial<Cost>::cost); }
    [[nodiscard]] std::vector<double> times() const { return present(&trial<Cost>::seconds_to_target); }

    [[nodiscard]] std::vector<double> present(auto member) const {
        std::vector<double> values;
        for (const auto& run : trials) {
            if (run.*member) {
                values.push_back(experiments::detail::plain_value(*(run.*member)));
            }
        }
        return values;
    }
};

/// What a reader needs to know to repeat an experiment.
struct experiment_setup {
    /// One thing to know.
    struct fact {
        std::string name;  ///< What it is about, such as "seeds".
        std::string value; ///< Its value in words, such as "1 to 10".
    };
    std::vector<fact> settings{}; ///< The budgets, the seeds, the release and the compiler.
    std::vector<fact> searches{}; ///< Each search's name, with its parts and settings.
    budget_measure measure = budget_measure::seconds; ///< What the runs' courses are measured in.
    int threads = 1;                                  ///< The most runs that were made side by side.

    /// Whether the `settings` say that a run ended at its instance's target.
    [[nodiscard]] bool stops_at_target() const {
        return std::any_of(settings.begin(), settings.end(), [](const fact& setting) {
            return setting.name == "stop at target" && setting.value == "yes";
        });
    }
};

/// The results of an `experiment`. A `comparison` makes gaps, tests and plots of them.
template <cost_like Cost>
struct experiment_report {
    std::vector<series<Cost>> rows; ///< A series for each instance and search: by instance, then by search.
    experiment_setup setup{};       ///< How they were made.

    /// A summary of each series, as text in aligned columns. The first error of each series follows.
    [[nodiscard]] std::string table() const {
        detail::text_rows cells = summary(8);
        for (auto& line : cells) {
            line[0] = io::printable(line[0]);
            line[1] = io::printable(line[1]);
        }
        std::string text = detail::aligned_text(cells, 2);
        for (const auto& row : rows) {
            for (const auto& run : row.trials) {
                if (run.error) {
                    text += io::printable(row.search + " threw on " + row.instance + " with the seed " +
                                          std::to_string(run.seed) + ": " + *run.error) +
                            '\n';
                    break;
                }
            }
        }
        return text;
    }
    /// The same summary as comma-separated values, with a header line.
    [[nodiscard]] std::string csv() const { return detail::comma_separated(summary(12), 2); }

    /// Comma-separated values with a row for each run.
    [[nodiscard]] std::string trials_csv() const {
        detail::text_rows cells{{"instance", "search", "seed", "cost", "iterations", "seconds",
                                 "seconds_to_target", "evaluations", "status", "error"}};
        for (const auto& row : rows) {
            for (const auto& run : row.trials) {
                cells.push_back({row.instance, row.search, std::to_string(run.seed),
                                 run.cost ? detail::cost_text(*run.cost) : "", std::to_string(run.iterations),
                                 detail::rounded_text(run.seconds, 6),
                                 experiments::detail::optional_text(run.seconds_to_target, 6),
                                 std::to_string(run.evaluations),
                                 run.error ? "error" : (run.cost ? "feasible" : "infeasible"),
                                 detail::spreadsheet_text(run.error.value_or(""))});
            }
        }
        return detail::comma_separated(cells, 2);
    }

private:
    [[nodiscard]] detail::text_rows summary(int digits) const {
        detail::text_rows cells{{"instance", "search", "runs", "feasible", "best", "mean", "deviation",
                                 "reached_target", "seconds_to_target", "errors"}};
        for (const auto& row : rows) {
            const auto best = row.best();
            cells.push_back({row.instance, row.search, std::to_string(row.trials.size()),
                             std::to_string(row.feasible_runs()),
                             best ? detail::cost_text(*best, digits) : "",
                             experiments::detail::optional_text(row.mean(), digits),
                             experiments::detail::optional_text(row.deviation(), digits - 2),
                             row.target ? std::to_string(row.reached_target()) : "",
                             experiments::detail::optional_text(row.seconds_to_target(), 3),
                             std::to_string(row.errors())});
        }
        return cells;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
