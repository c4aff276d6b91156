#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <string_view>

namespace hillwalk {

/// The number of this release of the library.
inline constexpr std::string_view release = "1.2.0";

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
