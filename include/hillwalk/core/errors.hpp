#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>

#include <stdexcept>
#include <string>

namespace hillwalk {

/// The data does not describe a problem. The message names the cause.
class invalid_instance : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

/// The data is well formed, but no solution can exist. The message names the customer or the sum.
class unsolvable_instance : public invalid_instance {
public:
    using invalid_instance::invalid_instance;
};

/// A setting of a search or policy is outside its range.
class invalid_setting : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

/// A cost that a search kept differs from a full evaluation. Thrown only where `HILLWALK_CHECK_MOVES` is
/// defined.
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
