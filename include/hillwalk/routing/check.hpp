#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/diagnosis/inspection.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/solution/assembly.hpp>
#include <hillwalk/routing/validate.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// What `check` has found out about a list of routes.
struct check_result {
    /// The total distance. It is infinite if a route drives a missing arc.
    double distance = 0;
    /// The number of routes that have a customer.
    int vehicles = 0;
    /// A sentence for each constraint that is broken.
    std::vector<std::string> violations{};
    /// What is minimized: the routes' fixed, distance and time costs, their overtime and lateness, the cost
    /// of the longest route, and the prizes that are not collected. It is the distance where the instance has
    /// none of those.
    double cost = 0;
    /// The optional customers that are left out, in order.
    std::vector<int> unserved{};

    /// Whether no constraint is broken.
    [[nodiscard]] bool feasible() const { return violations.empty(); }

    friend std::ostream& operator<<(std::ostream& out, const check_result& result) {
        out << (result.feasible() ? "feasible" : "infeasible") << ": distance " << result.distance
            << ", vehicles " << result.vehicles;
        if (result.cost != result.distance) {
            out << ", cost " << result.cost;
        }
        if (!result.unserved.empty()) {
            out << ", unserved " << result.unserved.size();
        }
        out << '\n';
        for (const std::string& violation : result.violations) {
            out << "- " << violation << '\n';
        }
        return out;
    }
};

/// Verifies a solution: drives `routes` stop by stop with vehicles of their `types`, and names each
/// constraint that they break. It verifies the timetables of `schedule` row by row, and uses none of a
/// model's summaries, so that each can test the other. `types` may be empty where there is only one. Throws
/// `invalid_instance` for bad `data`.
HILLWALK_LAZY_PUBLIC check_result check(const instance& data, const route_list& routes,
                                        const type_list& types) {
    validate(data);
    if (types.size() != routes.size() && !(types.empty() && data.fleet.size() <= 1)) {
        check_result result;
        result.violations.push_back(
            types.empty() ? detail::sentence("the fleet has % types, so the routes need their vehicles",
                                             {data.fleet.size()})
                          : detail::sentence("there are % routes, but % vehicle types for them",
                                             {routes.size(), types.size()}));
        return result;
    }
    detail::inspection<check_result> inspection(data);
    for (std::size_t index = 0; index < routes.size(); ++index) {
        inspection.add_route(routes[index], types.empty() ? 0 : types[index]);
    }
    return inspection.verdict();
}

/// The same for an instance whose vehicles are all alike.
HILLWALK_LAZY_PUBLIC check_result check(const instance& data, const route_list& routes) {
    return check(data, routes, type_list());
}

class fleet_rule;
template <route_rule... Rules>
class model;

/// As `check` on the instance, and also names each route that breaks another of the model's rules.
template <route_rule... Rules>
check_result check(const model<Rules...>& problem, const route_list& routes, const type_list& types = {}) {
    check_result result = check(problem.data(), routes, types);
    // Such a rule's violations are named already, and in better words, unless it is the stricter of the two.
    const std::array<bool, sizeof...(Rules)> named{
        ((detail::keeps_instance_constraint<Rules> || std::same_as<Rules, fleet_rule>) &&
         !result.feasible())...};
    const auto& network = problem.network();
    for (std::size_t index = 0; index < routes.size(); ++index) {
        const std::vector<int> stops = detail::known_stops(network, routes[index]);
        const int type = index < types.size() ? types[index] : 0;
        if (stops.empty() || type < 0 || type >= std::max<int>(1, std::ssize(problem.data().fleet))) {
            continue;
        }
        const auto violations = network.violations(network.total_of(stops, type));
        for (std::size_t rule = 0; rule < violations.size(); ++rule) {
            if (violations[rule] > 0 && !named[rule]) {
                result.violations.push_back("route " + std::to_string(index + 1) +
                                            " breaks the model's rule " + std::to_string(rule + 1) + " by " +
                                            detail::figure_above(violations[rule], 0));
            }
        }
    }
    return result;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
