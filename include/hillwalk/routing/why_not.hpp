#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/diagnosis/explainer.hpp>
#include <hillwalk/routing/diagnosis/lone_trial.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// A customer that a plan does not serve, and what is in the way.
struct exclusion {
    int customer = 0;     ///< Of a shipment, its pickup.
    std::string reason{}; ///< A sentence that names the customer and the constraint or the cost.
    /// Whether no vehicle can serve it even on a route of its own, so that the data must change.
    bool is_hopeless = false;
    bool is_required = false; ///< Whether every feasible plan must serve it.
};

/// Says why each customer that `routes` leave out is not in them, for at most `most` of them: the hopeless
/// ones first, and then the required before the optional. A route that breaks a constraint counts without the
/// stops that make it do so. Each customer is tried at the cheapest places only, so another plan may still
/// have room for it. A reason takes time in proportion to the size of the plan.
///
/// `stop_requested`, if given, is asked between the steps. Once it says true, the reasons that are finished
/// are returned, and a hopeless customer may be missing among them. Throws as `schedules` does.
inline std::vector<exclusion> why_not(const instance& data, const route_list& routes,
                                      const type_list& types = {}, std::size_t most = 100,
                                      const std::function<bool()>& stop_requested = {}) {
    static_cast<void>(schedules(data, routes, types));
    bool stopped = false;
    const auto must_stop = [&] { return stopped = stopped || (stop_requested && stop_requested()); };
    detail::route_trials trials(data);
    const detail::drivable_plan plan(data, trials, routes, types, must_stop);
    detail::lone_trial lone(data, trials);
    detail::explainer explainer(data, trials, plan);
    std::vector<exclusion> hopeless;
    std::vector<exclusion> others;
    for (const int customer : plan.left_out()) {
        if (hopeless.size() == most || must_stop()) {
            break;
        }
        if (const std::string alone = lone.obstacle_to(customer); !alone.empty()) {
            hopeless.push_back({customer, alone, true, plan.is_required(customer)});
        } else if (hopeless.size() + others.size() < most) {
            if (const std::string reason = explainer.obstacle_to(customer); !reason.empty()) {
                others.push_back({customer, reason, false, plan.is_required(customer)});
            }
        }
    }
    others.insert(others.begin(), hopeless.begin(), hopeless.end());
    others.resize(std::min(others.size(), most));
    return others;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
