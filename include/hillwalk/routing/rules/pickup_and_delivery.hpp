#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing {

/// The capacity constraint under simultaneous pickup and delivery. A vehicle leaves with all its deliveries
/// and gathers its pickups on the way, and the load must fit on every leg.
class pickup_and_delivery_rule {
public:
    /// What a segment of visits delivers and picks up, and its peak load.
    struct summary {
        double delivery = 0;
        double pickup = 0;
        double peak = 0; ///< The highest load, counting this segment's own goods only.
    };
    /// Tells a model that this rule enforces the instance's capacity.
    static constexpr bool keeps_capacity = true;
    /// Tells a model that this rule counts the instance's pickups.
    static constexpr bool keeps_pickups = true;

    /// Takes the demands, the pickups and the capacity from the instance.
    explicit pickup_and_delivery_rule(const instance& data) : capacity_(detail::lenient(data.capacity)) {
        for (int node = 0; node <= data.customers(); ++node) {
            visits_.push_back(
                {data.demand(node), data.pickup(node), std::max(data.demand(node), data.pickup(node))});
        }
        per_unit_ = 1 / detail::typical(data, [&](int customer) { return visits_[customer].peak; });
    }

    /// The delivery, the pickup and the peak load for one node.
    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// The same for two segments in a row. The second's deliveries ride through the first, and the first's
    /// pickups through the second.
    [[nodiscard]] static summary join(const summary& first, const leg& /*between*/, const summary& second) {
        return {first.delivery + second.delivery, first.pickup + second.pickup,
                std::max(first.peak + second.delivery, first.pickup + second.peak)};
    }

    /// By how much a route's peak load exceeds the capacity, as a multiple of a customer's mean load.
    [[nodiscard]] double violation(const summary& route, double /*distance*/) const {
        return excess(route.peak);
    }

    /// A lower bound on the violation with one more visit, wherever that goes.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added) const {
        const double at_the_ends = std::max(route.delivery + added.delivery, route.pickup + added.pickup);
        return excess(std::max(at_the_ends, route.peak + std::min(added.delivery, added.pickup)));
    }

private:
    [[nodiscard]] double excess(double load) const {
        return detail::positive_part(load - capacity_) * per_unit_;
    }

    std::vector<summary> visits_;
    double capacity_;
    double per_unit_ = 1;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
