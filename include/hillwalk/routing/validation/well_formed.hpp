#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Checks that an instance is well formed: its lists have the right lengths, and its numbers lie in range. A
// model makes these checks when it is built, and so does `validate`. In a message, each % is a blank, and a
// `filling` is the number or the words that go there.

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validation/invalid_entry.hpp>

#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

inline bool is_amount(double value) {
    return value >= 0 && value <= largest_amount;
}

/// A time as the instance's clock spells it, if there is one and the time is a finite number.
HILLWALK_NOINLINE inline std::string time_of_day(const instance& data, double time) {
    return data.clock && is_amount(time) ? data.clock(time, false) : figure(time);
}

inline void validate_that(bool holds, const char* pattern, fillings blanks = {}) {
    if (!holds) {
        refuse<invalid_instance>(pattern, blanks);
    }
}

inline void validate_size(const instance& data, std::size_t size, filling what) {
    validate_that(size == 0 || size == static_cast<std::size_t>(data.distances.size()),
                  "there are % % for % nodes, the depot% included",
                  {size, what, data.distances.size(), data.further_depots > 0 ? "s" : ""});
}

inline void validate_amount(double amount, filling what, filling owner) {
    validate_that(is_amount(amount), "the % of % is %, and must be a number between 0 and 1e14",
                  {what, owner, amount});
}

inline void validate_limit(double limit, filling what) {
    validate_that(limit >= 0, "the % is %, and must be at least 0", {what, limit});
}

inline void validate_window(time_window window, filling what, filling owner) {
    validate_amount(window.earliest, "earliest time", owner);
    validate_that(window.latest >= window.earliest, "the % of % ends at %, before it starts at %",
                  {what, owner, window.latest, window.earliest});
}

/// Checks a list with one amount for each node. The entries of depots are never read, so they may hold
/// anything.
inline void validate_amounts(const instance& data, const std::vector<double>& amounts, filling plural,
                             filling what) {
    validate_size(data, amounts.size(), plural);
    for (int customer = 1; !amounts.empty() && customer <= data.customers(); ++customer) {
        if (!is_amount(amounts[customer])) {
            validate_amount(amounts[customer], what, node_name(data, customer));
        }
    }
}

inline void validate_nodes(const instance& data) {
    const int nodes = data.distances.size();
    validate_that(nodes > 0, "the instance has no distances, not even a depot");
    validate_that(data.further_depots >= 0 && data.further_depots < nodes,
                  "the number of further depots is %, and must be between 0 and % for % nodes",
                  {data.further_depots, nodes - 1, nodes});
    validate_size(data, data.ids.size(), "ids");
    validate_size(data, data.display_points.size(), "display points");
    validate_size(data, data.durations.size(), "rows of durations");
    validate_size(data, data.needed_skills.size(), "lists of needed skills");
    validate_size(data, data.windows.size(), "time windows");
    validate_amounts(data, data.service_times, "service times", "service time");
    validate_amounts(data, data.prizes, "prizes", "prize");
    validate_amounts(data, data.release_times, "release times", "release time");
    for (int node = 0; node < std::ssize(data.windows); ++node) {
        const time_window window = data.windows[node];
        if (!(is_amount(window.earliest) && window.latest >= window.earliest)) {
            validate_window(window, "time window", node_name(data, node));
        }
    }
}

/// What is wrong with a window that comes after the one `before`, as the end of a sentence. Null if nothing
/// is.
inline const char* fault_of_later_window(time_window window, time_window before) {
    if (!is_amount(window.earliest)) {
        return "must start at a time between 0 and 1e14";
    }
    if (!(window.latest >= window.earliest)) {
        return "ends before it starts";
    }
    if (window.earliest >= before.latest) {
        return nullptr;
    }
    if (before.latest == unlimited) {
        return "follows a window that never ends";
    }
    return window.latest <= before.earliest ? "is listed after a later one, but they must be in order"
                                            : "overlaps the one before it";
}

HILLWALK_COLD inline void validate_later_windows_and_late_costs(const instance& data) {
    const auto refuse_node = [](int node, const char* pattern, fillings blanks) {
        throw invalid_entry(sentence(pattern, blanks), invalid_entry::lists::nodes, node);
    };
    validate_size(data, data.later_windows.size(), "lists of later windows");
    for (int node = 0; node < std::ssize(data.later_windows); ++node) {
        time_window before = data.window_at(node, 0);
        for (const time_window window : data.later_windows[node]) {
            const char* fault = data.is_depot(node) ? "is one too many, since a depot has only one"
                                                    : fault_of_later_window(window, before);
            if (fault != nullptr) {
                refuse_node(node, "the window of % from % to % %",
                            {node_name(data, node), time_of_day(data, window.earliest),
                             time_of_day(data, window.latest), fault});
            }
            before = window;
        }
    }
    validate_size(data, data.late_costs.size(), "late costs");
    for (int customer = 1; !data.late_costs.empty() && customer <= data.customers(); ++customer) {
        if (!is_amount(data.late_costs[customer])) {
            refuse_node(customer, "the late cost of % is %, and must be a number between 0 and 1e14",
                        {node_name(data, customer), data.late_costs[customer]});
        }
    }
}

// The checks that every model needs. Vehicle types, shipments and further kinds of load are checked in
// fleet/validation.hpp, which a CVRP does not use.
inline void validate_plain_part(const instance& data) {
    validate_nodes(data);
    validate_amounts(data, data.demands, "demands", "demand");
    validate_amounts(data, data.pickups, "pickups", "pickup");
    validate_limit(data.capacity, "capacity");
    validate_limit(data.duration_limit, "duration limit");
    validate_limit(data.vehicles, "number of vehicles");
    validate_amount(data.reload_time, "time", "a reload");
    validate_amount(data.longest_route_cost, "cost", "the longest route");
    if (!data.later_windows.empty() || !data.late_costs.empty()) {
        validate_later_windows_and_late_costs(data);
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
