#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>

#include <stdexcept>
#include <string>

namespace hillwalk {

/// Thrown when the data does not describe a problem, as with a negative demand. The message names the cause.
class invalid_instance : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

/// Thrown when the data is well formed but no solution can exist, as when one customer's demand exceeds the
/// capacity. The message names the cause.
class unsolvable_instance : public invalid_instance {
public:
    using invalid_instance::invalid_instance;
};

/// Thrown when a setting of a search or policy is outside its range. Settings are checked when the search
/// runs, not when it is put together.
class invalid_setting : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

/// Thrown when the cost that a search has kept up by deltas differs from a full evaluation. That is checked
/// only where `HILLWALK_CHECK_MOVES` is defined.
class inconsistent_cost : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

namespace detail {

inline void check_setting(bool holds, const char* requirement) {
    if (!holds) {
        throw invalid_setting(requirement);
    }
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
