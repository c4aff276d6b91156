#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rule.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// Lets the vehicles of a fleet have a `free_start`. The network leaves the first depot out of their routes,
/// and this rule sees to it that those begin at a customer, and not with a reload.
class free_start_rule {
public:
    /// How a segment of visits begins.
    struct summary {
        bool with_reload = false;
    };
    /// Tells a model that this rule allows a `free_start`.
    static constexpr bool keeps_free_start = true;

    /// Notes whether any vehicle may reload.
    explicit free_start_rule(const instance& data)
        : reloads_(std::ranges::any_of(
              data.fleet, [](const vehicle_type& type) { return !type.reload_depots.empty(); })) {}

    /// A route may begin with any visit.
    [[nodiscard]] static summary visit(int /*node*/) { return {}; }
    /// It may not begin with a reload.
    [[nodiscard]] static summary reload(int /*node*/) { return {true}; }
    /// Two segments in a row begin as the first does.
    [[nodiscard]] static summary join(summary first, const leg& /*between*/, summary /*second*/) {
        return first;
    }

    /// Is 0, or far more than a customer too many.
    [[nodiscard]] static double violation(summary route, double /*distance*/) {
        return route.with_reload ? detail::outright : 0;
    }

    /// Whether there are reloads; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return reloads_; }

private:
    bool reloads_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
