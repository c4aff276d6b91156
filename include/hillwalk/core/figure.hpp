#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>

#include <array>
#include <charconv>
#include <string>

namespace hillwalk {

/// A number as messages and files print it, whatever the locale. It has at most `digits` significant digits,
/// from 1 to 17. Fifteen hide the rounding error in a short sum of decimals.
HILLWALK_NOINLINE inline std::string figure(double value, int digits = 15) {
    std::array<char, 32> text{};
    char* const first = text.data();
    return {first, std::to_chars(first, first + text.size(), value, std::chars_format::general, digits).ptr};
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
