#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/experiments/detail/lines.hpp>
#include <hillwalk/experiments/report.hpp>
#include <hillwalk/io/detail/platform.hpp>
#include <hillwalk/io/errors.hpp>
#include <hillwalk/io/escape.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

// The file in which an experiment saves its results. docs/reports.md describes the format.
namespace hillwalk {
namespace experiments::detail {

inline constexpr std::string_view experiment_format = "hillwalk experiment, format ";

// What a search did on an instance in a short run, which shows whether either has changed.
struct fingerprint {
    std::int64_t steps = 0; // The length of that run.
    std::string digest{};
};

template <class Cost>
struct saved_experiment {
    experiment_report<Cost> report{};
    std::vector<std::string> start_costs{};  // Of each instance: a digest that needs no search.
    std::vector<fingerprint> fingerprints{}; // Of each row.
    std::string results{};                   // The lines of the runs and profiles, as they were read.
};

// All that comes before the results.
template <class Cost>
std::string heading_text(const saved_experiment<Cost>& saved) {
    const experiment_setup& setup = saved.report.setup;
    std::string text = std::string(experiment_format) + "1\n";
    text += line_writer("runs", kind_of_cost<Cost>(), static_cast<int>(setup.measure), setup.threads).line();
    for (const auto& setting : setup.settings) {
        text += line_writer("setting", setting.name, setting.value).line();
    }
    for (const auto& search : setup.searches) {
        text += line_writer("search", search.name, search.value).line();
    }
    for (std::size_t index = 0; index < saved.start_costs.size(); ++index) {
        const std::size_t first = index * setup.searches.size();
        const series<Cost>& instance = saved.report.rows[first];
        line_writer out("instance", instance.instance, instance.target, instance.best_known,
                        saved.start_costs[index]);
        for (std::size_t row = first; row < first + setup.searches.size(); ++row) {
            out.add_all(saved.fingerprints[row].steps, saved.fingerprints[row].digest);
        }
        text += out.line();
    }
    return text;
}

template <class Cost>
std::string result_line(std::size_t row, const trial<Cost>& run) {
    line_writer out("run", row, run.seed, run.cost, run.error, run.iterations, run.evaluations, run.seconds,
                    run.seconds_to_target);
    for (const course_point<Cost>& point : run.course) {
        out.add_all(point.spent, point.cost);
    }
    return out.line();
}

inline std::string result_line(std::size_t row, const search_profile& profile) {
    line_writer out("profile", row, profile.seconds);
    for (const operator_statistics::row& part : profile.parts) {
        out.add_all(part.name, static_cast<int>(part.role), part.calls, part.improvements, part.gain,
                    part.gain_of_improvements, part.seconds, part.iterations, part.new_bests);
    }
    return out.line();
}

// Keeps the runs in the order of their seeds, and the first of two with the same.
template <class Cost>
void add_trial(series<Cost>& row, trial<Cost> run) {
    auto place = row.trials.end();
    while (place != row.trials.begin() && (place - 1)->seed >= run.seed) {
        --place;
    }
    if (place == row.trials.end() || place->seed != run.seed) {
        row.trials.insert(place, std::move(run));
    }
}

inline bool read_profile(line_reader& in, std::optional<search_profile>& kept) {
    search_profile profile;
    in.read(profile.seconds);
    while (in.has_more()) {
        operator_statistics::row& part = profile.parts.emplace_back();
        std::uint8_t role = 0;
        in.read(part.name, role, part.calls, part.improvements, part.gain, part.gain_of_improvements,
                part.seconds, part.iterations, part.new_bests);
        part.role = std::min(static_cast<operator_role>(role), operator_role::recombination);
    }
    if (in.sound()) {
        kept = std::move(profile);
    }
    return in.sound();
}

template <class Cost>
bool read_run(line_reader& in, series<Cost>& row) {
    trial<Cost> run;
    in.read(run.seed, run.cost, run.error, run.iterations, run.evaluations, run.seconds,
            run.seconds_to_target);
    while (in.has_more()) {
        course_point<Cost>& point = run.course.emplace_back();
        in.read(point.spent, point.cost);
    }
    if (in.sound()) {
        add_trial(row, std::move(run));
    }
    return in.sound();
}

// Takes one line into `saved`. False if it is damaged.
template <class Cost>
bool read_line(std::string_view line, saved_experiment<Cost>& saved, std::string& cost_kind) {
    auto& [rows, setup] = saved.report;
    line_reader in(line);
    std::string kind;
    in.read(kind);
    if (kind == "run" || kind == "profile") {
        std::size_t row = 0;
        in.read(row);
        if (row >= rows.size() ||
            !(kind == "run" ? read_run(in, rows[row]) : read_profile(in, rows[row].profile))) {
            return false;
        }
        saved.results.append(line) += '\n';
    } else if (kind == "runs") {
        std::uint8_t measure = 0;
        in.read(cost_kind, measure, setup.threads);
        setup.measure = std::min(static_cast<budget_measure>(measure), budget_measure::evaluations);
    } else if (kind == "setting") {
        experiment_setup::fact& setting = setup.settings.emplace_back();
        in.read(setting.name, setting.value);
    } else if (kind == "search" && rows.empty()) {
        experiment_setup::fact& search = setup.searches.emplace_back();
        in.read(search.name, search.value);
    } else if (kind == "instance") {
        series<Cost> row;
        in.read(row.instance, row.target, row.best_known, saved.start_costs.emplace_back());
        for (const auto& search : setup.searches) {
            fingerprint& print = saved.fingerprints.emplace_back();
            in.read(print.steps, print.digest);
            rows.push_back(row);
            rows.back().search = search.name;
        }
    } else {
        return false;
    }
    return in.sound();
}

[[noreturn]] inline void refuse_file(const std::filesystem::path& path, const std::string& cause,
                                     int line = 0) {
    throw io::read_error(io::printable(io::detail::name_of(path) +
                                       (line > 0 ? ':' + std::to_string(line) : "") + ": " + cause),
                         line);
}

// The bytes as they are: a crash may leave some at the end that are no text.
inline std::string bytes_of(const std::filesystem::path& path) {
    const io::detail::open_file file(io::detail::open_to_read(path));
    std::string bytes;
    std::array<char, 4096> block{};
    // If the first block shows that it is another kind of file, the rest is not read.
    while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0 &&
           (bytes.size() != block.size() || bytes.find(experiment_format) != std::string::npos)) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    }
    if (!file || std::ferror(file.get()) != 0) {
        refuse_file(path, "cannot be read: " + std::generic_category().message(errno));
    }
    return bytes;
}

