#pragma once

#include <hillwalk/core/figure.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/experiments/detail/clocks.hpp>
#include <hillwalk/experiments/options.hpp>
#include <hillwalk/experiments/report.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/any_search.hpp>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>

// One run of an experiment, and what is recorded of it.
namespace hillwalk::experiments::detail {

template <class Search>
std::string parts_in_words(const Search& search) {
    return part_name(search);
}

template <class Problem, class Engine>
std::string parts_in_words(const any_search<Problem, Engine>& search) {
    return hillwalk::detail::name_in_words(search.type(), nullptr, hillwalk::detail::levels_of_a_search);
}

// A `named_search` without its type, so that all that follows is compiled once for a problem.
template <class Problem>
struct contestant {
    using prepared = std::function<result<Problem>(solve_options<Problem>&, run_context<Problem>&)>;

    template <class Search>
    explicit contestant(const named_search<Search>& given) : name(given.name) {
        // Each run has a copy of its own.
        prepare = [&given]([[maybe_unused]] const Problem& problem) {
            Search copy = given.search;
            if constexpr (recipe_for<Search, Problem>) {
                return runner_of(copy(problem));
            } else {
                return runner_of(std::move(copy));
            }
        };
        if constexpr (recipe_for<Search, Problem>) {
            description = "the recipe " + std::string(Search::name);
            Search(given.search).parameters([&](const parameter& setting, auto value) {
                description += ", " + std::string(setting.name) + " = " + figure(static_cast<double>(value));
            });
        } else {
            description = parts_in_words(given.search);
        }
        description += given.settings.empty() ? "" : "; " + given.settings;
    }

    // `inspect(run)` is called at the end. The clock is the wall's if `clock` is null.
    template <class Observer>
    result<Problem> solve(const Problem& problem, solve_options<Problem> options, time_source* clock,
                          Observer& observer, function_ref<void(run_context<Problem>&)> inspect) const {
        const prepared search = prepare(problem);
        run_context<Problem, default_engine, Observer> run(problem, options.seed,
                                                           hillwalk::detail::limits_of(options), observer);
        if (clock != nullptr) {
            clock->seconds(); // A processor clock starts at its first reading.
            hillwalk::detail::run_access::state(run).clock.follow(*clock);
        }
        result<Problem> found = search(options, run);
        inspect(run);
        return found;
    }

    std::string name;
    std::string description;
    std::function<prepared(const Problem&)> prepare;

private:
    template <class Search>
    static prepared runner_of(Search search) {
        return [held = std::make_shared<const Search>(std::move(search))](solve_options<Problem>& options,
                                                                          run_context<Problem>& run) {
            return hillwalk::detail::conduct_search(*held, options, run);
        };
    }
};

inline budget_measure measure_of(const experiment_options& options) {
    if (options.processor_time) {
        return budget_measure::processor_seconds;
    }
    if (options.time || (!options.iterations && !options.evaluations)) {
        return budget_measure::seconds;
    }
    return options.evaluations ? budget_measure::evaluations : budget_measure::iterations;
}

template <class Problem>
solve_options<Problem> options_of_run(const named_instance<Problem>& instance,
                                      const experiment_options& options, std::uint64_t seed) {
    return {.time = options.processor_time ? options.processor_time : options.time,
            .iterations = options.iterations,
            .target = options.stop_at_target ? instance.target : std::nullopt,
            .seed = seed,
            .evaluations = options.evaluations};
}

// The message of the exception that is being handled.
inline std::string present_error() {
    try {
        throw;
    } catch (const std::exception& error) {
        return error.what();
    } catch (...) {
        return "an exception that is no std::exception";
    }
}

// Hears only of new best solutions, which are rare, and so hardly slows the run.
template <class Problem>
struct course_recorder {
    void operator()(const new_best<Problem>& event) { note(event.cost, event); }

    void note(const cost_of<Problem>& cost, const auto& now) {
        if (!record.seconds_to_target && target && !improves(*target, cost)) {
            record.seconds_to_target = now.seconds;
        }
        const double spent = spent_by(measure, now.seconds, now.iterations, now.evaluations);
        // Replacing the last point keeps the course short, and never shows a cost before it was reached.
        if (!record.course.empty() && spent <= 1.01 * last_added) {
            record.course.back() = {std::max(spent, record.course.back().spent), cost};
        } else {
            record.course.push_back({spent, cost});
            last_added = spent;
        }
    }

    // The final cost comes from a full evaluation, and the course must end there even if deltas have erred.
    void finish(const result<Problem>& found) {
        record.iterations = found.iterations;
        record.evaluations = found.evaluations;
        record.seconds = found.seconds;
        while (!record.course.empty() && (!found || improves(record.course.back().cost, found.cost))) {
            record.course.pop_back();
        }
        if (!found || (target && improves(*target, found.cost))) {
            record.seconds_to_target.reset();
        }
        if (found) {
            record.cost = found.cost;
            if (record.course.empty() || improves(found.cost, record.course.back().cost)) {
                last_added = -1;
                note(found.cost, found);
            }
        }
    }

    trial<cost_of<Problem>> record;
    std::optional<cost_of<Problem>> target;
    budget_measure measure;
    double last_added = 0;
};

template <class Problem, class Observer>
result<Problem> solve_in_budget(const named_instance<Problem>& instance, const contestant<Problem>& search,
                                const experiment_options& options, std::uint64_t seed, Observer& observer) {
    processor_clock clock;
    return search.solve(instance.problem, options_of_run(instance, options, seed),
                        options.processor_time ? &clock : nullptr, observer,
                        [](run_context<Problem>& /*run*/) {});
}

template <class Problem>
trial<cost_of<Problem>> run_trial(const named_instance<Problem>& instance, const contestant<Problem>& search,
                                  const experiment_options& options, std::uint64_t seed) {
    try {
        course_recorder<Problem> recorder{{.seed = seed}, instance.target, measure_of(options)};
        recorder.finish(solve_in_budget(instance, search, options, seed, recorder));
        return std::move(recorder.record);
    } catch (...) {
        return {.seed = seed, .error = present_error()};
    }
}

template <class Problem>
search_profile run_profile(const named_instance<Problem>& instance, const contestant<Problem>& search,
                           const experiment_options& options) {
    try {
        operator_statistics statistics;
        const double seconds =
            solve_in_budget(instance, search, options, options.first_seed, statistics).seconds;
        return {seconds, statistics.rows()};
    } catch (...) {
        return {}; // The counted run with the same seed shows the error.
    }
}

} // namespace hillwalk::experiments::detail
