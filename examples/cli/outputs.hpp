#pragma once

#include "console.hpp"
#include "monitor.hpp"
#include "request.hpp"

#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/save.hpp>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <optional>
#include <sstream>
#include <string>
#include <system_error>
#include <vector>

#include <sys/stat.h>
#include <unistd.h>

namespace cli {

/// Whether what is written to `path` goes where the program prints.
inline bool is_stdout(const std::string& path) {
    struct stat file{};
    struct stat stream{};
    return ::stat(path.c_str(), &file) == 0 && ::fstat(STDOUT_FILENO, &stream) == 0 &&
           file.st_dev == stream.st_dev && file.st_ino == stream.st_ino;
}

/// A solution file has an empty route for each unused vehicle. On a terminal, those would hide the others.
inline std::string for_stdout(const std::string& solution) {
    if (::isatty(STDOUT_FILENO) != 1) {
        return solution;
    }
    std::string text;
    std::istringstream lines(solution);
    for (std::string line; std::getline(lines, line);) {
        text += line.starts_with("Route #") && line.ends_with(':') ? "" : line + "\n";
    }
    return text;
}

inline bool is_same_file(const std::string& one, const std::string& other) {
    namespace fs = std::filesystem;
    std::error_code error;
    if (fs::exists(one, error)) {
        return fs::is_regular_file(one, error) && fs::equivalent(one, other, error);
    }
    return fs::absolute(one, error).lexically_normal() == fs::absolute(other, error).lexically_normal();
}

/// Finds out before the search what would fail after it, or would overwrite another file of this run. Only
/// --output may replace --initial.
inline void require_outputs(const request& asked) {
    std::vector<std::string> taken{asked.instance};
    for (const auto* path : {&asked.fleet, &asked.distances, &asked.durations}) {
        taken.push_back(path->value_or(asked.instance));
    }
    const std::vector<std::string> inputs = taken;
    for (const auto* path : {&asked.output, &asked.plot, &asked.geojson, &asked.trace}) {
        if (*path) {
            for (const std::string& other : taken) {
                // On stdout, one output follows another.
                const bool is_input = std::ranges::count(inputs, other) > 0 || other == asked.solution;
                if (is_same_file(**path, other) && (is_input || !is_stdout(other))) {
                    throw usage_error(
                        "writing '" + **path + "' would overwrite " +
                        (other == asked.instance ? "the instance" : "another file of this command"));
                }
            }
            hw::io::require_writable(**path);
            taken.push_back(**path);
        }
        if (path == &asked.output && asked.solution) {
            taken.push_back(*asked.solution);
        }
    }
}

/// A name such as best.png or best.json promises a format that the file will not have.
inline void warn_of_extensions(const request& asked, bool has_table) {
    const auto extension = [](const std::optional<std::string>& path) {
        std::string text = std::filesystem::path(path.value_or("")).extension().string();
        std::ranges::transform(text, text.begin(), [](unsigned char letter) { return std::tolower(letter); });
        return text;
    };
    const auto misleads = [&](const std::optional<std::string>& path, const std::string& format) {
        warn('\'' + path.value_or("") + "' will hold " + format + ", whatever its extension");
    };
    if (const std::string plot = extension(asked.plot); !plot.empty() && plot != ".svg") {
        misleads(asked.plot, "an SVG picture");
    }
    if (const std::string trace = extension(asked.trace); !trace.empty() && trace != ".csv") {
        misleads(asked.trace, "a CSV table");
    }
    const std::string output = extension(asked.output);
    constexpr std::array others{".json", ".xml", ".xls", ".xlsx", ".svg", ".png", ".pdf"};
    if (std::ranges::find(others, output) != others.end() ||
        ((output == ".csv" || output == ".geojson") && !has_table)) {
        misleads(asked.output, "a solution as plain text");
    }
}

/// Reports a failure and goes on, so that the other outputs still get the answer.
inline bool try_to_save(const std::string& path, const std::string& text) {
    try {
        hw::io::save(path, text);
        return true;
    } catch (const hw::io::write_error& error) {
        tell("error: " + std::string(error.what()));
        return false;
    }
}

inline std::string trace_of(const std::vector<improvement>& history) {
    std::string text = "seconds,iterations,cost,vehicles\n";
    for (const auto& [seconds, iterations, cost, vehicles] : history) {
        text += fixed(seconds, 6) + "," + std::to_string(iterations) + "," + figure(cost) + "," +
                std::to_string(vehicles) + "\n";
    }
    return text;
}

/// The curve runs on to `end`, to show how long the last cost has stood.
inline std::vector<hw::io::cost_sample> curve_of(const std::vector<improvement>& history, double end) {
    std::vector<hw::io::cost_sample> samples;
    samples.reserve(history.size() + 1);
    for (const improvement& best : history) {
        samples.push_back({best.seconds, best.cost});
    }
    if (!history.empty()) {
        samples.push_back({end, history.back().cost});
    }
    return samples;
}

} // namespace cli
