#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validation/obstacles.hpp>

#include <numeric>
#include <vector>

namespace hillwalk::routing::detail {

// Throws unless there is time to serve each customer on a route of its own.
HILLWALK_LAZY void require_reachable(const instance& data) {
    lone_times times(data);
    const auto first_blocked = [&](int customer) {
        while (customer <= data.customers() && times.obstacle_to(customer).pattern == nullptr) {
            ++customer;
        }
        return customer;
    };
    int blocked = first_blocked(1);
    // Where the triangle inequality fails, a way past other customers may be quicker than the direct one. The
    // search for such shortcuts is slow, so it runs only where it could change the verdict.
    if (blocked <= data.customers() && has_shortcuts(data, unlimited)) {
        if (!times.allow_for_shortcuts()) {
            return;
        }
        blocked = first_blocked(blocked);
    }
    if (blocked <= data.customers()) {
        refuse<unsolvable_instance>("% %",
                                    {node_name(data, blocked), times.obstacle_to(blocked).in_words(data)});
    }
}

// Throws `unsolvable_instance` if a simple bound on the loads or the times proves that there is no solution.
// It is for a model whose vehicles are all alike. Passing is no proof that there is one.
HILLWALK_LAZY HILLWALK_NOINLINE void require_plain_solvable(const instance& data) {
    if (data.customers() == 0) {
        return;
    }
    if (data.vehicles == 0) {
        refuse<unsolvable_instance>("there are customers, but no vehicles");
    }
    std::vector<int> all(data.customers());
    std::iota(all.begin(), all.end(), 1);
    require_room(data, all, data.demands, load_name(data, 0, "demand"), data.capacity, "capacity", false);
    require_room(data, all, data.pickups, load_name(data, 0, "pickup"), data.capacity, "capacity", false);
    require_room(data, all, data.service_times, "service time", data.duration_limit, "duration limit", false);
    require_reachable(data);
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
