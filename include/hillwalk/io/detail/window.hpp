#pragma once

#include <hillwalk/io/detail/reader.hpp>

#include <string_view>

namespace hillwalk::io::detail {

inline void require_ordered(const reader& input, std::string_view place, routing::time_window window) {
    if (window.latest < window.earliest) {
        input.fail(place, "a window ends at %, before it starts at %", {window.latest, window.earliest});
    }
}

inline routing::time_window window_of(const reader& input, std::string_view earliest,
                                      std::string_view latest) {
    const routing::time_window window{input.number(earliest, "the start of a window"),
                                      input.upper_limit(latest, "the end of a window")};
    require_ordered(input, latest, window);
    return window;
}

/// Removes the two ends of a window from `row`.
inline routing::time_window take_window(const reader& input, std::string_view& row) {
    const std::string_view earliest = take_word(row);
    return window_of(input, earliest, take_word(row));
}

} // namespace hillwalk::io::detail
