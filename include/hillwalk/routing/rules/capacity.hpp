#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <vector>

namespace hillwalk::routing {

/// The capacity constraint: the demands of a route's customers must fit into one vehicle.
class capacity_rule {
public:
    /// The load of a segment: some consecutive visits.
    using summary = double;
    /// The order of the visits does not matter; see `order_free_rule`.
    static constexpr bool order_free = true;
    /// Tells a model that this rule enforces the instance's capacity.
    static constexpr bool keeps_capacity = true;

    /// Takes the demands and the capacity from the instance.
    explicit capacity_rule(const instance& data)
        : demands_(data.demands), capacity_(detail::lenient(data.capacity)),
          per_unit_(1 / detail::typical(data, [&](int customer) { return data.demand(customer); })) {}

    /// The load for one node: its demand.
    [[nodiscard]] summary visit(int node) const {
        return node == depot || demands_.empty() ? 0 : demands_[node];
    }
    /// The load of two segments together.
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary second) {
        return first + second;
    }
    /// The excess load of a route, as a multiple of the mean demand.
    [[nodiscard]] double violation(summary load, double /*distance*/) const {
        return detail::positive_part(load - capacity_) * per_unit_;
    }

private:
    std::vector<double> demands_;
    double capacity_;
    double per_unit_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
