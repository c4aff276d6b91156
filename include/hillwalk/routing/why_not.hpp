#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/diagnosis/explainer.hpp>
#include <hillwalk/routing/instance.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// A customer that a plan does not serve, and what is in the way.
struct exclusion {
    int customer = 0;     ///< Of a shipment, its pickup.
    std::string reason{}; ///< A sentence that names the customer and the constraint or the cost.
    /// Whether no vehicle can serve it even on a route of its own, so that the data must change.
    bool is_hopeless = false;
};

/// Says why each customer that `routes` leave out is not in them, for the first `most` of them and the
/// hopeless ones first. A route that breaks a constraint counts without the stops that make it do so. Each
/// customer is tried at the cheapest places only, so another plan may still have room for it. Throws as
/// `schedules` does.
HILLWALK_LAZY_PUBLIC std::vector<exclusion> why_not(const instance& data, const route_list& routes,
                                                    const type_list& types = {}, std::size_t most = 100) {
    static_cast<void>(schedules(data, routes, types));
    detail::explainer<check_result> explainer(data, routes, types);
    std::vector<exclusion> found;
    std::vector<int> others;
    for (const int customer : explainer.left_out()) {
        if (found.size() == most) {
            break;
        }
        if (const std::string reason = explainer.obstacle_alone(customer); reason.empty()) {
            others.push_back(customer);
        } else {
            found.push_back({customer, reason, true});
        }
    }
    for (std::size_t index = 0; index < others.size() && found.size() < most; ++index) {
        found.push_back({others[index], explainer.obstacle_in_plan(others[index])});
    }
    return found;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
