#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/time_rule.hpp>

namespace hillwalk::routing {

/// A `time_rule`: a service starts within one of the customer's windows, and never between two of them.
struct several_windows_rule {
    /// Closes the time between each window and the next.
    static void add_to(stop_terms& terms, const instance& data) {
        for (int index = 1; index < data.window_count(terms.node); ++index) {
            terms.gaps.push_back(
                {data.window_at(terms.node, index - 1).latest, data.window_at(terms.node, index).earliest});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
