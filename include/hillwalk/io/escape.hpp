#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/unicode.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace hillwalk::io {

/// `text` as valid UTF-8 that cannot steer a terminal: control characters, and those that reverse the
/// direction of writing, are spelt out as `\u001b`.
inline std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [code, bytes] = detail::first_utf8(text);
        if (bytes == 0) {
            detail::append_utf8(result, detail::replacement_character);
        } else if (code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
                   (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF) {
            result += "\\u";
            for (const unsigned shift : {12U, 8U, 4U, 0U}) {
                result += "0123456789abcdef"[(code >> shift) & 0xFU];
            }
        } else {
            result += text.substr(0, bytes);
        }
        text.remove_prefix(std::max<std::size_t>(bytes, 1));
    }
    return result;
}

namespace detail {

/// A piece of a file, for a message.
HILLWALK_LAZY std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 60;
    return '\'' + printable(text.substr(0, longest)) + (text.size() > longest ? "...'" : "'");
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

/// The apostrophe keeps a spreadsheet from taking a name for a formula.
HILLWALK_LAZY std::string spreadsheet_text(std::string_view text) {
    return (text.find_first_of("=+-@") == 0 ? "'" : "") + printable(text);
}

HILLWALK_LAZY std::string csv_text(std::string_view text) {
    std::string result = "\"";
    for (const char letter : spreadsheet_text(text)) {
        result.append(letter == '"' ? 2 : 1, letter);
    }
    return result + '"';
}

} // namespace detail
} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
