#pragma once

#include <hillwalk/io/detail/reader.hpp>

#include <string_view>

namespace hillwalk::io::detail {

inline void require_ordered(const reader& input, std::string_view place, routing::time_window window) {
    if (window.latest < window.earliest) {
        input.fail(place, "a window ends at " + figure(window.latest) + ", before it starts at " +
                              figure(window.earliest));
    }
}

/// Removes the two ends of a window from `row`.
inline routing::time_window take_window(const reader& input, std::string_view& row) {
    const routing::time_window window{input.number(take_word(row), "the start of a window"),
                                      input.upper_limit(take_word(row), "the end of a window")};
    require_ordered(input, row, window);
    return window;
}

} // namespace hillwalk::io::detail