template <class Cost>
saved_experiment<Cost> parse_experiment(std::string_view text, const std::filesystem::path& path) {
    const auto next_line = [&] {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        return line.substr(0, line.find_last_not_of('\r') + 1);
    };
    text.remove_prefix(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    if (const std::string_view first = next_line(); !first.starts_with(experiment_format)) {
        refuse_file(path, "this is not the file of an experiment");
    } else if (first.substr(experiment_format.size()) != "1") {
        refuse_file(path, "this file is in a format of a later release");
    }
    saved_experiment<Cost> saved;
    const std::string expected_kind = kind_of_cost<Cost>();
    std::string cost_kind = expected_kind;
    for (int number = 2; !text.empty(); ++number) {
        const std::string_view line = next_line();
        // An experiment that was killed as it wrote a result leaves the beginning of a last line.
        if (!line.empty() && !read_line(line, saved, cost_kind) &&
            (text.find_first_not_of("\r\n") != std::string_view::npos || saved.report.rows.empty() ||
             line.starts_with("instance"))) {
            refuse_file(path,
                        "this line is damaged. If it holds a run, delete it, and that run is made again",
                        number);
        }
        if (cost_kind != expected_kind) {
            refuse_file(path, "its costs are of the kind '" + cost_kind + "', not '" + expected_kind + "'");
        }
    }
    return saved;
}

} // namespace experiments::detail

/// The results that an `experiment` with this type of cost has saved in a file so far. Throws
/// `io::read_error` if it is no such file, or is damaged.
template <cost_like Cost>
experiment_report<Cost> read_experiment(const std::filesystem::path& path) {
    return experiments::detail::parse_experiment<Cost>(experiments::detail::bytes_of(path), path).report;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
