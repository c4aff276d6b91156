#pragma once

#include "expectations.hpp"

#include <hillwalk/io/osrm.hpp>
#include <hillwalk/io/plan.hpp>
#include <hillwalk/io/plan_json.hpp>
#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/tables.hpp>
#include <hillwalk/routing/why_not.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

namespace fuzz {

/// Whatever was read must be good for a plan, which reads back as it was written.
inline void expect_plannable(const hw::io::planning_problem& problem) {
    const hw::routing::instance& data = problem.data;
    for (const std::string& line : problem.understood) {
        expect(hw::io::printable(line) == line, "a raw account");
    }
    hw::io::routes_file solution{.routes = {std::vector<int>(data.customers())}};
    std::iota(solution.routes[0].begin(), solution.routes[0].end(), 1);
    solution.types = {data.fleet.empty() ? 0 : static_cast<int>(data.fleet.size()) - 1};
    const auto verdict = hw::routing::check(data, solution.routes, solution.types);
    expect(verdict.distance >= 0, "a distance that is no number");
    const auto reasons = hw::routing::why_not(data, solution.routes, solution.types, 3);
    expect(!verdict.feasible() || reasons.empty(), "a reason against a stop that is served");
    expect_drawable(hw::io::plot(data, solution.routes, {}, solution.types));
    expect(hw::io::plan_json(problem, solution).size() == 1, "a schedule that is lost");
    expect(problem.degrees.empty() || hw::io::plan_geojson(problem, solution).starts_with('{'), "no map");
    if (data.customers() > 0 && (data.fleet.empty() || data.fleet.back().count > 0)) {
        const auto again = hw::io::read_routes({"input", hw::io::plan_csv(problem, solution)}, data);
        expect(again.routes == solution.routes && (data.fleet.size() < 2 || again.types == solution.types),
               "a plan that changes when it is written and read");
    }
}

/// The input is the stops, the fleet and the durations, with a line "%%" between them.
inline void tables(const hw::io::document& source) {
    std::vector<hw::io::document> parts;
    for (std::string_view rest = source.text(); parts.empty() || (!rest.empty() && parts.size() < 3);) {
        const std::size_t end = std::min(rest.find("\n%%\n"), rest.size());
        parts.emplace_back("input", std::string(rest.substr(0, end)));
        rest.remove_prefix(std::min(end + 4, rest.size()));
    }
    hw::io::read_options options{.warn = expect_printable};
    hw::io::table_options given;
    if (parts.size() > 1) {
        given.fleet = parts[1];
    } else if (source.text().size() % 2 == 0) {
        options.capacity = 10;
    }
    if (parts.size() > 2) {
        given.durations = hw::io::read_matrix(parts[2], hw::io::travel::durations, options);
    } else if (source.text().find("Speedless") == std::string_view::npos) {
        given.speed = 50;
    }
    expect_plannable(hw::io::read_tables(parts[0], given, options));
}

inline void matrix(const hw::io::document& source) {
    const hw::io::read_options options{.warn = expect_printable, .sparse = true};
    const hw::io::travel wanted =
        source.text().size() % 2 == 0 ? hw::io::travel::distances : hw::io::travel::durations;
    const hw::io::travel_matrix read = hw::io::read_matrix(source, wanted, options);
    expect(read.labels.empty() || std::ssize(read.labels) == read.entries.size(), "labels that do not fit");
    hw::io::table_options given;
    (read.unit == "s" || read.unit == "min" ? given.durations : given.distances) = read;
    expect_plannable(hw::io::read_matrix_problem(given, options));
}

inline void osrm(const hw::io::document& source) {
    static const hw::io::document stops("input", "name,lat,lon\ndepot,48.1,11.5\nb,48.3,11.4\na,48.2,11.6\n");
    const hw::io::osrm_table read = hw::io::read_osrm_table(source);
    const hw::io::table_options given{.distances = read.distances, .durations = read.durations};
    expect_plannable(hw::io::read_matrix_problem(given, {.warn = expect_printable}));
    expect_plannable(hw::io::read_tables(stops, given, {.warn = expect_printable}));
}

} // namespace fuzz
