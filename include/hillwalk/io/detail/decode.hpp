#pragma once

#include <hillwalk/core/detail/compiler.hpp>

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

using utf8 = boost::locale::utf::utf_traits<char>;

/// What `take_character` gives for a byte that is not UTF-8.
inline constexpr char32_t no_character = boost::locale::utf::illegal;

/// Removes the first character from `text`, which is not empty, or else one byte.
HILLWALK_LAZY HILLWALK_NOINLINE char32_t take_character(std::string_view& text) {
    const char* next = text.data();
    const char32_t code = utf8::decode(next, next + text.size());
    const bool is_valid = boost::locale::utf::is_valid_codepoint(code);
    text.remove_prefix(is_valid ? static_cast<std::size_t>(next - text.data()) : 1);
    return is_valid ? code : no_character;
}

HILLWALK_NOINLINE inline void append_character(std::string& text, char32_t code) {
    std::array<char, 4> bytes{};
    text.append(bytes.data(), static_cast<std::size_t>(utf8::encode(code, bytes.data()) - bytes.data()));
}

/// Turns UTF-16 or UTF-32, which starts with its byte-order mark, into UTF-8. Throws `conversion_error`.
template <class Unit>
std::string from_wide(std::string_view bytes) {
    const bool is_little_endian = bytes.starts_with('\xFF');
    std::vector<Unit> units(bytes.size() / sizeof(Unit));
    for (std::size_t index = 0; index < units.size() * sizeof(Unit); ++index) {
        const std::size_t place =
            is_little_endian ? index % sizeof(Unit) : sizeof(Unit) - 1 - (index % sizeof(Unit));
        units[index / sizeof(Unit)] |=
            static_cast<Unit>(Unit{static_cast<unsigned char>(bytes[index])} << (8 * place));
    }
    return boost::locale::conv::utf_to_utf<char>(units.data(), units.data() + units.size(),
                                                 boost::locale::conv::stop);
}

/// Windows-1252 is the start of Unicode, but for the bytes from 0x80 to 0x9F.
inline char32_t from_windows_1252(unsigned char byte) {
    constexpr const char16_t* others =
        u"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D\uFFFD"
        u"\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD\u017E\u0178";
    return byte >= 0x80 && byte < 0xA0 ? others[byte - 0x80] : byte;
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

/// Makes every line of `text` end with '\n', and every space a blank or a tab. A byte that is not UTF-8 is
/// taken for Windows-1252, and the result says whether there was one.
HILLWALK_LAZY HILLWALK_NOINLINE bool normalize(std::string& text) {
    std::string result;
    result.reserve(text.size());
    bool has_other_bytes = false;
    char32_t previous = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const auto byte = static_cast<unsigned char>(rest.front());
        char32_t code = take_character(rest);
        if (code == no_character) {
            has_other_bytes = true;
            code = from_windows_1252(byte);
        }
        if (!is_invisible(code) && (code != '\n' || previous != '\r')) {
            append_character(result, is_line_end(code) ? '\n' : (is_wide_space(code) ? ' ' : code));
        }
        previous = code;
    }
    text.swap(result);
    return has_other_bytes;
}

/// Whether `normalize` would change nothing, as in most large files.
inline bool is_plain_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char byte) {
        return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\t';
    });
}

} // namespace hillwalk::io::detail
