#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <vector>

namespace hillwalk::routing {

/// A route's demands fit the capacity.
class capacity_rule {
public:
    using summary = double;
    static constexpr bool order_free = true;
    static constexpr bool keeps_capacity = true;

    explicit capacity_rule(const instance& data)
        : demands_(data.demands), capacity_(detail::lenient(data.capacity)),
          per_unit_(1 / detail::typical(data, [&](int customer) { return data.demand(customer); })) {}

    [[nodiscard]] summary visit(int node) const {
        return node == depot || demands_.empty() ? 0 : demands_[node];
    }
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary second) {
        return first + second;
    }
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
