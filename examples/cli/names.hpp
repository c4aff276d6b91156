#pragma once

#include "algorithm.hpp"
#include "console.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Finding algorithms and parameters by name, and showing them.
namespace cli {

struct listing : description {
    std::string problems;
};

/// Each recipe once, with all the problems that it takes.
inline std::vector<listing> listings() {
    std::vector<listing> all;
    const auto add = [&](const std::string& problem, const auto& algorithms) {
        for (const description& added : algorithms) {
            const auto same = std::ranges::find_if(all, [&](const listing& other) {
                return other.name == added.name && other.summary == added.summary &&
                       std::ranges::equal(other.settings, added.settings, {}, &setting::value,
                                          &setting::value);
            });
            if (same == all.end()) {
                all.push_back({added, problem});
            } else {
                same->problems += ", " + problem;
            }
        }
    };
    add("CVRP", cvrp_algorithms());
    add("VRPSPD", vrpspd_algorithms());
    add("VRPTW", vrptw_algorithms());
    add("VRPSPDTW", vrpspdtw_algorithms());
    add("QCaRS, CaRS", qcars_algorithms());
    return all;
}

/// Levenshtein's distance, blind to letter case.
inline std::size_t edits(std::string_view typed, std::string_view name) {
    std::vector<std::size_t> row(name.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : typed) {
        std::size_t diagonal = row[0]++;
        for (std::size_t index = 1; index < row.size(); ++index) {
            const bool same = std::tolower(static_cast<unsigned char>(letter)) == name[index - 1];
            const std::size_t best =
                std::min({row[index] + 1, row[index - 1] + 1, diagonal + (same ? 0 : 1)});
            diagonal = std::exchange(row[index], best);
        }
    }
    return row.back();
}

inline std::string suggestion(std::string_view typed, const std::vector<std::string_view>& names) {
    const auto nearest = std::ranges::min_element(names, {}, [&](std::string_view name) {
        // "tabu-search" is nearer to "tabu" than its length suggests.
        return typed.find(name) == std::string_view::npos ? edits(typed, name)
                                                          : std::min<std::size_t>(edits(typed, name), 2);
    });
    return nearest == names.end() ? "." : "; did you mean '" + std::string(*nearest) + "'?";
}

inline std::string range_of(const setting& described) {
    const double low = described.parameter.low;
    const double high = described.parameter.high;
    return std::isfinite(high) ? "from " + figure(low) + " to " + figure(high)
                               : "from " + figure(low) + " up";
}

/// For an algorithm that does not exist, or that `problem` does not have.
[[noreturn]] inline void refuse_algorithm(const std::string& name, std::string_view problem) {
    std::vector<std::string_view> names;
    for (const listing& known : listings()) {
        if (known.name == name) {
            throw usage_error("the algorithm '" + name + "' is for " + known.problems +
                              ", and this problem is " + std::string(problem));
        }
        names.push_back(known.name);
    }
    throw usage_error("there is no algorithm '" + name + "'" + suggestion(name, names) +
                      " 'hillwalk list' shows them all");
}

/// The defaults of `chosen`, changed by each NAME=VALUE.
inline std::vector<setting> apply_settings(const description& chosen,
                                           const std::vector<std::string>& changes) {
    std::vector<setting> settings = chosen.settings;
    std::vector<std::string_view> names(settings.size());
    std::ranges::transform(settings, names.begin(), [](const setting& each) { return each.parameter.name; });
    for (const std::string& change : changes) {
        const std::size_t equals = change.find('=');
        if (equals == std::string::npos) {
            throw usage_error("--set takes NAME=VALUE, not '" + change + "'");
        }
        const std::string name = change.substr(0, equals);
        const auto named = std::ranges::find(names, name);
        if (named == names.end()) {
            throw usage_error('\'' + std::string(chosen.name) + "' has no parameter '" + name + "'" +
                              suggestion(name, names) + " See 'hillwalk list " + std::string(chosen.name) +
                              "'");
        }
        setting& changed = settings[named - names.begin()];
        const double value = parse_number(change.substr(equals + 1), name);
        const bool is_int = value == std::floor(value) && std::abs(value) <= std::numeric_limits<int>::max();
        if (value < changed.parameter.low || value > changed.parameter.high ||
            (changed.is_whole && !is_int)) {
            throw usage_error(name + " must be a " + (changed.is_whole ? "whole number " : "number ") +
                              range_of(changed) + ", not " + change.substr(equals + 1));
        }
        changed.value = value;
    }
    return settings;
}

inline std::string overview(const listing& shown) {
    std::string defaults;
    for (const setting& each : shown.settings) {
        defaults += ' ' + std::string(each.parameter.name) + "=" + figure(each.value);
    }
    return std::string(shown.name) + "  (" + shown.problems + "): " + std::string(shown.summary) + "\n" +
           (defaults.empty() ? "" : "   " + defaults + "\n");
}

/// One algorithm in full or, if `name` is empty, all of them with their defaults only.
inline std::string listing_text(const std::string& name) {
    std::string text;
    for (const listing& shown : listings()) {
        if (!name.empty() && shown.name != name) {
            continue;
        }
        if (name.empty()) {
            text += overview(shown);
            continue;
        }
        text += (text.empty() ? "" : "\n") + std::string(shown.name) + "  (" + shown.problems + ")\n  " +
                std::string(shown.summary) + "\n";
        for (const setting& each : shown.settings) {
            std::string line = "    " + std::string(each.parameter.name) + "=" + figure(each.value);
            line.resize(std::max<std::size_t>(line.size() + 2, 32), ' ');
            text += line + std::string(each.parameter.meaning) + " (" + range_of(each) + ")\n";
        }
    }
    if (text.empty()) {
        refuse_algorithm(name, "");
    }
    return name.empty() ? text + "\n'hillwalk list NAME' gives each parameter's meaning and range.\n" : text;
}

} // namespace cli
