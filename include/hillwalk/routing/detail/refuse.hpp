#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>

namespace hillwalk::routing::detail {

// A model must not quietly solve an easier problem than the instance states.

inline const instance& without_pickups(const instance& data) {
    for (std::size_t customer = 1; customer < data.pickups.size(); ++customer) {
        if (data.pickups[customer] != 0) {
            throw invalid_instance(
                "the instance has pickups, which this model would ignore: use vrpspd or vrpspdtw");
        }
    }
    return data;
}

inline const instance& without_windows(const instance& data) {
    if (std::any_of(data.windows.begin(), data.windows.end(),
                    [](time_window window) { return window.latest < unlimited; })) {
        throw invalid_instance(
            "the instance has time windows, which this model would ignore: use vrptw or vrpspdtw");
    }
    return data;
}

} // namespace hillwalk::routing::detail
