#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace hillwalk::routing {

/// Limits the distance of a route: to each vehicle's `longest_distance`, and to a limit of its own. So it
/// serves the plain models too.
class longest_distance_rule {
public:
    struct summary {}; ///< Every rule is told a route's distance.

    /// The order of the visits counts only through that distance.
    static constexpr bool order_free = true;
    /// Tells a model that this rule enforces each vehicle's `longest_distance`.
    static constexpr bool keeps_longest_distance = true;

    /// The limit holds for every vehicle. Throws `invalid_instance` if it is negative.
    explicit longest_distance_rule(const instance& data, double limit = unlimited)
        : limits_(std::max<std::size_t>(1, data.fleet.size()), detail::lenient(limit)),
          per_unit_(3 / detail::typical_way(data, data.distances)) {
        if (!(limit >= 0)) {
            throw invalid_instance("the limit on a route's distance must be at least 0");
        }
        for (std::size_t type = 0; type < data.fleet.size(); ++type) {
            limits_[type] = detail::lenient(std::min(limit, data.fleet[type].longest_distance));
        }
    }

    /// A visit adds nothing.
    [[nodiscard]] static summary visit(int /*node*/) { return {}; }
    /// Nor does a join.
    [[nodiscard]] static summary join(summary /*first*/, const leg& /*between*/, summary /*second*/) {
        return {};
    }

    /// By how much a route is too long. A third of the typical way from a depot counts as 1.
    [[nodiscard]] double violation(summary /*route*/, double distance) const { return excess(distance, 0); }
    /// The same for a vehicle of a fleet.
    [[nodiscard]] double violation(summary /*route*/, double distance, const vehicle& by) const {
        return excess(distance, by.type);
    }

private:
    [[nodiscard]] double excess(double distance, int type) const {
        return detail::positive_part(distance - limits_[type]) * per_unit_;
    }

    std::vector<double> limits_; // For each type.
    double per_unit_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
