#pragma once

#include <hillwalk/core/random.hpp>

#include <algorithm>

namespace hillwalk::detail {

// Draws a position from 0 to below `count`. In a long list, half of the draws stay near `home`, where
// most moves that pay are.
int drawn_position(int count, int home, random_like auto& random) {
    constexpr int near = 8;
    if (count > 4 * near && random.below(2) == 0) {
        return std::clamp(home - near, 0, count - (2 * near) - 1) + random.below((2 * near) + 1);
    }
    return random.below(count);
}

// Draws the length of a segment: mostly 1 to 3, and now and then up to 12.
int drawn_length(random_like auto& random) {
    constexpr int usual = 3;
    constexpr int longest = 12;
    return 1 + random.below(random.below(4) == 0 ? longest : usual);
}

} // namespace hillwalk::detail
