#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <limits>

namespace hillwalk::routing {

/// In place of a capacity, a time or another limit: there is none.
inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// When service may start. A depot's window bounds the departure and the return.
struct time_window {
    double earliest = 0;       ///< A vehicle that comes before this time waits.
    double latest = unlimited; ///< A vehicle must not come after this time.
    friend bool operator==(const time_window&, const time_window&) = default;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
