#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing {

/// A route leaves with all its deliveries and gathers its pickups. The load fits the capacity on every leg.
class pickup_and_delivery_rule {
public:
    struct summary {
        double delivery = 0;
        double pickup = 0;
        double peak = 0; ///< The highest load, counting this stretch's own goods only.
    };
    static constexpr bool keeps_capacity = true;
    static constexpr bool keeps_pickups = true;

    explicit pickup_and_delivery_rule(const instance& data) : capacity_(detail::lenient(data.capacity)) {
        for (int node = 0; node <= data.customers(); ++node) {
            visits_.push_back(
                {data.demand(node), data.pickup(node), std::max(data.demand(node), data.pickup(node))});
        }
        per_unit_ = 1 / detail::typical(data, [&](int customer) { return visits_[customer].peak; });
    }

    [[nodiscard]] summary visit(int node) const { return visits_[node]; }

    /// The second's deliveries ride through the first, and the first's pickups through the second.
    [[nodiscard]] static summary join(const summary& first, const leg& /*between*/, const summary& second) {
        return {first.delivery + second.delivery, first.pickup + second.pickup,
                std::max(first.peak + second.delivery, first.pickup + second.peak)};
    }

    [[nodiscard]] double violation(const summary& route, double /*distance*/) const {
        return excess(route.peak);
    }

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
