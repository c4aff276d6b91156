#pragma once

#include <hillwalk/io/detail/unicode.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace hillwalk::io::detail {

struct encoding {
    std::size_t width = 1;
    bool big_endian = false;
};

/// By the byte-order mark or, without one, by the zeros in a start that is mostly ASCII.
inline encoding encoding_of(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 256);
    for (const encoding wide :
         {encoding{4, false}, encoding{4, true}, encoding{2, false}, encoding{2, true}}) {
        if (first_wide(start, wide.width, wide.big_endian).code == 0xFEFF) {
            return wide;
        }
        std::size_t ascii_bytes = 0;
        for (std::size_t index = 0; index < start.size(); index += wide.width) {
            const char32_t code = first_wide(start.substr(index), wide.width, wide.big_endian).code;
            ascii_bytes += code > 0 && code < 0x80 ? wide.width : 0;
        }
        if (2 * ascii_bytes > start.size()) {
            return wide;
        }
    }
    return {};
}

inline bool is_wide_space(char32_t code) {
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F ||
           code == 0x3000 || code == '\v';
}

inline bool is_line_end(char32_t code) {
    return code == '\r' || code == '\f' || code == 0x85 || code == 0x2028 || code == 0x2029;
}

/// Byte-order marks, zero-width spaces, direction marks, and the end-of-file mark of DOS.
inline bool is_invisible(char32_t code) {
    return code == 0xFEFF || code == 0x200B || code == 0x200E || code == 0x200F || code == 0x2060 ||
           code == 0x1A;
}

struct decoded {
    std::string text;
    bool guessed_code_page = false;
};

/// Gives UTF-8 in which every line ends with '\n', and every space is a blank or a tab.
inline decoded decode(std::string bytes) {
    const auto is_plain = [](char byte) {
        return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\t';
    };
    if (std::ranges::all_of(bytes, is_plain)) {
        return {std::move(bytes)};
    }
    const auto [width, big_endian] = encoding_of(bytes);
    decoded result;
    result.text.reserve(bytes.size() / width);
    char32_t previous = 0;
    for (std::string_view rest = bytes; !rest.empty();) {
        character next = width == 1 ? first_utf8(rest) : first_wide(rest, width, big_endian);
        if (next.bytes == 0) {
            result.guessed_code_page = width == 1;
            next = {width == 1 ? from_windows_1252(byte_at(rest, 0)) : replacement_character, width};
        }
        rest.remove_prefix(std::min(next.bytes, rest.size()));
        if (is_line_end(next.code)) {
            result.text += '\n';
        } else if (is_wide_space(next.code)) {
            result.text += ' ';
        } else if (!is_invisible(next.code) && (next.code != '\n' || previous != '\r')) {
            append_utf8(result.text, next.code);
        }
        previous = next.code;
    }
    return result;
}

} // namespace hillwalk::io::detail
