#pragma once

#include "answer.hpp"
#include "request.hpp"

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/routes_file.hpp>

#include <string>

// Reading a planner's tables and writing their plan. These are slow to compile, and so have a source file of
// their own.
namespace cli {

/// The instance, with the fleet and the matrices that the flags name.
hw::io::planning_problem read_problem(const hw::io::document& source, const request& asked);

std::string plan_table(const hw::io::planning_problem& problem, const hw::io::routes_file& solution);
std::string plan_map(const hw::io::planning_problem& problem, const hw::io::routes_file& solution);
json plan_schedule(const hw::io::planning_problem& problem, const hw::io::routes_file& solution);
json workday_totals(const hw::routing::instance& data, const hw::io::routes_file& solution);

/// Adds to the answer why stops are left out, or are in the way of a feasible plan.
void explain(const hw::io::planning_problem& problem, const hw::io::routes_file& solution, answer& given,
             std::size_t most, const stop_request& stop);

} // namespace cli
