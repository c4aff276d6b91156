#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing {

/// The order of the vehicle routing problem with backhauls: a route makes all its deliveries before its first
/// pickup. It follows the instance's `backhauls`, and so does nothing by default.
class backhaul_rule {
public:
    /// What a segment of visits does.
    struct summary {
        int deliveries = 0;
        int pickups = 0;
        int disorders = 0; ///< Above 0 if a delivery follows a pickup.
    };
    /// Tells a model that this rule enforces the instance's `backhauls`.
    static constexpr bool keeps_backhauls = true;

    /// Takes the demands and the pickups from the instance.
    explicit backhaul_rule(const instance& data) : order_(data.backhauls), visits_(data.distances.size()) {
        for (int customer = 1; order_matters() && customer <= data.customers(); ++customer) {
            for (int kind = 0; kind < data.load_kinds(); ++kind) {
                visits_[customer].deliveries |= data.demand_of(kind, customer) > 0 ? 1 : 0;
                visits_[customer].pickups |= data.pickup_of(kind, customer) > 0 ? 1 : 0;
            }
        }
    }

    /// What is done at one node.
    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// What two segments in a row do.
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary second) {
        return {first.deliveries + second.deliveries, first.pickups + second.pickups,
                first.disorders + second.disorders + std::min(first.pickups, second.deliveries)};
    }

    /// Far more than a customer too many for the wrong order. A route that lacks a delivery is easily mended,
    /// and counts as two.
    [[nodiscard]] double violation(summary route, double /*distance*/) const {
        constexpr double without_delivery = 2;
        const bool alone =
            order_ == backhauls::last_never_alone && route.pickups > 0 && route.deliveries == 0;
        return route.disorders > 0 ? detail::outright : alone ? without_delivery : 0;
    }

    /// A lower bound on the violation of any route that drives a leg.
    [[nodiscard]] double leg_bound(const leg& between) const {
        return std::min(visits_[between.from].pickups, visits_[between.to].deliveries) * detail::outright;
    }

    /// Whether the instance has backhauls; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_ != backhauls::anywhere; }
    /// Whether it has none; see `sometimes_idle_rule`.
    [[nodiscard]] bool is_idle() const { return !order_matters(); }

private:
    backhauls order_;
    std::vector<summary> visits_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
