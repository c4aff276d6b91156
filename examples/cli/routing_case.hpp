#pragma once

#include "algorithm.hpp"
#include "answer.hpp"
#include "console.hpp"
#include "planning.hpp"
#include "routing_fields.hpp"

#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/vehicles.hpp>
#include <hillwalk/routing/workday_needs.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <unistd.h>

namespace cli {

/// A vehicle routing instance, as the commands see it. `car_renter_case` has the same members.
class routing_case {
public:
    using plan = hw::io::routes_file;

    routing_case(const hw::io::document& source, const request& asked)
        : asked_(&asked), problem_(read_problem(source, asked)), data_(problem_.data) {
        problem_.data.longest_route_cost = asked.longest_route_cost.value_or(0);
        if ((asked.geojson || asked.writes(".geojson")) && problem_.degrees.empty()) {
            throw usage_error("GeoJSON needs a table with a latitude and a longitude for each stop");
        }
        // A script that asks for JSON finds the same lines there.
        for (std::size_t line = 0;
             line < problem_.understood.size() && (!asked.json || ::isatty(STDERR_FILENO) != 0); ++line) {
            tell(problem_.understood[line]);
        }
        if (data_.objective == hw::routing::objective::fleet && asked.target && *asked.target > stops()) {
            warn("under --objective fleet, --target counts vehicles, so the first solution reaches " +
                 figure(*asked.target));
        }
    }

    routing_case(const routing_case&) = delete;
    routing_case& operator=(const routing_case&) = delete;

    [[nodiscard]] const hw::routing::instance& data() const { return data_; }
    [[nodiscard]] int stops() const { return data_.customers(); }

    [[nodiscard]] std::string problem() const {
        if (hw::routing::needs_workday(data_)) {
            return "WorkdayVRP";
        }
        if (hw::routing::is_rich(data_)) {
            return "RichVRP";
        }
        const std::string windows = data_.windows.empty() ? "" : "TW";
        return data_.pickups.empty() ? (windows.empty() ? "CVRP" : "VRPTW") : "VRPSPD" + windows;
    }

    [[nodiscard]] routing_algorithms algorithms() const {
        if (hw::routing::needs_workday(data_)) {
            return workday_vrp_algorithms();
        }
        if (hw::routing::is_rich(data_)) {
            return rich_vrp_algorithms();
        }
        if (data_.windows.empty()) {
            return data_.pickups.empty() ? cvrp_algorithms() : vrpspd_algorithms();
        }
        return data_.pickups.empty() ? vrptw_algorithms() : vrpspdtw_algorithms();
    }

    [[nodiscard]] std::string rounding() const {
        return roundings[static_cast<std::size_t>(
            asked_->reading.rounding.value_or(data_.distances.rounding()))];
    }

    /// The solution's cost under each rounding. Empty where the distances are given as a matrix.
    [[nodiscard]] std::vector<std::pair<std::string, double>> costs_by_rounding(const plan& solution) const {
        std::vector<std::pair<std::string, double>> costs;
        const auto& points = data_.distances.points();
        hw::routing::instance other = data_;
        for (std::size_t index = 0; !points.empty() && index < roundings.size(); ++index) {
            other.distances = hw::routing::distance_table::from_coordinates(
                points, static_cast<hw::routing::rounding>(index), data_.distances.metric());
            costs.emplace_back(roundings[index],
                               hw::routing::check(other, solution.routes, solution.types).cost);
        }
        return costs;
    }

    /// What a solution file may state as the cost, in multiples of it. The published solutions with fleets
    /// and prizes come from programs that scale their instances.
    [[nodiscard]] std::vector<double> cost_units() const {
        return hw::routing::is_rich(data_) ? std::vector{1.0, 10.0, 1000.0, 0.01} : std::vector{1.0};
    }

    /// With the cost that the file states.
    [[nodiscard]] std::pair<plan, std::optional<double>> read_plan(const hw::io::document& source) const {
        const plan file = hw::io::read_routes(source, data_, asked_->reading);
        return {file, file.cost};
    }

    /// Drops the visits that no model can hold. The search repairs the rest.
    void make_startable(plan& solution) const {
        std::vector<bool> visited(data_.customers() + 1);
        solution.types.resize(solution.routes.size(), 0);
        for (std::size_t index = 0; index < solution.routes.size(); ++index) {
            int& type = solution.types[index];
            type = type < std::ssize(data_.fleet) ? type : 0;
            std::vector<int> kept;
            for (const int node : solution.routes[index]) {
                if (data_.is_customer(node) && !visited[node]) {
                    visited[node] = true;
                    kept.push_back(node);
                } else if (!data_.fleet.empty() &&
                           std::ranges::count(data_.fleet[type].reload_depots, node) > 0) {
                    kept.push_back(node);
                }
            }
            solution.routes[index] = std::move(kept);
        }
    }

