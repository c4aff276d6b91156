#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/release.hpp>
#include <hillwalk/experiments/detail/contestant.hpp>
#include <hillwalk/experiments/detail/resume.hpp>
#include <hillwalk/experiments/detail/side_by_side.hpp>
#include <hillwalk/experiments/options.hpp>
#include <hillwalk/experiments/report.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

namespace hillwalk {
namespace experiments::detail {

inline void check_options(const experiment_options& options) {
    check_setting(options.seeds > 0, "experiment: seeds must be at least 1");
    check_setting(options.threads >= 0, "experiment: threads must be at least 1, or all_cores");
    check_setting(!options.time || !options.processor_time,
                  "experiment: give a time or a processor_time, not both");
    check_setting(!options.processor_time || has_thread_clock,
                  "experiment: this system does not tell the processor time of a thread");
}

inline experiment_setup setup_of(const experiment_options& options) {
    const auto seconds = [](const auto& limit) { return limit ? figure(limit->count()) + " s" : "no limit"; };
    const auto count = [](const auto& limit) { return limit ? std::to_string(*limit) : "no limit"; };
    std::string seeds = std::to_string(options.first_seed);
    if (options.seeds > 1) {
        seeds += " to " + std::to_string(options.first_seed + static_cast<std::uint64_t>(options.seeds - 1));
    }
    std::string compiler = BOOST_COMPILER;
    compiler.erase(compiler.find_last_not_of(' ') + 1);
#if defined(__GNUC__) && !defined(__OPTIMIZE__)
    compiler += ", without optimization";
#endif
    const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
    return {.settings = {{"wall time", seconds(options.time)},
                         {"processor time", seconds(options.processor_time)},
                         {"iterations", count(options.iterations)},
                         {"evaluations", count(options.evaluations)},
                         {"stop at target", options.stop_at_target ? "yes" : "no"},
                         {"seeds", seeds},
                         {"release", "hillwalk " + std::string(release)},
                         {"compiler", compiler}},
            .measure = measure_of(options),
            .threads = options.threads == all_cores ? cores : options.threads};
}

struct waiting_run {
    std::size_t row;
    std::optional<std::uint64_t> seed; // Empty for a profile.
};

// The searches take turns, and each seed is done on all instances before the next. So a change in the
// machine's speed meets all searches, and an interrupted experiment has a whole table early.
template <class Cost>
std::vector<waiting_run> waiting_runs(const std::vector<series<Cost>>& rows,
                                      const experiment_options& options) {
    std::vector<waiting_run> waiting;
    for (int count = 0; count < options.seeds; ++count) {
        const std::uint64_t seed = options.first_seed + static_cast<std::uint64_t>(count);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const auto& done = rows[row].trials;
            const auto found = std::partition_point(done.begin(), done.end(),
                                                    [&](const trial<Cost>& run) { return run.seed < seed; });
            if (found == done.end() || found->seed != seed) {
                waiting.push_back({row, seed});
            }
        }
    }
    for (std::size_t row = 0; row < rows.size() && options.profile; ++row) {
        if (!rows[row].profile) {
            waiting.push_back({row, std::nullopt});
        }
    }
    return waiting;
}

template <class Problem>
experiment_report<cost_of<Problem>> run_experiment(const std::vector<named_instance<Problem>>& instances,
                                                   const experiment_options& options,
                                                   const std::vector<contestant<Problem>>& searches) {
    check_options(options);
    check_setting(!searches.empty(), "experiment: there must be a search");
    experiment_report<cost_of<Problem>> report{{}, setup_of(options)};
    const int threads = report.setup.threads;
    for (const contestant<Problem>& search : searches) {
        report.setup.searches.push_back({search.name, search.description});
    }
    for (const named_instance<Problem>& instance : instances) {
        // A limit outside its range is the caller's fault, and not that of a run.
        solve_options<Problem> limits = options_of_run(instance, options, 0);
        hillwalk::detail::limits_of(limits);
        for (const contestant<Problem>& search : searches) {
            report.rows.push_back({instance.name, search.name, {}, instance.target, instance.best_known});
        }
    }
    if (!options.file.empty() && !instances.empty()) {
        resume(report, instances, searches, options);
    }

    const std::vector<waiting_run> waiting = waiting_runs(report.rows, options);
    std::size_t saved = 0;
    std::size_t failed = 0;
    for (const auto& row : report.rows) {
        saved += row.trials.size() + (row.profile ? 1 : 0);
        failed += row.trials.size() - static_cast<std::size_t>(row.feasible_runs());
    }
    progress_line progress(options.progress, saved, failed, waiting.size());
    std::mutex mutex;
    const auto save = [&](std::size_t row, const auto& outcome) {
        if (!options.file.empty()) {
            append_line(options.file, result_line(row, outcome));
        }
    };
    side_by_side(waiting.size(), threads, [&](std::size_t index) {
        const std::size_t row = waiting[index].row;
        const named_instance<Problem>& instance = instances[row / searches.size()];
        const contestant<Problem>& search = searches[row % searches.size()];
        if (const auto seed = waiting[index].seed) {
            trial<cost_of<Problem>> run = run_trial(instance, search, options, *seed);
            const std::scoped_lock lock(mutex);
            save(row, run);
            progress.count(!run.cost);
            add_trial(report.rows[row], std::move(run));
        } else {
            search_profile profile = run_profile(instance, search, options);
            const std::scoped_lock lock(mutex);
            save(row, profile);
            progress.count(false);
            report.rows[row].profile = std::move(profile);
        }
    });
    return report;
}

} // namespace experiments::detail

/// Compares searches: runs every one on every instance with every seed. A run that throws is recorded as
/// such, and the others go on. Throws `invalid_setting` for an option outside its range, `io::read_error` if
/// the file is that of another experiment, and `io::write_error` if it cannot be written.
template <problem_like Problem, part... Searches>
experiment_report<cost_of<Problem>> experiment(const std::vector<named_instance<Problem>>& instances,
                                               const experiment_options& options,
                                               const named_search<Searches>&... searches) {
    static_assert(sizeof...(Searches) > 0, "hillwalk: an experiment needs a named_search");
    return experiments::detail::run_experiment(
        instances, options, std::vector{experiments::detail::contestant<Problem>(searches)...});
}

/// The same for a list of searches of one type, such as `any_search`.
template <problem_like Problem, part Search>
experiment_report<cost_of<Problem>> experiment(const std::vector<named_instance<Problem>>& instances,
                                               const experiment_options& options,
                                               const std::vector<named_search<Search>>& searches) {
    return experiments::detail::run_experiment(
        instances, options,
        std::vector<experiments::detail::contestant<Problem>>(searches.begin(), searches.end()));
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
