#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <vector>

namespace hillwalk::routing {

/// A route's travel and service fit the duration limit.
class duration_rule {
public:
    using summary = double;
    static constexpr bool order_free = true;
    static constexpr bool keeps_duration_limit = true;

    explicit duration_rule(const instance& data)
        : service_times_(data.service_times), limit_(detail::lenient(data.duration_limit)),
          per_unit_(1 / detail::typical_trip(data)) {}

    [[nodiscard]] summary visit(int node) const {
        return node == depot || service_times_.empty() ? 0 : service_times_[node];
    }
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary second) {
        return first + second;
    }
    [[nodiscard]] double violation(summary service, double distance) const {
        return detail::positive_part(service + distance - limit_) * per_unit_;
    }

private:
    std::vector<double> service_times_;
    double limit_;
    double per_unit_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
