#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <vector>

namespace hillwalk::routing {

/// The route duration constraint: a route's travel and service times must fit the instance's
/// `duration_limit`.
class duration_rule {
public:
    /// The service time of a segment of visits.
    using summary = double;
    /// The order of the visits does not matter; see `order_free_rule`.
    static constexpr bool order_free = true;
    /// Tells a model that this rule enforces the instance's duration limit.
    static constexpr bool keeps_duration_limit = true;

    /// Takes the service times and the limit from the instance.
    explicit duration_rule(const instance& data)
        : service_times_(data.service_times), limit_(detail::lenient(data.duration_limit)),
          per_unit_(1 / detail::typical_trip(data)) {}

    /// The service time at one node.
    [[nodiscard]] summary visit(int node) const {
        return node == depot || service_times_.empty() ? 0 : service_times_[node];
    }
    /// The service time of two segments together.
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary second) {
        return first + second;
    }
    /// The excess duration of a route, as a multiple of the typical distance from the depot.
    [[nodiscard]] double violation(summary service, double distance) const {
        // Most instances have no limit, so this branch is predicted well.
        return service + distance > limit_ ? (service + distance - limit_) * per_unit_ : 0;
    }

private:
    std::vector<double> service_times_;
    double limit_;
    double per_unit_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
