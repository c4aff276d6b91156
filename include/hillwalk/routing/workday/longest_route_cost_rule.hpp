#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rules/balance.hpp>

namespace hillwalk::routing {

/// The `longest_route_rule` whose weight is the instance's `longest_route_cost`. It serves the plain models
/// too.
struct longest_route_cost_rule : longest_route_rule {
    /// Tells a model that this rule charges the instance's `longest_route_cost`.
    static constexpr bool keeps_longest_route_cost = true;

    /// Takes the weight from the instance.
    explicit longest_route_cost_rule(const instance& data) : longest_route_rule(data.longest_route_cost) {}
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
