#pragma once

#include <hillwalk/experiments/detail/contestant.hpp>
#include <hillwalk/experiments/saved.hpp>
#include <hillwalk/io/save.hpp>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

// Goes on from the file of an experiment, once it is sure to be that of the same experiment.
//
// C++ cannot list the numbers in a problem or a search. So they are told apart by what they do: a short run
// under a simulated clock is the same each time, and takes another course if a datum or setting changes.
namespace hillwalk::experiments::detail {

struct short_run {
    std::string digest;
    bool cut_short = false; // A longer one would show more.
};

template <class Problem>
short_run run_briefly(const named_instance<Problem>& instance, const contestant<Problem>& search,
                      const experiment_options& options, std::int64_t steps) {
    const double limit = simulated_clock::step * static_cast<double>(steps);
    solve_options<Problem> limits = options_of_run(instance, options, options.first_seed);
    limits.time = std::chrono::duration<double>(limit);
    try {
        simulated_clock clock;
        course_recorder<Problem> recorder{{}, {}, budget_measure::seconds};
        line_writer seen;
        const result<Problem> found =
            search.solve(instance.problem, limits, &clock, recorder,
                         [&](run_context<Problem>& run) { seen.add(run.random().below(UINT32_MAX)); });
        if (clock.shared()) {
            return {"threads"}; // Its digest could differ by chance, and get a good file refused.
        }
        seen.add_all(cost_text(found.cost, 17), found.iterations, found.moves, found.evaluations);
        for (const auto& point : recorder.record.course) {
            seen.add_all(point.spent, cost_text(point.cost, 17));
        }
        return {checksum(seen.line()), found.seconds >= limit / 2};
    } catch (...) {
        return {"error"};
    }
}

// From the longest short run that fits into its time. The first instance has more time, to show the changes
// that take effect late. Together, the others cost less than one more seed would.
template <class Problem>
fingerprint take_fingerprint(const named_instance<Problem>& instance, const contestant<Problem>& search,
                             const experiment_options& options, bool first_instance) {
    const auto limit = options.processor_time ? options.processor_time : options.time;
    const double budget = limit ? limit->count() : HUGE_VAL;
    const std::chrono::duration<double> allowed(first_instance ? std::min(1.0, budget)
                                                               : std::min(0.05, budget / 2));
    for (std::int64_t steps = 4;; steps *= 4) {
        const auto begin = std::chrono::steady_clock::now();
        const short_run found = run_briefly(instance, search, options, steps);
        if (!found.cut_short || 4 * (std::chrono::steady_clock::now() - begin) >= allowed) {
            return {steps, found.digest};
        }
    }
}

template <class Problem>
std::string start_costs([[maybe_unused]] const Problem& problem) {
    std::string costs;
    if constexpr (startable_problem<Problem>) {
        try {
            random_source<> random(1);
            for (int start = 0; start < 3; ++start) {
                costs +=
                    cost_text(cost_of<Problem>(problem.evaluate(problem.initial_solution(random))), 17) + ' ';
            }
        } catch (...) {
            costs = "error";
        }
    }
    return checksum(costs);
}

// What differs from one call to the next, as a search with a random device of its own does, is no sign of a
// change.
inline bool has_changed(const std::string& saved, function_ref<std::string()> digest) {
    // The first call may differ from the later ones, if it fills a cache.
    if (digest() == saved) {
        return false;
    }
    const std::string now = digest();
    return now != saved && now == digest();
}

// The first difference between two lists of facts in words, or nothing.
inline std::string difference(const std::vector<experiment_setup::fact>& saved,
                              const std::vector<experiment_setup::fact>& wanted, const std::string& kind) {
    for (std::size_t index = 0; index < std::min(saved.size(), wanted.size()); ++index) {
        const auto& [name, value] = saved[index];
        if (name != wanted[index].name) {
            return "it has the " + kind + " '" + name + "' in place of '" + wanted[index].name + "'";
        }
        if (value != wanted[index].value) {
            return "for the " + kind + " '" + name + "' it has '" + value + "', not '" + wanted[index].value +
                   "'";
        }
    }
    if (saved.size() == wanted.size()) {
        return {};
    }
    return saved.size() < wanted.size() ? "it lacks the " + kind + " '" + wanted[saved.size()].name + "'"
                                        : "it also has the " + kind + " '" + saved[wanted.size()].name + "'";
}

template <class Cost>
std::vector<experiment_setup::fact> instances_of(const experiment_report<Cost>& report) {
    std::vector<experiment_setup::fact> facts;
    for (std::size_t index = 0; index < report.rows.size(); index += report.setup.searches.size()) {
        const series<Cost>& row = report.rows[index];
        facts.push_back(
            {row.instance, row.target ? "the target " + cost_text(*row.target, 17) : "no target"});
    }
    return facts;
}

template <class Problem>
std::string difference(const saved_experiment<cost_of<Problem>>& saved,
                       const experiment_report<cost_of<Problem>>& wanted,
                       const std::vector<named_instance<Problem>>& instances,
                       const std::vector<contestant<Problem>>& searches, const experiment_options& options) {
    for (const std::string& found :
         {difference(saved.report.setup.settings, wanted.setup.settings, "setting"),
          difference(saved.report.setup.searches, wanted.setup.searches, "search"),
          difference(instances_of(saved.report), instances_of(wanted), "instance")}) {
        if (!found.empty()) {
            return found;
        }
    }
    for (std::size_t index = 0; index < instances.size(); ++index) {
        if (has_changed(saved.start_costs[index], [&] { return start_costs(instances[index].problem); })) {
            return "the data of the instance '" + instances[index].name + "' have changed";
        }
    }
    // A change may show on some instances only, so each search is tried on all.
    for (std::size_t row = 0; row < saved.fingerprints.size(); ++row) {
        const named_instance<Problem>& instance = instances[row / searches.size()];
        const contestant<Problem>& search = searches[row % searches.size()];
        const fingerprint& print = saved.fingerprints[row];
        if (has_changed(print.digest,
                        [&] { return run_briefly(instance, search, options, print.steps).digest; })) {
            return "the search '" + search.name + "' now takes another course on the instance '" +
                   instance.name + "', so one of the two has changed";
        }
    }
    return {};
}

// Fills `report`, which has its rows but no runs yet, from the file, or else begins the file.
template <class Problem>
void resume(experiment_report<cost_of<Problem>>& report,
            const std::vector<named_instance<Problem>>& instances,
            const std::vector<contestant<Problem>>& searches, const experiment_options& options) {
    std::error_code ignored;
    const std::string text = std::filesystem::exists(options.file, ignored) ? bytes_of(options.file) : "";
    saved_experiment<cost_of<Problem>> saved;
    if (text.empty()) {
        io::require_writable(options.file);
        for (const named_instance<Problem>& instance : instances) {
            saved.start_costs.push_back(start_costs(instance.problem));
            for (const contestant<Problem>& search : searches) {
                saved.fingerprints.push_back(
                    take_fingerprint(instance, search, options, &instance == &instances.front()));
            }
        }
    } else {
        saved = parse_experiment<cost_of<Problem>>(text, options.file);
        if (const std::string cause = difference(saved, report, instances, searches, options);
            !cause.empty()) {
            refuse_file(options.file, "this file is from another experiment: " + cause +
                                          ". Name another file, or delete this one.");
        }
        for (std::size_t row = 0; row < report.rows.size(); ++row) {
            report.rows[row].trials = std::move(saved.report.rows[row].trials);
            report.rows[row].profile = std::move(saved.report.rows[row].profile);
        }
        report.setup.threads = std::max(report.setup.threads, saved.report.setup.threads);
    }
    // This drops a line that was cut off, and takes in new best known costs.
    saved.report = report;
    if (const std::string whole = heading_text(saved) + saved.results; whole != text) {
        io::save(options.file, whole);
    }
}

inline void append_line(const std::filesystem::path& path, const std::string& line) {
    const io::detail::open_file file(io::detail::open_to_append(path));
    // Without a buffer, the line is written in one piece.
    if (!file || std::setvbuf(file.get(), nullptr, _IONBF, 0) != 0 ||
        std::fwrite(line.data(), 1, line.size(), file.get()) != line.size() ||
        !io::detail::reaches_disk(file.get())) {
        const std::string cause = std::generic_category().message(errno);
        throw io::write_error(io::printable(io::detail::name_of(path)) + ": cannot be written: " + cause);
    }
}

} // namespace hillwalk::experiments::detail
