#pragma once

#include "algorithm.hpp"
#include "answer.hpp"
#include "console.hpp"

#include <hillwalk/io/read.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/routing/check.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cli {

/// A vehicle routing instance, as the commands see it. `car_renter_case` has the same members.
class routing_case {
public:
    using plan = hw::routing::route_list;

    routing_case(const hw::io::document& source, const request& asked)
        : asked_(&asked), data_(hw::io::read_routing_instance(source, asked.reading)) {
        if (data_.objective == hw::routing::objective::fleet && asked.target && *asked.target > stops()) {
            warn("under --objective fleet, --target counts vehicles, so the first solution reaches " +
                 figure(*asked.target));
        }
    }

    [[nodiscard]] const hw::routing::instance& data() const { return data_; }
    [[nodiscard]] int stops() const { return data_.customers(); }

    [[nodiscard]] std::string problem() const {
        const std::string windows = data_.windows.empty() ? "" : "TW";
        return data_.pickups.empty() ? (windows.empty() ? "CVRP" : "VRPTW") : "VRPSPD" + windows;
    }

    [[nodiscard]] routing_algorithms algorithms() const {
        if (data_.windows.empty()) {
            return data_.pickups.empty() ? cvrp_algorithms() : vrpspd_algorithms();
        }
        return data_.pickups.empty() ? vrptw_algorithms() : vrpspdtw_algorithms();
    }

    [[nodiscard]] std::string rounding() const {
        return roundings[static_cast<std::size_t>(
            asked_->reading.rounding.value_or(data_.distances.rounding()))];
    }

    /// The routes' distance under each rounding. Empty where the distances are given as a matrix.
    [[nodiscard]] std::vector<std::pair<std::string, double>> costs_by_rounding(plan routes) const {
        std::vector<std::pair<std::string, double>> costs;
        const auto& points = data_.distances.points();
        make_startable(routes);
        for (std::size_t index = 0; !points.empty() && index < roundings.size(); ++index) {
            const auto leg = [&](int from, int to) {
                return from == to
                           ? 0
                           : hw::routing::rounded(hw::routing::distance_between(points[from], points[to],
                                                                                data_.distances.metric()),
                                                  static_cast<hw::routing::rounding>(index));
            };
            double sum = 0;
            for (const auto& route : routes) {
                int last = hw::routing::depot;
                for (const int customer : route) {
                    sum += leg(std::exchange(last, customer), customer);
                }
                sum += leg(last, hw::routing::depot);
            }
            costs.emplace_back(roundings[index], sum);
        }
        return costs;
    }

    /// With the cost that the file states.
    [[nodiscard]] std::pair<plan, std::optional<double>> read_plan(const hw::io::document& source) const {
        auto file = hw::io::read_routes(source, data_, asked_->reading);
        return {std::move(file.routes), file.cost};
    }

    /// Drops the visits that no model can hold. The search repairs the rest.
    void make_startable(plan& routes) const {
        std::vector<bool> visited(data_.customers() + 1);
        for (auto& route : routes) {
            std::vector<int> kept;
            for (const int customer : route) {
                if (customer >= 1 && customer <= data_.customers() && !visited[customer]) {
                    visited[customer] = true;
                    kept.push_back(customer);
                }
            }
            route = std::move(kept);
        }
    }

    [[nodiscard]] answer judge(plan routes) const {
        const hw::routing::check_result verdict = hw::routing::check(data_, routes);
        std::erase_if(routes, [](const auto& route) { return route.empty(); });
        const double cost = tidy(verdict.distance);
        const std::string lines = hw::io::routes_text(routes, cost);
        const bool as_table = asked_->output && asked_->output->ends_with(".csv");
        return {
            .cost = cost,
            .violations = verdict.violations,
            .summary = "cost " + figure(cost) + ", " + std::to_string(verdict.vehicles) +
                       (verdict.vehicles == 1 ? " vehicle" : " vehicles"),
            .file = as_table ? hw::io::routes_csv(data_, routes) : lines,
            .text = lines + (has_own_ids() ? id_lines(routes) : ""),
            .fields = {{"vehicles", verdict.vehicles},
                       {"objective", data_.objective == hw::routing::objective::fleet ? "fleet" : "distance"},
                       {"routes", routes},
                       {"depot_id", hw::io::id_of(data_, hw::routing::depot)},
                       {"route_ids", ids_of(routes)}}};
    }

private:
    static constexpr std::array roundings{"none", "nearest", "tenths", "up", "down"};

    /// Whether the ids say more than the numbers do: they do not simply count up from 0 or 1.
    [[nodiscard]] bool has_own_ids() const {
        const int first = hw::io::id_of(data_, hw::routing::depot) == "0" ? 0 : 1;
        for (int node = 0; node <= data_.customers(); ++node) {
            if (hw::io::id_of(data_, node) != std::to_string(first + node)) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] std::vector<std::vector<std::string>> ids_of(const plan& routes) const {
        std::vector<std::vector<std::string>> ids;
        for (const auto& route : routes) {
            ids.emplace_back();
            for (const int customer : route) {
                ids.back().push_back(customer <= data_.customers() ? hw::io::id_of(data_, customer) : "");
            }
        }
        return ids;
    }

    [[nodiscard]] std::string id_lines(const plan& routes) const {
        std::string text;
        int count = 0;
        for (const auto& ids : ids_of(routes)) {
            text += "Ids #" + std::to_string(++count) + ":";
            for (std::size_t stop = 0; stop < ids.size(); ++stop) {
                text += (stop == 0 ? " " : " > ") + hw::io::printable(ids[stop]);
            }
            text += "\n";
        }
        return text;
    }

    const request* asked_;
    hw::routing::instance data_;
};

} // namespace cli
