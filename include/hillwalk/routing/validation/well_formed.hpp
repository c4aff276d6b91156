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

#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

inline bool is_amount(double value) {
    return value >= 0 && value <= largest_amount;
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
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
