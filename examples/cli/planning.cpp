#include <hillwalk/hillwalk.hpp>
#include <hillwalk/io/osrm.hpp>
#include <hillwalk/io/plan.hpp>
#include <hillwalk/io/plan_json.hpp>
#include <hillwalk/io/tables.hpp>
#include <hillwalk/routing/why_not.hpp>

#include "planning.hpp"

#include <cstddef>
#include <optional>
#include <string>

namespace cli {

hw::io::planning_problem read_problem(const hw::io::document& source, const request& asked) {
    using hw::io::document;
    hw::io::table_options given = asked.tables;
    if (asked.fleet) {
        given.fleet = document::load(*asked.fleet);
    }
    // One file may hold both matrices, and may be a pipe, which can be read only once.
    std::optional<document> matrix;
    if (asked.distances) {
        matrix = document::load(*asked.distances);
        given.distances = hw::io::read_travel_matrix(*matrix, hw::io::travel::distances, asked.reading);
    }
    if (asked.durations) {
        if (asked.durations != asked.distances) {
            matrix = document::load(*asked.durations);
        }
        given.durations = hw::io::read_travel_matrix(*matrix, hw::io::travel::durations, asked.reading);
    }
    matrix.reset();
    if (!hw::io::is_json(source)) {
        return hw::io::read_tables(source, given, asked.reading);
    }
    hw::io::osrm_table table = hw::io::read_osrm_table(source);
    given.distances = given.distances ? given.distances : table.distances;
    given.durations = given.durations || given.speed ? given.durations : table.durations;
    return hw::io::read_matrix_problem(given, asked.reading);
}

std::string plan_table(const hw::io::planning_problem& problem, const hw::io::routes_file& solution) {
    return hw::io::plan_csv(problem, solution);
}

std::string plan_map(const hw::io::planning_problem& problem, const hw::io::routes_file& solution) {
    return hw::io::plan_geojson(problem, solution);
}

json plan_schedule(const hw::io::planning_problem& problem, const hw::io::routes_file& solution) {
    return hw::io::plan_json(problem, solution);
}

json workday_totals(const hw::routing::instance& data, const hw::io::routes_file& solution) {
    return hw::io::workday_json(data, solution);
}

void explain(const hw::io::planning_problem& problem, const hw::io::routes_file& solution, answer& given,
             std::size_t most, const stop_request& stop) {
    const bool is_proof = solution.routes.empty() && !given.violations.empty();
    for (const auto& each : hw::routing::why_not(problem.data, solution.routes, solution.types, most, stop)) {
        if (given.violations.empty() || (each.is_required && (each.is_hopeless || !is_proof))) {
            given.reasons.push_back(each.reason);
            json& added = given.fields["why_not"].emplace_back(json::object());
            added["customer"] = each.customer;
            added["id"] = hw::io::id_of(problem.data, each.customer);
            added["reason"] = each.reason;
        }
    }
}

} // namespace cli
