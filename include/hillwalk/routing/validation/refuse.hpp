#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/vehicles.hpp>
#include <hillwalk/routing/workday_needs.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>

namespace hillwalk::routing::detail {

template <class Rule>
concept keeps_instance_constraint =
    keeps_vehicle_loads<Rule> || keeps_schedule<Rule> || keeps_backhauls<Rule> || keeps_capacity<Rule> ||
    keeps_pickups<Rule> || keeps_windows<Rule> || keeps_duration_limit<Rule> || keeps_later_windows<Rule> ||
    keeps_late_costs<Rule> || keeps_breaks<Rule> || keeps_overtime<Rule> || keeps_latest_start<Rule> ||
    keeps_speed_factors<Rule> || keeps_ride_times<Rule> || keeps_most_stops<Rule> ||
    keeps_longest_distance<Rule> || keeps_free_start<Rule> || keeps_longest_route_cost<Rule>;

[[noreturn]] inline void refuse(const std::string& constraint, const std::string& remedy,
                                const std::string& flag) {
    throw invalid_instance("the instance has " + constraint + ", which this model would ignore: use " +
                           remedy + ", or declare 'static constexpr bool " + flag +
                           " = true' in the rule that sees to it");
}

// `kept` says which of the `workday_needs` a model's rules see to.
inline void require_workday_kept(const instance& data, const std::array<bool, workday_features>& kept) {
    const auto needs = workday_needs(data);
    for (std::size_t index = 0; index < needs.size(); ++index) {
        if (const workday_need& need = needs[index]; need.present && !kept[index]) {
            refuse(need.words,
                   std::string("workday_vrp, routing::workday_model or a model with ") + need.rule,
                   need.flag);
        }
    }
}

// Refuses an instance that needs `rich_vrp` or `workday_vrp`. A plain model, which has one depot and
// identical vehicles, would ignore those data, and so quietly solve an easier problem than the instance
// states.
inline void require_plain(const instance& data) {
    if (is_rich(data)) {
        throw invalid_instance(
            "the instance has vehicle types, further depots or loads, durations, prizes, skills, "
            "backhauls, shipments or release times, which this model would ignore: use " +
            std::string(needs_workday(data) ? "workday_vrp, or routing::workday_model"
                                            : "rich_vrp, or routing::rich_model") +
            " with rules of your own");
    }
}

// For the same reason, refuses an instance with a constraint that none of these rules enforces.
template <class... Rules>
void require_kept(const instance& data) {
    require_workday_kept(data, {(keeps_later_windows<Rules> || ...), (keeps_late_costs<Rules> || ...),
                                (keeps_breaks<Rules> || ...), (keeps_overtime<Rules> || ...),
                                (keeps_latest_start<Rules> || ...), (keeps_speed_factors<Rules> || ...),
                                (keeps_ride_times<Rules> || ...), (keeps_most_stops<Rules> || ...),
                                (keeps_longest_distance<Rules> || ...), (keeps_free_start<Rules> || ...),
                                (keeps_longest_route_cost<Rules> || ...)});
    double demand = 0;
    double pickup = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        demand += data.demand(customer);
        pickup += data.pickup(customer);
    }
    const auto closes = [](time_window window) { return window.latest < unlimited; };
    if (!(keeps_windows<Rules> || ...) && std::ranges::any_of(data.windows, closes)) {
        refuse("time windows", "vrptw, vrpspdtw or a model with time_window_rule", "keeps_windows");
    }
    if (!(keeps_pickups<Rules> || ...) && pickup > 0) {
        refuse("pickups", "vrpspd, vrpspdtw or a model with pickup_and_delivery_rule", "keeps_pickups");
    }
    if (!(keeps_capacity<Rules> || ...) && demand + pickup > data.capacity) {
        refuse("a capacity", "a model with capacity_rule", "keeps_capacity");
    }
    if (!(keeps_duration_limit<Rules> || ...) && data.duration_limit < unlimited) {
        refuse("a duration limit", "a model with duration_rule", "keeps_duration_limit");
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
