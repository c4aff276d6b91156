#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

inline constexpr char32_t replacement_character = 0xFFFD;

struct character {
    char32_t code = 0;
    std::size_t bytes = 0; ///< 0 if the bytes are not a character.
};

inline char32_t byte_at(std::string_view text, std::size_t index) {
    return static_cast<unsigned char>(text[index]);
}

inline bool is_scalar(char32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

/// The first character of `text`, which is not empty.
inline character first_utf8(std::string_view text) {
    const char32_t lead = byte_at(text, 0);
    if (lead < 0x80) {
        return {lead, 1};
    }
    const std::size_t bytes = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
    if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) {
        return {};
    }
    char32_t code = lead & (0x7FU >> bytes);
    for (std::size_t index = 1; index < bytes; ++index) {
        if ((byte_at(text, index) & 0xC0U) != 0x80) {
            return {};
        }
        code = (code << 6U) | (byte_at(text, index) & 0x3FU);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    return code >= least[bytes] && is_scalar(code) ? character{code, bytes} : character{};
}

/// The same for UTF-16 (a `width` of 2) and UTF-32 (4).
inline character first_wide(std::string_view text, std::size_t width, bool big_endian) {
    const auto unit = [&](std::size_t start) {
        char32_t code = 0;
        for (std::size_t index = 0; index < width; ++index) {
            code = (code << 8U) | byte_at(text, start + (big_endian ? index : width - 1 - index));
        }
        return code;
    };
    if (text.size() < width) {
        return {};
    }
    const char32_t code = unit(0);
    if (width == 2 && text.size() >= 4 && (code & 0xFC00U) == 0xD800 && (unit(2) & 0xFC00U) == 0xDC00) {
        return {0x10000 + ((code & 0x3FFU) << 10U) + (unit(2) & 0x3FFU), 4};
    }
    return is_scalar(code) ? character{code, width} : character{};
}

inline char32_t from_windows_1252(char32_t byte) {
    constexpr std::array<char16_t, 32> not_latin_1{
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? not_latin_1[byte - 0x80] : byte;
}

inline void append_utf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned following = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
    text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
    for (unsigned index = following; index-- > 0;) {
        text += static_cast<char>(0x80U | ((code >> (6 * index)) & 0x3FU));
    }
}

/// Removes the next character from `text`, with the combining accents (U+0300 to U+036F) that follow it.
inline std::string_view take_accented(std::string_view& text) {
    constexpr char32_t first_accent = 0x300;
    constexpr char32_t last_accent = 0x36F;
    std::size_t length = 0;
    while (length < text.size()) {
        const auto [code, bytes] = first_utf8(text.substr(length));
        if (length > 0 && (bytes == 0 || code < first_accent || code > last_accent)) {
            break;
        }
        length += bytes == 0 ? 1 : bytes;
    }
    const std::string_view letter = text.substr(0, length);
    text.remove_prefix(length);
    return letter;
}

/// Whether two names may be the same, where one has each accented letter as one character and the other, as
/// from a Mac, as a letter and its accent. Without Unicode's tables, any two such letters pass for the same.
inline bool differ_in_composition_only(std::string_view one, std::string_view other) {
    const auto is_composed = [](std::string_view letter) {
        return letter.size() > 1 && first_utf8(letter).bytes == letter.size();
    };
    while (!one.empty() && !other.empty()) {
        const std::string_view left = take_accented(one);
        const std::string_view right = take_accented(other);
        if (left != right &&
            (left.size() == 1 || right.size() == 1 || is_composed(left) == is_composed(right))) {
            return false;
        }
    }
    return one.empty() && other.empty();
}

} // namespace hillwalk::io::detail
