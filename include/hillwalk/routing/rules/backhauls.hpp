#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <vector>

namespace hillwalk::routing {

/// The order of the vehicle routing problem with backhauls: a route makes all its deliveries before its first
/// pickup. It follows the instance's `backhauls`, and so does nothing by default.
class backhaul_rule {
public:
    /// What a stretch of visits does.
    struct summary {
        bool delivers = false;
        bool picks_up = false;
        bool disordered = false; ///< Whether a delivery follows a pickup.
    };
    /// Tells a model that this rule enforces the instance's `backhauls`.
    static constexpr bool keeps_backhauls = true;

    /// Takes the demands and the pickups from the instance.
    HILLWALK_LAZY explicit backhaul_rule(const instance& data)
        : order_(data.backhauls), visits_(data.distances.size()) {
        for (int customer = 1; order_matters() && customer <= data.customers(); ++customer) {
            for (int kind = 0; kind < data.load_kinds(); ++kind) {
                visits_[customer].delivers = visits_[customer].delivers || data.demand_of(kind, customer) > 0;
                visits_[customer].picks_up = visits_[customer].picks_up || data.pickup_of(kind, customer) > 0;
            }
        }
    }

    /// What is done at one node.
    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// What two stretches in a row do.
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary second) {
        return {first.delivers || second.delivers, first.picks_up || second.picks_up,
                first.disordered || second.disordered || (first.picks_up && second.delivers)};
    }

    /// Far more than a customer too many for the wrong order. A route that lacks a delivery is easily mended,
    /// and counts as two.
    [[nodiscard]] double violation(summary route, double /*distance*/) const {
        constexpr double without_delivery = 2;
        const bool alone = order_ == backhauls::last_never_alone && route.picks_up && !route.delivers;
        return route.disordered ? detail::outright : alone ? without_delivery : 0;
    }

    /// Whether the instance has backhauls; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_ != backhauls::anywhere; }

private:
    backhauls order_;
    std::vector<summary> visits_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
