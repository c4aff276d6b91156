#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/decode.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace hillwalk::io {

/// `text` as valid UTF-8 that cannot steer a terminal: control characters, and those that reverse the
/// direction of writing, are spelt out as `\u001b`.
HILLWALK_NOINLINE inline std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const char32_t code = detail::take_character(text);
        if (code == detail::no_character) {
            detail::append_character(result, 0xFFFD); // Unicode's replacement character.
        } else if (code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
                   (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF) {
            result += "\\u";
            for (const unsigned shift : {12U, 8U, 4U, 0U}) {
                result += "0123456789abcdef"[(code >> shift) & 0xFU];
            }
        } else {
            detail::append_character(result, code);
        }
    }
    return result;
}

namespace detail {

/// A piece of a file, for a message.
HILLWALK_NOINLINE inline std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string result = "'";
    result.append(printable(text.substr(0, longest))).append(text.size() > longest ? "...'" : "'");
    return result;
}

HILLWALK_LAZY std::string xml_text(std::string_view text) {
    std::string result;
    for (const char letter : printable(text)) {
        if (std::string_view("<>&\"'").find(letter) != std::string_view::npos) {
            result += "&#" + std::to_string(letter) + ";";
        } else {
            result += letter;
        }
    }
    return result;
}

} // namespace detail
} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
