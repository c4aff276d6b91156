#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// Limits the number of customers in a route: to each vehicle's `most_stops`, and to a limit of its own. So
/// it serves the plain models too.
class most_stops_rule {
public:
    using summary = int; ///< The number of customers.

    /// The order of the visits does not change their number.
    static constexpr bool order_free = true;
    /// Tells a model that this rule enforces each vehicle's `most_stops`.
    static constexpr bool keeps_most_stops = true;

    /// The limit holds for every vehicle. Throws `invalid_instance` unless it is at least 1.
    explicit most_stops_rule(const instance& data, int limit = unlimited_stops)
        : customers_(data.customers()), limit_(limit) {
        if (limit < 1) {
            throw invalid_instance("the limit on a route's stops must be at least 1");
        }
    }

    /// A customer counts, and a depot does not.
    [[nodiscard]] summary visit(int node) const { return node != depot && node <= customers_ ? 1 : 0; }
    /// The customers of two segments in a row.
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary second) {
        return first + second;
    }

    /// How many customers a route has too many.
    [[nodiscard]] double violation(summary route, double /*distance*/) const {
        return std::max(0, route - limit_);
    }
    /// The same for a vehicle of a fleet.
    [[nodiscard]] double violation(summary route, double /*distance*/, const vehicle& by) const {
        return std::max(0, route - std::min(limit_, by.most_stops));
    }

private:
    int customers_;
    int limit_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
