#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/route.hpp>
#include <hillwalk/routing/solution/totals.hpp>

#include <vector>

namespace hillwalk::routing {

/// What a `solution` keeps besides its routes, which here is nothing. It is a base of the solution, which
/// tells it of each change. A rule that needs more state specializes this extension point, as `fleet_rule`
/// does for the vehicles in use and the customers left out.
template <network_like Network>
class solution_extension {
public:
    /// Whether a customer is skipped: it is optional, and left out on purpose. An unassigned customer, by
    /// contrast, must still be inserted.
    [[nodiscard]] static bool is_skipped(int /*customer*/) { return false; }
    /// The customers that are left out on purpose, in order.
    [[nodiscard]] static std::vector<int> skipped() { return {}; }

protected:
    static bool is_admissible() { return true; }
    // Adds the costs that belong to no route, and says how many terms they have.
    static void add_other_costs(detail::totals& /*sums*/) {}
    static int other_cost_terms() { return 0; }
    // What `after_edit` and `after_restore` are told of a route's former state.
    static int state_of(const route<Network>& /*route*/) { return 0; }

    static void after_creation() {}
    static void before_placing(int /*customer*/) {}
    static void after_edit(int /*index*/, int /*former*/) {}
    static void after_checkpoint() {}
    static void before_rollback() {}
    static void after_restore(int /*index*/, int /*former*/) {}
    static void copy_from(const solution<Network>& /*other*/) {}
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
