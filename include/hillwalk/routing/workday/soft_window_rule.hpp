#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/time_rule.hpp>

namespace hillwalk::routing {

/// A `time_rule`: a customer with a late cost may be served after its last window, at that cost for each
/// unit.
struct soft_window_rule {
    /// Charges for the time after the last window. The span of such a customer is open-ended already.
    static void add_to(stop_terms& terms, const instance& data) {
        if (data.late_cost(terms.node) > 0) {
            terms.start_costs.push_back(
                {.from = data.due_time(terms.node), .rate = data.late_cost(terms.node)});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
