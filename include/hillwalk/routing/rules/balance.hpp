#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/rule.hpp>

namespace hillwalk::routing {
namespace detail {

// A route's distance is known to every rule, so a rule that balances it needs no summary.
class distance_workload {
public:
    struct summary {};
    static constexpr bool order_free = true;

    explicit distance_workload(double weight) : weight_(weight) {
        if (!(weight >= 0 && weight < unlimited)) {
            throw invalid_instance("the weight of a balancing rule must be finite, and at least 0");
        }
    }

    static summary visit(int /*node*/) { return {}; }
    static summary join(summary /*first*/, const leg& /*between*/, summary /*second*/) { return {}; }
    static double workload(summary /*route*/, double distance) { return distance; }
    [[nodiscard]] bool balances() const { return weight_ > 0; }

protected:
    double weight_;
};

} // namespace detail

/// A `balancing_rule` that adds a weight times the distance of the longest route to the cost.
struct longest_route_rule : detail::distance_workload {
    /// Throws `invalid_instance` unless the weight is finite, and at least 0.
    explicit longest_route_rule(double weight = 1) : distance_workload(weight) {}

    /// What a solution costs on account of its longest route.
    [[nodiscard]] double balance_cost(double longest) const { return weight_ * longest; }
};

/// A `balancing_rule` that adds a weight times the spread to the cost: the distance of the longest route less
/// that of the shortest. Above a weight of 1, a needless detour on the shortest route pays.
struct spread_rule : detail::distance_workload {
    /// Throws `invalid_instance` unless the weight is finite, and at least 0.
    explicit spread_rule(double weight = 1) : distance_workload(weight) {}

    /// What a solution costs on account of its longest and its shortest route.
    [[nodiscard]] double balance_cost(double longest, double shortest) const {
        return weight_ * (longest - shortest);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