    [[nodiscard]] answer judge(const plan& given) const {
        hw::routing::check_result verdict = hw::routing::check(data_, given.routes, given.types);
        if (data_.fleet.size() > 1 && given.types.size() != given.routes.size()) {
            verdict.cost = verdict.distance = std::nan("");
        }
        plan solution = without_empty_routes(given);
        solution.cost = tidy(verdict.cost);
        const json totals = workday_totals(data_, solution);
        answer told{.cost = *solution.cost,
                    .violations = verdict.violations,
                    .summary = summary(verdict, totals),
                    .file = "",
                    .text = "",
                    .fields = asked_->json ? routing_fields(problem_, solution, verdict) : json()};
        if (asked_->json) {
            told.fields.update(totals);
        }
        if (verdict.feasible()) {
            const std::string lines = hw::io::solution_text(data_, solution);
            told.map = asked_->geojson || asked_->writes(".geojson") ? plan_map(problem_, solution) : "";
            told.file = asked_->writes(".csv") ? plan_table(problem_, solution)
                                               : (asked_->writes(".geojson") ? told.map : lines);
            told.text = lines + (has_own_ids() ? id_lines(solution) : "");
        }
        return told;
    }

    void explain(const plan& solution, answer& given, const stop_request& stop) const {
        if (!given.violations.empty() ||
            std::ranges::any_of(data_.prizes, [](double prize) { return prize > 0; })) {
            // A planner wants every reason, and a benchmark none. One more than is shown tells that there are
            // more.
            const std::size_t wanted =
                asked_->json || !given.violations.empty() ? 100 : most_reasons_shown + 1;
            cli::explain(problem_, solution, given, problem_.understood.empty() ? 3 : wanted, stop);
        }
    }

    [[nodiscard]] std::string picture(const plan& solution,
                                      std::span<const hw::io::cost_sample> history) const {
        return hw::io::plot(data_, solution.routes, history, solution.types);
    }

private:
    static constexpr std::array roundings{"none", "nearest", "tenths", "up", "down"};

    [[nodiscard]] std::string summary(const hw::routing::check_result& verdict, const json& totals) const {
        if (std::isnan(verdict.cost)) {
            return "the cost is unknown";
        }
        std::string text = "cost " + figure(tidy(verdict.cost));
        text += verdict.cost == verdict.distance ? "" : ", distance " + figure(tidy(verdict.distance));
        text += ", " + std::to_string(verdict.vehicles) + (verdict.vehicles == 1 ? " vehicle" : " vehicles");
        const auto add = [&](const char* name, const char* key, const char* cost, const std::string& unit) {
            if (totals.contains(key)) {
                text += ", " + std::string(name) + ' ' + figure(totals[key].get<double>()) +
                        (unit.empty() ? "" : ' ' + unit) + " (costs " + figure(totals[cost].get<double>()) +
                        ')';
            }
        };
        add("lateness", "lateness", "late_cost", problem_.duration_unit);
        add("overtime", "overtime", "overtime_cost", problem_.duration_unit);
        add("longest route", "longest_route", "longest_route_cost", problem_.distance_unit);
        return verdict.unserved.empty() ? text
                                        : text + ", " + std::to_string(verdict.unserved.size()) + " unserved";
    }

    /// Each route keeps the vehicle that its file names, unless two share one. Otherwise the routes of each
    /// type get its vehicles in turn.
    [[nodiscard]] plan without_empty_routes(const plan& given) const {
        plan kept;
        for (std::size_t index = 0; index < given.routes.size(); ++index) {
            if (given.routes[index].empty()) {
                continue;
            }
            kept.routes.push_back(given.routes[index]);
            if (index < given.types.size() || data_.fleet.size() <= 1) {
                kept.types.push_back(index < given.types.size() ? given.types[index] : 0);
            }
            if (index < given.vehicles.size()) {
                kept.vehicles.push_back(given.vehicles[index]);
            }
        }
        std::vector<int> sorted = kept.vehicles;
        std::ranges::sort(sorted);
        const auto exists = [&](int type) { return type == 0 || type < std::ssize(data_.fleet); };
        if ((sorted.empty() || std::ranges::adjacent_find(sorted) != sorted.end()) &&
            std::ranges::all_of(kept.types, exists)) {
            kept.vehicles = hw::routing::route_vehicles(data_, kept.types);
        }
        return kept;
    }

    /// Whether the ids say more than the numbers do: they do not simply count up from 0 or 1. Several depots
    /// may stand anywhere in that count.
    [[nodiscard]] bool has_own_ids() const {
        std::vector<std::string> ids = data_.ids;
        if (data_.further_depots > 0) {
            std::ranges::sort(ids, {}, [](const std::string& id) { return std::pair(id.size(), id); });
        }
        for (std::size_t node = 0; node < ids.size(); ++node) {
            if (ids[node] != std::to_string(node + (ids[0] == "0" ? 0 : 1))) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] std::string id_lines(const plan& solution) const {
        std::string text;
        for (std::size_t index = 0; index < solution.routes.size(); ++index) {
            const auto vehicle =
                data_.fleet.size() > 1 ? static_cast<std::size_t>(solution.vehicles[index]) : index;
            text += "Ids #" + std::to_string(vehicle + 1) + ":";
            const char* separator = " ";
            for (const std::string& id : ids_of(data_, solution.routes[index])) {
                text += std::exchange(separator, " > ") + hw::io::printable(id);
            }
            text += "\n";
        }
        return text;
    }

    const request* asked_;
    hw::io::planning_problem problem_;
    const hw::routing::instance& data_;
};

} // namespace cli
