#pragma once

#include "algorithm.hpp"
#include "console.hpp"

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/spelling.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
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
    add("RichVRP", rich_vrp_algorithms());
    add("WorkdayVRP", workday_vrp_algorithms());
    add("QCaRS, CaRS", qcars_algorithms());
    return all;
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
    throw usage_error("there is no algorithm '" + name + "'" + hw::did_you_mean(name, names) +
                      " 'hillwalk list' shows them all");
}

/// The defaults of `chosen`, changed by each NAME=VALUE.
inline std::vector<setting> apply_settings(description chosen, const std::vector<std::string>& changes) {
    try {
        for (const std::string& change : changes) {
            chosen.set(change);
        }
    } catch (const hw::invalid_setting& error) {
        throw usage_error("--set: " + std::string(error.what()) + " See 'hillwalk list " +
                          std::string(chosen.name) + "'");
    }
    return chosen.settings;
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
            text += line + std::string(each.parameter.meaning) + " (" + each.range() + ")\n";
        }
    }
    if (text.empty()) {
        refuse_algorithm(name, "");
    }
    return name.empty() ? text + "\n'hillwalk list NAME' gives each parameter's meaning and range.\n" : text;
}

} // namespace cli
